package integer

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lazy"
)

func (p *Posting) or(result lazy.Lit, lits []lazy.Lit, w want) {
	if w&high != 0 {
		p.solver.Clause(append(lits, result.Not())...)
	}
	for i := 0; i < len(lits) && w&low != 0; i++ {
		p.solver.Clause(lits[i].Not(), result)
	}
}

func (p *Posting) some(lits ...lazy.Lit) lazy.Lit {
	lits = slices.DeleteFunc(lits, func(l lazy.Lit) bool { return l == lazy.False })
	switch {
	case len(lits) == 0:
		return lazy.False
	case len(lits) == 1:
		return lits[0]
	}
	result := p.solver.NewBool()
	p.or(result, lits, both)
	return result
}

// parity takes at least two arguments, as presolving leaves it.
func (p *Posting) parity(c *constraint) {
	x := p.lit(c.args[0])
	for i, arg := range c.args[1:] {
		y, odd := p.lit(arg), p.lit(c.result)
		if i < len(c.args)-2 {
			odd = p.solver.NewBool()
		}
		p.solver.Clause(x, y, odd.Not())
		p.solver.Clause(x.Not(), y.Not(), odd.Not())
		p.solver.Clause(x.Not(), y, odd)
		p.solver.Clause(x, y.Not(), odd)
		x = odd
	}
}

// member takes a plain variable.
func (p *Posting) member(x View, set Domain) lazy.Lit {
	d := p.encoding.variables[x.variable].domain
	inside, outside := d.intersect(set), d.intersect(set.Complement())
	switch {
	case inside.Size() == 1:
		return p.equals(x, inside.least())
	case outside.Size() == 1:
		return p.equals(x, outside.least()).Not()
	}
	// Values that the variable lacks anyway need not part two ranges.
	ranges := slices.DeleteFunc(outside.Complement(), func(r cnf.Range) bool { return len(d.intersect(Domain{r})) == 0 })
	isHalfLine := len(ranges) == 1 && (ranges[0].Min == -Top || ranges[0].Max == Top)
	if p.isValued(x) && !isHalfLine {
		each := func(values Domain) []lazy.Lit {
			return mapped(slices.Collect(values.Values()), func(value int) lazy.Lit { return p.equals(x, value) })
		}
		result := p.some(each(inside)...)
		p.or(result.Not(), each(outside), both)
		return result
	}
	number := p.Int(x)
	return p.some(mapped(ranges, func(r cnf.Range) lazy.Lit {
		return p.some(p.solver.AtLeast(number, r.Min).Not(), p.solver.AtMost(number, r.Max).Not()).Not()
	})...)
}

// joinAlternatives gives one literal to a choice between two comparisons that nothing else speaks of, such as the order of two tasks.
// Each has only to hold where it is chosen, so no solution is lost by choosing just one.
func (p *Posting) joinAlternatives(c *constraint) {
	isOnlyAnAlternative := func(x View) bool {
		role, own := &p.encoding.roles[x.variable], &p.posted[x.variable]
		isComparison := role.definition != nil && role.definition.form == formLinear && !role.definition.isEquation()
		return isComparison && own.uses == 1 && role.want.times(x.scale) == high && !own.hasLit && p.isLiteral(x.variable)
	}
	if c.form != formOr || c.result != True || len(c.args) != 2 || !isOnlyAnAlternative(c.args[0]) || !isOnlyAnAlternative(c.args[1]) {
		return
	}
	other := p.lit(c.args[0])
	if c.args[1].scale > 0 {
		other = other.Not()
	}
	p.posted[c.args[1].variable].lit, p.posted[c.args[1].variable].hasLit = other, true
}

package integer

// A relaxation gets the linear rows that the posted constraints imply. It uses only the numbers and
// literals that the solver has already, so it can be stated once a search has turned out to be long.

import (
	"maps"
	"slices"

	"github.com/satomata/satomata/internal/engine/lazy"
)

type relaxer struct {
	*Posting
	*lazy.Relaxation
	// isSpelled marks the variables whose literals for single values are in some row.
	isSpelled []bool
}

// Linearity returns how much of what was posted, from 0 to 1, is sums that a relaxation holds whole.
func (p *Posting) Linearity() float64 {
	e, linear, all := p.encoding, 0, 1
	for _, c := range e.constraints {
		if e.failed || !p.isRelaxed(c) {
			continue
		}
		if all += len(c.args) + len(c.rows); c.isPlainSum() && c.result == True && len(c.args) > 2 {
			linear += len(c.args)
		}
	}
	return float64(linear) / float64(all)
}

func (p *Posting) isRelaxed(c *constraint) bool {
	return p.encoding.halves(c) != 0 && c != p.costEquation && !c.isImplied
}

// Relax returns the solver's relaxation, or nil if that would have no rows or too many.
func (p *Posting) Relax() *lazy.Relaxation {
	e := p.encoding
	if e.failed {
		return nil
	}
	r := &relaxer{p, p.solver.NewRelaxation(), make([]bool, len(e.variables))}
	for _, c := range e.constraints {
		if p.isRelaxed(c) {
			r.relax(c, e.halves(c))
		}
		if r.Size() > maxRelaxedTerms {
			return nil
		}
	}
	for v, isSpelled := range r.isSpelled {
		if isSpelled {
			r.spell(plain(int32(v)))
		}
	}
	if r.Size() == 0 || r.Size() > maxRelaxedTerms {
		return nil
	}
	return r.Relaxation
}

func (r *relaxer) relax(c *constraint, w want) {
	if !r.isPosted(c.result) {
		return
	}
	switch c.form {
	case formOr:
		r.disjunction(c, w)
	case formMember:
		r.membership(c)
	case formLinear:
		r.sum(c, w)
	case formMax:
		for i := 0; i < len(c.args) && w&low != 0; i++ {
			r.row(lazy.True, difference, []View{c.args[i], c.result}, -Top, 0)
		}
	case formElement:
		r.choice(c, w)
	case formTimes:
		r.product(c)
	case formDistinct:
		r.different(c)
	case formCircuit:
		r.circuit(c)
	default:
	}
}

func (r *relaxer) isPosted(x View) bool {
	return x.isConstant() || r.posted[x.variable].hasNumber || r.posted[x.variable].hasLit
}

func (r *relaxer) arePosted(xs []View) bool {
	return !slices.ContainsFunc(xs, func(x View) bool { return !r.isPosted(x) })
}

// truth is the literal of a view of two values. If that has a number too, it is the number's, so that both are one column.
func (r *relaxer) truth(x View) lazy.Lit {
	if isVariable(x) && r.posted[x.variable].hasNumber {
		return r.solver.AtLeast(r.Int(x), r.encoding.greatest(x))
	}
	return r.lit(x)
}

// addends returns a weighted sum of views that are posted.
func (r *relaxer) addends(factors []int, xs []View) (addends []lazy.Addend) {
	addends = make([]lazy.Addend, 0, len(xs)+1)
	for i, x := range xs {
		if x.isConstant() || r.posted[x.variable].hasNumber {
			addends = append(addends, r.Int(x).Times(factors[i]))
		} else {
			lo, hi := r.encoding.Bounds(x)
			addends = append(addends, lazy.Constant(lo).Times(factors[i]), r.lit(x).Times(factors[i]*(hi-lo)))
		}
	}
	return addends
}

func (r *relaxer) row(condition lazy.Lit, factors []int, xs []View, lo, hi int) {
	if r.arePosted(xs) {
		r.Between(condition, r.addends(factors, xs), lo, hi)
	}
}

func (r *relaxer) disjunction(c *constraint, w want) {
	if w&high != 0 {
		r.row(r.truth(c.result), orOnes(nil, len(c.args)), c.args, 1, Top)
	}
	for i := 0; i < len(c.args) && w&low != 0; i++ {
		r.row(lazy.True, difference, []View{c.args[i], c.result}, -Top, 0)
	}
}

func (r *relaxer) sum(c *constraint, w want) {
	if !c.normal {
		return
	}
	sum, lo, hi := r.postedSum(c)
	factors, xs := sum.factors, sum.xs
	result := r.truth(c.result)
	if w&high != 0 {
		r.row(result, factors, xs, lo, hi)
	}
	switch {
	case w&low == 0 || result == lazy.True:
	case lo == -Top && hi < Top:
		r.row(result.Not(), factors, xs, hi+1, Top)
	case lo > -Top && hi == Top:
		r.row(result.Not(), factors, xs, -Top, lo-1)
	}
}

// hasValues reports a view with a literal for each value.
func (r *relaxer) hasValues(x View) bool {
	if x.isConstant() || r.isLiteral(x.variable) {
		return r.isPosted(x)
	}
	return r.posted[x.variable].hasNumber && r.isValued(x) && r.encoding.size(x) <= maxSpelledValues
}

func (r *relaxer) valueOf(x View, value int) lazy.Lit {
	switch e := r.encoding; {
	case e.size(x) > 2:
		r.isSpelled[x.variable] = true
	case isVariable(x) && value == e.least(x):
		return r.truth(x).Not()
	case isVariable(x):
		return r.truth(x)
	}
	return r.equals(x, value)
}

// spell says that a variable has one of its values.
func (r *relaxer) spell(x View) {
	each, total := []lazy.Addend(nil), []lazy.Addend{r.Int(x).Times(-1)}
	for value := range r.encoding.values(x) {
		l := r.equals(x, value)
		each, total = append(each, l.Times(1)), append(total, l.Times(value))
	}
	r.Between(lazy.True, each, 1, 1)
	r.Between(lazy.True, total, 0, 0)
}

func (r *relaxer) membership(c *constraint) {
	x, result := c.args[0], r.truth(c.result)
	d := r.encoding.variables[x.variable].domain
	inside, outside := d.intersect(c.set), d.intersect(c.set.Complement())
	if inside.Size() > outside.Size() {
		inside, outside, result = outside, inside, result.Not()
	}
	switch {
	case len(inside) == 0:
	case r.hasValues(x):
		addends := []lazy.Addend{result.Times(-1)}
		for value := range inside.Values() {
			addends = append(addends, r.valueOf(x, value).Times(1))
		}
		r.Between(lazy.True, addends, 0, 0)
	default:
		r.row(result, []int{1}, c.args, inside.least(), inside.greatest())
		r.row(result.Not(), []int{1}, c.args, outside.least(), outside.greatest())
	}
}

// choice keeps an element between the bounds of the entry that is chosen. For constants, that says all.
func (r *relaxer) choice(c *constraint, w want) {
	e := r.encoding
	if !r.hasValues(c.other) {
		return
	}
	least := r.addends([]int{-1}, []View{c.result})
	greatest := slices.Clone(least)
	for i := range e.values(c.other) {
		chosen := r.valueOf(c.other, i)
		lo, hi := e.Bounds(c.args[i])
		least, greatest = append(least, chosen.Times(lo)), append(greatest, chosen.Times(hi))
		// With more values, the row would give way too far to say anything.
		if e.size(c.args[i]) == 2 && e.size(c.result) <= 2 {
			r.follow(chosen, c.result, c.args[i], w)
		}
	}
	if e.isLookUp(c) && !e.isMonotone(c) {
		r.Between(lazy.True, least, 0, 0)
		return
	}
	if w&low != 0 {
		r.Between(lazy.True, least, -Top, 0)
	}
	if w&high != 0 {
		r.Between(lazy.True, greatest, 0, Top)
	}
}

func (r *relaxer) follow(chosen lazy.Lit, result, entry View, w want) {
	if w&low != 0 {
		r.row(chosen, difference, []View{entry, result}, -Top, 0)
	}
	if w&high != 0 {
		r.row(chosen, difference, []View{entry, result}, 0, Top)
	}
}

// product multiplies the distances of two factors from their bounds, which are not negative: see
// McCormick, "Computability of global solutions to factorable nonconvex programs".
func (r *relaxer) product(c *constraint) {
	e, x, y := r.encoding, c.args[0], c.args[1]
	if max(e.magnitude(x), e.magnitude(y)) > maxRelaxedFactor {
		return
	}
	xLo, xHi := e.Bounds(x)
	yLo, yHi := e.Bounds(y)
	xs := []View{c.result, x, y}
	r.row(lazy.True, []int{1, -yLo, -xLo}, xs, -xLo*yLo, Top)
	r.row(lazy.True, []int{1, -yHi, -xHi}, xs, -xHi*yHi, Top)
	r.row(lazy.True, []int{1, -yHi, -xLo}, xs, -Top, -xLo*yHi)
	r.row(lazy.True, []int{1, -yLo, -xHi}, xs, -Top, -xHi*yLo)
}

func (r *relaxer) different(c *constraint) {
	if slices.ContainsFunc(c.args, func(x View) bool { return !r.hasValues(x) }) {
		return
	}
	holders := map[int][]lazy.Addend{}
	for _, x := range c.args {
		for value := range r.encoding.values(x) {
			if !c.set.Contains(value) {
				holders[value] = append(holders[value], r.valueOf(x, value).Times(1))
			}
		}
	}
	least := 0
	if len(c.set) == 0 && len(holders) == len(c.args) {
		least = 1
	}
	for _, value := range slices.Sorted(maps.Keys(holders)) {
		r.Between(lazy.True, holders[value], least, 1)
	}
}

func (r *relaxer) circuit(c *constraint) {
	if slices.ContainsFunc(c.args, func(x View) bool { return !r.hasValues(x) }) {
		return
	}
	var arcs []lazy.Arc
	for from, x := range c.args {
		for to := range r.encoding.values(x) {
			arcs = append(arcs, lazy.Arc{From: int32(from), To: int32(to), Lit: r.valueOf(x, to)})
		}
	}
	r.Circuit(len(c.args), arcs)
}

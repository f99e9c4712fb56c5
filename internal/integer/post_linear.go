package integer

import (
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/engine/lazy"
)

// A weighted is some views, each times a factor.
type weighted struct {
	factors []int
	xs      []View
	// isWide is set if it may not fit a machine word.
	isWide bool
}

func (t weighted) negated() weighted {
	return weighted{mapped(t.factors, func(factor int) int { return -factor }), t.xs, t.isWide}
}

func (p *Posting) linear(c *constraint, w want) {
	e := p.encoding
	lo, hi := e.sides(c)
	if v, defines := e.defines(c); lo == -Top && hi == Top || defines && p.posted[v].isMatrixIndex {
		return
	}
	if p.isListedIndex(c) {
		e.table(c.args, e.indexRows(c), p.equalsInFormula)
		return
	}
	sum, lo, hi := p.postedSum(c)
	result := p.lit(c.result)
	if p.isListedEquality(c) {
		p.equalByValues(c, result, w)
		return
	}
	if w&high != 0 {
		p.between(result, sum, lo, hi)
	}
	if w&low != 0 {
		p.outside(result.Not(), sum, lo, hi)
	}
}

// postedSum leaves out a term that is bypassed, and widens the range by what that may be.
func (p *Posting) postedSum(c *constraint) (sum weighted, lo, hi int) {
	e := p.encoding
	sum = weighted{c.factors, c.args, !c.normal}
	at := slices.IndexFunc(c.args, func(x View) bool { return e.bypasses(c, x) })
	if at < 0 {
		lo, hi = e.sides(c)
		return sum, lo, hi
	}
	termLo, termHi := e.termBounds(c, at)
	sum.factors, sum.xs = slices.Delete(slices.Clone(c.factors), at, at+1), slices.Delete(slices.Clone(c.args), at, at+1)
	return sum, c.lo - termHi, c.hi - termLo
}

func (p *Posting) isListedIndex(c *constraint) bool {
	at, ok := p.encoding.indexAt(c)
	return ok && p.encoding.size(c.args[at]) <= maxExpanded
}

func (p *Posting) between(condition lazy.Lit, sum weighted, lo, hi int) {
	if hi < Top {
		p.atMost(condition, sum, hi, false)
	}
	if lo > -Top {
		p.atMost(condition, sum.negated(), -lo, false)
	}
}

func (p *Posting) outside(condition lazy.Lit, sum weighted, lo, hi int) {
	below, above := condition, condition
	switch {
	case lo == hi && !sum.isWide && !slices.ContainsFunc(sum.xs, p.isTooWideToStrike):
		for i := 0; i < len(sum.xs) && len(sum.xs) <= maxStruckTerms; i++ {
			p.solver.Expand(p.Int(sum.xs[i]))
		}
		p.solver.Differ(condition, p.terms(sum), lo)
		return
	case lo > -Top && hi < Top && condition == lazy.True:
		below = p.solver.NewBool()
		above = below.Not()
	case lo > -Top && hi < Top:
		below, above = p.solver.NewBool(), p.solver.NewBool()
		p.or(condition, []lazy.Lit{below, above}, both)
	}
	if lo > -Top {
		p.atMost(below, sum, lo, true)
	}
	if hi < Top {
		p.atMost(above, sum.negated(), -hi, true)
	}
}

func (p *Posting) isTooWideToStrike(x View) bool {
	return !p.isValued(x) && p.encoding.size(x) > maxStruckValues
}

func (p *Posting) terms(sum weighted) []lazy.Int {
	terms := make([]lazy.Int, len(sum.xs))
	for i, x := range sum.xs {
		terms[i] = p.Int(x).Scaled(sum.factors[i], 0)
	}
	return terms
}

func (p *Posting) atMost(condition lazy.Lit, sum weighted, limit int, isStrict bool) {
	if isStrict {
		limit-- // it is above -Top
	}
	switch {
	case sum.isWide:
		p.solver.WideSum(condition, sum.factors, mapped(sum.xs, p.Int), big.NewInt(int64(limit)))
	case !p.atMostByLiterals(condition, sum, limit):
		p.solver.Sum(condition, p.terms(sum), limit)
	}
}

// atMostByLiterals posts a sum of Booleans that is only a clause, or lets just one be true, and reports whether it was such.
func (p *Posting) atMostByLiterals(condition lazy.Lit, sum weighted, limit int) bool {
	e := p.encoding
	if len(sum.xs) < 2 || slices.ContainsFunc(sum.xs, func(x View) bool { return e.size(x) != 2 }) {
		return false
	}
	weights, total := make([]int, len(sum.xs)), 0
	for i, x := range sum.xs {
		lo, hi := e.Bounds(x)
		weights[i] = abs(sum.factors[i]) * (hi - lo)
		total += weights[i]
		limit -= min(sum.factors[i]*lo, sum.factors[i]*hi)
	}
	slices.Sort(weights)
	isClause := total > limit && total-weights[0] <= limit
	isAtMostOne := condition == lazy.True && weights[0]+weights[1] > limit && weights[len(weights)-1] <= limit
	if !isClause && !isAtMostOne {
		return false
	}
	raised := mapped(sum.xs, p.lit)
	for i, factor := range sum.factors {
		if factor < 0 {
			raised[i] = raised[i].Not()
		}
	}
	if isClause {
		p.or(condition, mapped(raised, lazy.Lit.Not), high)
	} else {
		p.solver.AtMostOne(raised)
	}
	return true
}

func (p *Posting) isListedEquality(c *constraint) bool {
	return c.normal && c.isEqualityTest() && max(p.encoding.size(c.args[0]), p.encoding.size(c.args[1])) <= p.listedValues
}

// equalByValues lets each value of two numbers bear on its partner, so that holes count too.
func (p *Posting) equalByValues(c *constraint, result lazy.Lit, w want) {
	for i, x := range c.args {
		if p.encoding.size(x) > 2 {
			p.solver.Expand(p.Int(c.args[i]))
		}
	}
	for i, x := range c.args {
		for value := range p.encoding.values(x) {
			own, partner := p.equals(x, value), lazy.False
			if rest := c.lo - c.factors[i]*value; rest%c.factors[1-i] == 0 {
				partner = p.equals(c.args[1-i], rest/c.factors[1-i])
			}
			if w&high != 0 {
				p.solver.Clause(result.Not(), own.Not(), partner)
			}
			if w&low != 0 && i == 0 {
				p.solver.Clause(result, own.Not(), partner.Not())
			}
		}
	}
	if w&high != 0 {
		p.between(result, weighted{c.factors, c.args, false}, c.lo, c.hi)
	}
}

// ordered requires that x be at most y.
func (p *Posting) ordered(x, y lazy.Int) {
	magnitude := func(x lazy.Int) int { return max(-p.solver.Least(x), p.solver.Greatest(x)) }
	if max(magnitude(x), magnitude(y)) > maxPlainSum {
		p.solver.WideSum(lazy.True, difference, []lazy.Int{x, y}, new(big.Int))
	} else {
		p.solver.Sum(lazy.True, []lazy.Int{x, y.Negated()}, 0)
	}
}

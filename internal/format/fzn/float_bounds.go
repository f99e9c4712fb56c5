package fzn

// A float's bounds may be the modeller's, or MiniZinc may have worked them out from its definition,
// with rounding errors that could cut off its best value. One of those lies within such an error of
// the definition's exact extreme. It says nothing new, and is left out. Any other bound is a constraint.

import (
	"math/big"

	"github.com/satomata/satomata/internal/decimal"
)

// An extreme is the least or the greatest that a sum can be.
type extreme struct {
	value *big.Rat // nil if there is none
	// weight adds up the terms without their signs. Rounding errors are in proportion to it.
	weight *big.Rat
}

// extreme returns the greatest for the direction 1, and the least for -1.
func (p *parser) extreme(s wholeSum, direction int) extreme {
	e := extreme{new(big.Rat).Set(s.constant), new(big.Rat).Abs(s.constant)}
	for i, x := range s.variables {
		v := &p.problem.Variables[x.Variable-1]
		if v.Unbounded || len(v.Domain) == 0 {
			return extreme{}
		}
		end := v.Domain[0].Min
		if s.factors[i].Sign() == direction {
			end = v.Domain[len(v.Domain)-1].Max
		}
		term := scaled(s.factors[i], end)
		e.value.Add(e.value, term)
		e.weight.Add(e.weight, term.Abs(term))
	}
	return e
}

// boundsOf returns those bounds of a float that its definition does not imply. The others are nil.
func (p *parser) boundsOf(f *float, definition wholeSum) (lo, hi *big.Rat) {
	if f.lo != nil && p.cuts(f.lo, f.denominator, p.extreme(definition, -1), -1) {
		lo = f.lo.value
		p.floats.note(f.lo)
	}
	if f.hi != nil && p.cuts(f.hi, f.denominator, p.extreme(definition, 1), 1) {
		hi = f.hi.value
		p.floats.note(f.hi)
	}
	return lo, hi
}

// cuts reports a bound that rules out some value, and not just by a rounding error.
func (p *parser) cuts(bound *float, denominator int, e extreme, direction int) bool {
	if e.value == nil {
		_, fits := decimal.Int(decimal.Floor(scaled(bound.value, denominator)))
		return fits || bound.value.Sign() != direction // MiniZinc writes the greatest float for a side without a bound
	}
	cut := scaled(new(big.Rat).Sub(e.value, bound.value), direction)
	if bound.rounded || p.floats.hasOpaque {
		return cut.Cmp(decimal.Unit(e.weight, decimal.SafeDigits)) > 0
	}
	return cut.Sign() > 0
}

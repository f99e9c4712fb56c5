package cnf

// A sum in binary is a pile of rows, each a natural number, plus a constant. Weights and
// constants are big numbers here, so nothing can overflow. A number with the weight 1 or -1 is
// not added in but compared with the total, which saves a row and propagates better.

import (
	"math"
	"math/big"
	"slices"
)

type pile struct {
	builder  *Builder
	rows     []Binary
	constant *big.Int
}

func (b *Builder) newPile() *pile { return &pile{builder: b.always(), constant: new(big.Int)} }

func bigOf(n int) *big.Int { return big.NewInt(int64(n)) }

func times(x *big.Int, y int) *big.Int { return new(big.Int).Mul(x, bigOf(y)) }

// addInt adds a multiple of a number.
func (p *pile) addInt(x Int, factor *big.Int) {
	p.constant.Add(p.constant, times(factor, x.offset))
	n := x.of
	if n == nil {
		return
	}
	factor = times(factor, x.scale)
	switch {
	case factor.Sign() == 0:
	case len(n.values) == 2:
		low := times(factor, n.least())
		p.constant.Add(p.constant, low)
		p.addBits(n.above, low.Sub(times(factor, n.greatest()), low))
	case n.isWorthWeighing(factor):
		l := n.ladder().scaled(int(factor.Int64()), 0)
		p.constant.Add(p.constant, bigOf(l.least()))
		p.rows = append(p.rows, p.builder.bitsOf(l, l.least()))
	default:
		bits, base := n.binary()
		p.constant.Add(p.constant, times(factor, base))
		p.addBits(bits, factor)
	}
}

// isWorthWeighing reports a multiple of a number with few values, which would take several shifted copies and fits a machine word.
func (n *number) isWorthWeighing(factor *big.Int) bool {
	isShift := uint(factor.BitLen()) == factor.TrailingZeroBits()+1
	isSmall := factor.BitLen() < 32 && max(magnitude(n.least()), magnitude(n.greatest())) < 1<<30
	return n.values != nil && len(n.values) <= maxWeighed && !isShift && isSmall
}

// addBits adds a multiple of a natural number. To take one away is to add its complement, and a constant.
func (p *pile) addBits(bits Binary, factor *big.Int) {
	if factor.Sign() < 0 {
		allSet := new(big.Int).Lsh(factor, uint(len(bits)))
		p.constant.Add(p.constant, allSet.Sub(allSet, factor))
		bits, factor = negated(bits), new(big.Int).Neg(factor)
	}
	for shift := range factor.BitLen() {
		if factor.Bit(shift) == 1 {
			p.rows = append(p.rows, shifted(bits, shift))
		}
	}
}

func shifted(bits Binary, places int) Binary {
	return append(slices.Repeat(Binary{False}, places), bits...)
}

// against returns two natural numbers that compare as the pile does with base + bits.
func (p *pile) against(bits Binary, base *big.Int) (left, right Binary) {
	lead := new(big.Int).Sub(p.constant, base)
	if lead.Sign() >= 0 && len(bits) > 0 {
		return p.builder.sum(append(slices.Clip(p.rows), bigBinary(lead))...), bits
	}
	if lead.Sign() > 0 {
		return Binary{True}, nil // the pile is the greater, whatever it holds
	}
	return p.builder.sum(p.rows...), p.builder.sum(bits, bigBinary(lead.Neg(lead)))
}

// standsAlone returns the index of the widest term that can stand alone on one side, or -1.
func standsAlone(terms []Term) int {
	best, widest := -1, uint64(1)
	for i, t := range terms {
		least, greatest := t.number.Bounds()
		if width := uint64(greatest - least); magnitude(t.factor) == 1 && magnitude(t.number.scale) == 1 && width >= widest && t.number.size() > 2 {
			best, widest = i, width
		}
	}
	return best
}

// sumByAdders follows Eén and Sörensson, "Translating pseudo-Boolean constraints into SAT".
func (b *Builder) sumByAdders(terms []Term, rule sumRule) {
	if !isAuto(b.options.Linear) && b.options.Linear != "adder" {
		b.formula.standIns++
	}
	hasLo, hasHi := rule.lo != math.MinInt || rule.outside, rule.hi != math.MaxInt || rule.outside
	alone := -1
	if !hasLo || !hasHi || rule.lo == rule.hi {
		alone = standsAlone(terms)
	}
	// With this sign on the whole rule, the term that stands alone is taken away.
	sign := 1
	p := b.newPile()
	var bits Binary
	if alone >= 0 {
		t := terms[alone]
		sign = -t.factor * t.number.scale
		var base int
		bits, base = t.number.of.binary()
		p.constant.Sub(times(bigOf(sign*t.factor), t.number.offset), bigOf(base))
	}
	for i, t := range terms {
		if i != alone {
			p.addInt(t.number, times(bigOf(sign), t.factor))
		}
	}
	notAbove := func(bound int, direction int) {
		left, right := p.against(bits, times(bigOf(sign), bound))
		if direction*sign < 0 {
			left, right = right, left
		}
		b.notAbove(left, right)
	}
	switch {
	case rule.outside:
		b.otherNumber(p.against(bits, times(bigOf(sign), rule.lo)))
	case hasLo && hasHi && rule.lo == rule.hi:
		b.sameNumber(p.against(bits, times(bigOf(sign), rule.lo)))
	default:
		if hasHi {
			notAbove(rule.hi, 1)
		}
		if hasLo {
			notAbove(rule.lo, -1)
		}
	}
}

// Product requires that x times y be z, by long multiplication in binary. It is exact for numbers of any size.
func (b *Builder) Product(x, y, z Int) {
	b.try("Product", func() {
		first, second := b.newPile(), b.newPile()
		first.addInt(b.ownInt(x), bigOf(1))
		second.addInt(b.ownInt(y), bigOf(1))
		xs, ys := first.natural(), second.natural()
		p := b.newPile()
		p.constant.Mul(first.constant, second.constant)
		p.addBits(xs, second.constant)
		p.addBits(ys, first.constant)
		for shift, bit := range xs {
			row := make(Binary, len(ys))
			for i, other := range ys {
				row[i] = p.builder.and(bit, other)
			}
			p.rows = append(p.rows, shifted(row, shift))
		}
		result := b.newPile()
		result.addInt(b.ownInt(z), bigOf(1))
		b.sameNumber(p.against(result.builder.sum(result.rows...), result.constant))
	})
}

// natural adds up the rows, and the constant too unless that is negative.
func (p *pile) natural() Binary {
	if p.constant.Sign() > 0 {
		p.rows = append(p.rows, bigBinary(p.constant))
		p.constant = new(big.Int)
	}
	return p.builder.sum(p.rows...)
}

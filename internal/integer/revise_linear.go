package integer

import (
	"math"
	"math/big"

	"github.com/satomata/satomata/internal/arith"
)

// maxPlainSum leaves room to work on a sum and its bounds within a machine word.
const maxPlainSum = 1 << 59

// isHuge reports a sum that has no bounds, or that needs big numbers.
func (s *System) isHuge(c *constraint) bool {
	reach := 0.0
	for i, x := range c.args {
		reach += math.Abs(float64(c.factors[i])) * float64(max(s.magnitude(x), abs(x.offset)))
	}
	return reach > maxPlainSum
}

// isPlainSum reports a sum that still stands, and is normal.
func (c *constraint) isPlainSum() bool { return !c.dead && c.form == formLinear && c.normal }

// normalise leaves plain variables, each once, with factors that have no common divisor.
func (s *System) normalise(c *constraint) {
	constant, n := 0, 0
	for i, x := range c.args {
		factor := c.factors[i]
		constant += factor * x.offset
		if x.isConstant() {
			continue
		}
		if at := int(s.variables[x.variable].slot); at < n && c.args[at].variable == x.variable {
			c.factors[at] += factor * x.scale
			continue
		}
		s.variables[x.variable].slot = int32(n)
		c.args[n], c.factors[n] = plain(x.variable), factor*x.scale
		n++
	}
	divisor, kept := 0, 0
	for i, factor := range c.factors[:n] {
		if factor != 0 {
			divisor = arith.GCD(divisor, abs(factor))
			c.args[kept], c.factors[kept] = c.args[i], factor
			kept++
		}
	}
	c.args, c.factors = c.args[:kept], c.factors[:kept]
	divisor = max(divisor, 1)
	for i := range c.factors {
		c.factors[i] /= divisor
	}
	const far = 4 * maxPlainSum // beyond any sum, but safe to add to
	clamped := func(bound int) int { return max(-far, min(bound, far)) - constant }
	c.lo, c.hi = arith.CeilDiv(clamped(c.lo), divisor), arith.FloorDiv(clamped(c.hi), divisor)
}

// termBounds returns the least and the most that one term of a sum that is not huge can be.
func (s *System) termBounds(c *constraint, i int) (lo, hi int) {
	lo, hi = s.Bounds(c.args[i])
	lo, hi = lo*c.factors[i], hi*c.factors[i]
	return min(lo, hi), max(lo, hi)
}

func (s *System) sumBounds(c *constraint) (least, greatest int) {
	for i := range c.args {
		lo, hi := s.termBounds(c, i)
		least += lo
		greatest += hi
	}
	return least, greatest
}

// affirm turns a bound that must not hold into one that must.
func (c *constraint) affirm() {
	switch {
	case c.result != False:
	case c.lo == -Top && c.hi < Top-1:
		c.result, c.lo, c.hi = True, c.hi+1, Top
	case c.hi == Top && c.lo > 1-Top:
		c.result, c.lo, c.hi = True, -Top, c.lo-1
	}
}

func (s *System) reviseLinear(c *constraint) {
	if c.normal = !s.isHuge(c); !c.normal {
		s.reviseHugeLinear(c)
		return
	}
	s.normalise(c)
	least, greatest := s.sumBounds(c)
	lo, hi := max(c.lo, least), min(c.hi, greatest)
	switch {
	case lo > hi || lo == least && hi == greatest:
		s.settle(c, Truth(lo <= hi))
		return
	case len(c.args) == 1:
		if c.factors[0] < 0 {
			lo, hi = -hi, -lo
		}
		c.form, c.set, c.other = formMember, Span(lo, hi), View{}
		s.reviseMember(c)
		return
	case lo == least:
		c.lo = -Top
	case hi == greatest:
		c.hi = Top
	}
	if c.affirm(); c.result != True {
		return
	}
	lo, hi = max(c.lo, least), min(c.hi, greatest)
	if len(c.args) == 2 && lo == hi && s.aliasPair(c, lo) {
		return
	}
	for i, x := range c.args {
		termLo, termHi := s.termBounds(c, i)
		from, to := lo-(greatest-termHi), hi-(least-termLo)
		if factor := c.factors[i]; factor > 0 {
			s.bound(x, arith.CeilDiv(from, factor), arith.FloorDiv(to, factor))
		} else {
			s.bound(x, arith.CeilDiv(-to, -factor), arith.FloorDiv(-from, -factor))
		}
	}
}

// aliasPair makes one variable of an equation between two a view of the other.
func (s *System) aliasPair(c *constraint, total int) bool {
	if !s.canScale(c.args[0], c.factors[0], 0) || !s.canScale(c.args[1], -c.factors[1], total) {
		return false
	}
	c.dead = s.unify(s.Scaled(c.args[0], c.factors[0], 0), s.Scaled(c.args[1], -c.factors[1], total))
	return c.dead
}

// A side is the least that some terms add up to: a finite part, and how many of them have no least.
type side struct {
	terms  []*big.Int // nil for no least
	finite big.Int
	open   int
}

func bigOf(n int) *big.Int { return big.NewInt(int64(n)) }

// leastOf is for the terms of a sum times the sign.
func (s *System) leastOf(c *constraint, sign int) *side {
	least := &side{terms: make([]*big.Int, len(c.args))}
	for i, x := range c.args {
		factor := sign * c.factors[i]
		if factor < 0 {
			x, factor = x.Negated(), -factor
		}
		if below, _ := s.open(x); below && factor != 0 {
			least.open++
			continue
		}
		least.terms[i] = bigOf(factor)
		least.finite.Add(&least.finite, least.terms[i].Mul(least.terms[i], bigOf(s.least(x))))
	}
	return least
}

// exceeds reports that the terms surely add up to more than the bound.
func (l *side) exceeds(bound int) bool { return l.open == 0 && l.finite.Cmp(bigOf(bound)) > 0 }

func (s *System) reviseHugeLinear(c *constraint) {
	c.affirm()
	low, high := s.leastOf(c, 1), s.leastOf(c, -1)
	switch {
	case c.lo > c.hi || c.hi < Top && low.exceeds(c.hi) || c.lo > -Top && high.exceeds(-c.lo):
		s.settle(c, False)
	case (c.lo == -Top || low.exceeds(c.lo-1)) && (c.hi == Top || high.exceeds(-c.hi-1)):
		s.settle(c, True)
	case c.result == True:
		if c.hi < Top {
			s.keepWithin(c, 1, low, c.hi)
		}
		if c.lo > -Top {
			s.keepWithin(c, -1, high, -c.lo)
		}
	}
}

// roomFor returns one of a sum's views, or its negation, and the most that it can be if the sum,
// times the sign, is to be at most the given number. That is nil if there is no limit.
func (s *System) roomFor(c *constraint, i, sign int, least *side, most int) (x View, room *big.Int) {
	x, factor := c.args[i], sign*c.factors[i]
	if factor == 0 || least.open > 1 || least.open == 1 && least.terms[i] != nil {
		return x, nil
	}
	if factor < 0 {
		x, factor = x.Negated(), -factor
	}
	room = new(big.Int).Sub(bigOf(most), &least.finite)
	if least.terms[i] != nil {
		room.Add(room, least.terms[i])
	}
	return x, room.Div(room, bigOf(factor))
}

func (s *System) keepWithin(c *constraint, sign int, least *side, most int) {
	for i := range c.args {
		switch x, room := s.roomFor(c, i, sign, least, most); {
		case room == nil || room.Cmp(bigOf(Top)) >= 0:
		case room.Cmp(bigOf(-Top)) < 0:
			below, _ := s.open(x)
			s.assumed = s.assumed || below
			s.fail()
		default:
			s.bound(x, -Top, int(room.Int64()))
		}
	}
}

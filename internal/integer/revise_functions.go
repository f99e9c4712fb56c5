package integer

import (
	"math"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/internal/arith"
)

func (s *System) reviseMax(c *constraint) {
	if len(c.args) == 0 {
		s.fail()
		return
	}
	floor, lo, hi := c.args[0], -Top, -Top
	for _, x := range c.args {
		least, greatest := s.Bounds(x)
		if least > lo {
			floor, lo = x, least
		}
		hi = max(hi, greatest)
	}
	s.bound(c.result, lo, hi)
	least, greatest := s.Bounds(c.result)
	for _, x := range c.args {
		s.bound(x, -Top, greatest)
	}
	// An argument that is never alone in being the greatest can go.
	c.args = slices.DeleteFunc(c.args, func(x View) bool { return x != floor && s.greatest(x) <= lo || s.greatest(x) < least })
	if len(c.args) == 0 {
		s.fail()
		return
	}
	switch {
	case !slices.ContainsFunc(c.args, func(x View) bool { return x != c.args[0] }):
		s.settle(c, c.args[0])
	case s.isBoolean(c.result) && !slices.ContainsFunc(c.args, func(x View) bool { return !s.isBoolean(x) }):
		c.form = formOr
		s.enqueue(c)
	}
}

func (s *System) reviseElement(c *constraint) {
	least, greatest := s.Bounds(c.result)
	var possible, constants []int
	lo, hi, alike := Top, -Top, true
	for i := range s.values(c.other) {
		entry := c.args[i]
		entryLo, entryHi := s.Bounds(entry)
		if entryHi < least || entryLo > greatest || entry.isConstant() && !s.canBe(c.result, entry.offset) ||
			c.result.isConstant() && !s.canBe(entry, least) {
			continue
		}
		possible = append(possible, i)
		if entry.isConstant() {
			constants = append(constants, entry.offset)
		}
		lo, hi = min(lo, entryLo), max(hi, entryHi)
		alike = alike && entry == c.args[possible[0]]
	}
	s.Restrict(c.other, Of(possible...))
	switch {
	case len(possible) == 0:
	case alike:
		s.settle(c, c.args[possible[0]])
	case len(constants) < len(possible):
		s.bound(c.result, lo, hi)
		s.keepSparse(c, possible)
	case !s.indexAsView(c, possible):
		s.Restrict(c.result, Of(constants...))
	}
}

// keepSparse gives the result only the entries' values, where those are few and lie far apart.
func (s *System) keepSparse(c *constraint, possible []int) {
	if s.size(c.result) <= maxListed {
		return
	}
	var values []int
	for _, i := range possible {
		if len(values)+s.size(c.args[i]) > maxSparseValues {
			return
		}
		values = slices.AppendSeq(values, s.values(c.args[i]))
	}
	s.Restrict(c.result, Of(values...))
}

// indexAsView makes the result a view of the index, if the entries lie on a line.
func (s *System) indexAsView(c *constraint, possible []int) bool {
	first, second := c.args[possible[0]].offset, c.args[possible[1]].offset
	if max(abs(first), abs(second)) > small {
		return false
	}
	slope := (second - first) / (possible[1] - possible[0])
	offset := first - slope*possible[0]
	if slices.ContainsFunc(possible, func(i int) bool { return c.args[i].offset != slope*i+offset }) || !s.canScale(c.other, slope, offset) {
		return false
	}
	s.settle(c, s.Scaled(c.other, slope, offset))
	return true
}

// saturated returns a product, or Top or -Top if it is beyond them.
func saturated(a, b int) int {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	switch {
	case high == 0 && low <= Top:
		return a * b
	case (a < 0) == (b < 0):
		return Top
	}
	return -Top
}

func (s *System) productBounds(x, y View) (lo, hi int) {
	xLo, xHi := s.Bounds(x)
	yLo, yHi := s.Bounds(y)
	corners := []int{saturated(xLo, yLo), saturated(xLo, yHi), saturated(xHi, yLo), saturated(xHi, yHi)}
	if lo, hi = slices.Min(corners), slices.Max(corners); x == y {
		lo = max(lo, 0)
	}
	return lo, hi
}

// hasNaturalFactors reports a product that rises with each factor.
func (s *System) hasNaturalFactors(c *constraint) bool {
	return s.least(c.args[0]) >= 0 && s.least(c.args[1]) >= 0
}

// isWorthListing reports a product whose result has many values for the few pairs that give them.
func (s *System) isWorthListing(c *constraint) bool {
	cases := s.productCases(c)
	return cases <= maxProductCases && s.size(c.result) > cases/maxPairsPerProduct
}

func (s *System) productCases(c *constraint) int {
	if c.args[0].variable == c.args[1].variable {
		return s.size(c.args[0])
	}
	return s.size(c.args[0]) * s.size(c.args[1])
}

// productRows lists the values of the factors, each pair with its product, which must fit.
func (s *System) productRows(c *constraint) (rows [][]int) {
	x, y := c.args[0], c.args[1]
	for a := range s.values(x) {
		if x.variable == y.variable {
			b := y.at((a - x.offset) / x.scale)
			rows = append(rows, []int{a, b, a * b})
			continue
		}
		for b := range s.values(y) {
			rows = append(rows, []int{a, b, a * b})
		}
	}
	return rows
}

func (s *System) reviseTimes(c *constraint) {
	lo, hi := s.productBounds(c.args[0], c.args[1])
	s.bound(c.result, lo, hi)
	s.resolveAll(c.args) // the result may be one of them
	if s.size(c.args[1]) < s.size(c.args[0]) {
		slices.Reverse(c.args)
	}
	x, y := c.args[0], c.args[1]
	xLo, xHi := s.Bounds(x)
	switch {
	case x.isConstant():
		c.dead = true
		s.Define(c.result, []int{x.offset, -1}, []View{y, c.result}, 0)
	case s.isBoolean(x) && s.isBoolean(y):
		c.dead = true
		s.Or(c.result.Not(), x.Not(), y.Not())
	case s.size(x) == 2 && s.canScale(y, xLo, 0) && s.canScale(y, xHi, 0):
		c.dead = true
		s.Element(c.result, s.Is(x, xHi), 0, []View{s.Scaled(y, xLo, 0), s.Scaled(y, xHi, 0)})
	default:
		if max(-lo, hi) < Top && s.isWorthListing(c) {
			s.Restrict(c.result, Of(mapped(s.productRows(c), func(row []int) int { return row[2] })...))
		}
		s.boundFactor(x, y, c.result)
		s.boundFactor(y, x, c.result)
	}
}

// boundFactor bounds x where x*y is z.
func (s *System) boundFactor(x, y, z View) {
	if s.greatest(y) < 0 {
		y, z = y.Negated(), z.Negated()
	}
	yLo, yHi := s.Bounds(y)
	zLo, zHi := s.Bounds(z)
	most := func(z int) int {
		if z == Top {
			return Top
		}
		return max(arith.FloorDiv(z, yLo), arith.FloorDiv(z, yHi))
	}
	switch {
	case x == y && zHi < Top:
		root := int(math.Sqrt(float64(max(zHi, 0)))) + 1 // rounding may cost one
		s.bound(x, -root, root)
	case yLo > 0:
		s.bound(x, -most(-zLo), most(zHi))
	case !s.canBe(z, 0) || !s.canBe(y, 0):
		s.bound(x, -s.magnitude(z), s.magnitude(z))
	}
}

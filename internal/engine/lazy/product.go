package lazy

import (
	"math"
	"math/bits"
)

// A product says that z is x times y, where none is negative. Each bound follows from two others, or from one in a square.
type product struct{ x, y, z Int }

// Product requires that z be x times y. None of them may have a negative value.
func (s *Solver) Product(x, y, z Int) {
	s.watchBounds(s.schedule(&product{x, y, z}, cheap), x, y, z)
}

func multiply(a, b int) (n int, fits bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int(low), high == 0 && low <= math.MaxInt
}

func (c *product) propagate(s *Solver) bool {
	x, y, z := c.x, c.y, c.z
	least, fits := multiply(s.Least(x), s.Least(y))
	if !fits {
		return s.fail(s.because(s.low(x), s.low(y)))
	}
	if least > s.Least(z) && !s.nudge(atLeast(z, least), s.because(s.low(x), s.low(y))) {
		return false
	}
	if greatest, fits := multiply(s.Greatest(x), s.Greatest(y)); fits && greatest < s.Greatest(z) {
		if !s.nudge(atMost(z, greatest), c.whyAtMost(s)) {
			return false
		}
	}
	if x == y {
		return c.boundRoot(s)
	}
	return c.boundFactor(s, x, y) && c.boundFactor(s, y, x)
}

func (c *product) whyAtMost(s *Solver) reason {
	for _, factor := range [...]Int{c.x, c.y} {
		if s.Greatest(factor) == 0 {
			return s.because(s.high(factor))
		}
	}
	return s.because(s.high(c.x), s.high(c.y))
}

func (c *product) boundFactor(s *Solver, x, y Int) bool {
	if most := s.Greatest(y); most > 0 && s.Least(c.z) > 0 {
		below := (s.Least(c.z) - 1) / most
		if below >= s.Least(x) && !s.nudge(atLeast(x, below+1), s.because(atLeast(c.z, below*most+1), s.high(y))) {
			return false
		}
	}
	if least := s.Least(y); least > 0 && s.Greatest(c.z)/least < s.Greatest(x) {
		return s.nudge(atMost(x, s.Greatest(c.z)/least), s.because(s.high(c.z), s.low(y)))
	}
	return true
}

func (c *product) boundRoot(s *Solver) bool {
	if s.Least(c.z) > 0 {
		below := squareRoot(s.Least(c.z) - 1)
		if below >= s.Least(c.x) && !s.nudge(atLeast(c.x, below+1), s.because(atLeast(c.z, below*below+1))) {
			return false
		}
	}
	most := squareRoot(s.Greatest(c.z))
	return most >= s.Greatest(c.x) || s.nudge(atMost(c.x, most), s.because(s.high(c.z)))
}

// squareRoot rounds down.
func squareRoot(n int) int {
	root := uint(math.Sqrt(float64(n))) + 1
	for root*root > uint(n) {
		root--
	}
	return int(root)
}

package lazy

import (
	"math/big"
	"slices"
)

// A wideSum is a sum that does not fit a machine word. Each inference has all the other bounds as its reason.
type wideSum struct {
	condition Lit
	factors   []*big.Int // positive
	xs        []Int
	limit     *big.Int
}

// WideSum is [Solver.Sum] of numbers times factors, and of any size.
func (s *Solver) WideSum(condition Lit, factors []int, xs []Int, limit *big.Int) {
	c := &wideSum{condition: condition, limit: limit}
	id := s.schedule(c, dear)
	s.react(condition, wakePropagator, id)
	for i, x := range xs {
		factor := big.NewInt(int64(factors[i]))
		if factor.Sign() < 0 {
			x = x.Negated()
		}
		if factor.Sign() != 0 {
			c.factors, c.xs = append(c.factors, factor.Abs(factor)), append(c.xs, x)
			s.watchLow(x, id)
		}
	}
}

func (c *wideSum) propagate(s *Solver) bool {
	s.steps += stepsPerWideTerm * len(c.xs)
	slack, room := new(big.Int).Set(c.limit), new(big.Int)
	lows := make([]fact, len(c.xs))
	for i, x := range c.xs {
		lows[i] = s.low(x)
		slack.Sub(slack, room.Mul(c.factors[i], room.SetInt64(int64(s.Least(x)))))
	}
	if slack.Sign() < 0 {
		return s.set(c.condition.Not(), s.because(lows...))
	}
	for i := 0; i < len(c.xs) && s.truth[c.condition] > 0; i++ {
		x := c.xs[i]
		room.Add(room.Div(slack, c.factors[i]), big.NewInt(int64(x.scale*lows[i].bound+x.offset)))
		if !room.IsInt64() || int(room.Int64()) >= s.Greatest(x) {
			continue
		}
		others := slices.Clone(lows)
		others[i] = s.meaning[c.condition]
		if !s.nudge(atMost(x, int(room.Int64())), s.because(others...)) {
			return false
		}
	}
	return true
}

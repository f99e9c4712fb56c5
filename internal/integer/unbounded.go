package integer

// A variable may still lack a bound after presolving. Bounds are then assumed to find a
// solution, or its constraints are dropped to show that there is none.

import (
	"slices"
)

// Relaxed is the reach of a system without the constraints on variables that lack a bound.
// If that has no solution, nor has the whole. Its solutions mean nothing.
const Relaxed = -1

func (s *System) isOpen(x View) bool {
	below, above := s.open(x)
	return below || above
}

func (s *System) dropUnbounded() {
	for _, c := range s.constraints {
		c.dead = c.dead || s.isOpen(c.result) || s.isOpen(c.other) || slices.ContainsFunc(c.args, s.isOpen)
	}
	s.dropDead()
	for index := range int32(len(s.variables)) {
		if x := plain(index); !s.variables[index].aliased && s.isOpen(x) {
			s.replace(index, Constant(s.least(x)))
		}
	}
}

// assume gives bounds to the variables that still lack them: reach on each side of 0, or beyond the one
// bound that there is. What is defined from those variables may be as large as it then has to be.
func (s *System) assume(reach int) {
	defined := make([]bool, len(s.variables))
	for _, c := range s.constraints {
		for _, x := range []View{s.resolve(c.result), s.resolve(c.other)} {
			if !x.isConstant() && c.form != formProfile {
				defined[x.variable] = true
			}
		}
	}
	for _, last := range []bool{false, true} {
		for index := range int32(len(defined)) {
			x := plain(index)
			below, above := s.open(x)
			if s.failed || s.variables[index].aliased || !below && !above || defined[index] && !last {
				continue
			}
			s.assumed = true
			lo, hi := s.Bounds(x)
			if below && !last {
				lo = max(min(hi, 0), reach-Top) - reach
			}
			if above && !last {
				hi = min(max(lo, 0), Top-reach) + reach
			}
			s.credit += creditPerOperand
			s.variables[index].unbounded = false
			s.wake(&s.variables[index])
			s.bound(x, lo, hi)
			s.propagate()
		}
	}
	s.dropDead()
}

// Assumed reports whether solutions may have been lost to a bound that was assumed.
func (s *System) Assumed() bool { return s.assumed }

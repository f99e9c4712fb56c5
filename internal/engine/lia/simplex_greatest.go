package lia

// The greatest value of a form is found by asking for ever more, and then halving. So a bound
// is always a question that the simplex method has refuted, and is as sound as its conflicts.

import (
	"slices"
)

// Greatest returns a number that f passes at no whole point within the bounds, which must have been checked.
// It is not ok if that would lie beyond ±limit, which must be at most 2^60, or if Steps passes maxSteps first.
func (s *Simplex[R]) Greatest(f Form, limit, maxSteps int) (most int, ok bool) {
	reached := s.Value(f).Clamp(limit)
	if reached == -limit || s.reaches(f, limit, maxSteps) != Infeasible {
		return 0, false
	}
	refuted := limit
	for leap := 1; reached+1 < refuted; leap = min(2*leap, limit) {
		aim := reached + min(leap, (refuted-reached)/2)
		switch s.reaches(f, aim, maxSteps) {
		case Feasible:
			reached = aim
		case Infeasible:
			refuted = aim
		case Undecided:
			return refuted - 1, refuted < limit
		}
	}
	return refuted - 1, true
}

// reaches asks for a rational point at which f is at least so much. It changes neither the bounds nor the point.
func (s *Simplex[R]) reaches(f Form, least, maxSteps int) Verdict {
	mark, checked, point := s.Mark(), s.checked, slices.Clone(s.point)
	s.Steps += len(point)
	var none R
	verdict := Infeasible
	if s.Assert(f.Shift(-least), none) == nil {
		verdict, _ = s.CheckUntil(maxSteps)
	}
	s.Retract(mark)
	s.checked = checked
	copy(s.point, point)
	return verdict
}

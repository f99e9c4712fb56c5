package lazy

import "slices"

// AtMostOne requires that no two of the literals be true. A true one is the reason why each other is false.
func (s *Solver) AtMostOne(lits []Lit) {
	lits = slices.Sorted(slices.Values(lits))
	for i := 1; i < len(lits); i++ {
		if lits[i] == lits[i-1] {
			s.Clause(lits[i].Not())
		}
	}
	lits = slices.DeleteFunc(lits, func(l Lit) bool { return s.truth[l] < 0 })
	for _, l := range lits {
		if s.truth[l] > 0 {
			s.require(s.exclude(l, lits))
			return
		}
	}
	for i := 0; i < len(lits) && len(lits) > 1; i++ {
		s.react(lits[i], excludeOthers, int32(len(s.groups)))
	}
	s.groups = append(s.groups, lits)
}

func (s *Solver) exclude(chosen Lit, group []Lit) bool {
	s.steps += len(group)
	for _, l := range group {
		if s.truth[l] >= 0 && l != chosen && !s.set(l.Not(), reason{kind: byLiteral, a: int32(chosen)}) {
			return false
		}
	}
	return true
}

package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

// simplifyDenials drops the negated relations that are sure to hold, and makes members of those with a ground side.
func (s *Solver) simplifyDenials() {
	denials := s.denials
	s.denials = denials[:0]
	for _, f := range denials {
		s.resolve(&f)
		if settled, holds := f.Cancel(); settled {
			if !holds {
				s.fail(f.why)
			}
		} else if len(f.Left) == 0 || len(f.Right) == 0 {
			s.require(s.length(slices.Concat(f.Left, f.Right)).Shift(-1), f.why)
		} else if member, ok := f.AsMember(s.store); ok {
			s.addMember(fact{member, f.why})
		} else {
			s.rewrite(f)
			s.denials = append(s.denials, f)
		}
	}
}

// rewrite fails if an equation that is still open turns a negated relation into one that plainly holds.
func (s *Solver) rewrite(f fact) {
	for _, e := range s.equations {
		s.spend(len(f.Left) + len(f.Right))
		for _, sides := range [][2]Word{{e.Left, e.Right}, {e.Right, e.Left}} {
			for _, side := range []end{left, right} {
				c := f.Constraint
				w := &c.Left
				if side == right {
					w = &c.Right
				}
				if at := w.Index(sides[0]); at >= 0 {
					*w = slices.Concat((*w)[:at], sides[1], (*w)[at+len(sides[0]):])
					if settled, holds := c.Cancel(); settled && !holds {
						s.fail(join(f.why, e.why))
					}
				}
			}
		}
	}
}

// useHints puts a first occurrence before any other that can be seen.
func (s *Solver) useHints() {
	for i := range s.hints {
		f := &s.hints[i]
		s.resolve(f)
		if at := f.Right.Index(f.Left); at >= 0 {
			s.require(s.length(f.Right[:at]).Minus(f.Form), f.why)
			f.Right = f.Right[:at+len(f.Left)]
		}
		for _, other := range s.hints[:i] {
			// What is first in the start of a word is first in the whole.
			common := min(len(f.Right), len(other.Right))
			if slices.Equal(other.Left, f.Left) && slices.Equal(other.Right[:common], f.Right[:common]) {
				s.requireZero(f.Form.Minus(other.Form), join(f.why, other.why))
			}
		}
	}
}

// splitDenial takes apart a negated relation that the words at hand break.
func (s *Solver) splitDenial(i int) bool {
	f := s.denials[i]
	if s.dropEmpty(slices.Concat(f.Left, f.Right)) {
		return s.search()
	}
	if len(f.Left) == 1 && len(f.Right) == 1 && s.single(f.Left[0]) && s.single(f.Right[0]) {
		// The denial stays, so that a later equation of the two is seen at once.
		gap := s.code(f.Right[0]).Minus(s.code(f.Left[0]))
		return s.either(f.why, false, s.bounding(gap.Shift(-1)), s.bounding(gap.Negated()))
	}
	s.denials = slices.Delete(s.denials, i, i+1)
	spare := s.length(f.Right).Minus(s.length(f.Left))
	longer := s.bounding(spare.Negated())
	switch f.Kind {
	case NotEqual:
		return s.either(f.why, false, longer, s.bounding(spare.Shift(-1)), func(why *reason) {
			s.requireZero(spare, why)
			s.mismatch(f, left, why)
		})
	case NotFactor:
		return s.either(f.why, false, longer, func(why *reason) {
			s.requireZero(spare, why)
			s.add(fact{Constraint{Kind: NotEqual, Left: f.Left, Right: f.Right}, why})
		}, func(why *reason) {
			s.require(spare.Shift(-1), why)
			s.peel(f, why)
		})
	}
	return s.either(f.why, false, longer, func(why *reason) {
		s.require(spare, why)
		s.mismatch(f, f.Kind == NotSuffix, why)
	})
}

// mismatch says that the sides agree from an end up to some place, and have different letters there.
func (s *Solver) mismatch(f fact, from end, why *reason) {
	common := s.newWord(s.newVariable(0), why)
	var letters [2]Word
	for i, side := range []Word{f.Left, f.Right} {
		letters[i] = s.newWord(lia.Constant(1), why)
		rest := s.newWord(s.length(side).Minus(s.length(common)).Shift(-1), why)
		s.equate(side, inwards(from, common, letters[i], rest), why)
	}
	s.add(fact{Constraint{Kind: NotEqual, Left: letters[0], Right: letters[1]}, why})
}

// peel denies a factor at both ends of a longer word, and in what is left without its first letter.
func (s *Solver) peel(f fact, why *reason) {
	s.laps++
	if s.laps > s.maxLaps {
		s.giveUp(tooDeep, why)
		return
	}
	first := s.newWord(lia.Constant(1), why)
	rest := s.newWord(s.length(f.Right).Shift(-1), why)
	s.adding(
		Constraint{Kind: Equation, Left: f.Right, Right: slices.Concat(first, rest)},
		Constraint{Kind: NotPrefix, Left: f.Left, Right: f.Right},
		Constraint{Kind: NotSuffix, Left: f.Left, Right: f.Right},
		Constraint{Kind: NotFactor, Left: f.Left, Right: rest},
	)(why)
}

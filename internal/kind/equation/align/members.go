package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/regular"
)

func (s *Solver) addMember(f fact) {
	if f.Language == regular.None || countUnknowns(f.Left) <= longestSum {
		s.requireLengths(f.Left, f.Language, f.why)
	}
	// A program tests one word many times, and with one reason the tests are as one.
	recent := s.members[max(len(s.members)-recentMembers, 0):]
	for i, other := range slices.Backward(recent) {
		if other.why == f.why && slices.Equal(other.Left, f.Left) && s.alike(other.Language, f.Language) {
			recent[i].Language = s.store.Intersect(other.Language, f.Language)
			return
		}
	}
	s.members = append(s.members, f)
}

func countUnknowns(w Word) (count int) {
	for _, x := range w {
		if x.IsUnknown() {
			count++
		}
	}
	return count
}

// alike keeps stars apart from other languages, since they need no split.
func (s *Solver) alike(a, b regular.Language) bool {
	_, first := s.store.Starred(a)
	_, second := s.store.Starred(b)
	return first == second
}

func (s *Solver) requireLengths(w Word, l regular.Language, why *reason) {
	if l == regular.None {
		s.fail(why)
		return
	}
	shortest, longest := s.store.Lengths(l)
	if shortest > 0 {
		s.require(s.length(w).Shift(-shortest), why)
	}
	if longest < regular.Endless {
		s.require(lia.Constant(longest).Minus(s.length(w)), why)
	}
}

// simplifyMembers hands what it can to single unknowns.
func (s *Solver) simplifyMembers() {
	members := s.members
	s.members = members[:0]
	for _, f := range members {
		if s.failed {
			return
		}
		s.resolve(&f)
		if letters, ok := s.store.Starred(f.Language); ok {
			s.spread(f, letters)
			continue
		}
		for len(f.Left) > 0 && f.Left[0].IsLetter() {
			f.Language = s.store.Derive(f.Language, rune(f.Left[0]))
			f.Left = f.Left[1:]
		}
		if len(f.Left) > 1 && len(f.Left) <= longestQuotient && f.Left[1:].Ground() {
			for _, letter := range slices.Backward(f.Left[1:]) {
				f.Language = s.store.Quotient(f.Language, rune(letter))
			}
			f.Left = f.Left[:1]
		}
		switch {
		case f.Language == regular.None || len(f.Left) == 0 && !s.store.Nullable(f.Language):
			s.fail(f.why)
		case len(f.Left) == 1:
			s.restrict(f.Left[0], f.Language, f.why)
		case len(f.Left) > 1 && f.Language != regular.All:
			s.members = append(s.members, f)
		}
	}
}

func (s *Solver) spread(f fact, letters regular.Letters) {
	for _, x := range f.Left {
		if !x.IsLetter() {
			s.restrict(x, f.Language, f.why)
		} else if !letters.Has(rune(x)) {
			s.fail(f.why)
		}
	}
}

func (s *Solver) languageOf(x Symbol) (regular.Language, *reason) {
	switch l := s.about(x).limits; {
	case l != nil:
		return l.common, l.whyAll
	case s.single(x):
		return regular.One, nil
	}
	return regular.All, nil
}

// wordsOf returns a language that holds every value of a resolved word, and what that rests on.
func (s *Solver) wordsOf(w Word) (l regular.Language, why *reason) {
	var parts []regular.Language
	for piece := range w.Pieces() {
		if piece[0].IsLetter() {
			parts = append(parts, s.store.Text(piece.Letters()))
			continue
		}
		own, whyOwn := s.languageOf(piece[0])
		parts, why = append(parts, own), join(why, whyOwn)
	}
	return s.store.Concat(parts...), why
}

// restrict puts an unknown in a language.
func (s *Solver) restrict(x Symbol, l regular.Language, why *reason) {
	if s.single(x) {
		l = s.store.Letters(s.store.Singles(l))
	}
	before, whyBefore := s.languageOf(x)
	common := s.store.Intersect(before, l)
	if common == before {
		return
	}
	u := s.change(x)
	u.limits = &limit{l, why, u.limits, common, join(whyBefore, why)}
	u.sampled, u.guessed = false, false
	if common == regular.None {
		s.fail(s.whyEmpty(u.limits))
	} else {
		s.requireLengths(Word{x}, l, why)
	}
}

// checkLanguages reports whether each unknown's language has a word.
func (s *Solver) checkLanguages() bool {
	for _, x := range s.live {
		u := s.about(x)
		if u.bound || u.sampled || u.limits == nil {
			continue
		}
		u.sampled = true
		if sample := s.store.Sample(u.limits.common); sample.Unsure {
			return s.giveUp(surrogate, u.limits.whyAll)
		} else if !sample.Found {
			return s.fail(s.whyEmpty(u.limits))
		}
	}
	return true
}

// whyEmpty names two limits that have no word in common, if a glance finds such, and otherwise all.
func (s *Solver) whyEmpty(limits *limit) *reason {
	for a := limits; a != nil; a = a.earlier {
		for b := a; b != nil && (a == limits || b == a); b = b.earlier {
			if why := join(a.why, b.why); why != limits.whyAll && s.store.PlainlyEmpty(s.store.Intersect(a.language, b.language), glanceStates) {
				return why
			}
		}
	}
	return limits.whyAll
}

// splitMember makes a case for each state that the first unknown of a member may lead to.
func (s *Solver) splitMember() bool {
	f := slices.MinFunc(s.members, func(a, b fact) int { return len(a.Left) - len(b.Left) })
	s.members = slices.DeleteFunc(s.members, func(other fact) bool {
		same := slices.Equal(other.Left, f.Left)
		if same {
			f.Language = s.store.Intersect(f.Language, other.Language)
			f.why = join(f.why, other.why)
		}
		return same
	})
	x := f.Left[0]
	// The unknown's own language spares the states that it cannot reach.
	own, whyOwn := s.languageOf(x)
	return s.branch(join(f.why, whyOwn), false, func(yield func(entry) bool) {
		for state := range s.store.Reachable(f.Language, own) {
			if !yield(func(why *reason) {
				s.restrict(x, s.store.Between(f.Language, state), why)
				s.addMember(fact{Constraint{Kind: Member, Left: f.Left[1:], Language: state}, why})
			}) {
				return
			}
		}
	})
}

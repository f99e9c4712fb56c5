package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

// search reports whether the facts have a model. If not, it has failed.
func (s *Solver) search() bool {
	next, ok := s.propagate()
	switch {
	case !ok:
		return false
	case next != nil:
		return s.splitEquation(*next)
	case len(s.members) > 0:
		return s.splitMember()
	case len(s.unmatched) > 0:
		return s.splitUnmatched()
	case len(s.replacements) > 0:
		return s.splitReplacement()
	}
	return s.finish()
}

// propagate does all that needs no choice. It returns the best split of an equation, if one is left.
func (s *Solver) propagate() (next *split, ok bool) {
	for s.settle() {
		next = s.simplifyEquations()
		before := s.progress()
		s.simplifyReplacements()
		s.simplifyNumerals()
		s.simplifyDenials()
		s.useHints()
		s.simplifyMembers()
		if !s.settle() || !s.checkLanguages() {
			break
		}
		if next == nil && len(s.equations) == 0 || before == s.progress() {
			return next, true
		}
	}
	return nil, false
}

// progress changes with whatever the equations could profit by.
func (s *Solver) progress() [3]int { return [3]int{len(s.undo), s.simplex.Mark(), len(s.equations)} }

// A case of a split adds its facts, which rest on the given reason.
type entry func(why *reason)

// branch tries cases that cover all that why allows. A lap is a split that might go on for ever.
func (s *Solver) branch(why *reason, lap bool, cases func(yield func(entry) bool)) bool {
	if lap && s.laps >= s.maxLaps || s.depth > deepest {
		return s.giveUp(tooDeep, why)
	}
	saved, undo, live, unknowns := s.agenda, len(s.undo), len(s.live), len(s.unknowns)
	variables, depth, laps, mark := s.variables, s.depth, s.laps, s.simplex.Mark()
	blamed := why
	for enter := range cases {
		s.spend(stepsPerCase + len(saved.equations) + len(saved.members) + len(saved.denials))
		chosen := &reason{premise: choice}
		s.agenda = saved.clone()
		s.depth++
		if lap {
			s.laps++
		}
		enter(join(why, chosen))
		if s.search() {
			return true
		}
		for _, o := range slices.Backward(s.undo[undo:]) {
			s.unknowns[o.number] = o.unknown
		}
		s.undo, s.live, s.unknowns = s.undo[:undo], s.live[:live], s.unknowns[:unknowns]
		s.variables, s.depth, s.laps = variables, depth, laps
		s.simplex.Retract(mark)
		premises := s.premises(s.conflict)
		at := slices.Index(premises, chosen)
		if at < 0 {
			return false
		}
		blamed = joinAll(blamed, slices.Delete(premises, at, at+1))
		s.failed = false
	}
	return s.fail(blamed)
}

func (s *Solver) either(why *reason, lap bool, cases ...entry) bool {
	return s.branch(why, lap, slices.Values(cases))
}

// guess tries some cases that cover nothing, and then goes on without them.
func (s *Solver) guess(guesses []entry, otherwise func()) bool {
	return s.either(nil, false, append(guesses, func(*reason) { otherwise() })...)
}

// adding returns the case that some constraints hold.
func (s *Solver) adding(constraints ...Constraint) entry {
	return func(why *reason) {
		for _, c := range constraints {
			s.add(fact{c, why})
		}
	}
}

// bounding returns the case that some forms are at least zero.
func (s *Solver) bounding(forms ...lia.Form) entry {
	return func(why *reason) {
		for _, f := range forms {
			s.require(f, why)
		}
	}
}

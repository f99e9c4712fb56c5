package lazy

import "slices"

// none stands for no event: the fact held before any decision.
const none = -1

// An event raises a side, or makes a free literal true.
type event struct {
	old int // the bound before
	// needed is the part of the new bound on which the conflict in hand depends.
	needed   int
	side     side  // as in a fact
	previous int32 // of the same side
	level    int32
	why      reason
	mark     mark
}

// A level begins with a decision.
type level struct {
	decision      fact
	events, notes int
	cursor        cursor
	// flipped is set if a listing has done with the opposite decision.
	flipped bool
}

type trail struct {
	events []event
	levels []level
	// notes holds the reasons that propagators wrote out.
	notes []fact
	// base is the level that no search goes below. What holds there needs no reason.
	base int
	// conflict is some facts that hold, and cannot all hold in a solution.
	conflict []fact
}

func (s *Solver) record(x side, old int, previous int32, why reason) (at int32) {
	if len(s.levels) == 0 {
		return none
	}
	if len(s.events) == cap(s.events) {
		s.events = slices.Grow(s.events, len(s.events)+1)
	}
	s.events = append(s.events, event{old: old, side: x, previous: previous, level: int32(len(s.levels)), why: why})
	return int32(len(s.events) - 1)
}

func (s *Solver) assign(l Lit, at int32) {
	s.truth[l], s.truth[l.Not()] = 1, -1
	b := &s.booleans[l>>1]
	b.at = at
	s.struck[b.owner] += int32(l & 1)
	s.assigned = append(s.assigned, l)
}

func (s *Solver) unassign(l Lit) {
	s.truth[l], s.truth[l.Not()] = 0, 0
	b := &s.booleans[l>>1]
	b.saved = l&1 == 0
	s.struck[b.owner] -= int32(l & 1)
	if b.place == none && s.activity[l>>1] > 0 {
		s.enterHeap(int32(l >> 1))
	}
}

// set makes a literal true. Like all that infer, it returns false once it has left a conflict.
func (s *Solver) set(l Lit, why reason) bool {
	switch truth, f := s.truth[l], s.meaning[l]; {
	case truth > 0:
	case truth < 0:
		s.fail(why)
		s.conflict = append(s.conflict, s.meaning[l.Not()])
		return false
	case f.isLiteral():
		s.assign(l, s.record(f.side, 0, none, why))
	default:
		return s.raise(f.side, f.bound, why)
	}
	return true
}

func (s *Solver) infer(f fact, why reason) bool {
	if f.isLiteral() {
		return s.set(f.literal(), why)
	}
	return s.raise(f.side, f.bound, why)
}

// fail leaves a reason for False as the conflict.
func (s *Solver) fail(why reason) bool {
	s.conflict = s.explain(s.conflict[:0], why, 0, int32(len(s.events)))
	return false
}

func (s *Solver) raise(x side, bound int, why reason) bool {
	old, greatest := s.lower[x], -s.lower[x.opposite()]
	if bound <= old {
		return true
	}
	if bound > greatest {
		s.conflict = append(s.explain(s.conflict[:0], why, greatest+1, int32(len(s.events))), fact{x.opposite(), -greatest})
		return false
	}
	v, state := s.variableOf(x), &s.sides[x]
	if v.ranges != nil {
		bound = v.snap(x, bound)
	}
	state.last = s.record(x, old, state.last, why)
	s.lower[x] = bound
	if len(s.levels) == s.base {
		s.baseLower[x] = bound
	}
	first, end := v.first, v.end
	if x.isNegated() {
		for ; v.first < v.end && v.rungs[v.end-1].value > -bound; v.end-- {
			s.assign(v.rungs[v.end-1].lit.Not(), state.last)
		}
	} else {
		for ; v.first < v.end && v.rungs[v.first].value <= bound; v.first++ {
			s.assign(v.rungs[v.first].lit, state.last)
		}
	}
	s.useSlack(state.terms, bound-old)
	s.announce(x, state)
	if bound == greatest {
		s.wakeAll(v.onFixed)
	}
	s.steps += stepsPerEvent
	return v.inner == 0 || s.followBound(x, v, first, end)
}

func (s *Solver) decide(f fact) {
	s.Decisions++
	s.levels = append(s.levels, level{decision: f, events: len(s.events), notes: len(s.notes), cursor: s.cursor})
	s.infer(f, reason{})
}

// backtrack undoes all levels above one.
func (s *Solver) backtrack(to int) {
	if to >= len(s.levels) {
		return
	}
	first := s.levels[to]
	for i := len(s.events) - 1; i >= first.events; i-- {
		if e := &s.events[i]; e.side < 0 {
			s.unassign(Lit(^e.side))
		} else {
			s.undo(e)
		}
	}
	s.events, s.notes, s.levels, s.cursor = s.events[:first.events], s.notes[:first.notes], s.levels[:to], first.cursor
	s.clearAgenda()
}

func (s *Solver) undo(e *event) {
	x := e.side
	v, state := s.variableOf(x), &s.sides[x]
	if x.isNegated() {
		for ; int(v.end) < len(v.rungs) && v.rungs[v.end].value <= -e.old; v.end++ {
			s.unassign(v.rungs[v.end].lit.Not())
		}
	} else {
		for ; v.first > 0 && v.rungs[v.first-1].value > e.old; v.first-- {
			s.unassign(v.rungs[v.first-1].lit)
		}
	}
	s.returnSlack(state.terms, s.lower[x]-e.old)
	s.lower[x], state.last = e.old, e.previous
}

// eventOf returns the event by which a fact came to hold, or none.
func (s *Solver) eventOf(f fact) int32 {
	if f.isLiteral() {
		return s.booleans[f.literal()>>1].at
	}
	at := s.sides[f.side].last
	for at != none && s.events[at].old >= f.bound {
		at = s.events[at].previous
		s.steps++
	}
	return at
}

// lowerBefore returns the bound that a side had just before an event.
func (s *Solver) lowerBefore(x side, before int32) int {
	bound := s.lower[x]
	for at := s.sides[x].last; at >= before; at = s.events[at].previous {
		bound = s.events[at].old
		s.steps++
	}
	return bound
}

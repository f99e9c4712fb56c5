package lazy

import (
	"cmp"
	"slices"
)

// wholeProfile, as a load, stands for whatever surely runs at some time in a stretch.
const wholeProfile = -1

// because is the reason that some facts hold, and that the tasks, but for one, put a load on all of a stretch.
// Three notes hold those numbers, and the facts follow.
func (c *cumulative) because(s *Solver, way, except int, during stretch, facts ...fact) reason {
	why := reason{kind: byPropagator, a: c.id, b: int32(len(s.notes))}
	s.note(fact{side(way), during.from}, fact{side(except), during.to}, fact{side(len(facts)), during.load})
	s.note(facts...)
	return why
}

func (c *cumulative) explain(s *Solver, facts, notes []fact, before int32) []fact {
	tasks, except := c.tasks[notes[0].side], int(notes[1].side)
	during := stretch{notes[0].bound, notes[1].bound, notes[2].bound}
	facts = append(facts, notes[3:3+notes[2].side]...)
	s.steps += stepsPerFact * len(tasks)
	if during.load == wholeProfile {
		return explainProfile(s, facts, tasks, except, during, before)
	}
	held := func(f fact) bool { return s.holds(f) && s.eventOf(f) < before }
	c.running = c.running[:0]
	spare := -during.load
	for i := range tasks {
		t := &tasks[i]
		if i == except || s.Greatest(t.Start) > during.from || s.Least(t.End) < during.to {
			continue
		}
		r := running{begun: atMost(t.Start, during.from), unfinished: atLeast(t.End, during.to), demand: t.Demand}
		if held(r.begun) && held(r.unfinished) {
			r.load, r.since = t.Demand.scale*s.lowerBefore(t.Demand.side, before)+t.Demand.offset, max(s.eventOf(r.begun), s.eventOf(r.unfinished))
			c.running, spare = append(c.running, r), spare+r.load
		}
	}
	slices.SortFunc(c.running, func(a, b running) int { return cmp.Compare(b.since, a.since) })
	for _, r := range c.running {
		if r.load <= spare {
			spare -= r.load
		} else {
			facts = append(facts, r.begun, r.unfinished, atLeast(r.demand, r.load))
		}
	}
	return facts
}

func explainProfile(s *Solver, facts []fact, tasks []Task, except int, during stretch, before int32) []fact {
	then := func(x Int) int { return x.scale*s.lowerBefore(x.side, before) + x.offset }
	for i, t := range tasks {
		from, to := max(-then(t.Start.Negated()), during.from), min(then(t.End), during.to)
		if i != except && from < to {
			facts = append(facts, atMost(t.Start, from), atLeast(t.End, to), atLeast(t.Demand, then(t.Demand)))
		}
	}
	return facts
}

// A running is a task that was sure to run through some stretch. Those that came latest are the first to be left out of a reason.
type running struct {
	begun, unfinished fact
	demand            Int
	load              int
	since             int32
}

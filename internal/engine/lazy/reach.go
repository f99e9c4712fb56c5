package lazy

import "math"

// A reach says that some entry which is on offer is at least the result. It is half of a maximum, where all
// are on offer, and half of an element, where just one is. The result is at most the highest entry on
// offer, since each entry is that low or is withdrawn. If only one can reach the result, that one must.
type reach struct {
	result  Int
	entries []Int
	offers  []Lit
	// binding is set if every entry on offer must reach the result.
	binding bool
	// support is an entry that last reached the result's upper bound.
	support int
}

// Reached requires that the result be at most the greatest of the entries, which it keeps.
func (s *Solver) Reached(result Int, entries []Int) {
	s.addReach(&reach{result: result, entries: entries, offers: make([]Lit, len(entries))})
}

// ReachedByChosen requires that the result be at most the entry whose literal is true. Other constraints must see that just one is.
func (s *Solver) ReachedByChosen(result Int, entries []Int, chosen []Lit) {
	s.addReach(&reach{result: result, entries: entries, offers: chosen, binding: true})
}

func (s *Solver) addReach(c *reach) {
	id := s.schedule(c, cheap)
	s.watchLow(c.result, id)
	for i, x := range c.entries {
		s.watchLow(x.Negated(), id)
		s.react(c.offers[i].Not(), wakePropagator, id)
	}
}

func (c *reach) propagate(s *Solver) bool {
	if c.binding && s.truth[c.offers[c.support]] > 0 {
		return c.follow(s, c.support)
	}
	s.steps += len(c.entries)
	least, highest, able := s.Least(c.result), -math.MaxInt, 0
	for i, x := range c.entries {
		if s.truth[c.offers[i]] < 0 {
			continue
		}
		switch greatest := s.Greatest(x); {
		case greatest >= least:
			if able++; greatest >= highest {
				highest, c.support = greatest, i
			}
		case c.binding && !s.set(c.offers[i].Not(), s.because(atMost(x, greatest), atLeast(c.result, greatest+1))):
			return false
		}
	}
	switch {
	case able == 0:
		return s.fail(c.noneAbove(s, least-1, none, s.low(c.result)))
	case c.binding && s.truth[c.offers[c.support]] > 0:
		return c.follow(s, c.support)
	case highest < s.Greatest(c.result) && !s.nudge(atMost(c.result, highest), c.noneAbove(s, highest, none)):
		return false
	case able == 1 && s.Least(c.entries[c.support]) < least:
		return s.nudge(atLeast(c.entries[c.support], least), c.noneAbove(s, least-1, c.support, atLeast(c.result, least)))
	}
	return true
}

// follow ties the result to the entry that is chosen.
func (c *reach) follow(s *Solver, chosen int) bool {
	x, offer := c.entries[chosen], s.meaning[c.offers[chosen]]
	if s.Greatest(x) < s.Greatest(c.result) && !s.nudge(atMost(c.result, s.Greatest(x)), s.because(offer, s.high(x))) {
		return false
	}
	return s.Least(x) >= s.Least(c.result) || s.nudge(atLeast(x, s.Least(c.result)), s.because(offer, s.low(c.result)))
}

// noneAbove is the reason why no entry on offer, but for one, is above a bound.
func (c *reach) noneAbove(s *Solver, bound, except int, more ...fact) reason {
	mark := len(s.notes)
	s.note(more...)
	s.steps += len(c.entries)
	for i, x := range c.entries {
		switch low := atMost(x, bound); {
		case i == except || s.baseLower[low.side] >= low.bound:
		case s.truth[c.offers[i]] < 0:
			s.note(s.meaning[c.offers[i].Not()])
		default:
			s.note(low)
		}
	}
	return s.noted(mark)
}

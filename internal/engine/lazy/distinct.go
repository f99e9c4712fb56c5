package lazy

// Numbers that differ cannot be more than the values of an interval that they lie in. If they are as many,
// it is a Hall interval, and any other number is pushed out of it. The reason is that they lie in it,
// as in Downing, Feydy and Stuckey, "Explaining alldifferent".
//
// In the order of their upper bounds, each takes the least free value from its lower bound on.
// A block of taken values that ends at the upper bound in hand is a Hall interval.

import (
	"slices"

	"github.com/satomata/satomata/cnf"
)

type distinct struct {
	xs           []Int // by upper bound, as of the last run
	taken, halls []cnf.Range
}

// Distinct requires that no two of the numbers, which are below 2^62, be equal. It looks at bounds alone.
// If other constraints say the same, it runs only as often as that pays.
func (s *Solver) Distinct(xs []Int, isImplied bool) {
	cost := dear
	if isImplied {
		cost = redundant
	}
	mirrored := make([]Int, len(xs))
	for i, x := range xs {
		mirrored[i] = x.Negated()
	}
	for _, xs := range [][]Int{slices.Clone(xs), mirrored} {
		s.watchBounds(s.schedule(&distinct{xs: xs}, cost), xs...)
	}
}

// resort sorts a list that is nearly in order.
func resort[T any](s *Solver, items []T, key func(T) int) {
	for i := 1; i < len(items); i++ {
		item, own, place := items[i], key(items[i]), i
		for ; place > 0 && key(items[place-1]) > own; place-- {
			items[place] = items[place-1]
		}
		items[place] = item
		s.steps += 1 + i - place
	}
}

// reaching returns the first of some ranges that ends at a value or above.
func reaching(ranges []cnf.Range, value int) int {
	place := len(ranges)
	for place > 0 && ranges[place-1].Max >= value {
		place--
	}
	return place
}

func (c *distinct) propagate(s *Solver) bool {
	resort(s, c.xs, s.Greatest)
	s.steps += stepsPerSortedItem * len(c.xs)
	c.taken, c.halls = c.taken[:0], c.halls[:0]
	for i, x := range c.xs {
		if at := reaching(c.halls, s.Least(x)); at < len(c.halls) && c.halls[at].Min <= s.Least(x) {
			// The bounds of others may move with it, so the sweep starts anew when this wakes it.
			hall := c.halls[at]
			return s.infer(atLeast(x, hall.Max+1), c.within(s, c.xs[:i], hall, atLeast(x, hall.Min)))
		}
		if block := c.take(s.Least(x)); block.Max == s.Greatest(x) {
			c.halls = append(c.halls[:reaching(c.halls, block.Min)], block)
		}
	}
	return true
}

// take takes the least free value from one on, and returns the block that it is then part of.
func (c *distinct) take(from int) cnf.Range {
	at := reaching(c.taken, from-1)
	if at == len(c.taken) || c.taken[at].Min > from {
		c.taken = slices.Insert(c.taken, at, cnf.Range{Min: from, Max: from - 1})
	}
	c.taken[at].Max++
	if next := at + 1; next < len(c.taken) && c.taken[next].Min == c.taken[at].Max+1 {
		c.taken[at].Max = c.taken[next].Max
		c.taken = slices.Delete(c.taken, next, next+1)
	}
	return c.taken[at]
}

func (c *distinct) within(s *Solver, xs []Int, hall cnf.Range, more fact) reason {
	mark := len(s.notes)
	s.note(more)
	for _, x := range xs {
		if s.Least(x) >= hall.Min && s.Greatest(x) <= hall.Max {
			s.note(atLeast(x, hall.Min), atMost(x, hall.Max))
		}
	}
	return s.noted(mark)
}

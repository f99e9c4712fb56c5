package problem

import (
	"fmt"
	"slices"
)

// pricedMisses finds all that a team pays for.
func (c *calendar) pricedMisses(team int, found func(miss)) {
	for _, l := range c.Limits {
		if l.Penalty > 0 {
			c.limitMisses(l, team, found)
		}
	}
	for _, f := range c.Fixed {
		if f.Penalty > 0 {
			c.fixedMiss(f, found)
		}
	}
}

// periods calls try with each whole window of so many days or, for 0, with each week of a team.
func (c *calendar) periods(window, team int, try func(span)) {
	if window == 0 {
		for _, monday := range c.mondays(team) {
			try(span{monday, c.WeekLength()})
		}
		return
	}
	for start := 0; start < len(c.days) && c.holds(start+window-1); start++ {
		try(span{start, window})
	}
}

// periodHas begins a sentence on one of the periods.
func (c *calendar) periodHas(window, team int, s span) string {
	if window == 0 {
		return c.week(team, (s.start+team*c.Stagger())/c.WeekLength()) + " has"
	}
	return fmt.Sprintf("the %d days from %s have", window, c.place(s.start))
}

func (c *calendar) limitMisses(l Limit, team int, found func(miss)) {
	c.periods(l.Window, team, func(s span) {
		if n := c.count(l.Count, s.start, s.days); !l.Range.Contains(n) {
			found(miss{"limits", s, l.Penalty, func() string {
				return fmt.Sprintf("%s %d of %s, and %s have %v", c.periodHas(l.Window, team, s), n, c.Duties(l.Count), mustAt(l.Penalty), l.Range)
			}})
		}
	})
}

func (c *calendar) fixedMiss(f FixedDay, found func(miss)) {
	if day := c.dayOf(f); !slices.Contains(f.Shifts, c.at(day)) {
		found(miss{"fixed", span{day, 1}, f.Penalty, func() string {
			return fmt.Sprintf("%s has %s, and %s have %s", c.place(day), c.Duties([]string{c.at(day)}), mustAt(f.Penalty), c.Duties(f.Shifts))
		}})
	}
}

func mustAt(price int) string {
	if price > 0 {
		return "should"
	}
	return "must"
}

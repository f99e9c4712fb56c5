package problem

import (
	"fmt"
	"slices"
	"strconv"
)

// pricedMisses finds all that a team pays for.
func (c *calendar) pricedMisses(team int, found func(miss)) {
	for _, s := range c.Sequences {
		if s.Penalty > 0 {
			c.sequenceMisses(s, found)
		}
	}
	if c.Weekends.Penalty > 0 {
		for week := range c.roster.Weeks {
			c.splitWeekend(team, week, found)
		}
		c.gapMisses(team, found)
	}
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

func (c *calendar) sequenceMisses(s Sequence, found func(miss)) {
	for start := range c.days {
		if where := (span{start, len(s.Days)}); c.holdsAll(where) && c.matches(s.Days, start) {
			found(miss{"forbid", where, s.Penalty, func() string {
				names := make([]string, where.days)
				for i := range names {
					names[i] = c.at(start + i)
				}
				return fmt.Sprintf("the %s sequence %v starts on %s", ifPriced(s.Penalty, "unwanted", "forbidden"), names, c.place(start))
			}})
		}
	}
}

func (c *calendar) matches(pattern [][]string, start int) bool {
	for i, choice := range pattern {
		if len(choice) > 0 && !slices.Contains(choice, c.at(start+i)) {
			return false
		}
	}
	return true
}

func (c *calendar) splitWeekend(team, week int, found func(miss)) {
	weekend := span{c.monday(team, week) + c.WeekLength() - 2, 2}
	if c.Weekends.Whole && c.holdsAll(weekend) && (c.at(weekend.start) == c.off) != (c.at(weekend.start+1) == c.off) {
		found(miss{"weekends", weekend, c.Weekends.Penalty, func() string { return c.week(team, week) + " has only one day of its weekend off" }})
	}
}

// gapMisses finds each week that begins too many without a free weekend.
func (c *calendar) gapMisses(team int, found func(miss)) {
	every, weeks := c.Weekends.FreeEvery, len(c.roster.Weeks)
	if every == 0 {
		return
	}
	for first, length := range c.gaps(team, every-1) {
		for i := range min(length-every+1, weeks) {
			week := (first + i) % weeks
			found(miss{"weekends", span{c.monday(team, week), every * c.WeekLength()}, c.Weekends.Penalty, func() string {
				if every == 1 {
					return c.week(team, week) + " has no free weekend"
				}
				return fmt.Sprintf("the %d weeks from %s have no free weekend", every, c.week(team, week))
			}})
		}
	}
}

// limitMisses tries each whole window, or each whole week of a team.
func (c *calendar) limitMisses(l Limit, team int, found func(miss)) {
	first, step, days := 0, 1, l.Window
	if l.Window == 0 {
		first, step, days = c.monday(team, 0)+c.lead(), c.WeekLength(), c.WeekLength()
	}
	for i := range len(c.days) / step {
		if period := (span{first + i*step, days}); c.holdsAll(period) && !c.keeps(l, period) {
			found(miss{"limits", period, l.Penalty, func() string {
				if l.Window == 0 {
					return c.ruleWeek(team, i) + " has " + c.against(l, period)
				}
				return fmt.Sprintf("the %d days from %s have %s", l.Window, c.place(period.start), c.against(l, period))
			}})
		}
	}
}

func (c *calendar) keeps(l Limit, period span) bool {
	if l.Hours != nil {
		return l.Hours.contains(c.paid(l.Count, period))
	}
	return l.Range.Contains(c.count(l.Count, period.start, period.days))
}

// against says what a period has, and what a limit asks.
func (c *calendar) against(l Limit, period span) string {
	has, asks := strconv.Itoa(c.count(l.Count, period.start, period.days)), l.Range.String()
	if l.Hours != nil {
		has, asks = InHours(c.paid(l.Count, period))+" hours", l.Hours.String()
	}
	return fmt.Sprintf("%s of %s, and %s have %s", has, c.Duties(l.Count), ifPriced(l.Penalty, "should", "must"), asks)
}

func (c *calendar) fixedMiss(f FixedDay, found func(miss)) {
	if day := c.dayOf(f); !slices.Contains(f.Shifts, c.at(day)) {
		found(miss{"fixed", span{day, 1}, f.Penalty, func() string {
			return fmt.Sprintf("%s has %s, and %s have %s", c.place(day), c.Duties([]string{c.at(day)}), ifPriced(f.Penalty, "should", "must"), c.Duties(f.Shifts))
		}})
	}
}

func ifPriced(price int, priced, hard string) string {
	if price > 0 {
		return priced
	}
	return hard
}

package problem

import (
	"fmt"
	"slices"
)

// A RosterFrom is a roster whose weeks begin on another day than Monday, as
// many tables have them. It is checked as it stands, and places are named by its own weeks.
type RosterFrom struct {
	Weekday int // of each week's first day, counted from Monday as 0
	Weeks   Roster
}

func (RosterFrom) solution() {}

// Roster returns the same cycle of days, cut into weeks from its first Monday. It must have passed the checker.
func (r RosterFrom) Roster() Roster {
	days := slices.Concat(r.Weeks...)
	week := len(r.Weeks[0])
	monday := (week - r.Weekday) % week
	return slices.Collect(slices.Chunk(slices.Concat(days[monday:], days[:monday]), week))
}

// Check implements [Problem], for a [Roster] or a [RosterFrom]. It does not ask that a roster be the best.
func (p *Schedule) Check(s Solution) error { return firstBreach(p, s) }

// A rosterCheck holds a roster against a schedule's rules.
type rosterCheck struct {
	*Schedule
	*breaches
	roster RosterFrom
	days   []string
}

func (p *Schedule) check(s Solution, b *breaches) {
	c := rosterCheck{Schedule: p, breaches: b}
	switch s := s.(type) {
	case Roster:
		c.roster.Weeks = s
	case RosterFrom:
		c.roster = s
	default:
		b.wrongKind(p, s)
		return
	}
	if !c.checkShape() {
		return
	}
	c.days = slices.Concat(c.roster.Weeks...)
	c.checkNames()
	c.checkDemand()
	c.checkBlocks()
	c.checkForbidden()
}

// checkShape reports whether the days can be placed at all.
func (c rosterCheck) checkShape() bool {
	weeks := c.roster.Weeks
	if len(weeks) == 0 || len(weeks) != c.Weeks && c.Objective != FewestWeeks {
		c.add("weeks: the roster has %d weeks, not %d", len(weeks), max(c.Weeks, 1))
	}
	placed := len(weeks) > 0
	if c.roster.Weekday < 0 || c.roster.Weekday >= c.WeekLength() {
		c.add("a week has no day %d to begin on", c.roster.Weekday)
		placed = false
	}
	for w, week := range weeks {
		if len(week) != c.WeekLength() {
			c.add("week %d has %d days, not %d", w+1, len(week), c.WeekLength())
			placed = false
		}
	}
	return placed
}

func (c rosterCheck) checkNames() {
	names := c.Names()
	for day, name := range c.days {
		if !slices.Contains(names, name) {
			c.add("shifts: %s has %q, which is none of %q", c.place(day), name, names)
		}
	}
}

func (c rosterCheck) checkDemand() {
	for _, shift := range c.Shifts {
		for column := range c.WeekLength() {
			teams := 0
			for _, week := range c.roster.Weeks {
				if week[column] == shift.Name {
					teams++
				}
			}
			if weekday := c.weekday(column); !shift.Demand[weekday].Contains(teams) {
				c.add("demand: shift %s has %d on %s, and needs %v", shift.Name, teams, c.Weekday(weekday), shift.Demand[weekday])
			}
		}
	}
}

func (c rosterCheck) checkBlocks() {
	check := func(rule string, limit Range, member func(string) bool) {
		if limit == (Range{}) || c.enough() {
			return
		}
		for start, length := range brokenRuns(len(c.days), !c.NoWrap, limit, func(i int) bool { return member(c.days[i]) }) {
			if length == Unbounded {
				c.add("%s never ends, and must last %v days", rule, limit)
			} else {
				c.add("%s from %s lasts %d, and must last %v days", rule, c.place(start), length, limit)
			}
		}
	}
	for _, shift := range c.Shifts {
		check("block: shift "+shift.Name, shift.Block, func(name string) bool { return name == shift.Name })
	}
	off := c.Names()[len(c.Shifts)]
	check("days_off: the block of days off", c.OffBlock, func(name string) bool { return name == off })
	check("work_block: the block of work", c.WorkBlock, func(name string) bool { return name != off })
}

func (c rosterCheck) checkForbidden() {
	for _, factor := range c.Forbid {
		for start := range factorStarts(c.days, factor, !c.NoWrap) {
			c.add("forbid: the forbidden sequence %v starts on %s", factor, c.place(start))
		}
	}
}

func (c rosterCheck) weekday(day int) int { return (c.roster.Weekday + day) % c.WeekLength() }

func (c rosterCheck) place(day int) string {
	return fmt.Sprintf("week %d %s", day/c.WeekLength()+1, c.Weekday(c.weekday(day)))
}

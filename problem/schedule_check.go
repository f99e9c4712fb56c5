package problem

import (
	"errors"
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
	*calendar
	*breaches
}

func (p *Schedule) check(s Solution, b *breaches) {
	roster, ok := rosterIn(s)
	if !ok {
		rosterCheck{breaches: b}.record(RosterBreach{}, wrongKind, s, p.Kind())
		return
	}
	p.checkFor(p.teamsOf(roster), roster, b)
}

func rosterIn(s Solution) (RosterFrom, bool) {
	if weeks, ok := s.(Roster); ok {
		return RosterFrom{Weeks: weeks}, true
	}
	roster, ok := s.(RosterFrom)
	return roster, ok
}

// teamsOf returns the teams that work a roster. Where that is open, several numbers may
// fit its weeks; it takes the least that keeps the rules, or else the greatest.
func (p *Schedule) teamsOf(roster RosterFrom) int {
	if p.Objective != FewestWeeks {
		return p.Weeks
	}
	var fitting []int
	for laps := p.WeekLength(); laps > 0; laps-- {
		if teams := len(roster.Weeks) * p.WeekLength() / laps / p.Stagger(); teams > 0 && p.RosterWeeks(teams) == len(roster.Weeks) {
			fitting = append(fitting, teams)
		}
	}
	fitting = slices.Compact(fitting)
	for i, teams := range fitting {
		var b breaches
		if i < len(fitting)-1 {
			p.checkFor(teams, roster, &b)
		}
		if b.first() == nil {
			return teams
		}
	}
	return max(1, len(roster.Weeks)*p.WeekLength()/p.Stagger())
}

func (p *Schedule) checkFor(teams int, roster RosterFrom, b *breaches) {
	c := rosterCheck{p.calendar(roster, teams), b}
	if !c.checkShape() {
		return
	}
	c.checkNames()
	c.checkCycle()
	c.checkDemand()
	c.checkBlocks()
	c.checkForbidden()
	c.checkRests()
	c.checkWeeks()
	c.checkAverage()
	c.checkLimits()
	c.checkFixed()
	c.checkRequirements()
	c.checkConstraints()
}

// checkShape reports whether the days can be placed at all.
func (c rosterCheck) checkShape() bool {
	weeks := c.roster.Weeks
	placed := len(weeks) > 0
	if want := c.RosterWeeks(c.teams); len(weeks) != want {
		c.report("weeks", span{}, "the roster has %d weeks, not %d", len(weeks), want)
		placed = placed && c.Stagger() == c.WeekLength() && len(c.Constraints) == 0
	}
	if c.roster.Weekday < 0 || c.roster.Weekday >= c.WeekLength() {
		c.report("", span{}, "a week has no day %d to begin on", c.roster.Weekday)
		placed = false
	}
	for w, week := range weeks {
		if len(week) != c.WeekLength() {
			c.report("", span{}, "week %d has %d days, not %d", w+1, len(week), c.WeekLength())
			placed = false
		}
	}
	return placed
}

// checkCycle finds where a roster that holds its cycle several times does not repeat it.
func (c rosterCheck) checkCycle() {
	cycle := c.teams * c.Stagger()
	for day := cycle; day < len(c.days) && c.Stagger() != c.WeekLength(); day++ {
		if first := day % cycle; c.days[day] != c.days[first] {
			c.record(RosterBreach{Rule: "offset", Days: []int{first, day}},
				"the cycle has %d days, so %s must repeat %s, but has %s for %s", cycle, c.place(day), c.place(first), c.days[day], c.days[first])
		}
	}
}

func (c rosterCheck) checkNames() {
	for day, name := range c.days {
		if !slices.Contains(c.names, name) {
			c.report("shifts", span{day, 1}, "%s has %q, which is none of %q", c.place(day), name, c.names)
		}
	}
}

func (c rosterCheck) checkDemand() {
	days := c.staffingDays()
	for _, shift := range c.Shifts {
		for day := range days {
			if cover := c.cover(shift, day); !cover.Demand.Contains(cover.Teams) && !c.enough() {
				when := c.place(day)
				if days == c.WeekLength() {
					when = c.Weekday(c.weekday(day))
				}
				c.record(RosterBreach{Rule: "demand", Days: c.column(day), Shift: shift.Name, Column: day},
					"shift %s has %d on %s, and needs %v", shift.Name, cover.Teams, when, cover.Demand)
			}
		}
	}
}

func (c rosterCheck) checkBlocks() {
	check := func(rule, block string, limit Range, member func(string) bool) {
		if limit == (Range{}) || c.enough() {
			return
		}
		for start, length := range brokenRuns(len(c.days), !c.NoWrap, limit, func(i int) bool { return member(c.days[i]) }) {
			if length == Unbounded {
				c.report(rule, span{0, len(c.days)}, "%s never ends, and must last %v days", block, limit)
			} else {
				c.report(rule, span{start, length}, "%s from %s lasts %d, and must last %v days", block, c.place(start), length, limit)
			}
		}
	}
	for _, shift := range c.Shifts {
		check("block", "shift "+shift.Name, shift.Block, func(name string) bool { return name == shift.Name })
	}
	check("days_off", "the block of days off", c.OffBlock, func(name string) bool { return name == c.off })
	check("work_block", "the block of work", c.WorkBlock, func(name string) bool { return name != c.off })
}

func (c rosterCheck) checkForbidden() {
	for _, factor := range c.Forbid {
		for start := range factorStarts(c.days, factor, !c.NoWrap) {
			c.report("forbid", span{start, len(factor)}, "the forbidden sequence %v starts on %s", factor, c.place(start))
		}
	}
	for _, pattern := range c.ForbidAny {
		c.sequenceMisses(Sequence{Days: pattern}, c.reportMiss)
	}
	for _, s := range c.Sequences {
		if s.Penalty == 0 {
			c.sequenceMisses(s, c.reportMiss)
		}
	}
}

func (c rosterCheck) checkConstraints() {
	if len(c.Constraints) == 0 || c.enough() {
		return
	}
	inModel := breaches{all: c.all}
	c.Model().check(Assignment{RosterVariable: slices.Concat(c.roster.Roster()...)}, &inModel)
	for _, err := range inModel.found {
		b := &RosterBreach{Rule: "constraints", text: err.Error()}
		if at := (*cellsBreach)(nil); errors.As(err, &at) {
			for _, cell := range at.cells {
				b.Days = append(b.Days, c.wrapped(c.firstMonday()+cell.Index))
			}
		}
		c.found = append(c.found, b)
	}
}

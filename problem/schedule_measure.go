package problem

import (
	"slices"
	"time"
)

func (p *Schedule) calendarOf(s Solution) *calendar {
	roster, _ := rosterIn(s)
	return p.calendar(roster, p.teamsOf(roster))
}

// Measure returns what a [Roster] or a [RosterFrom] of the right shape is worth under an objective.
// Where an offset gives the teams different weeks, it is for the team that is worst off.
func (p *Schedule) Measure(o ScheduleObjective, s Solution) int { return p.calendarOf(s).measure(o) }

// FreeWeekends counts the weeks of a well-formed roster whose weekend is free.
func (p *Schedule) FreeWeekends(roster Roster) int { return p.Measure(MostFreeWeekends, roster) }

func (c *calendar) measure(o ScheduleObjective) int {
	_, value := c.worstOff(o)
	return value
}

func (c *calendar) worstOff(o ScheduleObjective) (team, value int) {
	value = c.measureFor(o, 0)
	for other := 1; other < c.distinctTeams(); other++ {
		if theirs := c.measureFor(o, other); o.Sense()*theirs < o.Sense()*value {
			team, value = other, theirs
		}
	}
	return team, value
}

func (c *calendar) measureFor(o ScheduleObjective, team int) (value int) {
	switch o {
	case FewestWeeks:
		return c.teams
	case FewestChanges:
		return c.changes()
	case MostFreeWeekends:
		return len(slices.DeleteFunc(c.freeWeekends(team), func(free bool) bool { return !free }))
	case LeastWeekendGap:
		for _, length := range c.gaps(team, 0) {
			value = max(value, min(length, len(c.roster.Weeks)))
		}
	case LeastSurplus:
		for _, shift := range c.Shifts {
			for day := range c.staffingDays() {
				value += max(0, c.onDuty(shift.Name, day)-shift.Demand[c.weekday(day)].Min)
			}
		}
	case LeastPenalty:
		c.pricedMisses(team, func(m miss) { value += m.price })
	}
	return value
}

// A RosterSummary holds the figures by which a planner judges a roster.
type RosterSummary struct {
	Weeks                                             []WeekSummary // of the first team
	Teams, FreeWeekends, WeekendGap, Surplus, Penalty int
	// AverageHours is nil unless every shift has hours, and ShortestRest unless every shift has a time and two are worked.
	AverageHours, ShortestRest *time.Duration
}

// A WeekSummary is for one week of a roster. Its Shifts and Hours are those of the week from
// [Schedule.WeekStart] that shares the most days with it.
type WeekSummary struct {
	Shifts      int
	Hours       time.Duration
	FreeWeekend bool
}

// Summarise returns the figures of a roster of the right shape.
func (p *Schedule) Summarise(roster Roster) RosterSummary {
	c := p.calendarOf(roster)
	s := RosterSummary{
		Teams: c.teams, FreeWeekends: c.measure(MostFreeWeekends), WeekendGap: c.measure(LeastWeekendGap),
		Surplus: c.measure(LeastSurplus), Penalty: c.measure(LeastPenalty),
	}
	days := p.WeekLength()
	for _, monday := range c.mondays(0) {
		first := monday + c.lead()
		s.Weeks = append(s.Weeks, WeekSummary{days - c.count([]string{c.off}, first, days), c.paid(c.names, span{first, days}), c.hasFreeWeekend(monday)})
	}
	if !slices.ContainsFunc(p.Shifts, func(s Shift) bool { return s.Time == nil && s.Paid == nil }) {
		sum, weeks := c.paidSeconds()
		s.AverageHours = new(time.Duration(sum/weeks) * time.Second)
	}
	if !slices.ContainsFunc(p.Shifts, func(s Shift) bool { return s.Time == nil }) {
		for _, rest := range c.rests() {
			if s.ShortestRest == nil || rest < *s.ShortestRest {
				s.ShortestRest = &rest
			}
		}
	}
	return s
}

// HasPenalties reports whether any rule may be broken at a price.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (p *Schedule) HasPenalties() bool {
	return p.Weekends.Penalty > 0 ||
		slices.ContainsFunc(p.Sequences, func(s Sequence) bool { return s.Penalty > 0 }) ||
		slices.ContainsFunc(p.Limits, func(l Limit) bool { return l.Penalty > 0 }) ||
		slices.ContainsFunc(p.Fixed, func(f FixedDay) bool { return f.Penalty > 0 })
}

package problem

import (
	"fmt"
	"slices"
)

// FewestChanges minimises the days that differ from [Schedule.Near]. No problem file has this objective.
const FewestChanges ScheduleObjective = "changes"

// Nearest returns the problem of the valid roster that differs from a given one in the fewest days.
// It has no other objective and no symmetry. If the teams were to be found, they are the roster's.
func (p *Schedule) Nearest(to Roster) *Schedule {
	near := *p
	if near.Weeks = p.teamsOf(RosterFrom{Weeks: to}); p.Objective == FewestWeeks {
		near.Teams = make([]string, near.Weeks)
		for team := range near.Teams {
			near.Teams[team] = p.TeamName(team)
		}
	}
	near.Objective, near.Then, near.UpTo, near.Near = FewestChanges, nil, nil, to
	near.Fixed = slices.Clip(p.Fixed) // callers add the days that must stay
	return &near
}

func (p *Schedule) validateNear() error {
	switch weeks := p.RosterWeeks(p.Weeks); {
	case p.Objective != FewestChanges:
		return nil
	case len(p.Near) != weeks:
		return fmt.Errorf("the roster has %d weeks, not %d", len(p.Near), weeks)
	case len(p.UpTo) > 0:
		return field{"up_to"}.fault("the nearest roster has no symmetry")
	}
	for w, week := range p.Near {
		if len(week) != p.WeekLength() {
			return fmt.Errorf("week %d has %d days, not %d", w+1, len(week), p.WeekLength())
		}
	}
	return nil
}

// changes takes a name that is none of the schedule's for a day that has to change.
func (c *calendar) changes() (days int) {
	for day, name := range slices.Concat(c.Near...) {
		if c.at(c.firstMonday()+day) != name {
			days++
		}
	}
	return days
}

package problem

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// Schedule asks for a rotating roster. All teams work one cycle of days, each
// some days behind the one before: a week, unless there is an Offset.
//
// A zero Range for a block means any length.
type Schedule struct {
	Weeks     int // also the number of teams; not used with FewestWeeks
	Shifts    []Shift
	OffName   string // how a day off is written; "-" if empty
	OffBlock  Range  // consecutive days off
	WorkBlock Range  // consecutive days of any shifts
	// Forbid lists sequences of names that must not occur on consecutive days.
	Forbid [][]string
	// NoWrap stops the rules from applying from the last day to the first.
	NoWrap    bool
	Objective ScheduleObjective
	UpTo      []Symmetry // Rotation, Reflection, Shifts

	Teams []string // their names, if they have any
	// Offset is the days that each team is behind the one before, or 0 for a week. The cycle has Weeks times as many.
	Offset int
	// ForbidAny is like Forbid, with a choice of names in each place. A place without any stands for every name.
	ForbidAny [][][]string
	// DailyRest must lie between two shifts, and WeeklyRest, unbroken, within each week. 0 asks nothing.
	DailyRest, WeeklyRest time.Duration
	// WeekHours limits the paid time of each week, and AverageHours its mean.
	WeekHours, AverageHours *Hours
	Limits                  []Limit
	// DaysOffTogether is how many days off in a row each week must hold.
	DaysOffTogether int
	Weekends        Weekends
	Fixed           []FixedDay
	// Constraints are over the cells of [RosterVariable].
	Constraints []Constraint
	// Then holds the objectives that break ties, in order of priority.
	Then    []ScheduleObjective
	Require []Requirement

	// Sequences is like ForbidAny, but each may have a price.
	Sequences []Sequence
	// WeekStart is the weekday, from Monday as 0, on which the weeks of WeeklyRest, WeekHours, Limits and DaysOffTogether begin.
	// With NoWrap, they do not apply to the parts of a week at either end.
	WeekStart int
	// Near is the roster that [FewestChanges] stays close to.
	Near Roster
}

// A Shift is one kind of working day.
type Shift struct {
	Name   string
	Demand []Range    // teams needed on each weekday; its length is the week's
	Block  Range      // consecutive days of this shift
	Time   *ShiftTime // nil if it is not known
	// Paid is the time that counts as hours. If it is nil, that is all of Time but the Breaks.
	Paid *time.Duration
	// Breaks split a shift into parts. They lie within Time, in order, and start from the same midnight. They are no rest.
	Breaks []ShiftTime
}

// A ScheduleObjective says which roster is best. The zero value takes any.
type ScheduleObjective string

// The objectives of a [Schedule].
const (
	// MostFreeWeekends maximises the weeks whose last two days are both off.
	MostFreeWeekends ScheduleObjective = "free_weekends"
	// FewestWeeks minimises the number of weeks, which is the number of teams.
	FewestWeeks ScheduleObjective = "weeks"
	// LeastWeekendGap minimises the longest run of weeks without a free weekend, which is all weeks if none is free.
	LeastWeekendGap ScheduleObjective = "weekend_gap"
	// LeastSurplus minimises the shifts above the least demand, over the days until the staffing repeats.
	LeastSurplus ScheduleObjective = "surplus"
	// LeastPenalty minimises the penalties of the priced rules that are broken.
	LeastPenalty ScheduleObjective = "penalty"
)

// ScheduleObjectives returns every objective that a problem file can name.
func ScheduleObjectives() []ScheduleObjective {
	return []ScheduleObjective{MostFreeWeekends, FewestWeeks, LeastWeekendGap, LeastSurplus, LeastPenalty}
}

// Sense returns 1 if the objective is maximised, and -1 if it is minimised.
func (o ScheduleObjective) Sense() int {
	if o == MostFreeWeekends {
		return 1
	}
	return -1
}

// A Roster is a solution to [Schedule]: for each of the first team's weeks, a name for each day.
// With an Offset it may hold the cycle several times; see [Schedule.RosterWeeks].
type Roster [][]string

func (Roster) solution() {}

// Kind returns "schedule".
func (*Schedule) Kind() string { return "schedule" }

// WeekLength returns the number of days in a week.
func (p *Schedule) WeekLength() int { return len(p.Shifts[0].Demand) }

// Names returns what a day can hold: each shift, and last the day off.
func (p *Schedule) Names() []string {
	var names []string
	for _, shift := range p.Shifts {
		names = append(names, shift.Name)
	}
	return append(names, cmp.Or(p.OffName, "-"))
}

// Weekday names a day of the week, counted from 0.
func (p *Schedule) Weekday(day int) string {
	if p.WeekLength() == 7 {
		return [7]string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}[day]
	}
	return fmt.Sprint("Day", day+1)
}

// Stagger returns how many days each team is behind the one before.
func (p *Schedule) Stagger() int { return cmp.Or(p.Offset, p.WeekLength()) }

// RosterWeeks returns the weeks in a roster for so many teams: as many as pass until the cycle begins on a Monday again.
func (p *Schedule) RosterWeeks(teams int) int {
	cycle := teams * p.Stagger()
	return cycle / gcd(cycle, p.WeekLength())
}

// Unroll returns the roster that repeats one cycle of days, which must not be empty.
func (p *Schedule) Unroll(cycle []string) Roster {
	week := p.WeekLength()
	return slices.Collect(slices.Chunk(slices.Repeat(cycle, week/gcd(len(cycle), week)), week))
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// TeamName names a team, counted from 0.
func (p *Schedule) TeamName(team int) string {
	if team < len(p.Teams) {
		return p.Teams[team]
	}
	return fmt.Sprint("Team ", team+1)
}

// Objectives returns the objectives in order of priority.
func (p *Schedule) Objectives() []ScheduleObjective {
	if p.Objective == "" {
		return nil
	}
	return append([]ScheduleObjective{p.Objective}, p.Then...)
}

// RosterVariable is the name under which [Schedule.Constraints] know the roster.
const RosterVariable = "roster"

// Model returns the schedule's own constraints, over the matrix of its weeks and weekdays.
func (p *Schedule) Model() *Model {
	roster := Variable{Name: RosterVariable, Values: p.Names(), Shape: []int{p.RosterWeeks(p.Weeks), p.WeekLength()}}
	return &Model{Variables: []Variable{roster}, Constraints: p.Constraints}
}

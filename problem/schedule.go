package problem

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	maxWeeks      = 1_000_000
	maxWeekLength = 366
	maxShifts     = 200
)

// Schedule asks for a rotating roster. Each team starts on its own week and
// moves down one week at a time, from the last back to the first, so the
// roster is one cyclic sequence of days.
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
}

// A Shift is one kind of working day.
type Shift struct {
	Name   string
	Demand []Range // teams needed on each weekday; its length is the week's
	Block  Range   // consecutive days of this shift
}

// A ScheduleObjective says which roster is best. The zero value takes any.
type ScheduleObjective string

// The objectives of a [Schedule].
const (
	// MostFreeWeekends maximises the weeks whose last two days are both off.
	MostFreeWeekends ScheduleObjective = "free_weekends"
	// FewestWeeks minimises the number of weeks, which is the number of teams.
	FewestWeeks ScheduleObjective = "weeks"
)

// A Roster is a solution to [Schedule]: for each week, a name for each day.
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

// Validate implements [Problem].
func (p *Schedule) Validate() error {
	switch {
	case p.Objective != "" && p.Objective != MostFreeWeekends && p.Objective != FewestWeeks:
		return field{"maximize"}.errorf("unknown objective %q", p.Objective)
	case p.Weeks > maxWeeks || p.Weeks < 0 || p.Weeks == 0 && p.Objective != FewestWeeks:
		return field{"weeks"}.errorf("must be from 1 to %d", maxWeeks)
	case len(p.Shifts) < 1 || len(p.Shifts) > maxShifts:
		return field{"shifts"}.errorf("there must be from 1 to %d shifts", maxShifts)
	case p.WeekLength() < 1 || p.WeekLength() > maxWeekLength:
		return field{"week_length"}.errorf("a week must have from 1 to %d days", maxWeekLength)
	case p.Objective == MostFreeWeekends && p.WeekLength() < 2:
		return field{"maximize"}.fault("a week of one day has no weekend")
	}
	names := p.Names()
	if off := names[len(p.Shifts)]; slices.Contains(names[:len(p.Shifts)], off) {
		return field{"shifts", off}.fault("this name stands for the day off; give the day off another under days_off")
	}
	err := cmp.Or(validateNames(field{"shifts"}, names), p.OffBlock.validate(field{"days_off", "block"}), p.WorkBlock.validate(field{"work_block"}))
	for _, shift := range p.Shifts {
		err = cmp.Or(err, shift.validate(p.WeekLength()))
	}
	return cmp.Or(err, validateFactors(p.Forbid, names, "shift"), validateUpTo(p.UpTo, Rotation, Reflection, Shifts))
}

func (s Shift) validate(weekLength int) error {
	f := field{"shifts", s.Name}
	if len(s.Demand) != weekLength {
		return f.at("demand").errorf("has %d entries for a week of %d days", len(s.Demand), weekLength)
	}
	for day, demand := range s.Demand {
		if err := demand.validate(f.at("demand").item(day)); err != nil {
			return err
		}
	}
	return s.Block.validate(f.at("block"))
}

// FreeWeekends counts the weeks of a well-formed roster whose last two days are off.
func (p *Schedule) FreeWeekends(roster Roster) int {
	off := p.Names()[len(p.Shifts)]
	free := 0
	for _, week := range roster {
		if n := len(week); n >= 2 && week[n-2] == off && week[n-1] == off {
			free++
		}
	}
	return free
}

package problem

import (
	"cmp"
	"fmt"
	"slices"
)

// Validate implements [Problem].
func (p *Schedule) Validate() error {
	switch {
	case p.Weeks > maxWeeks || p.Weeks < 0 || p.Weeks == 0 && p.Objective != FewestWeeks:
		return field{"weeks"}.errorf("must be from 1 to %d", maxWeeks)
	case len(p.Shifts) < 1 || len(p.Shifts) > maxShifts:
		return field{"shifts"}.errorf("there must be from 1 to %d shifts", maxShifts)
	case p.WeekLength() < 1 || p.WeekLength() > maxWeekLength:
		return field{"week_length"}.errorf("a week must have from 1 to %d days", maxWeekLength)
	}
	names := p.Names()
	if off := names[len(p.Shifts)]; slices.Contains(names[:len(p.Shifts)], off) {
		return field{"shifts", off}.fault("this name stands for the day off; give the day off another under days_off")
	}
	err := cmp.Or(validateNames(field{"shifts"}, names), p.OffBlock.validate(field{"days_off", "block"}), p.WorkBlock.validate(field{"work_block"}))
	for _, shift := range p.Shifts {
		err = cmp.Or(err, shift.validate(p.WeekLength()))
	}
	err = cmp.Or(err, validateFactors(p.Forbid, names, "shift"), validateUpTo(p.UpTo, Rotation, Reflection, Shifts), p.validateTeams())
	if err != nil {
		return err
	}
	return cmp.Or(p.validateObjectives(), p.validateNear(), p.validatePatterns(), p.validateTimes(), p.validateWeeks(), p.validateLimits(), p.validateFixed(), p.validateConstraints())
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
	return cmp.Or(s.Block.validate(f.at("block")), s.validateTime(f))
}

// maxPattern keeps a sequence with alternatives within a machine word.
const maxPattern = 60

func (p *Schedule) validatePatterns() (err error) {
	for i, pattern := range p.ForbidAny {
		err = cmp.Or(err, p.validatePattern(field{"forbid"}.item(i), pattern))
	}
	for i, s := range p.Sequences {
		f := field{"forbid"}.item(i)
		err = cmp.Or(err, p.validatePattern(f, s.Days), validatePenalty(f, s.Penalty))
	}
	return err
}

func (p *Schedule) validatePattern(f field, pattern [][]string) error {
	if len(pattern) == 0 || len(pattern) > maxPattern {
		return f.errorf("beside alternatives or penalties, a forbidden sequence must have from 1 to %d days", maxPattern)
	}
	for i, place := range pattern {
		if err := p.validateDuties(f.item(i), place); err != nil {
			return err
		}
	}
	return nil
}

func (p *Schedule) validateDuties(f field, duties []string) error {
	names := p.Names()
	for _, name := range duties {
		if !slices.Contains(names, name) {
			return f.errorf("unknown shift %q%s", name, suggestion(name, names))
		}
	}
	return nil
}

func (p *Schedule) validateTeams() error {
	switch {
	case p.Offset < 0 || p.Offset > maxOffset:
		return field{"offset"}.errorf("must be from 1 to %d days", maxOffset)
	case p.NoWrap && p.Stagger() != p.WeekLength():
		return field{"offset"}.fault("teams that are not a week apart need the rules to wrap")
	case p.RosterWeeks(p.Weeks) > maxWeeks:
		return field{"offset"}.errorf("the pattern would take more than %d weeks to repeat", maxWeeks)
	case len(p.Teams) > 0 && len(p.Teams) != p.Weeks:
		return field{"teams"}.errorf("has %d names for %d teams", len(p.Teams), p.Weeks)
	}
	for i, name := range p.Teams {
		var number int
		if _, err := fmt.Sscanf(name, "Team %d", &number); err == nil && p.Objective == FewestWeeks && number > len(p.Teams) && name == p.TeamName(number-1) {
			return field{"teams"}.item(i).errorf("%q is kept for a further team, which may be needed", name)
		}
	}
	return validateNames(field{"teams"}, p.Teams)
}

func (p *Schedule) validateObjectives() error {
	known := ScheduleObjectives()
	if p.Objective == "" && len(p.Then) > 0 {
		return field{"optimize"}.fault("the first objective is missing")
	}
	for i, o := range p.Objectives() {
		f := field{"optimize"}.item(i)
		if len(p.Then) == 0 {
			f = field{map[int]string{1: "maximize", -1: "minimize"}[o.Sense()]}
		}
		switch {
		case o == FewestChanges && i == 0 && len(p.Then) == 0 && p.Near != nil:
		case !slices.Contains(known, o):
			return f.errorf("unknown objective %q", o)
		case slices.Index(p.Objectives(), o) < i:
			return f.errorf("%s appears twice", o)
		case o == FewestWeeks && i > 0:
			return f.fault("weeks can only be the first objective, since the others are counted over the weeks")
		case (o == MostFreeWeekends || o == LeastWeekendGap) && p.WeekLength() < 2:
			return f.fault(noWeekend)
		}
	}
	for _, r := range p.Require {
		switch f := (field{"require", string(r.Objective)}); {
		case !slices.Contains(known, r.Objective) || r.Objective == FewestWeeks:
			return f.fault("choose from free_weekends, weekend_gap, surplus, penalty")
		case p.Objective == FewestWeeks:
			return f.fault("needs a fixed number of weeks")
		case r.Value < 0 || r.Value > maxSum:
			return f.fault("must not be negative, and within reason")
		case (r.Objective == MostFreeWeekends || r.Objective == LeastWeekendGap) && p.WeekLength() < 2:
			return f.fault(noWeekend)
		}
	}
	return nil
}

const noWeekend = "a week of one day has no weekend"

func (p *Schedule) validateConstraints() error {
	switch {
	case len(p.Constraints) == 0:
		return nil
	case p.Objective == FewestWeeks:
		return field{"constraints"}.fault("these need a fixed number of weeks")
	case p.RosterWeeks(p.Weeks)*p.WeekLength() > maxCells:
		return field{"constraints"}.errorf("these take a roster of at most %d days", maxCells)
	}
	return p.Model().Validate()
}

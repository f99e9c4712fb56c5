package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"
)

const (
	wholeDay = 24 * time.Hour
	// maxTime and maxPenalty keep every sum over a roster within a machine word.
	maxTime    = maxWeekLength * wholeDay
	maxPenalty = 1_000_000
)

// A ShiftTime is when a shift runs, by the clock on the wall. The shift belongs to the day on which it starts,
// and is over before the next day is. No roster has a team in two shifts at once.
type ShiftTime struct{ Start, Length time.Duration }

// End returns the time from the start of the shift's day to its end, which may be on the next.
func (t ShiftTime) End() time.Duration { return t.Start + t.Length }

// PastMidnight reports a shift that ends on the next day.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (t ShiftTime) PastMidnight() bool { return t.End() > wholeDay }

func (t ShiftTime) String() string {
	clock := func(d time.Duration) string { return fmt.Sprintf("%02d:%02d", d/time.Hour, d%time.Hour/time.Minute) }
	span := clock(t.Start%wholeDay) + "-" + clock((t.End()-time.Minute)%wholeDay+time.Minute)
	if t.Length > wholeDay {
		return span + "+1"
	}
	return span
}

func (t ShiftTime) isValid() bool {
	startsInItsDay := t.Start >= 0 && t.Start < wholeDay
	endsInTime := t.Length > 0 && t.Length < 2*wholeDay-t.Start
	return startsInItsDay && endsInTime && t.Start%time.Minute == 0 && t.Length%time.Minute == 0
}

// Hours returns a shift's paid time, and whether that is known.
func (s Shift) Hours() (time.Duration, bool) {
	switch {
	case s.Paid != nil:
		return *s.Paid, true
	case s.Time != nil:
		paid := s.Time.Length
		for _, b := range s.Breaks {
			paid -= b.Length
		}
		return paid, true
	}
	return 0, false
}

// Parts returns the times that are worked between a shift's breaks, or none if it has no time. A later one may start on the next day.
func (s Shift) Parts() (parts []ShiftTime) {
	if s.Time == nil {
		return nil
	}
	start := s.Time.Start
	for _, b := range s.Breaks {
		parts, start = append(parts, ShiftTime{start, b.Start - start}), b.End()
	}
	return append(parts, ShiftTime{start, s.Time.End() - start})
}

func (s Shift) hasValidBreaks() bool {
	isAmiss := func(t ShiftTime) bool { return t.Length <= 0 || t.Length > wholeDay || t.Length%time.Minute != 0 }
	return len(s.Breaks) == 0 || s.Time != nil && !slices.ContainsFunc(slices.Concat(s.Breaks, s.Parts()), isAmiss)
}

// Endless as the Max of [Hours] means that there is no upper limit.
const Endless time.Duration = math.MaxInt64

// Hours are the times from Min to Max, both included, in whole seconds.
type Hours struct{ Min, Max time.Duration }

func (h Hours) contains(d time.Duration) bool { return h.Min <= d && d <= h.Max }

func (h Hours) String() string {
	switch {
	case h.Min == h.Max:
		return "exactly " + InHours(h.Min)
	case h.Max == Endless:
		return "at least " + InHours(h.Min)
	case h.Min == 0:
		return "at most " + InHours(h.Max)
	}
	return InHours(h.Min) + " to " + InHours(h.Max)
}

// InHours writes a time as a number of hours, to two decimals at most.
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func InHours(d time.Duration) string {
	return strconv.FormatFloat(math.Round(100*d.Hours())/100, 'f', -1, 64)
}

// A Limit is on how many days of each week, or of each window, hold one of some names, or on their paid hours.
type Limit struct {
	Count  []string
	Window int // any so many days in a row; 0 for each week
	Range  Range
	// Penalty, if positive, is the price of each week or window that breaks the limit, which it then may.
	Penalty int
	// Hours, if not nil, takes the place of Range. All of a shift's hours count on the day on which it starts.
	Hours *Hours
}

// A Sequence must not occur on consecutive days.
type Sequence struct {
	Days [][]string // a choice of names for each; one without any stands for every name
	// Penalty, if positive, is the price of each day on which it starts, which it then may.
	Penalty int
}

// Weekends are the rules on the last two days of each week.
type Weekends struct {
	Whole     bool // both are worked, or neither
	FreeEvery int  // any so many weeks in a row hold a free weekend; 0 asks nothing
	// NoNightBefore counts a weekend as free only if the shift before it ends by midnight.
	NoNightBefore bool
	// Penalty, if positive, lets Whole and FreeEvery be broken. It is the price of each split weekend,
	// and of each week that begins FreeEvery weeks without a free one.
	Penalty int
}

// A FixedDay gives one day of the first team one of some names.
type FixedDay struct {
	Week, Weekday int // both from 0
	Shifts        []string
	Penalty       int // if positive, the price of breaking it, which a roster then may
}

// A Requirement is a value that an objective's measure must reach or beat.
type Requirement struct {
	Objective ScheduleObjective
	Value     int
}

func validateTime(f field, d time.Duration) error {
	if d < 0 || d > maxTime || d%time.Second != 0 {
		return f.errorf("must be from 0 to %s hours, in whole seconds", InHours(maxTime))
	}
	return nil
}

func (s Shift) validateTime(f field) error {
	if s.Time != nil && !s.Time.isValid() {
		return f.at("time").fault("a shift starts within its day and ends before the next day does, in whole minutes; write a longer one as a block of shifts")
	}
	if !s.hasValidBreaks() {
		return f.at("time").fault("the parts of a split shift come in order, and each of them and each break lasts from a minute to 24 hours")
	}
	if s.Paid != nil && *s.Paid > 2*wholeDay {
		return f.at("hours").fault("must be at most 48")
	}
	return validateTime(f.at("hours"), *cmp.Or(s.Paid, new(time.Duration)))
}

func (p *Schedule) validateTimes() error {
	needTimes := func(f field, asked bool) error {
		if i := slices.IndexFunc(p.Shifts, func(s Shift) bool { return s.Time == nil }); asked && i >= 0 {
			return f.errorf("needs the time of every shift, such as time: \"06:00-14:00\", and %s has none", p.Shifts[i].Name)
		}
		return nil
	}
	daily, weekly := field{"rest", "daily"}, field{"rest", "weekly"}
	return cmp.Or(
		validateTime(daily, p.DailyRest), needTimes(daily, p.DailyRest > 0), validateTime(weekly, p.WeeklyRest), needTimes(weekly, p.WeeklyRest > 0),
		needTimes(field{"weekends", "no_night_before"}, p.Weekends.NoNightBefore),
		p.validateHours(field{"hours", "week"}, p.WeekHours, p.Names()), p.validateHours(field{"hours", "average"}, p.AverageHours, p.Names()),
	)
}

func (p *Schedule) validateHours(f field, h *Hours, counted []string) error {
	if h == nil {
		return nil
	}
	for _, shift := range p.Shifts {
		if _, known := shift.Hours(); !known && slices.Contains(counted, shift.Name) {
			return f.errorf("needs the hours or the time of every shift that it counts, and %s has neither", shift.Name)
		}
	}
	if h.Min > h.Max {
		return f.errorf("the minimum %s is above the maximum %s", InHours(h.Min), InHours(h.Max))
	}
	if h.Max == Endless {
		return validateTime(f, h.Min)
	}
	return cmp.Or(validateTime(f, h.Min), validateTime(f, h.Max))
}

func (p *Schedule) validateWeeks() error {
	switch week := p.WeekLength(); {
	case p.WeekStart < 0 || p.WeekStart >= week:
		return field{"week_starts"}.errorf("must be one of the week's %d days", week)
	case p.DaysOffTogether < 0 || p.DaysOffTogether > week:
		return field{"days_off", "together"}.errorf("must be from 1 to %d", week)
	case p.Weekends.FreeEvery < 0 || p.Weekends.FreeEvery > maxWeeks:
		return field{"weekends", "free_every"}.errorf("must be from 1 to %d", maxWeeks)
	case p.Weekends != Weekends{} && week < 2:
		return field{"weekends"}.fault(noWeekend)
	case p.Weekends.NoNightBefore && week < 3:
		return field{"weekends", "no_night_before"}.fault("a week of two days has no day before its weekend")
	case p.Weekends.Penalty > 0 && !p.Weekends.Whole && p.Weekends.FreeEvery == 0:
		return field{"weekends", "penalty"}.fault("is the price of breaking whole or free_every, and neither is given")
	}
	return validatePenalty(field{"weekends"}, p.Weekends.Penalty)
}

func validatePenalty(f field, penalty int) error {
	if penalty < 0 || penalty > maxPenalty {
		return f.at("penalty").errorf("must be from 1 to %d", maxPenalty)
	}
	return nil
}

func (p *Schedule) validateLimits() error {
	for i, l := range p.Limits {
		f := field{"limits"}.item(i)
		if l.Window < 0 || l.Window > maxWindow {
			return f.at("per").errorf("must be week, or from 1 to %d days", maxWindow)
		}
		if err := cmp.Or(p.validateCounted(f, l), validatePenalty(f, l.Penalty)); err != nil {
			return err
		}
	}
	return nil
}

func (p *Schedule) validateCounted(f field, l Limit) error {
	switch {
	case l.Hours == nil && len(l.Count) == 0:
		return f.at("count").fault("names nothing to count")
	case l.Hours == nil:
		return cmp.Or(p.validateDuties(f.at("count"), l.Count), l.Range.validate(f))
	case l.Range != Range{}:
		return f.fault("limits either days or hours, not both")
	}
	if err := p.validateDuties(f.at("hours"), l.Count); err != nil {
		return err
	}
	if !slices.ContainsFunc(p.Shifts, func(s Shift) bool { return slices.Contains(l.Count, s.Name) }) {
		return f.at("hours").fault("names no shift, and a day off has no hours")
	}
	return p.validateHours(f, l.Hours, l.Count)
}

func (p *Schedule) validateFixed() error {
	weeks := p.RosterWeeks(p.Weeks)
	if p.Objective == FewestWeeks {
		weeks = maxWeeks
	}
	for i, fixed := range p.Fixed {
		f := field{"fixed"}.item(i)
		switch {
		case fixed.Week < 0 || fixed.Week >= weeks:
			return f.at("week").errorf("must be from 1 to %d", weeks)
		case fixed.Weekday < 0 || fixed.Weekday >= p.WeekLength():
			return f.at("day").errorf("must be one of the week's %d days", p.WeekLength())
		case len(fixed.Shifts) == 0:
			return f.at("shift").fault("names no shift")
		}
		if err := cmp.Or(p.validateDuties(f.at("shift"), fixed.Shifts), validatePenalty(f, fixed.Penalty)); err != nil {
			return err
		}
	}
	return nil
}

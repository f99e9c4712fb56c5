package sheet

import (
	"time"

	"github.com/satomata/satomata/internal/format/sheet/weekday"
	"github.com/satomata/satomata/problem"
)

const secondsADay = 24 * 60 * 60

// IsWorkingWeek reports a week that runs from Monday to Friday, or to Saturday.
func IsWorkingWeek(p *problem.Schedule) bool { return p.WeekLength() == 5 || p.WeekLength() == 6 }

// A Timeline gives dates to a roster's days, which count from the start of its first week. Dates are midnights in UTC.
type Timeline struct {
	problem *problem.Schedule
	first   time.Time // the date of day 0
	// span is the dates from the start of one week to the next.
	span int
	// isWeekly is set if weeks begin on Monday.
	isWeekly bool
}

// NewTimeline takes a date in the first week. A week of seven days and a working week begin on its Monday.
// Any other begins on the date itself.
func NewTimeline(p *problem.Schedule, start time.Time) Timeline {
	if p.WeekLength() != 7 && !IsWorkingWeek(p) {
		return unbrokenTimeline(p, start)
	}
	return Timeline{problem: p, first: start.AddDate(0, 0, -weekday.Of(start)), span: 7, isWeekly: true}
}

// unbrokenTimeline has a day on every date, whatever its weekday.
func unbrokenTimeline(p *problem.Schedule, start time.Time) Timeline {
	return Timeline{problem: p, first: start, span: p.WeekLength()}
}

// DayOn returns a date's day. If a working week leaves the date out, that is the last day before it.
func (t Timeline) DayOn(date time.Time) (day int, isInWeek bool) {
	dates := int((date.Unix() - t.first.Unix()) / secondsADay)
	inWeek := (dates%t.span + t.span) % t.span
	weeks, length := (dates-inWeek)/t.span, t.problem.WeekLength()
	return weeks*length + min(inWeek, length-1), inWeek < length
}

// DateOf takes a day that is not negative.
func (t Timeline) DateOf(day int) time.Time {
	length := t.problem.WeekLength()
	return t.first.AddDate(0, 0, day/length*t.span+day%length)
}

// Weekday names a day that is not negative.
func (t Timeline) Weekday(day int) string {
	if t.isWeekly {
		return t.DateOf(day).Weekday().String()[:len("Mon")]
	}
	return t.problem.Weekday(day % t.problem.WeekLength())
}

// PlaceOf returns where in a roster of so many days a team is, when the first team is at a day.
func PlaceOf(p *problem.Schedule, days, team, day int) int {
	return ((day-team*p.Stagger())%days + days) % days
}

package schedule

import (
	"fmt"
	"strings"

	"github.com/satomata/satomata/problem"
)

const (
	wholeWeekends = "weekends: both days of a weekend are worked, or neither"
	noNightBefore = "weekends: a weekend is free only if the shift before it ends by midnight"
)

func eachWeek(p *problem.Schedule) string {
	if p.WeekStart == 0 {
		return "each week"
	}
	return "each week from " + p.Weekday(p.WeekStart)
}

func describeWeekHours(p *problem.Schedule) string {
	return fmt.Sprintf("hours: %s has %v paid hours", eachWeek(p), *p.WeekHours)
}

func describeAverage(p *problem.Schedule) string {
	return fmt.Sprintf("hours: a week has %v paid hours on average", *p.AverageHours)
}

func describeLimit(p *problem.Schedule, l problem.Limit) string {
	span := eachWeek(p) + " has"
	if l.Window > 0 {
		span = fmt.Sprintf("any %d days in a row have", l.Window)
	}
	if l.Hours != nil {
		return fmt.Sprintf("limits: %s %v paid hours of %s", span, *l.Hours, p.Duties(l.Count))
	}
	return fmt.Sprintf("limits: %s %s with %s", span, counted(l.Range, "day"), p.Duties(l.Count))
}

func describeTogether(p *problem.Schedule) string {
	return fmt.Sprintf("days_off: %s holds %d days off in a row", eachWeek(p), p.DaysOffTogether)
}

func describeFreeEvery(weeks int) string {
	return fmt.Sprintf("weekends: any %d weeks in a row hold a free weekend", weeks)
}

func describeRequirement(r problem.Requirement) string {
	return fmt.Sprintf("require: %s is %d or better", r.Objective, r.Value)
}

func describeOverlaps(p *problem.Schedule, overlaps []overlap) string {
	var pairs []string
	for _, o := range overlaps {
		pairs = append(pairs, p.Shifts[o.First].Name+" runs into the next day's "+p.Shifts[o.Second].Name)
	}
	return "time: nobody works two shifts at once, and " + strings.Join(pairs, ", and ")
}

func describeForbidden(p *problem.Schedule, pattern [][]string) string {
	days := make([]string, len(pattern))
	for i, place := range pattern {
		days[i] = p.Duties(place)
	}
	return "forbid: nobody has " + strings.Join(days, ", then ")
}

func describeFixed(p *problem.Schedule, f problem.FixedDay) string {
	if f.Penalty > 0 {
		return fmt.Sprintf("fixed: there is a week %d", f.Week+1)
	}
	return fmt.Sprintf("fixed: week %d has %s on %s", f.Week+1, p.Duties(f.Shifts), p.Weekday(f.Weekday))
}

func counted(r problem.Range, unit string) string {
	if text := r.String(); strings.HasSuffix(text, " 1") && !strings.Contains(text, " to ") {
		return text + " " + unit
	}
	return r.String() + " " + unit + "s"
}

// Package handout turns a roster into what a planner hands out: each team's days by date, a summary, a workbook and calendars.
package handout

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/problem"
)

const (
	// maxDuties keeps a workbook within what check reads back.
	maxDuties = 1_000_000
	// maxTeams is what the columns of a sheet can hold.
	maxTeams = 16_000
	// maxDefaultDays ends a long cycle after a year.
	maxDefaultDays = 364

	defaultTitle = "Roster"
)

// A Period says what to roll out. Dates are midnights in UTC.
type Period struct {
	// Start lies in the first week. Until is the last day; if it is zero, that ends the roster or its first year.
	Start, Until time.Time
	Team         string // its name or number; empty for all
}

// ParseDate reads a date such as 2027-01-04, in the years that every spreadsheet shows alike.
func ParseDate(written string) (date time.Time, ok bool) {
	date, err := time.Parse(time.DateOnly, written)
	return date, err == nil && date.Year() >= 1901 && date.Year() <= 9000
}

// Dated holds the duties of some teams on some days in a row.
type Dated struct {
	Problem *problem.Schedule
	Roster  problem.Roster
	Title   string
	Dates   []time.Time
	// Weekdays names each date's day of the week.
	Weekdays []string
	Teams    []string
	Duties   [][]string // by team and date
	// SeamNote says what is broken where a team begins a roster again that does not wrap. It is empty if nothing is.
	SeamNote string

	period Period
}

// RollOut gives each team its days from a valid roster.
func RollOut(p *problem.Schedule, roster problem.Roster, period Period) (*Dated, error) {
	days := slices.Concat(roster...)
	timeline := sheet.NewTimeline(p, period.Start)
	first, isInWeek := timeline.DayOn(period.Start)
	if !isInWeek {
		return nil, fmt.Errorf("%s is a %s, which a week of %d days does not have; give another --start", period.Start.Format(time.DateOnly), period.Start.Weekday(), p.WeekLength())
	}
	last, _ := timeline.DayOn(period.Until)
	if period.Until.IsZero() {
		last, _ = timeline.DayOn(period.Start.AddDate(0, 0, maxDefaultDays-1))
		last = min(last, len(days)-1)
	}
	count := 1 + last - first
	teams, err := chosenTeams(p, p.Measure(problem.FewestWeeks, roster), period.Team)
	switch {
	case err != nil:
		return nil, err
	case count*len(teams) > maxDuties || len(teams) > maxTeams:
		return nil, fmt.Errorf("%d teams over %d days are too many to roll out; choose a --team, or an earlier --until", len(teams), count)
	}
	d := &Dated{Problem: p, Roster: roster, Title: defaultTitle, period: period, Dates: make([]time.Time, 0, count), Weekdays: make([]string, 0, count)}
	for day := range count {
		d.Dates = append(d.Dates, timeline.DateOf(first+day))
		d.Weekdays = append(d.Weekdays, timeline.Weekday(first+day))
	}
	for _, team := range teams {
		duties := make([]string, count)
		for day := range duties {
			duties[day] = days[sheet.PlaceOf(p, len(days), team, first+day)]
		}
		d.Teams, d.Duties = append(d.Teams, p.TeamName(team)), append(d.Duties, duties)
	}
	if p.NoWrap {
		return d, d.checkSeam(teams, first)
	}
	return d, nil
}

// checkSeam looks at the step from a roster's last day to its first, which no rule has covered, if a team takes it within the dates.
func (d *Dated) checkSeam(teams []int, first int) error {
	p, days := d.Problem, slices.Concat(d.Roster...)
	for i, team := range teams {
		date := len(days) - sheet.PlaceOf(p, len(days), team, first)
		if date >= len(d.Dates) {
			continue
		}
		seam := fmt.Sprintf("%s begins the roster again on %s", d.Teams[i], d.Dates[date].Format(time.DateOnly))
		before, after := timeOf(p, days[len(days)-1]), timeOf(p, days[0])
		if before != nil && after != nil && before.End() > d.Dates[date].Sub(d.Dates[date-1])+after.Start {
			return fmt.Errorf("%s, and would work %s and %s at once; leave out wrap: false", seam, days[len(days)-1], days[0])
		}
		wrapped := *p
		wrapped.NoWrap = false
		if breach := wrapped.Check(d.Roster); breach != nil {
			d.SeamNote = fmt.Sprintf("%s, and wrap: false applies no rule across that step; a roster that repeats breaks %v", seam, breach)
		}
		break // every other team takes the same step
	}
	return nil
}

// timeOf returns nil for a day off, or a shift without a time.
func timeOf(p *problem.Schedule, name string) *problem.ShiftTime {
	for _, shift := range p.Shifts {
		if shift.Name == name {
			return shift.Time
		}
	}
	return nil
}

// WeekNote says how a week that does not have seven days is put on dates. For one that does, it is empty.
func WeekNote(p *problem.Schedule) string {
	switch days := p.WeekLength(); {
	case days == 7:
		return ""
	case sheet.IsWorkingWeek(p):
		return fmt.Sprintf("a week of %d days runs from Monday to %s; for a cycle that runs on through weekends, give offset in place of week_length", days, time.Weekday(days))
	default:
		return fmt.Sprintf("a week of %d days does not go by the calendar: the first date is Day1, and the days run on through weekends", days)
	}
}

// CheckTeam returns an error if a schedule with a fixed number of teams has no such team.
func CheckTeam(p *problem.Schedule, team string) error {
	_, err := chosenTeams(p, p.Weeks, team)
	return err
}

func chosenTeams(p *problem.Schedule, teams int, chosen string) (numbers []int, err error) {
	var names []string
	for team := range teams {
		numbers, names = append(numbers, team), append(names, p.TeamName(team))
	}
	number, notNumber := strconv.Atoi(chosen)
	switch {
	case chosen == "":
		return numbers, nil
	case slices.Contains(names, chosen):
		return []int{slices.Index(names, chosen)}, nil
	case notNumber == nil && number >= 1 && number <= teams:
		return []int{number - 1}, nil
	}
	return nil, fmt.Errorf("unknown team %q%s", chosen, reader.DidYouMean(chosen, names[:min(teams, 100)]))
}

// Rows returns the heading, and a row for each date.
func (d *Dated) Rows() [][]string {
	rows := [][]string{append(slices.Clone(sheet.DatedHeadings), d.Teams...)}
	for i, date := range d.Dates {
		row := []string{date.Format(time.DateOnly), d.Weekdays[i]}
		for _, duties := range d.Duties {
			row = append(row, duties[i])
		}
		rows = append(rows, row)
	}
	return rows
}

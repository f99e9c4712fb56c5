package sheet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// DatedHeadings come before the names of the teams in a table by date.
var DatedHeadings = []string{"Date", "Day"}

// DayInWeek returns on which day of the first week a roster is at its first date. Only a week of seven days goes by the calendar.
func DayInWeek(p *problem.Schedule, date time.Time) int {
	if p.WeekLength() != 7 {
		return 0
	}
	return (int(date.Weekday()) + 6) % 7
}

// PlaceOf returns where in a roster of so many days a team is, when the first team is at a day.
func PlaceOf(p *problem.Schedule, days, team, day int) int {
	return ((day-team*p.Stagger())%days + days) % days
}

// A Duty is one cell of a table by date.
type Duty struct {
	Line int
	// Team counts from 0, and Day from the Monday of the first week.
	Team, Day int
	Date      time.Time
	Name      string
}

// IsDated reports a table whose first line has the headings of one by date.
func IsDated(lines []Line) bool {
	lines = Substantial(lines)
	if len(lines) < 2 {
		return false
	}
	cells := SplitCells(lines[0], HeadingSeparator(lines[0]))
	return len(cells) > len(DatedHeadings) && slices.EqualFunc(cells[:len(DatedHeadings)], DatedHeadings, strings.EqualFold) && strings.Count(lines[1].Text, "-") >= 2
}

// ReadDated reads a table by date and team. The start is a day of the roster's first week; if it is zero, the earliest date is.
func ReadDated(lines []Line, p *problem.Schedule, start time.Time) (duties []Duty) {
	rows := HeadedRows(Substantial(lines))
	heading, names := rows[0], &rosterReader{names: p.Names()}
	if len(rows) < 2 {
		reader.Fail(heading.Line, "the table has no dates")
	}
	dates := make([]time.Time, len(rows)-1)
	for i, row := range rows[1:] {
		var err error
		if dates[i], err = time.Parse(time.DateOnly, row.Cell(0)); err != nil {
			reader.Fail(row.Line, "%q is no date such as 2027-01-04", row.Cell(0))
		}
		if want := p.Weekday(DayInWeek(p, dates[i])); p.WeekLength() == 7 && Filled(row.Cell(1)) && !strings.HasPrefix(strings.ToLower(row.Cell(1)), strings.ToLower(want)) {
			reader.Fail(row.Line, "%s is a %s, not %q", row.Cell(0), want, row.Cell(1))
		}
		row.RequireWithin(heading)
	}
	if start.IsZero() {
		start = slices.MinFunc(dates, time.Time.Compare)
	}
	teams := teamsIn(heading, p)
	for i, row := range rows[1:] {
		day := DayInWeek(p, start) + int((dates[i].Unix()-start.Unix())/(24*60*60))
		for column, team := range teams {
			if name, _ := names.duty(row.Cell(len(DatedHeadings) + column)); team >= 0 {
				duties = append(duties, Duty{row.Line, team, day, dates[i], name})
			}
		}
	}
	if duties == nil {
		reader.Fail(heading.Line, "the table has no team")
	}
	return duties
}

// teamsIn returns the team of each column after the date and the day, or -1 for notes.
func teamsIn(heading Row, p *problem.Schedule) (teams []int) {
	for _, name := range heading.Fields[len(DatedHeadings):] {
		team := slices.Index(p.Teams, name)
		if number, numbered := strings.CutPrefix(name, "Team "); team < 0 && numbered && reader.IsNumber(number) {
			team = reader.WholeNumber(heading.Line, "team", number) - 1
		}
		isNote := team < 0 && slices.Contains([]string{"note", "notes", "comment", "comments"}, strings.ToLower(name))
		if !isNote && (team < 0 || team >= p.Weeks && p.Objective != problem.FewestWeeks) {
			reader.Fail(heading.Line, "unknown team %q%s", name, reader.DidYouMean(name, p.Teams))
		}
		teams = append(teams, team)
	}
	return teams
}

// Describe says who has what when.
func (d Duty) Describe(p *problem.Schedule) string {
	return fmt.Sprintf("%s has %s on %s", p.TeamName(d.Team), d.Name, d.Date.Format(time.DateOnly))
}

// Cycle returns the days of a cycle of so many teams that some duties give, with "" where they give none. It fails if they disagree.
func Cycle(p *problem.Schedule, teams int, duties []Duty) []string {
	days, given := make([]string, teams*p.Stagger()), map[int]Duty{}
	for _, d := range duties {
		place := PlaceOf(p, len(days), d.Team, d.Day)
		if other, ok := given[place]; ok && other.Name != d.Name {
			reader.Fail(other.Line, "%s, but on line %d %s, which is the same day of the cycle; a change must be made to the cycle", other.Describe(p), d.Line, d.Describe(p))
		}
		given[place], days[place] = d, d.Name
	}
	return days
}

// ReadDatedRoster returns the roster that a table by date rolls out, and a day of its first week.
func ReadDatedRoster(lines []Line, p *problem.Schedule, start time.Time) (problem.Roster, time.Time) {
	duties, teams := ReadDated(lines, p, start), p.Weeks
	if start.IsZero() {
		start = slices.MinFunc(duties, func(a, b Duty) int { return a.Day - b.Day }).Date
	}
	if p.Objective == problem.FewestWeeks {
		teams = min(1+slices.MaxFunc(duties, func(a, b Duty) int { return a.Team - b.Team }).Team, len(duties))
	}
	var cycle []string
	if teams*p.Stagger() <= len(duties) {
		cycle = Cycle(p, teams, duties)
	}
	if cycle == nil || slices.Contains(cycle, "") {
		reader.Fail(lines[0].Number, "these dates and teams do not cover the whole cycle")
	}
	return p.Unroll(cycle), start
}

package sheet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet/weekday"
	"github.com/satomata/satomata/problem"
)

// A Duty is one cell of a table by date.
type Duty struct {
	Line int
	// Team counts from 0, and Day from the start of the first week.
	Team, Day int
	Date      time.Time
	Name      string
}

// Describe says who has what when.
func (d Duty) Describe(p *problem.Schedule) string {
	return fmt.Sprintf("%s has %s on %s", p.TeamName(d.Team), d.Name, d.Date.Format(time.DateOnly))
}

// Dated is what a table by date holds.
type Dated struct {
	Line   int // of the heading
	Duties []Duty
	// Start is a day of the first week, and Until the last date.
	Start, Until time.Time
	// IsUnbroken is set if a working week was found to run on through weekends.
	IsUnbroken bool
}

// A teamColumn is where a team's duties stand.
type teamColumn struct{ column, team int }

// Read takes a day of the roster's first week. If that is zero, the earliest date is one.
func (t *DatedTable) Read(start time.Time) Dated {
	t.spellSerials()
	t.dropAsides()
	days := t.dayColumn()
	if len(t.heading.Fields)*len(t.rows) > maxDatedCells {
		reader.Fail(t.heading.Line, "a table by date may span at most %d cells", maxDatedCells)
	}
	teams := t.teamColumns(days)
	for _, r := range t.rows {
		t.requireInPlace(r)
	}
	dates := t.dates(days)
	d := Dated{Line: t.heading.Line, Start: start, Until: slices.MaxFunc(dates, time.Time.Compare)}
	if start.IsZero() {
		d.Start = slices.MinFunc(dates, time.Time.Compare)
	}
	timeline := NewTimeline(t.problem, d.Start)
	d.Duties = make([]Duty, 0, len(t.rows)*len(teams))
	if d.IsUnbroken = t.worksWeekends(timeline, dates, days, teams); d.IsUnbroken {
		timeline = unbrokenTimeline(t.problem, d.Start)
	}
	for i, r := range t.rows {
		day, isInWeek := timeline.DayOn(dates[i])
		for _, c := range teams {
			if name, _ := t.duties.duty(r.Cell(c.column)); isInWeek {
				d.Duties = append(d.Duties, Duty{r.lineOf(c.column), c.team, day, dates[i], name})
			}
		}
	}
	if len(d.Duties) == 0 {
		reader.Fail(t.heading.Line, "the table has no date within the working week")
	}
	return d
}

// spellSerials takes a spreadsheet's number for a date only beside a weekday, which tells whether it counts from 1900 or from 1904.
func (t *DatedTable) spellSerials() {
	days := slices.IndexFunc(t.heading.Fields, isDayHeading)
	for _, r := range t.rows {
		if date := r.Cell(t.dateColumn); days >= 0 && reader.IsNumber(date) && weekday.Named(r.Cell(days)) != 0 {
			r.Fields[t.dateColumn] = weekday.FromSerial(date)
		}
	}
}

func isRule(cell string) bool { return len(cell) >= 3 && strings.Trim(cell, "-=:") == "" }

// dropAsides removes the rows without a date: rules, totals, footers and headings that come again. None may give a team a duty.
func (t *DatedTable) dropAsides() {
	for _, r := range t.titles {
		if isDate(r.Cell(t.dateColumn)) && t.givesDuty(r) {
			reader.Fail(r.Line, "this row stands before the headings, which must come first")
		}
	}
	t.rows = slices.DeleteFunc(t.rows, func(r Row) bool {
		date := r.Cell(t.dateColumn)
		switch {
		case isDate(date):
			return false
		case slices.Equal(withoutBlanks(r.Fields), withoutBlanks(t.heading.Fields)), isRule(date), HoldsWord(date, totalWords):
		case t.givesDuty(r):
			reader.Fail(r.lineOf(t.dateColumn), "%.40q is no date with its year, such as 2027-01-04", date)
		case date == t.heading.Cell(t.dateColumn) && slices.ContainsFunc(r.Fields, t.isTeamByName):
			reader.Fail(r.Line, "these headings do not stand as those on line %d do", t.heading.Line)
		}
		return true
	})
	if len(t.rows) == 0 {
		reader.Fail(t.heading.Line, "the table has no dates")
	}
}

// givesDuty reports a row with a duty under a team. Between spaces, the words of a footer stand under anything.
func (t *DatedTable) givesDuty(r Row) bool {
	if t.spaced && len(r.Fields) != len(t.heading.Fields) && !hasDigit(r.Cell(t.dateColumn)) {
		return false
	}
	for c, cell := range r.Fields {
		if t.duties.isDuty(cell) && t.isTeam(t.heading.Cell(c)) {
			return true
		}
	}
	return false
}

// dayColumn returns that of the weekdays, or -1.
func (t *DatedTable) dayColumn() int {
	top := upTo(t.rows, maxTitles)
	for c := range min(widthOf(top), maxHeadings) {
		cells := withoutBlanks(column(top, c).Fields)
		isCalled := isHeadedBy(dayWords)(t.heading.Cell(c))
		// A team may be called Day, and a shift as a weekday is.
		isTeams := t.isTeam(t.heading.Cell(c)) && !isCalled || len(cells) > 0 && countFunc(cells, t.duties.isDuty) == len(cells)
		if c != t.dateColumn && !isTeams && (isCalled || namesDays(cells)) {
			return c
		}
	}
	return -1
}

func namesDays(cells []string) bool {
	named := countFunc(cells, func(cell string) bool { return weekday.Named(cell) != 0 })
	return named > 0 && float64(named) >= namedShare*float64(len(cells))
}

func (t *DatedTable) teamColumns(days int) (teams []teamColumn) {
	seen := map[int]bool{}
	for c, name := range t.heading.Fields {
		team := t.teamOf(name)
		switch {
		case c == t.dateColumn || c == days:
		case seen[team]:
			// The second may stand beside other dates, as when months are side by side.
			reader.Fail(t.heading.lineOf(c), "%s appears twice; give each team once, with all the dates in one run", t.problem.TeamName(team))
		case team >= 0:
			seen[team] = true
			teams = append(teams, teamColumn{c, team})
		case isHeadedBy(datedAsides)(name):
		default:
			t.requireNoTeam(c)
		}
	}
	if teams == nil {
		reader.Fail(t.heading.Line, "the table has no team")
	}
	return teams
}

// requireNoTeam refuses a column of duties whose heading is not known. One with other text as well holds remarks.
func (t *DatedTable) requireNoTeam(c int) {
	var duties, others int
	for _, r := range t.rows {
		if cell := r.Cell(c); t.duties.isDuty(cell) {
			duties++
		} else if Filled(cell) {
			others++
		}
	}
	name := t.heading.Fields[c]
	switch {
	case duties <= others:
	case name == "":
		reader.Fail(t.heading.lineOf(c), "some duties have no team as their heading")
	default:
		reader.Fail(t.heading.lineOf(c), "unknown team %.40q%s", name, reader.DidYouMean(name, t.problem.Teams))
	}
}

// requireInPlace refuses a row whose cells have slipped. Other text beyond the headings is a remark.
func (t *DatedTable) requireInPlace(r Row) {
	headings := len(t.heading.Fields)
	if len(r.Fields) > headings && slices.ContainsFunc(r.Fields[headings:], t.duties.isDuty) {
		reader.Fail(r.Line, "this row has more cells than there are headings")
	}
	if t.spaced && len(r.Fields) < headings && slices.ContainsFunc(t.heading.Fields[len(r.Fields):], t.isTeam) {
		reader.Fail(r.Line, "this row has %d cells for %d headings; between spaces, no cell can be left empty", len(r.Fields), headings)
	}
}

// dates holds each to its weekday, if the column of days names them.
func (t *DatedTable) dates(days int) []time.Time {
	isNamed := days >= 0 && namesDays(withoutBlanks(column(upTo(t.rows, maxTitles), days).Fields))
	named := map[string]weekday.Days{}
	written := make([]weekday.Date, len(t.rows))
	for i, r := range t.rows {
		written[i], _ = weekday.DateIn(r.Cell(t.dateColumn)) // no other row is left
		if !isNamed {
			continue
		}
		day := r.Cell(days)
		if _, known := named[day]; !known {
			named[day] = weekday.Named(day)
		}
		written[i] = written[i].On(day, named[day])
	}
	dates, fault := weekday.Settle(written)
	if fault != nil {
		reader.Fail(t.rows[fault.Index].lineOf(t.dateColumn), "%v", fault)
	}
	return dates
}

// worksWeekends reports a table that takes a working week for a cycle of so many days: by calling them Day1
// and so on, or by having shifts on most of the dates that the week leaves out. Fewer are a fault.
func (t *DatedTable) worksWeekends(timeline Timeline, dates []time.Time, days int, teams []teamColumn) bool {
	if !IsWorkingWeek(t.problem) {
		return false
	}
	if days >= 0 && slices.ContainsFunc(t.rows, func(r Row) bool { return r.Cell(days) == t.problem.Weekday(0) }) {
		return true
	}
	var worked []int
	outside := 0
	for i, r := range t.rows {
		if _, isInWeek := timeline.DayOn(dates[i]); isInWeek {
			continue
		}
		outside++
		if slices.ContainsFunc(teams, func(c teamColumn) bool { return !t.isOff(r.Cell(c.column)) }) {
			worked = append(worked, i)
		}
	}
	if len(worked) == 0 || isHabit(len(worked), outside) {
		return len(worked) > 0
	}
	date := dates[worked[0]]
	reader.Fail(t.rows[worked[0]].Line, "%s has work, but a week of %d days has no %s", date.Format(time.DateOnly), t.problem.WeekLength(), date.Weekday())
	return false
}

// isHabit tells work on most of some dates from a slip on a few, or on one.
func isHabit(worked, dates int) bool { return worked > 1 && 2*worked > dates }

func (t *DatedTable) isOff(cell string) bool {
	name, _ := t.duties.duty(cell)
	return name == t.duties.names[len(t.problem.Shifts)]
}

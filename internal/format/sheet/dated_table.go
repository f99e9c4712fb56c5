package sheet

// A table by date has a column of dates and one for each team, in any order, or the same turned on its side.
// As in a table of weeks, what is passed over must be shown not to be data.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet/weekday"
	"github.com/satomata/satomata/problem"
)

// DatedHeadings come before the names of the teams in our own tables by date.
var DatedHeadings = []string{"Date", "Day"}

var (
	dateWords = strings.Fields("date dates datum fecha data dato дата 日付 日期")
	dayWords  = strings.Fields("day weekday tag wochentag jour dag weekdag dia giorno veckodag")
	teamWords = strings.Fields("team crew group gruppe schicht equipe equipo equipa ploeg squadra lag")
	// datedAsides head the columns that are no teams, though they may hold what a team's does.
	datedAsides = slices.Concat(totalWords, noteWords, strings.Fields("week wk woche kw semaine semana settimana vecka hours month year holiday holidays"))
)

// A DatedTable is a table by date, with its dates running down.
type DatedTable struct {
	problem *problem.Schedule
	duties  rosterReader
	// teams has the number of each team by its name, and by that in lower case where that is no other's.
	teams map[string]int

	titles, rows []Row
	heading      Row
	spaced       bool
	dateColumn   int
}

// FindDated returns nil unless some lines are a table by date.
func FindDated(lines []Line, p *problem.Schedule) *DatedTable {
	lines = Substantial(lines)
	t := &DatedTable{problem: p, duties: rosterReader{names: p.Names()}, teams: teamsByName(p)}
	// The heading is among the first lines, and a week's dates and one more show what it heads.
	top := upTo(lines, 2*maxTitles+p.WeekLength())
	for _, separator := range "\t;,| " {
		if !slices.ContainsFunc(top, func(line Line) bool { return strings.ContainsRune(line.Text, separator) }) {
			continue
		}
		t.spaced = separator == ' '
		rows := filledRows(top, separator)
		if at, found := t.findHeading(rows); found || len(rows) == 1 && namesDateAndDay(rows[0]) {
			t.take(filledRows(lines, separator), at)
			return t
		}
		if t.findAcross(rows, func() []Row { return filledRows(lines, separator) }) {
			return t
		}
	}
	return nil
}

func filledRows(lines []Line, separator rune) []Row {
	return slices.DeleteFunc(splitRows(lines, separator), Row.isBlank)
}

func teamsByName(p *problem.Schedule) map[string]int {
	teams, spellings := map[string]int{}, map[string]int{}
	for _, name := range p.Teams {
		spellings[strings.ToLower(name)]++
	}
	for team, name := range p.Teams {
		teams[name] = team
		if lower := strings.ToLower(name); spellings[lower] == 1 {
			teams[lower] = team
		}
	}
	return teams
}

func (t *DatedTable) take(rows []Row, at int) {
	t.titles, t.heading, t.rows = rows[:at], rows[at], rows[at+1:]
}

func isDate(cell string) bool {
	_, ok := weekday.DateIn(cell)
	return ok
}

func countFunc(cells []string, test func(string) bool) (n int) {
	for _, cell := range cells {
		if test(cell) {
			n++
		}
	}
	return n
}

func isHeadedBy(words []string) func(cell string) bool {
	return func(cell string) bool { return HoldsWord(cell, words) }
}

// findHeading takes the row that names the most teams, since a title may name one too.
func (t *DatedTable) findHeading(rows []Row) (at int, found bool) {
	most := -1
	for i, r := range upTo(rows, maxTitles) {
		// A merged title has one text in many cells.
		cells := slices.Compact(slices.Clone(r.Fields))
		if len(cells) < 2 || i+1 == len(rows) || slices.ContainsFunc(upTo(cells, maxTitles), isDate) {
			continue
		}
		if t.headsWeekdays(r) {
			break
		}
		teams := countFunc(cells, t.isTeam)
		if teams <= most || teams == 0 && !namesDateAndDay(r) {
			continue
		}
		if dates := t.findDates(r, rows[i+1:]); dates >= 0 && t.headsDates(r, column(rows[i+1:], dates)) {
			at, most, t.dateColumn = i, teams, dates
		}
	}
	return at, most >= 0
}

// headsWeekdays reports the heading of a table of weeks, whose labels may be dates.
func (t *DatedTable) headsWeekdays(r Row) bool {
	cells := upTo(r.Fields, maxHeadings)
	if namesDateAndDay(r) || t.problem.WeekLength() < 2 || t.duties.holdsDuties(r, lastColumns(r, t.problem.WeekLength())) {
		return false
	}
	_, unnamed := weekday.Place(cells, t.problem.WeekLength())
	_, unnumbered := weekday.Numbered(cells, t.problem.WeekLength())
	return unnamed == nil || unnumbered == nil
}

func isDayHeading(cell string) bool {
	return slices.ContainsFunc(dayWords, func(word string) bool { return strings.EqualFold(word, cell) })
}

func namesDateAndDay(r Row) bool {
	cells := upTo(r.Fields, maxTitles)
	return len(cells) > len(DatedHeadings) && slices.ContainsFunc(cells, isDayHeading) && slices.ContainsFunc(cells, isHeadedBy(dateWords))
}

// findDates returns the first column that is called so, or else has dates; or -1.
func (t *DatedTable) findDates(heading Row, rows []Row) int {
	rows = upTo(rows, t.problem.WeekLength()+1)
	// The dates may follow any number of teams.
	columns := min(widthOf(rows), len(heading.Fields)+1)
	called, first := -1, -1
	for c := range columns {
		if c >= maxTitles && c < columns-maxTitles {
			continue
		}
		isCalled, hasDates := isHeadedBy(dateWords)(heading.Cell(c)), slices.ContainsFunc(column(rows, c).Fields, isDate)
		switch {
		case isCalled && hasDates:
			return c
		case hasDates && first < 0:
			first = c
		case isCalled && called < 0:
			called = c
		}
	}
	if first >= 0 {
		return first
	}
	return called
}

// headsDates tells a table by date from one of weeks side by side, which has the dates of one week under any labels.
func (t *DatedTable) headsDates(heading, dates Row) bool {
	if t.duties.holdsDuties(heading, lastColumns(heading, t.problem.WeekLength())) {
		return false
	}
	isCalled := slices.ContainsFunc(heading.Fields, isHeadedBy(dateWords))
	namesTeam := slices.ContainsFunc(heading.Fields, func(cell string) bool { return t.isTeam(cell) && !reader.IsNumber(cell) })
	written := countFunc(dates.Fields, isDate)
	switch {
	case written > t.problem.WeekLength():
		return true
	case written > 0:
		return isCalled && namesTeam || namesDateAndDay(heading)
	}
	// These are meant for dates, and reading them will say what they lack.
	return isCalled && countFunc(dates.Fields, hasDigit) > t.problem.WeekLength()
}

// findAcross turns a table whose dates run across, for more than a week.
func (t *DatedTable) findAcross(top []Row, all func() []Row) bool {
	at := slices.IndexFunc(upTo(top, maxTitles), func(r Row) bool {
		first := slices.Clone(upTo(r.Fields, maxTitles+t.problem.WeekLength()))
		return len(first) > t.problem.WeekLength() && countFunc(slices.Compact(first), isDate) > t.problem.WeekLength()
	})
	if at < 0 || t.spaced {
		return false
	}
	rows := all()
	if widthOf(rows)*len(rows) > maxDatedCells {
		reader.Fail(rows[at].Line, "a table by date may span at most %d cells", maxDatedCells)
	}
	// The rows above the dates become columns, in which nothing may be a team's.
	turned := slices.DeleteFunc(transpose(rows), Row.isBlank)
	labels := slices.IndexFunc(turned, func(r Row) bool { return isDate(r.Cell(at)) })
	heading := slices.IndexFunc(turned[:labels], func(r Row) bool { return slices.ContainsFunc(r.Fields, t.isTeamByName) })
	if heading < 0 {
		return false
	}
	t.dateColumn = at
	t.take(turned, heading)
	return true
}

func (t *DatedTable) isTeam(cell string) bool { return t.teamOf(cell) >= 0 }

func (t *DatedTable) isTeamByName(cell string) bool {
	_, isName := t.teams[cell]
	return isName || t.isTeam(cell) && !reader.IsNumber(cell)
}

// teamOf reads a name or a number, alone or after a word such as Team. It returns -1 for anything else.
func (t *DatedTable) teamOf(cell string) int {
	if team, ok := t.teams[cell]; ok {
		return team
	}
	if len(cell) > maxLabel {
		return -1
	}
	lower := strings.ToLower(strings.Join(strings.Fields(cell), " "))
	if team, ok := t.teams[lower]; ok {
		return team
	}
	for _, word := range teamWords {
		if rest, found := strings.CutPrefix(lower, word); found {
			lower = strings.TrimLeft(rest, " _-")
			break
		}
	}
	if team, ok := t.teams[lower]; ok {
		return team
	}
	number, err := strconv.ParseInt(lower, 10, 32)
	isOpen := t.problem.Objective == problem.FewestWeeks
	if err != nil || !reader.IsNumber(lower) || int(number) > t.problem.Weeks && !isOpen {
		return -1
	}
	return int(number) - 1
}

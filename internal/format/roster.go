package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/satomata/satomata/problem"
)

// A rosterReader reads a table of weeks. It may have a title, weekday headings
// across or down, a label for each week, and totals.
type rosterReader struct {
	weekTable
	problem *problem.Schedule
	names   []string
	labels  []string // of the first weeks that have something in them
}

// A tableWeek is the cells of a row's days, by weekday. It has none if the row is blank.
type tableWeek struct {
	line  int
	cells []string
}

func readRoster(lines []textLine, p *problem.Schedule) problem.Solution {
	r := &rosterReader{problem: p, names: p.Names()}
	r.weekTable = weekTable{weekLength: p.WeekLength(), isData: r.holdsDuties}
	r.read(lines)
	r.settleComments()
	r.rows = slices.DeleteFunc(r.rows, r.isTotal)
	weeks := r.headlessWeeks
	if r.isHeaded() {
		weeks = r.headedWeeks
	}
	var roster problem.Roster
	for _, week := range r.settleBlanks(weeks()) {
		days := week.cells
		if days == nil {
			days = make([]string, r.weekLength)
		} else if len(days) == r.weekLength {
			days = slices.Concat(days[r.days.First:], days[:r.days.First])
		}
		for day, cell := range days {
			days[day], _ = r.duty(cell)
		}
		roster = append(roster, days)
	}
	if r.days.First != 0 {
		return problem.RosterFrom{Weekday: r.days.First, Weeks: roster}
	}
	return roster
}

// duty returns the name that a cell stands for, or else the cell, which the checker will point at.
func (r *rosterReader) duty(cell string) (name string, known bool) {
	if i := indexNamed(r.names, cell); i >= 0 {
		return r.names[i], true
	}
	notDash := func(c rune) bool { return !unicode.Is(unicode.Dash, c) }
	if strings.EqualFold(cell, "off") || !strings.ContainsFunc(cell, notDash) {
		return r.names[len(r.names)-1], true
	}
	return cell, false
}

func (r *rosterReader) isDuty(cell string) bool {
	_, known := r.duty(cell)
	return known && filled(cell)
}

func (r *rosterReader) holdsDuties(candidate row, columns []int) bool {
	cells := slices.DeleteFunc(candidate.cells(columns), func(cell string) bool { return !filled(cell) })
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !r.isDuty(cell) })
}

// settleComments takes rows that start with # for weeks if there are no others, as under the labels #1, #2.
func (r *rosterReader) settleComments() {
	if !r.isHeaded() || slices.ContainsFunc(r.rows, func(w row) bool { return !w.comment && !w.isBlank() && !r.isTotal(w) }) {
		r.rows = slices.DeleteFunc(r.rows, func(w row) bool { return w.comment })
	}
}

func (r *rosterReader) label(w row) string {
	return strings.TrimSpace(strings.Join(w.fields[:min(slices.Min(r.days.Columns), len(w.fields))], " "))
}

func (r *rosterReader) headedWeeks() (weeks []tableWeek) {
	r.dropAsides()
	r.align(r.isDuty)
	r.requirePlaced(slices.Min(r.days.Columns), r.isDuty)
	isBare := func(w row) bool { return row{fields: w.cells(r.days.Columns)}.isBlank() }
	written := slices.DeleteFunc(slices.Clone(r.rows), isBare)
	for _, w := range written[:min(len(written), maxTitles)] {
		r.labels = append(r.labels, r.label(w))
	}
	// Where weeks have labels, a week off has one too.
	labelled := len(r.labels) > 0 && !slices.Contains(r.labels, "")
	lacksWeeks := len(written) < r.problem.Weeks || r.problem.Objective == problem.FewestWeeks
	for _, w := range r.rows {
		switch label := r.label(w); {
		case !isBare(w), label != "" && r.isBareLabelAWeek(label, lacksWeeks):
			weeks = append(weeks, tableWeek{w.line, w.cells(r.days.Columns)})
		case label == "" && !labelled:
			weeks = append(weeks, tableWeek{line: w.line})
		}
	}
	return weeks
}

func (r *rosterReader) headlessWeeks() (weeks []tableWeek) {
	start := 0
	for i, w := range r.rows {
		r.rows[i].fields = r.unjoined(w.fields)
	}
	for i := 0; i < len(r.rows) && !slices.ContainsFunc(r.rows[i].fields, r.isDuty); i++ {
		if w := r.rows[i]; !w.isBlank() && (r.spaced || !isNumber(w.fields[0]) || slices.ContainsFunc(w.fields[1:], filled)) {
			r.refuseHeading(w)
			start = i + 1
		}
	}
	rows := r.rows[start:]
	labels := r.labelColumns(rows)
	for _, w := range rows {
		if w.isBlank() {
			weeks = append(weeks, tableWeek{line: w.line})
			continue
		}
		days := w.fields[min(labels, len(w.fields)):]
		for r.spaced && len(days) > r.weekLength && (!r.isDuty(days[0]) || len(days) == r.weekLength+1 && isNumber(days[0])) {
			days = days[1:]
		}
		for len(days) > r.weekLength && !filled(days[len(days)-1]) {
			days = days[:len(days)-1]
		}
		if len(days) == r.weekLength { // the checker names a week of any other length
			days = row{fields: days}.cells(r.days.Columns)
		}
		weeks = append(weeks, tableWeek{w.line, days})
	}
	return weeks
}

// unjoined splits a week that is written as one word, such as DD-NN--.
func (r *rosterReader) unjoined(cells []string) []string {
	if len(cells) == 0 || len(cells) > 2 || r.isDuty(cells[len(cells)-1]) && strings.Trim(cells[len(cells)-1], "-") != "" {
		return cells
	}
	letters := strings.Split(cells[len(cells)-1], "")
	unknown := slices.DeleteFunc(slices.Clone(letters), r.isDuty)
	if len(letters) != r.weekLength || len(cells) >= r.weekLength || 2*len(unknown) >= len(letters) {
		return cells
	}
	return append(slices.Clone(cells[:len(cells)-1]), letters...)
}

// labelColumns returns how many columns stand before the days of rows that have separators and no heading.
func (r *rosterReader) labelColumns(rows []row) int {
	if r.spaced || len(rows) == 0 {
		return 0
	}
	labels, spare := 0, widthOf(rows)-r.weekLength
	for c := range min(spare, maxTitles) {
		cells := slices.DeleteFunc(column(rows, c).fields, func(cell string) bool { return !filled(cell) })
		if slices.ContainsFunc(cells, func(cell string) bool { return !r.isDuty(cell) }) {
			labels = c + 1
		}
	}
	for labels < spare && column(rows, labels).isBlank() {
		if column(rows, widthOf(rows)-1).isBlank() {
			fail(rows[0].line, "there are empty columns on both sides, so it is not clear where the week begins; add weekdays as headings")
		}
		labels++
	}
	return labels
}

// settleBlanks tells the blank rows that are weeks off from those that only give space, by the number of weeks.
func (r *rosterReader) settleBlanks(weeks []tableWeek) []tableWeek {
	isBlank := func(w tableWeek) bool { return w.cells == nil }
	written := slices.DeleteFunc(slices.Clone(weeks), isBlank)
	first, end := 0, len(weeks)
	for first < end && isBlank(weeks[first]) {
		first++
	}
	for end > first && isBlank(weeks[end-1]) {
		end--
	}
	edges := len(weeks) - (end - first)
	lacking := r.problem.Weeks - (end - first)
	switch open := r.problem.Objective == problem.FewestWeeks; {
	case open && edges == 0:
		return weeks
	case open:
	case len(written) >= r.problem.Weeks:
		return written
	case lacking >= edges:
		return weeks
	case lacking >= 0 && first == 0, lacking == 0:
		return weeks[first : end+lacking]
	case lacking > 0 && end == len(weeks):
		return weeks[first-lacking:]
	}
	fail(weeks[slices.IndexFunc(weeks, isBlank)].line, "it is not clear which blank rows are weeks off; write - in their days, or remove them")
	return nil
}

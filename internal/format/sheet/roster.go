package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/satomata/satomata/internal/format/reader"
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

// ReadRoster returns a [problem.Roster], or a [problem.RosterFrom] if the weeks do not begin on Monday.
func ReadRoster(lines []Line, p *problem.Schedule) problem.Solution {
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
	return known && Filled(cell)
}

func (r *rosterReader) holdsDuties(candidate Row, columns []int) bool {
	cells := withoutBlanks(candidate.Cells(columns))
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !r.isDuty(cell) })
}

// settleComments takes rows that start with # for weeks if there are no others, as under the labels #1, #2.
func (r *rosterReader) settleComments() {
	if !r.isHeaded() || slices.ContainsFunc(r.rows, func(w Row) bool { return !w.comment && !w.isBlank() && !r.isTotal(w) }) {
		r.rows = slices.DeleteFunc(r.rows, func(w Row) bool { return w.comment })
	}
}

func (r *rosterReader) label(w Row) string {
	return strings.TrimSpace(strings.Join(w.Fields[:min(slices.Min(r.days.Columns), len(w.Fields))], " "))
}

func (r *rosterReader) headedWeeks() (weeks []tableWeek) {
	r.dropAsides()
	r.align(r.isDuty)
	r.requirePlaced(slices.Min(r.days.Columns), r.isDuty)
	isBare := func(w Row) bool { return Row{Fields: w.Cells(r.days.Columns)}.isBlank() }
	written := slices.DeleteFunc(slices.Clone(r.rows), isBare)
	for _, w := range upTo(written, maxTitles) {
		r.labels = append(r.labels, r.label(w))
	}
	// Where weeks have labels, a week off has one too.
	labelled := len(r.labels) > 0 && !slices.Contains(r.labels, "")
	lacksWeeks := len(written) < r.problem.RosterWeeks(r.problem.Weeks) || r.problem.Objective == problem.FewestWeeks
	for _, w := range r.rows {
		switch label := r.label(w); {
		case !isBare(w), label != "" && r.isBareLabelAWeek(label, lacksWeeks):
			weeks = append(weeks, tableWeek{w.Line, w.Cells(r.days.Columns)})
		case label == "" && !labelled:
			weeks = append(weeks, tableWeek{line: w.Line})
		}
	}
	return weeks
}

func (r *rosterReader) headlessWeeks() (weeks []tableWeek) {
	start, titles := 0, 0
	for i, w := range r.rows {
		r.rows[i].Fields = r.unjoined(w.Fields)
	}
	for i := 0; i < len(r.rows) && !slices.ContainsFunc(r.rows[i].Fields, r.isDuty); i++ {
		if w := r.rows[i]; !w.isBlank() && (r.spaced || !reader.IsNumber(w.Fields[0]) || slices.ContainsFunc(w.Fields[1:], Filled)) {
			r.refuseHeading(w)
			start = i + 1
			if titles++; titles > maxTitles {
				reader.Fail(w.Line, "none of the first %d rows has the weekdays or a shift", maxTitles)
			}
		}
	}
	rows := r.rows[start:]
	labels := r.labelColumns(rows)
	for _, w := range rows {
		if w.isBlank() {
			weeks = append(weeks, tableWeek{line: w.Line})
			continue
		}
		days := w.Fields[min(labels, len(w.Fields)):]
		for r.spaced && len(days) > r.weekLength && (!r.isDuty(days[0]) || len(days) == r.weekLength+1 && reader.IsNumber(days[0])) {
			days = days[1:]
		}
		for len(days) > r.weekLength && !Filled(days[len(days)-1]) {
			days = days[:len(days)-1]
		}
		if len(days) == r.weekLength { // the checker names a week of any other length
			days = Row{Fields: days}.Cells(r.days.Columns)
		}
		weeks = append(weeks, tableWeek{w.Line, days})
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
func (r *rosterReader) labelColumns(rows []Row) int {
	if r.spaced || len(rows) == 0 {
		return 0
	}
	labels, spare := 0, widthOf(rows)-r.weekLength
	for c := range min(spare, maxTitles) {
		cells := withoutBlanks(column(rows, c).Fields)
		if slices.ContainsFunc(cells, func(cell string) bool { return !r.isDuty(cell) }) {
			labels = c + 1
		}
	}
	for labels < spare && column(rows, labels).isBlank() {
		if column(rows, widthOf(rows)-1).isBlank() {
			reader.Fail(rows[0].Line, "there are empty columns on both sides, so it is not clear where the week begins; add weekdays as headings")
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
	lacking := r.problem.RosterWeeks(r.problem.Weeks) - (end - first)
	switch open := r.problem.Objective == problem.FewestWeeks; {
	case open && edges == 0:
		return weeks
	case open:
	case len(written) >= r.problem.RosterWeeks(r.problem.Weeks):
		return written
	case lacking >= edges:
		return weeks
	case lacking >= 0 && first == 0, lacking == 0:
		return weeks[first : end+lacking]
	case lacking > 0 && end == len(weeks):
		return weeks[first-lacking:]
	}
	reader.Fail(weeks[slices.IndexFunc(weeks, isBlank)].line, "it is not clear which blank rows are weeks off; write - in their days, or remove them")
	return nil
}

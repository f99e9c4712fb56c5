package sheet

// Rosters and demand are both tables with a column, or a row, for each weekday.
// What is passed over here must be shown not to be data: a title, a total, a
// label, a note. Whatever might be data and cannot be placed is a fault.

import (
	"errors"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet/weekday"
)

const headingAdvice = "days are named in English, German, French, Dutch, Spanish, Italian, Portuguese or Swedish, or by initials, dates with a year, or Day1, Day2"

var (
	totalWords = strings.Fields("total totals sum summe gesamt insgesamt totaal som totale totali totaux somme somma suma soma summa totalt")
	noteWords  = strings.Fields("note notes comment comments remark remarks bemerkung bemerkungen notiz remarque remarques opmerking opmerkingen nota notas anteckning")
	// AsideWords head the columns that are not days, though they may hold numbers or the names of shifts.
	AsideWords = slices.Concat(totalWords, noteWords, strings.Fields(`week weeks woche kw semaine semana settimana vecka team teams crew equipe equipo equipa ploeg squadra lag
		name nom naam nombre nome namn shift shifts schicht dienst poste turno pass skift id no nr solution problem
		hours hrs stunden heures uren horas ore timmar start end from to time average`))
)

// HoldsWord reports whether a cell has one of the words, whatever its capitals and accents.
func HoldsWord(cell string, words []string) bool {
	return slices.ContainsFunc(weekday.Words(cell[:min(len(cell), maxLabel)]), func(word string) bool { return slices.Contains(words, word) })
}

// A weekTable is the rows of a table, turned so that the days run across.
type weekTable struct {
	weekLength int
	// isData tells a row of data, were its days in the given columns, from a heading or a title.
	isData func(r Row, columns []int) bool

	rows   []Row // below the heading, with blank ones and comments
	spaced bool  // only spaces part the cells, so none can be empty
	// heading has no fields if there is none. The days may then still have an order, from a comment.
	heading Row
	days    weekday.Heading
}

func (t *weekTable) isHeaded() bool { return t.heading.Fields != nil }

func (t *weekTable) read(lines []Line) {
	likely := SeparatorOf(Substantial(lines)...)
	// Titles, or names with punctuation, can outvote the true separator.
	for i, separator := range []rune{likely, ',', ';', '\t'} {
		if i > 0 && separator == likely {
			continue
		}
		t.spaced = separator == ' '
		if at, days := t.findAcross(splitRows(topLines(lines, separator), separator), false); at >= 0 {
			t.take(splitRows(lines, separator), at, days)
			return
		}
	}
	t.spaced = likely == ' '
	t.rows = splitRows(lines, likely)
	if t.findDown() {
		return
	}
	if !t.spaced {
		if at, days := t.findAcross(t.rows, true); at >= 0 {
			t.take(t.rows, at, days)
			return
		}
	}
	t.findOrder(lines)
}

// namesWeekdays reports whether a table has weekdays, or tries to.
func namesWeekdays(content string, weekLength int) bool {
	t := weekTable{weekLength: weekLength, isData: func(Row, []int) bool { return false }}
	err := reader.Attempt(func() { t.read(Lines(content, nil)) })
	return err != nil || t.isHeaded() || slices.ContainsFunc(upTo(t.rows, maxTitles), func(r Row) bool { return weekday.Fault(r.Fields, weekLength) != nil })
}

// place reads a row as a heading, if it is one.
func (t *weekTable) place(r Row) (weekday.Heading, bool) {
	days, err := weekday.Place(upTo(r.Fields, maxHeadings), t.weekLength)
	if err != nil && !errors.Is(err, weekday.ErrNone) {
		reader.Fail(r.Line, "%v", err)
	}
	return days, err == nil
}

// findAcross looks for the heading among the first rows, or among the first comments. It returns -1 if there is none.
func (t *weekTable) findAcross(rows []Row, inComment bool) (int, weekday.Heading) {
	for i, r := range upTo(rows, maxTitles) {
		if r.comment != inComment {
			continue
		}
		days, ok := t.place(r)
		if !ok {
			numbered, err := weekday.Numbered(r.Fields, t.weekLength)
			days, ok = numbered, err == nil
		}
		// Without a cell over the labels, a comment does not line up with the rows.
		if ok && !t.isData(r, days.Columns) && (!inComment || !slices.Contains(days.Columns, 0)) {
			return i, days
		}
	}
	return -1, weekday.Heading{}
}

func (t *weekTable) findDown() bool {
	rows := slices.DeleteFunc(slices.Clone(t.rows), func(r Row) bool { return r.isBlank() || r.comment })
	if len(rows) > t.weekLength+2*maxTitles {
		return false
	}
	for c := range min(widthOf(rows), maxTitles) {
		days, ok := t.place(column(rows, c))
		if !ok || t.isData(column(rows, c), days.Columns) {
			continue
		}
		top := slices.Min(days.Columns)
		bottom := slices.Max(days.Columns)
		for _, r := range rows[top : bottom+1] {
			if t.spaced && len(r.Fields) != len(rows[top].Fields) {
				reader.Fail(r.Line, "this row has %d cells, but line %d has %d", len(r.Fields), rows[top].Line, len(rows[top].Fields))
			}
		}
		// The row above the days labels the columns, and titles come before it.
		if top > 0 && t.spaced && len(rows[top-1].Fields) == len(rows[top].Fields)-1 {
			rows[top-1].Fields = slices.Insert(rows[top-1].Fields, 0, "")
		}
		titles := max(top-1, 0)
		for day := range days.Columns {
			days.Columns[day] -= titles
		}
		t.spaced = false
		t.take(transpose(rows[titles:]), c, days)
		return true
	}
	return false
}

// findOrder takes the order of the days from a comment or a title that names them.
func (t *weekTable) findOrder(lines []Line) {
	for _, line := range upTo(lines, maxTitles) {
		words := Row{Line: line.Number, Fields: weekday.Words(line.Text[:min(len(line.Text), maxTitleBytes)])}
		days, ok := t.place(words)
		if !ok || t.isData(words, days.Columns) {
			if day := weekday.SaidFirst(words.Fields); day != "" && t.weekLength == 7 {
				reader.Fail(line.Number, "this says that weeks begin on %s, but no headings do; put the weekdays above the columns", day)
			}
			continue
		}
		inOrder := slices.Sorted(slices.Values(days.Columns))
		for day, column := range days.Columns {
			days.Columns[day] = slices.Index(inOrder, column)
		}
		t.days, t.rows = days, slices.DeleteFunc(t.rows, func(r Row) bool { return r.Line == line.Number })
		return
	}
	for _, r := range t.rows {
		if r.comment && !t.spaced && len(r.Fields) > t.weekLength && !t.isData(r, lastColumns(r, t.weekLength)) {
			t.refuseHeading(r)
		}
	}
	for day := range t.weekLength {
		t.days.Columns = append(t.days.Columns, day)
	}
}

func lastColumns(r Row, n int) (columns []int) {
	for c := max(len(r.Fields)-n, 0); c < len(r.Fields); c++ {
		columns = append(columns, c)
	}
	return columns
}

// refuseHeading fails on a row that is no data, unless it can only be a title.
func (t *weekTable) refuseHeading(r Row) {
	if err := weekday.Fault(upTo(r.Fields, maxHeadings), t.weekLength); err != nil {
		reader.Fail(r.Line, "%v", err)
	}
	cells := withoutBlanks(r.Fields)
	if merged := len(slices.Compact(slices.Clone(cells))) == 1; len(cells) >= max(t.weekLength, 2) && !merged {
		reader.Fail(r.Line, "the headings %.80q cannot be placed; %s", strings.Join(cells, " "), headingAdvice)
	}
}

// take makes one of the rows the heading.
func (t *weekTable) take(rows []Row, at int, days weekday.Heading) {
	t.heading, t.days, t.rows = rows[at], days, nil
	for _, r := range rows[:at] {
		if !r.comment && t.isData(r, days.Columns) {
			reader.Fail(r.Line, "this row stands before the weekdays, which must come first")
		}
	}
	for _, r := range rows[at+1:] {
		if r.comment || r.isBlank() || t.isData(r, days.Columns) {
			t.rows = append(t.rows, r)
		} else if again, ok := t.place(r); !ok {
			t.rows = append(t.rows, r)
		} else if !again.Equal(days) {
			reader.Fail(r.Line, "these days do not stand as those on line %d do", t.heading.Line)
		}
	}
}

// align lines up rows whose cells are parted by spaces, where a label may be several words or lack a heading.
func (t *weekTable) align(isDay func(cell string) bool) {
	if !t.spaced {
		return
	}
	last := slices.Max(t.days.Columns)
	endsWithDay := last == len(t.heading.Fields)-1
	labelled := !slices.ContainsFunc(t.rows, func(r Row) bool { return isDay(r.Cell(0)) })
	if (endsWithDay || labelled) && slices.Contains(t.days.Columns, 0) && widthOf(t.rows) > len(t.heading.Fields) {
		t.heading.Fields = slices.Insert(t.heading.Fields, 0, "")
		for day := range t.days.Columns {
			t.days.Columns[day]++
		}
		last++
	}
	for i, r := range t.rows {
		if len(r.Fields) <= last {
			reader.Fail(r.Line, "this row has %d cells for %d headings; between spaces, no cell can be left empty", len(r.Fields), last+1)
		}
		if extra := len(r.Fields) - len(t.heading.Fields); extra > 0 && endsWithDay && !slices.ContainsFunc(r.Fields[1:extra+1], isDay) {
			t.rows[i].Fields = append([]string{strings.Join(r.Fields[:extra+1], " ")}, r.Fields[extra+1:]...)
		}
	}
}

// requirePlaced refuses a column, from the given one on, that holds what a day might but is neither a day nor an aside.
func (t *weekTable) requirePlaced(from int, isDay func(cell string) bool) {
	for _, r := range t.rows {
		r.RequireWithin(t.heading)
	}
	for c := from; c < len(t.heading.Fields); c++ {
		heading := t.heading.Fields[c]
		if slices.Contains(t.days.Columns, c) || HoldsWord(heading, AsideWords) {
			continue
		}
		if i := slices.IndexFunc(t.rows, func(r Row) bool { return isDay(r.Cell(c)) }); i >= 0 {
			reader.Fail(t.heading.lineOf(c), "the heading %.40q over %.20q cannot be placed: it is no day of the week; only a total or notes are passed over", heading, t.rows[i].Cell(c))
		}
	}
}

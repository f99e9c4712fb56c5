package sheet

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// SetDemand fails with a fault in the table's own name.
func (t *File) SetDemand(p *problem.Schedule, weekLength int) {
	table, err := t.Text(text.MaxProblem, weekLength, p.Names())
	if err == nil {
		err = reader.Attempt(func() { ReadDemand(p, text.Normalise(table.Content), weekLength) })
	}
	if table.Doubt != nil && (err != nil || slices.ContainsFunc(p.Names(), text.IsUnread)) {
		err = table.Doubt
	}
	if fault, ok := errors.AsType[*text.Error](err); ok {
		fault.File = t.path
		panic(fault)
	}
}

// A demandReader reads a row for each shift. The table must cover every shift
// that has no demand yet. If the schedule has no shifts, it gets those of the table.
type demandReader struct {
	weekTable
	declared []string
}

// ReadDemand gives a schedule the demand in a table.
func ReadDemand(p *problem.Schedule, content string, weekLength int) {
	content = strings.TrimRight(content, ",;\t \n") // a sheet may be saved with all its empty rows
	cells := 0
	for _, separator := range ",;\t\n|" {
		cells += strings.Count(content, string(separator))
	}
	if cells+strings.Count(content, " ")/2 > maxDemandCells {
		reader.Fail(1, "the table has more than %d cells", maxDemandCells)
	}
	d := &demandReader{declared: p.Names()[:len(p.Shifts)]}
	d.weekTable = weekTable{weekLength: weekLength, isData: d.holdsDemand}
	d.read(Lines(content, d.declared))
	d.rows = slices.DeleteFunc(d.rows, func(r Row) bool { return r.comment || r.isBlank() || d.isTotal(r) || d.isNote(r) })
	names := d.layOut()
	given, lastLine := map[int]int{}, 1
	for _, r := range d.rows {
		name := r.Cell(names)
		s := indexNamed(p.Names()[:len(p.Shifts)], name)
		switch {
		case name == "" || s < 0 && names > d.days.Columns[0] && reader.IsNumber(name):
			reader.Fail(r.Line, "the name of the shift is missing before its demand")
		case s < 0 && len(d.declared) > 0:
			reader.Fail(r.Line, "unknown shift %q%s", name, reader.DidYouMean(name, d.declared))
		case s < 0 && len(p.Shifts) >= maxShifts:
			reader.Fail(r.Line, "there are more than %d shifts", maxShifts)
		case s < 0:
			s = len(p.Shifts)
			p.Shifts = append(p.Shifts, problem.Shift{Name: name})
		case given[s] != 0:
			reader.Fail(r.Line, "the shift %q is repeated; it is also on line %d", name, given[s])
		}
		given[s] = r.Line
		lastLine = r.Line
		p.Shifts[s].Demand = nil
		for _, column := range d.days.Columns {
			p.Shifts[s].Demand = append(p.Shifts[s].Demand, demandCell(r.lineOf(column), name, r.Cell(column)))
		}
	}
	if len(given) == 0 {
		reader.Fail(1, "the table holds no demand")
	}
	for _, shift := range p.Shifts {
		if shift.Demand == nil {
			reader.Fail(lastLine, "the table has no demand for the shift %q", shift.Name)
		}
	}
}

func (d *demandReader) isShift(cell string) bool {
	if len(d.declared) > 0 {
		return indexNamed(d.declared, cell) >= 0
	}
	return Filled(cell) && !isDemand(cell) && !slices.Contains([]string{"shift", "shifts", "day", "date"}, strings.ToLower(cell))
}

func (d *demandReader) holdsDemand(r Row, columns []int) bool {
	return !slices.ContainsFunc(r.Cells(columns), func(cell string) bool { return !isDemand(cell) }) &&
		(r.comment || slices.ContainsFunc(r.Fields, d.isShift))
}

func (d *demandReader) isTotal(r Row) bool {
	label := slices.IndexFunc(r.Fields, func(cell string) bool { return Filled(cell) && !isDemand(cell) })
	return label >= 0 && indexNamed(d.declared, r.Fields[label]) < 0 && HoldsWord(r.Fields[label], totalWords)
}

// isNote reports a line of text under the headings that names no shift.
func (d *demandReader) isNote(r Row) bool {
	label := r.Fields[slices.IndexFunc(r.Fields, Filled)]
	if !d.isHeaded() || indexNamed(d.declared, label) >= 0 || slices.ContainsFunc(r.Cells(d.days.Columns), isDemand) {
		return false
	}
	text := slices.Compact(withoutBlanks(r.Fields))
	return HoldsWord(label, noteWords) || (len(text) == 1 || d.spaced) && isProse(strings.Join(text, " "))
}

// layOut settles the column of each day, and returns that of the names.
func (d *demandReader) layOut() (names int) {
	if d.isHeaded() {
		d.align(isDemand)
		names = d.nameColumn()
		d.requirePlaced(names+1, isDemand)
		return names
	}
	// A row is then a name and the days.
	for names < maxTitles && len(d.rows) > 0 && column(d.rows, names).isBlank() {
		names++
	}
	d.rows = slices.DeleteFunc(d.rows, func(r Row) bool {
		return !d.isShiftWithoutDays(r, names) && !slices.ContainsFunc(r.Fields[min(names+1, len(r.Fields)):], Filled)
	})
	for day := range d.days.Columns {
		d.days.Columns[day] += names + 1
	}
	for _, r := range d.rows {
		numbered := strings.Join(r.Cells(d.days.Columns), "") == "1234567" || len(d.declared) == 0 && !reader.IsNumber(r.Cell(names))
		if numbered && !d.isShift(r.Cell(names)) || !slices.ContainsFunc(r.Cells(d.days.Columns), isDemand) {
			d.refuseHeading(r)
		}
		if len(r.Fields) != names+1+d.weekLength {
			reader.Fail(r.Line, "expected the weekdays, across or down, or else a shift's name and %d numbers", d.weekLength)
		}
	}
	return names
}

// isShiftWithoutDays tells a row whose demand is missing from a title.
func (d *demandReader) isShiftWithoutDays(r Row, names int) bool {
	return indexNamed(d.declared, r.Cell(names)) >= 0
}

// nameColumn returns the first column that is no weekday's and holds a shift, or else anything.
func (d *demandReader) nameColumn() int {
	width := widthOf(d.rows)
	for _, test := range []func(string) bool{d.isShift, Filled} {
		for c := range min(width, d.weekLength+maxTitles) {
			if !slices.Contains(d.days.Columns, c) && slices.ContainsFunc(d.rows, func(r Row) bool { return test(r.Cell(c)) }) {
				return c
			}
		}
	}
	return width
}

// Three zeros might be a decimal or a thousand, so they are not taken.
const demandNumber = `\+?(\d+)(?:[.,]00?)?(?:[Ee]\+00?)?`

var demandPattern = reader.Lazily(`^` + demandNumber + `(?:(\+|\.\.)|(?:\.\.|…|\p{Pd}|−|to)` + demandNumber + `)?$`)

func matchDemand(cell string) []string {
	return demandPattern().FindStringSubmatch(strings.Join(strings.Fields(cell), ""))
}

func isDemand(cell string) bool { return matchDemand(cell) != nil }

func demandCell(line int, shift, cell string) problem.Range {
	match := matchDemand(cell)
	if match == nil || len(strings.Fields(cell)) == 2 && match[3] == "" && match[2] == "" {
		reader.Fail(line, "the demand for %s must be a whole number or a range such as 2..3, not %q", shift, cell)
	}
	r := problem.Range{Min: reader.WholeNumber(line, "demand", match[1]), Max: reader.WholeNumber(line, "demand", cmp.Or(match[3], match[1]))}
	if match[2] != "" {
		r.Max = problem.Unbounded
	} else if r.Min > r.Max {
		reader.Fail(line, "the demand for %s runs from %d down to %d", shift, r.Min, r.Max)
	}
	return r
}

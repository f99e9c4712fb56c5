package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// setDemand fails with a fault in the table's own name.
func (t *tableFile) setDemand(p *problem.Schedule, weekLength int) {
	content, err := t.transcode(text.MaxProblem, weekLength)
	if err == nil {
		err = attempt(func() { readDemandTable(p, text.Normalise(content), weekLength) })
	}
	if fault, ok := errors.AsType[*text.Error](err); ok {
		fault.File = t.path
		panic(fault)
	}
}

const maxDemandCells, maxShifts = 500_000, 200

// A demandReader reads a row for each shift. The table must cover every shift
// that has no demand yet. If the schedule has no shifts, it gets those of the table.
type demandReader struct {
	weekTable
	declared []string
}

func readDemandTable(p *problem.Schedule, content string, weekLength int) {
	content = strings.TrimRight(content, ",;\t \n") // a sheet may be saved with all its empty rows
	cells := 0
	for _, separator := range ",;\t\n|" {
		cells += strings.Count(content, string(separator))
	}
	if cells+strings.Count(content, " ")/2 > maxDemandCells {
		fail(1, "the table has more than %d cells", maxDemandCells)
	}
	d := &demandReader{declared: p.Names()[:len(p.Shifts)]}
	d.weekTable = weekTable{weekLength: weekLength, isData: d.holdsDemand}
	d.read(linesOf(content, d.declared))
	d.rows = slices.DeleteFunc(d.rows, func(r row) bool { return r.comment || r.isBlank() || d.isTotal(r) || d.isNote(r) })
	names := d.layOut()
	given, lastLine := map[int]int{}, 1
	for _, r := range d.rows {
		name := r.cell(names)
		s := indexNamed(p.Names()[:len(p.Shifts)], name)
		switch {
		case name == "" || s < 0 && names > d.days.Columns[0] && isNumber(name):
			fail(r.line, "the name of the shift is missing before its demand")
		case s < 0 && len(d.declared) > 0:
			fail(r.line, "unknown shift %q%s", name, didYouMean(name, d.declared))
		case s < 0 && len(p.Shifts) >= maxShifts:
			fail(r.line, "there are more than %d shifts", maxShifts)
		case s < 0:
			s, p.Shifts = len(p.Shifts), append(p.Shifts, problem.Shift{Name: name})
		case given[s] != 0:
			fail(r.line, "the shift %q is repeated; it is also on line %d", name, given[s])
		}
		given[s], lastLine, p.Shifts[s].Demand = r.line, r.line, nil
		for _, column := range d.days.Columns {
			p.Shifts[s].Demand = append(p.Shifts[s].Demand, demandCell(r.lineOf(column), name, r.cell(column)))
		}
	}
	if len(given) == 0 {
		fail(1, "the table holds no demand")
	}
	for _, shift := range p.Shifts {
		if shift.Demand == nil {
			fail(lastLine, "the table has no demand for the shift %q", shift.Name)
		}
	}
}

func (d *demandReader) isShift(cell string) bool {
	if len(d.declared) > 0 {
		return indexNamed(d.declared, cell) >= 0
	}
	return filled(cell) && !isDemand(cell) && !slices.Contains([]string{"shift", "shifts", "day", "date"}, strings.ToLower(cell))
}

func (d *demandReader) holdsDemand(r row, columns []int) bool {
	return !slices.ContainsFunc(r.cells(columns), func(cell string) bool { return !isDemand(cell) }) &&
		(r.comment || slices.ContainsFunc(r.fields, d.isShift))
}

func (d *demandReader) isTotal(r row) bool {
	label := slices.IndexFunc(r.fields, func(cell string) bool { return filled(cell) && !isDemand(cell) })
	return label >= 0 && indexNamed(d.declared, r.fields[label]) < 0 && holdsWord(r.fields[label], totalWords)
}

// isNote reports a line of text under the headings that names no shift.
func (d *demandReader) isNote(r row) bool {
	label := r.fields[slices.IndexFunc(r.fields, filled)]
	if !d.isHeaded() || indexNamed(d.declared, label) >= 0 || slices.ContainsFunc(r.cells(d.days.Columns), isDemand) {
		return false
	}
	text := slices.Compact(slices.DeleteFunc(slices.Clone(r.fields), func(cell string) bool { return !filled(cell) }))
	return holdsWord(label, noteWords) || (len(text) == 1 || d.spaced) && isProse(strings.Join(text, " "))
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
	d.rows = slices.DeleteFunc(d.rows, func(r row) bool {
		return !d.isShiftWithoutDays(r, names) && !slices.ContainsFunc(r.fields[min(names+1, len(r.fields)):], filled)
	})
	for day := range d.days.Columns {
		d.days.Columns[day] += names + 1
	}
	for _, r := range d.rows {
		numbered := strings.Join(r.cells(d.days.Columns), "") == "1234567" || len(d.declared) == 0 && !isNumber(r.cell(names))
		if numbered && !d.isShift(r.cell(names)) || !slices.ContainsFunc(r.cells(d.days.Columns), isDemand) {
			d.refuseHeading(r)
		}
		if len(r.fields) != names+1+d.weekLength {
			fail(r.line, "expected the weekdays, across or down, or else a shift's name and %d numbers", d.weekLength)
		}
	}
	return names
}

// isShiftWithoutDays tells a row whose demand is missing from a title.
func (d *demandReader) isShiftWithoutDays(r row, names int) bool {
	return indexNamed(d.declared, r.cell(names)) >= 0
}

// nameColumn returns the first column that is no weekday's and holds a shift, or else anything.
func (d *demandReader) nameColumn() int {
	width := widthOf(d.rows)
	for _, test := range []func(string) bool{d.isShift, filled} {
		for c := range min(width, d.weekLength+maxTitles) {
			if !slices.Contains(d.days.Columns, c) && slices.ContainsFunc(d.rows, func(r row) bool { return test(r.cell(c)) }) {
				return c
			}
		}
	}
	return width
}

// Three zeros might be a decimal or a thousand, so they are not taken.
const demandNumber = `\+?(\d+)(?:[.,]00?(?:[Ee]\+00?)?)?`

var demandPattern = lazily(`^` + demandNumber + `(?:(\+|\.\.)|(?:\.\.|…|\p{Pd}|−|to)` + demandNumber + `)?$`)

func matchDemand(cell string) []string {
	return demandPattern().FindStringSubmatch(strings.Join(strings.Fields(cell), ""))
}

func isDemand(cell string) bool { return matchDemand(cell) != nil }

func demandCell(line int, shift, cell string) problem.Range {
	match := matchDemand(cell)
	if match == nil || len(strings.Fields(cell)) == 2 && match[3] == "" && match[2] == "" {
		fail(line, "the demand for %s must be a whole number or a range such as 2..3, not %q", shift, cell)
	}
	r := problem.Range{Min: wholeNumber(line, "demand", match[1]), Max: wholeNumber(line, "demand", cmp.Or(match[3], match[1]))}
	if match[2] != "" {
		r.Max = problem.Unbounded
	} else if r.Min > r.Max {
		fail(line, "the demand for %s runs from %d down to %d", shift, r.Min, r.Max)
	}
	return r
}

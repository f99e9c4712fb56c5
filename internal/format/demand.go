package format

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// SetDemand takes a schedule's demand from a table that a spreadsheet saved.
// The table must cover every shift that has no demand yet. If the schedule has
// no shifts, it gets those of the table.
func SetDemand(p *problem.Schedule, path string, weekLength int) (err error) {
	content, err := text.ReadFile(path, text.MaxProblem)
	if err != nil {
		return err
	}
	defer catch(path, &err)
	setDemand(p, content, weekLength)
	return nil
}

func setDemand(p *problem.Schedule, content string, weekLength int) {
	rows, columns := demandRows(readTable(linesOf(content)), weekLength)
	declared, given := len(p.Shifts) > 0, map[int]int{}
	names := nameColumn(rows, columns)
	for _, r := range rows {
		name := r.cell(names)
		s := indexNamed(p.Names()[:len(p.Shifts)], name)
		switch {
		case s < 0 && slices.Contains([]string{"total", "totals", "sum"}, strings.ToLower(name)):
			continue
		case name == "" || names > columns[0] && isNumber(name):
			fail(r.line, "the name of the shift is missing before its demand")
		case s < 0 && declared:
			fail(r.line, "unknown shift %q%s", name, didYouMean(name, p.Names()[:len(p.Shifts)]))
		case s < 0:
			s, p.Shifts = len(p.Shifts), append(p.Shifts, problem.Shift{Name: name})
		case given[s] != 0:
			fail(r.line, "the shift %q is repeated; it is also on line %d", name, given[s])
		}
		given[s], p.Shifts[s].Demand = r.line, nil
		for _, column := range columns {
			p.Shifts[s].Demand = append(p.Shifts[s].Demand, demandCell(r.lineOf(column), name, r.cell(column)))
		}
	}
	if len(given) == 0 {
		fail(1, "the table holds no demand")
	}
	for _, shift := range p.Shifts {
		if shift.Demand == nil {
			fail(slices.Max(slices.Collect(maps.Values(given))), "the table has no demand for the shift %q", shift.Name)
		}
	}
}

// indexNamed minds letter case only where two names differ by it.
func indexNamed(names []string, name string) int {
	alike := func(other string) bool { return strings.EqualFold(other, name) }
	if i := slices.IndexFunc(names, alike); i < 0 || !slices.ContainsFunc(names[i+1:], alike) {
		return i
	}
	return slices.Index(names, name)
}

// demandRows returns a row for each shift, and the column of each weekday.
func demandRows(rows []row, weekLength int) (shifts []row, columns []int) {
	if first := firstWeekdayRow(rows, weekLength); first == 0 {
		fail(rows[0].line, "a row with the names of the shifts must come before the weekdays")
	} else if first > 0 {
		rows = transpose(rows[first-1:])
		rows[0].fields[0] = "" // the corner is no weekday, whatever it says
	}
	for i, heading := range rows {
		if columns := weekdayColumns(heading, weekLength); columns != nil {
			for _, r := range rows[i+1:] {
				r.requireWithin(heading)
			}
			return rows[i+1:], columns
		}
	}
	// Without headings, a row is a name and then the days in order.
	rows = slices.DeleteFunc(rows, func(r row) bool { return !slices.ContainsFunc(r.fields[1:], filled) })
	for _, r := range rows {
		if len(r.fields) != weekLength+1 || !strings.ContainsAny(r.fields[1], "0123456789") {
			fail(r.line, "expected the weekdays in English, across or down, or else a shift's name and %d numbers", weekLength)
		}
	}
	return rows, rules.Count(weekLength + 1)[1:]
}

// nameColumn returns the first column with something in it that is no weekday's, or else an empty one.
func nameColumn(rows []row, weekdays []int) int {
	for c := 0; ; c++ {
		inside := slices.ContainsFunc(rows, func(r row) bool { return c < len(r.fields) })
		if !inside || !slices.Contains(weekdays, c) && slices.ContainsFunc(rows, func(r row) bool { return filled(r.cell(c)) }) {
			return c
		}
	}
}

var demandPattern = sync.OnceValue(func() *regexp.Regexp {
	// Three zeros might be a decimal or a thousand, so they are not taken.
	const number = `\+?(\d+)(?:[.,]00?)?`
	return regexp.MustCompile(`^` + number + `(?:(\+|\.\.)|(?:\.\.|-|–|to)` + number + `)?$`)
})

func demandCell(line int, shift, cell string) problem.Range {
	match := demandPattern().FindStringSubmatch(strings.Join(strings.Fields(cell), ""))
	if match == nil {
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

// beside resolves a path that a problem file gives.
func beside(file, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(file), path)
}

var namesATable = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)demand"?\s*:\s*["']?[^\s\d\[{]|\.[ct]sv`) })

// DemandFile returns the table that a problem file takes its demand from, or "".
func DemandFile(path string) (table string) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "" // a pipe can be read only once
	}
	content, err := text.ReadFile(path, text.MaxProblem)
	if err != nil || !namesATable().MatchString(content) {
		return ""
	}
	defer catch(path, &err) // whoever reads the problem reports its faults
	if n := parseTree(content).child("demand"); n != nil {
		return beside(path, n.scalar())
	}
	return ""
}

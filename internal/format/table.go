package format

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
)

// A textLine is a line with something on it.
type textLine struct {
	number int
	text   string
}

// linesOf leaves out blank lines and comments.
func linesOf(content string) []textLine {
	var lines []textLine
	number := 0
	for line := range strings.Lines(content) {
		if number++; !isBlank(line) {
			lines = append(lines, textLine{number, strings.TrimSuffix(line, "\n")})
		}
	}
	return lines
}

func isBlank(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#'
}

// A row is the cells of a line, or of a column once the table is transposed.
type row struct {
	line   int
	fields []string
	lines  []int // of each cell, if they differ
}

// readTable splits lines into cells, as a spreadsheet or a person wrote them.
// Lines without content are dropped, and so are columns empty at the left.
func readTable(lines []textLine) []row {
	separator := separatorOf(lines)
	var rows []row
	for _, line := range lines {
		if strings.HasPrefix(strings.ToLower(line.text), "sep=") {
			continue
		}
		if cells := splitCells(line, separator); slices.ContainsFunc(cells, filled) {
			rows = append(rows, row{line: line.number, fields: cells})
		}
	}
	for len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool { return filled(r.fields[0]) }) {
		for i := range rows {
			rows[i].fields = rows[i].fields[1:]
		}
	}
	return rows
}

func filled(cell string) bool { return cell != "" }

// separatorOf picks the first character that most lines hold, or a space. A comma comes late, since it may be a decimal one.
func separatorOf(lines []textLine) rune {
	for _, separator := range "\t;,|" {
		holding := 0
		for _, line := range lines {
			inner := strings.TrimRight(line.text, " \t")
			if separator != '\t' || strings.Count(inner, " ") <= strings.Count(inner, "\t") {
				holding += min(1, strings.Count(strings.TrimLeft(withoutQuoted(inner), " \t"), string(separator)))
			}
		}
		if holding > len(lines)/2 || holding > 1 && holding == len(lines)/2 {
			return separator
		}
	}
	return ' '
}

func withoutQuoted(line string) string {
	var outside strings.Builder
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			outside.WriteString(part + "q")
		}
	}
	return outside.String()
}

func splitCells(line textLine, separator rune) []string {
	content := line.text
	if separator == ' ' {
		content = strings.TrimSpace(strings.NewReplacer("\t", " ", "\u00a0", " ").Replace(content))
	}
	r := csv.NewReader(strings.NewReader(content))
	r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
	cells, err := r.Read()
	if err != nil {
		return nil
	}
	if separator == ' ' {
		if comment := slices.Index(cells, "#"); comment > 0 {
			cells = cells[:comment]
		}
	}
	for i, cell := range cells {
		cells[i] = unmarked(strings.TrimSpace(cell))
	}
	return cells
}

// unmarked drops the apostrophe that marks as text a cell that looks like a formula.
func unmarked(cell string) string {
	if len(cell) > 1 && cell[0] == '\'' && strings.ContainsAny(cell[1:2], "=+-@") {
		return cell[1:]
	}
	return cell
}

// weekdayOf reads a column heading as a day counted from 0, or returns -1.
func weekdayOf(heading string, weekLength int) int {
	heading = strings.TrimSuffix(strings.ToLower(heading), ".")
	if number, ok := strings.CutPrefix(heading, "day"); ok {
		if day, err := strconv.Atoi(strings.Trim(number, " _")); err == nil && day >= 1 && day <= weekLength {
			return day - 1
		}
	}
	if len(heading) < 2 {
		return -1
	}
	names := []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
	return slices.IndexFunc(names[:min(weekLength, 7)], func(name string) bool { return strings.HasPrefix(name, heading) })
}

// weekdayColumns returns the column of each weekday, if cells name every one.
func weekdayColumns(r row, weekLength int) []int {
	columns := slices.Repeat([]int{-1}, weekLength)
	repeated := ""
	for column, cell := range r.fields {
		if day := weekdayOf(cell, weekLength); day >= 0 && columns[day] >= 0 {
			repeated = cell
		} else if day >= 0 {
			columns[day] = column
		}
	}
	if slices.Contains(columns, -1) {
		return nil
	}
	if repeated != "" {
		fail(r.line, "the weekday %s appears twice", repeated)
	}
	return columns
}

// cell returns "" past the end of the row, where spreadsheets drop empty cells.
func (r row) cell(column int) string {
	if column < len(r.fields) {
		return r.fields[column]
	}
	return ""
}

func (r row) lineOf(column int) int {
	if column < len(r.lines) {
		return r.lines[column]
	}
	return r.line
}

func (r row) requireWithin(heading row) {
	if slices.ContainsFunc(r.fields[min(len(heading.fields), len(r.fields)):], filled) {
		fail(r.line, "this row has more cells than there are headings")
	}
}

// firstWeekdayRow returns the first row that starts with a weekday, if every weekday starts one; otherwise -1.
func firstWeekdayRow(rows []row, weekLength int) int {
	first := slices.IndexFunc(rows, func(r row) bool { return weekdayOf(r.cell(0), weekLength) >= 0 })
	if first < 0 || weekdayColumns(column(rows[first:], 0), weekLength) == nil {
		return -1
	}
	return first
}

func column(rows []row, c int) row {
	cells := row{line: rows[0].line}
	for _, r := range rows {
		cells.fields, cells.lines = append(cells.fields, r.cell(c)), append(cells.lines, r.line)
	}
	return cells
}

// transpose swaps rows and columns, and drops those that are left empty.
func transpose(rows []row) []row {
	columns := []row{column(rows, 0)}
	for c := 1; slices.ContainsFunc(rows, func(r row) bool { return c < len(r.fields) }); c++ {
		if next := column(rows, c); slices.ContainsFunc(next.fields, filled) {
			columns = append(columns, next)
		}
	}
	return columns
}

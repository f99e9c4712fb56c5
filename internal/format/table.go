package format

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
)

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
			rows = append(rows, row{line.number, cells})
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

// separatorOf picks the character that most lines hold, or a space.
func separatorOf(lines []textLine) rune {
	best, most := ' ', len(lines)/2
	for _, separator := range "\t;,|" {
		holding := 0
		for _, line := range lines {
			inner := strings.TrimRight(line.text, " \t")
			if separator != '\t' || strings.Count(inner, " ") <= strings.Count(inner, "\t") {
				holding += min(1, strings.Count(strings.TrimLeft(withoutQuoted(inner), " \t"), string(separator)))
			}
		}
		if holding > most {
			best, most = separator, holding
		}
	}
	return best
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
		cell = strings.TrimSpace(cell)
		// An apostrophe is how a cell that looks like a formula is marked as text.
		if len(cell) > 1 && cell[0] == '\'' && strings.ContainsAny(cell[1:2], "=+-@") {
			cell = cell[1:]
		}
		cells[i] = cell
	}
	return cells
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

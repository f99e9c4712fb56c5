package format

import (
	"encoding/csv"
	"slices"
	"strings"
)

// A textLine is a line with something on it, if only tabs.
type textLine struct {
	number  int
	text    string
	comment bool
}

// cellErrors are what a spreadsheet writes for a formula that failed.
var cellErrors = []string{"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!"}

// linesOf leaves out blank lines. One that starts with # is a comment, unless it starts with one of the names or an error.
func linesOf(content string, names []string) []textLine {
	names = slices.DeleteFunc(slices.Concat(names, cellErrors), func(name string) bool { return !strings.HasPrefix(name, "#") })
	var lines []textLine
	number := 0
	for line := range strings.Lines(content) {
		number++
		trimmed := strings.TrimSpace(line)
		if trimmed == "" && !strings.Contains(line, "\t") {
			continue
		}
		comment := strings.HasPrefix(trimmed, "#") && !slices.ContainsFunc(names, func(name string) bool { return startsWithName(trimmed, name) })
		lines = append(lines, textLine{number, strings.TrimSuffix(line, "\n"), comment})
	}
	return lines
}

func startsWithName(line, name string) bool {
	rest, found := strings.CutPrefix(line, name)
	return found && (rest == "" || strings.ContainsAny(rest[:1], ",;\t[") || strings.HasPrefix(rest, " =") || rest[0] == ' ' && name != "#")
}

// substantial leaves out comments, and lines of tabs.
func substantial(lines []textLine) []textLine {
	return slices.DeleteFunc(slices.Clone(lines), func(line textLine) bool { return line.comment || strings.TrimSpace(line.text) == "" })
}

// A row is the cells of a line, or of a column once the table is transposed.
type row struct {
	line    int
	fields  []string
	lines   []int // of each cell, if they differ
	comment bool
}

func (r row) isBlank() bool { return !slices.ContainsFunc(r.fields, filled) }

func filled(cell string) bool { return cell != "" }

// splitRows splits lines into cells, as a spreadsheet or a person wrote them.
func splitRows(lines []textLine, separator rune) []row {
	var rows []row
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		if strings.HasPrefix(strings.ToLower(line.text), "sep=") || separator != '\t' && strings.TrimSpace(line.text) == "" {
			continue
		}
		for _, next := range lines[i+1:][:brokenCellLines(lines[i:], separator)] {
			line.text += " " + next.text
			i++
		}
		rows = append(rows, row{line: line.number, fields: splitCells(line, separator), comment: line.comment})
	}
	return rows
}

// brokenCellLines returns how many lines after the first belong to it, because a quoted cell holds line breaks.
func brokenCellLines(lines []textLine, separator rune) int {
	const most = 20
	if separator == ' ' || lines[0].comment || !strings.Contains(string(separator)+lines[0].text, string(separator)+`"`) {
		return 0
	}
	quotes := 0
	for i, line := range lines[:min(len(lines), most)] {
		if quotes += strings.Count(line.text, `"`); quotes%2 == 0 {
			return i
		}
	}
	return 0
}

// separatorOf picks the first character that most lines hold, or a space. A comma comes late, since it may be a decimal one.
func separatorOf(lines ...textLine) rune {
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
		content = strings.TrimSpace(withoutComment(strings.ReplaceAll(strings.ReplaceAll(content, "\t", " "), "\u00a0", " ")))
	}
	r := csv.NewReader(strings.NewReader(content))
	r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
	cells, err := r.Read()
	if err != nil {
		return nil
	}
	for i, cell := range cells {
		if cells[i] = strings.TrimSpace(cell); separator != ' ' {
			cells[i] = unmarked(cells[i])
		}
	}
	return cells
}

// withoutComment cuts a line at a # that stands alone, after something else and outside quotes.
func withoutComment(line string) string {
	line = strings.TrimSpace(line) + " "
	quoted := false
	for at := range line {
		if quoted = quoted != (line[at] == '"'); !quoted && strings.HasPrefix(line[at:], " # ") {
			return line[:at]
		}
	}
	return line
}

// LooksLikeFormula reports a cell that a spreadsheet would run, or would once it had dropped the apostrophes before it.
func LooksLikeFormula(cell string) bool {
	bare := strings.TrimLeft(cell, "'")
	return bare != "" && strings.ContainsAny(bare[:1], "=+-@\t\r")
}

// unmarked drops the apostrophe that marks such a cell as text.
func unmarked(cell string) string {
	if LooksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}

// cell returns "" past the end of the row, where spreadsheets drop empty cells.
func (r row) cell(column int) string {
	if column < len(r.fields) {
		return r.fields[column]
	}
	return ""
}

func (r row) cells(columns []int) []string {
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = r.cell(column)
	}
	return cells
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

func widthOf(rows []row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.fields))
	}
	return width
}

func column(rows []row, c int) row {
	cells := row{line: rows[0].line}
	for _, r := range rows {
		cells.fields, cells.lines = append(cells.fields, r.cell(c)), append(cells.lines, r.line)
	}
	return cells
}

func transpose(rows []row) []row {
	columns := make([]row, widthOf(rows))
	for c := range columns {
		columns[c] = column(rows, c)
	}
	return columns
}

func isNumber(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// indexNamed minds letter case only where two names differ by it.
func indexNamed(names []string, name string) int {
	alike := func(other string) bool { return strings.EqualFold(other, name) }
	if i := slices.IndexFunc(names, alike); i < 0 || !slices.ContainsFunc(names[i+1:], alike) {
		return i
	}
	return slices.Index(names, name)
}

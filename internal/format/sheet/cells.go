// Package sheet reads tables as spreadsheets and people save them: cells, and of those rosters and demand.
package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/satomata/satomata/internal/format/reader"
)

// HeadingSeparator goes by the heading alone, since the rows may hold any character. One column is CSV.
func HeadingSeparator(heading Line) rune {
	separator := SeparatorOf(heading)
	if cells := SplitCells(heading, separator); separator == ' ' && (len(cells) == 1 || slices.Equal(cells, []string{"bead", "1"})) {
		return ','
	}
	return separator
}

// HeadedRows reads a table whose first line is its heading.
func HeadedRows(lines []Line) []Row {
	if len(lines) > 1 && strings.HasPrefix(strings.ToLower(lines[0].Text), "sep=") {
		lines = lines[1:]
	}
	return filledRows(lines, HeadingSeparator(lines[0]))
}

// A Line is a line with something on it, if only tabs.
type Line struct {
	Number  int
	Text    string
	comment bool
}

// cellErrors are what a spreadsheet writes for a formula that failed.
var cellErrors = []string{"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!"}

// Lines leaves out blank lines. One that starts with # is a comment, unless it starts with one of the names or an error.
func Lines(content string, names []string) []Line {
	names = slices.DeleteFunc(slices.Concat(names, cellErrors), func(name string) bool { return !strings.HasPrefix(name, "#") })
	var lines []Line
	number := 0
	for line := range strings.Lines(content) {
		number++
		trimmed := strings.TrimSpace(line)
		if trimmed == "" && !strings.Contains(line, "\t") {
			continue
		}
		comment := strings.HasPrefix(trimmed, "#") && !slices.ContainsFunc(names, func(name string) bool { return startsWithName(trimmed, name) })
		lines = append(lines, Line{number, strings.TrimSuffix(line, "\n"), comment})
	}
	return lines
}

func startsWithName(line, name string) bool {
	rest, found := strings.CutPrefix(line, name)
	return found && (rest == "" || strings.ContainsAny(rest[:1], ",;\t[") || strings.HasPrefix(rest, " =") || rest[0] == ' ' && name != "#")
}

// Substantial leaves out comments, and lines of tabs.
func Substantial(lines []Line) []Line {
	return slices.DeleteFunc(slices.Clone(lines), func(line Line) bool { return line.comment || strings.TrimSpace(line.Text) == "" })
}

// A Row is the cells of a line, or of a column once the table is transposed.
type Row struct {
	Line    int
	Fields  []string
	lines   []int // of each cell, if they differ
	comment bool
}

func (r Row) isBlank() bool { return !slices.ContainsFunc(r.Fields, Filled) }

// Filled reports whether a cell holds anything.
func Filled(cell string) bool { return cell != "" }

func withoutBlanks(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !Filled(cell) })
}

// splitRows splits lines into cells, as a spreadsheet or a person wrote them.
func splitRows(lines []Line, separator rune) []Row {
	var rows []Row
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		if isPassedOver(line, separator) {
			continue
		}
		for _, next := range lines[i+1:][:brokenCellLines(lines[i:], separator)] {
			line.Text += " " + next.Text
			i++
		}
		rows = append(rows, Row{Line: line.Number, Fields: SplitCells(line, separator), comment: line.comment})
	}
	return rows
}

// topLines returns the lines within which the titles and the heading must stand.
func topLines(lines []Line, separator rune) []Line {
	end := 0
	for rows := 0; rows < maxTitles && end < len(lines); end++ {
		if !isPassedOver(lines[end], separator) {
			end += brokenCellLines(lines[end:], separator)
			rows++
		}
	}
	return lines[:end]
}

func isPassedOver(line Line, separator rune) bool {
	const hint = "sep="
	isHint := len(line.Text) >= len(hint) && strings.EqualFold(line.Text[:len(hint)], hint)
	return isHint || separator != '\t' && strings.TrimSpace(line.Text) == ""
}

// brokenCellLines returns how many lines after the first belong to it, because a quoted cell holds line breaks.
func brokenCellLines(lines []Line, separator rune) int {
	if separator == ' ' || lines[0].comment || !strings.Contains(string(separator)+lines[0].Text, string(separator)+`"`) {
		return 0
	}
	quotes := 0
	for i, line := range upTo(lines, maxCellLines) {
		quotes += strings.Count(line.Text, `"`)
		if quotes%2 == 0 {
			return i
		}
	}
	return 0
}

// SeparatorOf picks the first character that most lines hold, or a space. A comma comes late, since it may be a decimal one.
func SeparatorOf(lines ...Line) rune {
	for _, separator := range "\t;,|" {
		holding := 0
		for _, line := range lines {
			if !strings.ContainsRune(line.Text, separator) {
				continue
			}
			inner := strings.TrimRight(line.Text, " \t")
			if separator != '\t' || strings.Count(inner, " ") <= strings.Count(inner, "\t") {
				holding += min(1, strings.Count(strings.TrimLeft(WithoutQuoted(inner), " \t"), string(separator)))
			}
		}
		if isMost(holding, len(lines)) {
			return separator
		}
	}
	return ' '
}

// isMost takes half for most, unless that is one line.
func isMost(some, all int) bool { return some > all/2 || some > 1 && some == all/2 }

// WithoutQuoted puts one letter in place of each quoted part.
func WithoutQuoted(line string) string {
	var outside strings.Builder
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			outside.WriteString(part + "q")
		}
	}
	return outside.String()
}

// SplitCells returns the cells of one line. A space as the separator stands for any run of blanks.
func SplitCells(line Line, separator rune) []string {
	content := line.Text
	if separator == ' ' {
		content = strings.TrimSpace(withoutComment(strings.ReplaceAll(strings.ReplaceAll(content, "\t", " "), "\u00a0", " ")))
	}
	cells := splitCSV(content, separator)
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
		if separator != ' ' {
			cells[i] = Unmarked(cells[i])
		}
	}
	return cells
}

// splitCSV reads a line as encoding/csv does with lazy quotes, without the buffer that it would make for each.
func splitCSV(line string, separator rune) (cells []string) {
	if line == "" {
		return nil
	}
	for more := true; more; {
		if separator != '\t' {
			line = strings.TrimLeftFunc(line, unicode.IsSpace)
		}
		var cell string
		if quoted, isQuoted := strings.CutPrefix(line, `"`); isQuoted {
			cell, line, more = cutQuoted(quoted, string(separator))
		} else {
			cell, line, more = strings.Cut(line, string(separator))
		}
		cells = append(cells, cell)
	}
	return cells
}

// cutQuoted takes what follows an opening quote. A quote that is neither doubled nor at the end of the cell is a letter.
func cutQuoted(line, separator string) (cell, rest string, more bool) {
	for at := 0; at < len(line); at++ {
		if line[at] != '"' {
			continue
		}
		if rest, more = strings.CutPrefix(line[at+1:], separator); more || rest == "" {
			line = line[:at]
			break
		}
		if rest[0] == '"' {
			at++
		}
	}
	return strings.ReplaceAll(line, `""`, `"`), rest, more
}

// withoutComment cuts a line at a # that stands alone, after something else and outside quotes.
func withoutComment(line string) string {
	line = strings.TrimSpace(line) + " "
	quoted := false
	for at := range line {
		quoted = quoted != (line[at] == '"')
		if !quoted && strings.HasPrefix(line[at:], " # ") {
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

// Unmarked drops the apostrophe that marks such a cell as text.
func Unmarked(cell string) string {
	if LooksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}

// Cell returns "" past the end of the row, where spreadsheets drop empty cells.
func (r Row) Cell(column int) string {
	if column < len(r.Fields) {
		return r.Fields[column]
	}
	return ""
}

// Cells returns those in the given columns.
func (r Row) Cells(columns []int) []string {
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = r.Cell(column)
	}
	return cells
}

func (r Row) lineOf(column int) int {
	if column < len(r.lines) {
		return r.lines[column]
	}
	return r.Line
}

// RequireWithin fails if the row has something beyond the headings.
func (r Row) RequireWithin(heading Row) {
	if slices.ContainsFunc(r.Fields[min(len(heading.Fields), len(r.Fields)):], Filled) {
		reader.Fail(r.Line, "this row has more cells than there are headings")
	}
}

// upTo returns the first items, or all if there are no more.
func upTo[T any](items []T, most int) []T { return items[:min(len(items), most)] }

func widthOf(rows []Row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.Fields))
	}
	return width
}

func column(rows []Row, c int) Row {
	cells := Row{Line: rows[0].Line}
	for _, r := range rows {
		cells.Fields = append(cells.Fields, r.Cell(c))
		cells.lines = append(cells.lines, r.Line)
	}
	return cells
}

func transpose(rows []Row) []Row {
	columns := make([]Row, widthOf(rows))
	for c := range columns {
		columns[c] = column(rows, c)
	}
	return columns
}

// indexNamed minds letter case only where two names differ by it.
func indexNamed(names []string, name string) int {
	alike := func(other string) bool { return strings.EqualFold(other, name) }
	if i := slices.IndexFunc(names, alike); i < 0 || !slices.ContainsFunc(names[i+1:], alike) {
		return i
	}
	return slices.Index(names, name)
}

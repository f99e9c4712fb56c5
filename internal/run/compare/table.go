package compare

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/satomata/satomata/internal/show/output"
)

// Formats are the names that [Write] takes.
var Formats = []string{"text", "csv", "json", "latex"}

// Headings name the cells of a row.
var Headings = []string{
	"rank", "configuration", "solved", "runs", "par2_seconds", "variables", "clauses", "literals",
	"encode_seconds", "solve_seconds", "conflicts", "decisions", "peak_memory_mb",
}

// Cells returns a row's figures, with nothing for one that is not known.
func (r Row) Cells() []string {
	figure := func(value *float64, unit float64, decimals int) string {
		if value == nil {
			return ""
		}
		return strconv.FormatFloat(*value/unit, 'f', decimals, 64)
	}
	return []string{
		strconv.Itoa(r.Rank), r.Configuration, strconv.Itoa(r.Solved), strconv.Itoa(r.Runs), figure(&r.PAR2, 1, 3),
		figure(r.Variables, 1, 0), figure(r.Clauses, 1, 0), figure(r.Literals, 1, 0), figure(r.EncodeSeconds, 1, 3), figure(r.SolveSeconds, 1, 3),
		figure(r.Conflicts, 1, 0), figure(r.Decisions, 1, 0), figure(r.PeakMemory, 1<<20, 0),
	}
}

// InWords returns the ranking under headings for people to read, which are its first row.
func InWords(ranking []Row) [][]string {
	rows := [][]string{{"Rank", "Configuration", "Runs solved", "Mean time, PAR-2 (s)", "Range over seeds (s)", "Gap to the first", "Runs that reached the best objective"}}
	for _, r := range ranking {
		var seeds, gap, best string
		if len(r.BySeed) > 1 {
			seeds = Seconds(slices.Min(r.BySeed)) + " to " + Seconds(slices.Max(r.BySeed))
		}
		if r.WithinNoise != nil {
			gap = map[bool]string{true: "within noise", false: "beyond noise"}[*r.WithinNoise]
		}
		if r.BestFound != nil && len(ranking) > 1 && slices.ContainsFunc(ranking, func(row Row) bool { return row.Solved < row.Runs }) {
			best = strconv.Itoa(*r.BestFound)
		}
		rows = append(rows, []string{strconv.Itoa(r.Rank), r.Configuration, fmt.Sprint(r.Solved, " of ", r.Runs), Seconds(r.PAR2), seeds, gap, best})
	}
	return WithoutEmptyColumns(rows)
}

// WithoutEmptyColumns drops those that have only a heading.
func WithoutEmptyColumns(rows [][]string) [][]string {
	for column := len(rows[0]) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return rows
}

// Write prints the ranking.
func Write(w io.Writer, rows []Row, format string) error {
	switch format {
	case "latex":
		return output.WriteLaTeX(w, InWords(rows), true)
	case "json":
		for _, row := range rows {
			if err := json.NewEncoder(w).Encode(row); err != nil {
				return err
			}
		}
		return nil
	}
	lines := [][]string{Headings}
	for _, row := range rows {
		lines = append(lines, row.Cells())
	}
	if format == "csv" {
		return output.WriteCSV(w, lines...)
	}
	lines[0] = []string{"rank", "configuration", "solved", "runs", "PAR-2", "variables", "clauses", "literals", "encode s", "solve s", "conflicts", "decisions", "memory MB"}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, cells := range lines {
		for i := range cells {
			cells[i] = cmp.Or(cells[i], "-")
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	return table.Flush()
}

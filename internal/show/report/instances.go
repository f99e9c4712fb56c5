package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/show/compare"
	"github.com/satomata/satomata/internal/show/output"
)

// fitsATelephone reports whether columns with these headings fit side by side on a narrow screen.
func fitsATelephone(headings []string) bool {
	return len(headings) <= mostColumns && len(strings.Join(headings, "")) <= mostLetters
}

// An instance holds one problem's runs under each configuration, in the order of the ranking.
type instance struct {
	runs  [][]output.Record
	seeds map[uint64]bool
}

func instancesOf(ranking []compare.Row) map[string]instance {
	instances := map[string]instance{}
	for column, row := range ranking {
		for _, r := range row.Records {
			in, seen := instances[r.Problem]
			if !seen {
				in = instance{runs: make([][]output.Record, len(ranking)), seeds: map[uint64]bool{}}
				instances[r.Problem] = in
			}
			in.runs[column] = append(in.runs[column], r)
			in.seeds[r.Seed] = true
		}
	}
	return instances
}

func finished(records []output.Record) []output.Record {
	return slices.DeleteFunc(slices.Clone(records), func(r output.Record) bool { return !r.Complete })
}

// cell gives a configuration's time, and says so if that is not of a finished run under every seed.
func (in instance) cell(column int) string {
	runs := in.runs[column]
	solved := len(finished(runs))
	switch {
	case len(runs) == 0:
		return "not run"
	case solved == 0:
		return commonEnding(runs)
	}
	text := compare.Seconds(compare.PAR2(runs))
	if solved < len(runs) {
		text += fmt.Sprintf(", %d of %d solved", solved, len(runs))
	}
	if len(runs) < len(in.seeds) {
		text += fmt.Sprintf(", %d of %d seeds run", len(runs), len(in.seeds))
	}
	return text
}

func commonEnding(runs []output.Record) string {
	if slices.ContainsFunc(runs, func(r output.Record) bool { return ending(r) != ending(runs[0]) }) {
		return "unfinished"
	}
	return ending(runs[0])
}

// contends reports whether a configuration's time may be set against the others'.
func (in instance) contends(column int) bool {
	return len(in.runs[column]) >= len(in.seeds) && len(finished(in.runs[column])) > 0
}

// fastest returns the column of the least time, if any contends.
func (in instance) fastest() (best int, found bool) {
	for column, runs := range in.runs {
		if in.contends(column) && (!found || compare.PAR2(runs) < compare.PAR2(in.runs[best])) {
			best, found = column, true
		}
	}
	return best, found
}

// instanceTable has a row for each problem, and a column for each configuration.
func instanceTable(ranking []compare.Row) table {
	headings := []string{"Instance"}
	for _, row := range ranking {
		headings = append(headings, row.Label)
	}
	t := table{
		Title: "Instances", File: "instances", Rows: [][]string{headings},
		Caption:    "Seconds for each instance; with several seeds, their PAR-2. The fastest is in bold.",
		Wide:       !fitsATelephone(headings),
		Searchable: true, allFigures: true, bold: map[place]bool{},
	}
	instances := instancesOf(ranking)
	for row, name := range slices.Sorted(maps.Keys(instances)) {
		in := instances[name]
		cells := []string{name}
		for column := range ranking {
			cells = append(cells, in.cell(column))
		}
		t.Rows = append(t.Rows, cells)
		if column, found := in.fastest(); found {
			t.bold[place{row, 1 + column}] = true
		}
	}
	return t
}

package report

import (
	"encoding/json"
	"strings"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/show/compare"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
)

// Load reads the output of batch, compare or solve. Of several results for one
// problem, configuration and seed, the last stands. A torn last line is passed over.
func Load(paths []string) ([]Run, error) {
	var runs []Run
	for _, path := range paths {
		more, err := loadFile(path)
		if err != nil {
			return nil, err
		}
		// The same configuration in two files is two things to compare.
		taken := map[string]bool{}
		for _, run := range runs {
			taken[run.Configuration] = true
		}
		for _, run := range more {
			if taken[run.Configuration] {
				run.Configuration = compare.FromFile(run.Configuration, path)
			}
			runs = append(runs, run)
		}
	}
	if len(runs) <= maxPictured {
		for i, run := range runs {
			if run.isWorthRereading() {
				runs[i].Problem, _, _ = new(format.Loader).Load(run.Record.Problem) // without it the picture says less
			}
		}
	}
	return runs, nil
}

// isWorthRereading leaves out the kinds whose pictures need no problem, and whatever can be read only once.
func (r Run) isWorthRereading() bool {
	path := r.Record.Problem
	return r.Kind != "flatzinc" && r.Kind != "formula" && path != text.Stdin && text.IsRegular(path)
}

func loadFile(path string) ([]Run, error) {
	content, err := text.ReadFile(path, text.MaxData)
	if err != nil {
		return nil, err
	}
	type identity struct {
		problem, configuration string
		seed                   uint64
	}
	var runs []Run
	var solutions []json.RawMessage
	places, number := map[identity]int{}, 0
	for line := range strings.Lines(content) {
		number++
		record, err := output.ParseRecord([]byte(line))
		switch {
		case err != nil && record.Solution != nil && record.Status == "":
			if len(solutions) <= MaxMore {
				solutions = append(solutions, record.Solution)
			}
			continue
		case err != nil && (strings.TrimSpace(line) == "" || !strings.HasSuffix(line, "\n") && len(runs) > 0):
			continue
		case err != nil:
			return nil, &text.Error{File: path, Line: number, Cause: err.Error()}
		case record.Solution == nil && len(solutions) > 0:
			record.Solution, solutions = solutions[0], solutions[1:]
		}
		id := identity{record.Problem, record.Configuration, record.Seed}
		if _, seen := places[id]; !seen {
			places[id] = len(runs)
			runs = append(runs, Run{})
		}
		runs[places[id]] = Run{Record: record, More: solutions}
		solutions = nil
	}
	if len(runs) == 0 {
		return nil, &text.Error{File: path, Cause: "the file holds no result"}
	}
	return runs, nil
}

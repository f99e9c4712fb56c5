package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

// A Row sums up one configuration. Figures are means over the runs that have
// them, but for the peak; one that no run has is nil.
type Row struct {
	Rank          int    `json:"rank"`
	Configuration string `json:"configuration"`
	Solved        int    `json:"solved"`
	Runs          int    `json:"runs"`
	// PAR2 is the mean time, with twice the limit for a run that did not finish.
	PAR2          float64  `json:"par2_seconds"`
	Variables     *float64 `json:"variables,omitempty"`
	Clauses       *float64 `json:"clauses,omitempty"`
	Literals      *float64 `json:"literals,omitempty"`
	EncodeSeconds *float64 `json:"encode_seconds,omitempty"`
	SolveSeconds  *float64 `json:"solve_seconds,omitempty"`
	Conflicts     *float64 `json:"conflicts,omitempty"`
	Decisions     *float64 `json:"decisions,omitempty"`
	PeakMemory    *float64 `json:"peak_memory_bytes,omitempty"`
	Version       int      `json:"version"`

	Records []output.Record `json:"-"`
}

// Rank orders the configurations by runs solved and then by PAR-2.
func Rank(records []output.Record) []Row {
	runs := map[string][]output.Record{}
	for _, r := range records {
		name := cmp.Or(r.Configuration, "default")
		runs[name] = append(runs[name], r)
	}
	var rows []Row
	for _, name := range slices.Sorted(maps.Keys(runs)) {
		rows = append(rows, summarise(name, runs[name]))
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Or(b.Solved-a.Solved, cmp.Compare(a.PAR2, b.PAR2)) })
	for i := range rows {
		rows[i].Rank = i + 1
	}
	return rows
}

func summarise(name string, records []output.Record) Row {
	row := Row{Configuration: name, Runs: len(records), Records: records, Version: output.RecordVersion}
	figures := map[**float64][]float64{}
	note := func(figure **float64, value float64) { figures[figure] = append(figures[figure], value) }
	for _, r := range records {
		seconds := 2 * cmp.Or(r.TimeLimit, r.Seconds())
		if r.Complete {
			row.Solved++
			seconds = r.Seconds()
		}
		row.PAR2 += seconds / float64(len(records))
		s := r.Stats
		if s.PeakMemory > 0 && (row.PeakMemory == nil || float64(s.PeakMemory) > *row.PeakMemory) {
			row.PeakMemory = new(float64(s.PeakMemory))
		}
		if r.Status == solve.Error {
			continue
		}
		note(&row.EncodeSeconds, s.EncodeSeconds)
		note(&row.SolveSeconds, s.SolveSeconds)
		if s.Variables+s.Clauses == 0 {
			continue // no formula, and so no solver
		}
		note(&row.Variables, float64(s.Variables))
		note(&row.Clauses, float64(s.Clauses))
		note(&row.Literals, float64(s.Literals))
		if s.Conflicts != nil {
			note(&row.Conflicts, float64(*s.Conflicts))
		}
		if s.Decisions != nil {
			note(&row.Decisions, float64(*s.Decisions))
		}
	}
	for figure, values := range figures {
		*figure = new(0.0)
		for _, value := range values {
			**figure += value
		}
		**figure /= float64(len(values))
	}
	return row
}

// Disagreements describes, for each problem that has them, two runs that cannot both be right.
func Disagreements(records []output.Record) []string {
	runs := map[string][]output.Record{}
	for _, r := range records {
		runs[r.Problem] = append(runs[r.Problem], r)
	}
	var found []string
problems:
	for _, name := range slices.Sorted(maps.Keys(runs)) {
		for _, proof := range runs[name] {
			for _, other := range runs[name] {
				if contradicts(proof, other) {
					found = append(found, fmt.Sprintf("%s: [%s] says %s, but [%s] says %s", name, proof.Configuration, proof.Summary(), other.Configuration, other.Summary()))
					continue problems
				}
			}
		}
	}
	return found
}

// contradicts reports whether one run has found what another claims to have ruled out.
func contradicts(proof, other output.Record) bool {
	switch {
	case !proof.Complete:
		return false
	case proof.Status == solve.Unsat:
		return other.Count.Sign() > 0 || other.Objective != nil
	case proof.Status == solve.Optimal && other.Objective != nil && *other.Objective != *proof.Objective:
		return other.Sense**other.Objective > other.Sense**proof.Objective
	}
	return proof.Counted && !proof.Limited && other.Count.Cmp(proof.Count) > 0
}

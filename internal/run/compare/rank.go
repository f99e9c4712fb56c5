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
	// BySeed holds the PAR-2 under each seed. With several, WithinNoise says whether the difference from the first row may be chance.
	BySeed      []float64 `json:"par2_seconds_by_seed,omitempty"`
	WithinNoise *bool     `json:"within_noise,omitempty"`
	// BestFound counts the runs that reached the best objective that any run of their problem did.
	BestFound *int `json:"best_objective_found,omitempty"`
	Version   int  `json:"version"`

	Records []output.Record `json:"-"`
}

// Rank orders the configurations by runs solved, then by PAR-2, and then by the objectives that they reached.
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
	countBestFound(rows, records)
	slices.SortStableFunc(rows, func(a, b Row) int {
		return cmp.Or(b.Solved-a.Solved, cmp.Compare(a.PAR2, b.PAR2), *cmp.Or(b.BestFound, new(0))-*cmp.Or(a.BestFound, new(0)))
	})
	for i := range rows {
		rows[i].Rank = i + 1
		if i > 0 {
			rows[i].WithinNoise = withinNoise(rows[0].BySeed, rows[i].BySeed)
		}
	}
	return rows
}

func countBestFound(rows []Row, records []output.Record) {
	best := map[string]int{}
	for _, r := range records {
		if known, ok := best[r.Problem]; r.Objective != nil && (!ok || cmp.Compare(*r.Objective, known) == r.Sense) {
			best[r.Problem] = *r.Objective
		}
	}
	for i := 0; i < len(rows) && len(best) > 0; i++ {
		rows[i].BestFound = new(0)
		for _, r := range rows[i].Records {
			if r.Objective != nil && *r.Objective == best[r.Problem] {
				*rows[i].BestFound++
			}
		}
	}
}

// penalised returns a run's time, or twice the limit if it did not finish.
func penalised(r output.Record) float64 {
	if r.Complete {
		return r.Seconds()
	}
	return 2 * cmp.Or(r.TimeLimit, r.Seconds())
}

func summarise(name string, records []output.Record) Row {
	row := Row{Configuration: name, Runs: len(records), Records: records, BySeed: bySeed(records), Version: output.RecordVersion}
	figures := map[**float64][]float64{}
	note := func(figure **float64, value float64) { figures[figure] = append(figures[figure], value) }
	for _, r := range records {
		if r.Complete {
			row.Solved++
		}
		row.PAR2 += penalised(r) / float64(len(records))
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
		*figure = new(mean(values))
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

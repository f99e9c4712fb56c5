package parts

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/output"
	"github.com/satomata/satomata/solve"
)

// A Merger gathers the result lines of parts. The zero value is ready.
type Merger struct {
	splits map[[2]string]map[int]output.Record // by split and configuration, then by part
}

// Add takes any record, and keeps it if it is a part's. A later one replaces an earlier.
func (m *Merger) Add(r output.Record) {
	if r.Part == nil {
		return
	}
	if m.splits == nil {
		m.splits = map[[2]string]map[int]output.Record{}
	}
	key := [2]string{r.Part.Split, r.Configuration}
	if m.splits[key] == nil {
		m.splits[key] = map[int]output.Record{}
	}
	r.History = nil
	m.splits[key][r.Part.Number] = r
}

// Verdicts returns a record for each problem that was split.
func (m *Merger) Verdicts() []output.Record {
	var verdicts []output.Record
	for _, key := range slices.SortedFunc(maps.Keys(m.splits), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		var records []output.Record
		for _, number := range slices.Sorted(maps.Keys(m.splits[key])) {
			records = append(records, m.splits[key][number])
		}
		verdicts = append(verdicts, merge(records))
	}
	return verdicts
}

// merge claims unsat, optimal or a count only if every part has finished.
func merge(records []output.Record) output.Record {
	first := records[0]
	whole := output.Record{
		Problem: first.Part.Source, Kind: first.Kind, Configuration: first.Configuration, Counted: first.Counted,
		Status: solve.Unsat, Count: new(big.Int), Version: output.RecordVersion,
	}
	finished, found := 0, false
	classes := map[string]bool{}
	for _, r := range records {
		whole.Stats.SolveSeconds += r.Stats.SolveSeconds
		whole.Stats.EncodeSeconds += r.Stats.EncodeSeconds
		if r.Complete && !r.Limited && r.Counted == first.Counted {
			finished++
		}
		if r.Count.Sign() == 0 && r.Objective == nil {
			continue
		}
		if found = true; r.Objective != nil && (whole.Objective == nil || r.Sense**r.Objective > r.Sense**whole.Objective) {
			whole.Objective, whole.Sense, whole.Solution, whole.Count, classes = r.Objective, r.Sense, nil, new(big.Int), map[string]bool{}
		} else if r.Objective != nil && *r.Objective != *whole.Objective {
			continue
		}
		if whole.Solution == nil {
			whole.Solution = r.Solution
		}
		whole.Count.Add(whole.Count, r.Count)
		for _, class := range r.Classes {
			if classes[class] {
				whole.Count.Sub(whole.Count, big.NewInt(1))
			}
			classes[class] = true
		}
	}
	optimising := whole.Objective != nil && first.Part.Bound == nil
	if found && !whole.Counted {
		whole.Count = big.NewInt(1)
	}
	switch whole.Complete = finished == first.Part.Of || found && !optimising && !whole.Counted; {
	case !whole.Complete:
		whole.Status, whole.Reason = solve.Unknown, fmt.Sprintf("only %d of %d parts have finished", finished, first.Part.Of)
	case optimising:
		whole.Status, whole.Bound = solve.Optimal, whole.Objective
	case found:
		whole.Status = solve.Sat
	}
	return whole
}

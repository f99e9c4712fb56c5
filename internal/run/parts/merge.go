package parts

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/solve"
)

// A Merger gathers the result lines of parts. The zero value is ready.
type Merger struct {
	splits map[[2]string]map[place]output.Record // by split and configuration
}

// Add takes any record, and keeps it if it is a part's. A later one replaces an earlier.
func (m *Merger) Add(r output.Record) {
	if r.Part == nil {
		return
	}
	if m.splits == nil {
		m.splits = map[[2]string]map[place]output.Record{}
	}
	key := [2]string{r.Part.Split, r.Configuration}
	if m.splits[key] == nil {
		m.splits[key] = map[place]output.Record{}
	}
	r.History = nil
	m.splits[key][place{r.Part.Number, r.Piece.Suffix()}] = r
}

// Verdicts returns a record for each problem that was split.
func (m *Merger) Verdicts() []output.Record {
	var verdicts []output.Record
	for _, key := range slices.SortedFunc(maps.Keys(m.splits), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		if t := grow(m.splits[key]); len(t.leaves)+len(t.cut) > 0 {
			verdicts = append(verdicts, merge(t))
		}
	}
	return verdicts
}

// Settled returns the splits that are answered in full.
func (m *Merger) Settled() map[string]bool {
	settled := map[string]bool{}
	for key, results := range m.splits {
		if t := grow(results); len(t.leaves) > 0 && merge(t).Complete {
			settled[key[0]] = true
		}
	}
	return settled
}

// merge gathers what the parts found, and leaves it to package verdict what that proves.
// A part that was cut adds its time and its best solution, but leaves counts and proofs to its pieces.
func merge(t *tree) output.Record {
	records := slices.Concat(t.leaves, t.cut)
	first := records[0]
	whole := output.Record{
		Problem: first.Part.Source, Kind: first.Kind, Configuration: first.Configuration, Counted: first.Counted,
		Count: new(big.Int), Version: output.RecordVersion,
	}
	if differ(records) {
		whole.Status = solve.Unknown
		whole.Reason = "the parts do not all hold the same problem; was one edited or cut short?"
		return whole
	}
	e := verdict.Evidence{Listing: first.Counted}
	for _, r := range records {
		whole.Stats.SolveSeconds += r.Stats.SolveSeconds
		whole.Stats.EncodeSeconds += r.Stats.EncodeSeconds
		whole.Kind = cmp.Or(whole.Kind, r.Kind)
		whole.Denominator = cmp.Or(whole.Denominator, r.Denominator)
		whole.MaxLength = cmp.Or(whole.MaxLength, r.MaxLength)
		whole.Goal = cmp.Or(whole.Goal, goalOf(r))
		e.Optimising = e.Optimising || r.Bound != nil
		e.Found = e.Found || r.Count.Sign() > 0 || r.Objective != nil
		if r.Objective != nil && (whole.Objective == nil || r.Sense**r.Objective > r.Sense**whole.Objective) {
			whole.Objective = r.Objective
			whole.Sense = r.Sense
			whole.Solution = r.Solution
		}
	}
	finished := 0
	for _, r := range t.leaves {
		if answers(r, whole, e.Optimising) {
			finished++
			e.Scope = cmp.Or(e.Scope, scopeOf(r))
		}
	}
	addUp(&whole, t.leaves, e.Optimising)
	// Pieces hold only what the question that they were cut for needs.
	otherCut := func(r output.Record) bool {
		return r.Counted != whole.Counted || goalOf(r) != nil && !same(goalOf(r), whole.Goal)
	}
	e.Goal, e.Exhausted = whole.Goal, finished == t.size && !slices.ContainsFunc(t.cut, otherCut)
	e.Listing = e.Listing && !whole.Limited

	status, reason := e.Decide()
	whole.Status = solve.Status(status)
	whole.Reason = reason
	whole.Complete = status != verdict.Unknown
	if !whole.Complete {
		whole.Reason = fmt.Sprintf("only %d of %d parts have finished", finished, t.size)
		whole.Outlook = t.outlook()
	}
	if e.Optimising && len(t.leaves) == t.size {
		whole.Bound = bestPossible(whole, t.leaves)
	}
	return whole
}

func differ(records []output.Record) bool {
	digest := ""
	return slices.ContainsFunc(records, func(r output.Record) bool {
		digest = cmp.Or(digest, r.Part.Digest)
		return r.Part.Of != records[0].Part.Of || r.Part.Digest != "" && r.Part.Digest != digest
	})
}

// goalOf also finds the goal of a line that has no field for it.
func goalOf(r output.Record) *int { return cmp.Or(r.Goal, r.Part.Bound, verdict.GoalIn(r.Reason)) }

// scopeOf returns the lengths and letters that a part of an equation was confined to.
func scopeOf(r output.Record) string {
	if r.Kind != "equation" {
		return ""
	}
	return r.Reason
}

func same(a, b *int) bool { return a == b || a != nil && b != nil && *a == *b }

// answers reports whether a part has finished the question that is asked of the whole.
func answers(r, whole output.Record, optimising bool) bool {
	switch goal := goalOf(r); {
	case !r.Complete || r.Counted != whole.Counted || !same(r.MaxLength, whole.MaxLength):
		return false
	case optimising:
		return goal == nil && r.Status != solve.Sat
	default:
		return goal == nil || same(goal, whole.Goal)
	}
}

// addUp counts the solutions, or the best ones. A class that several parts hold counts once.
func addUp(whole *output.Record, records []output.Record, optimising bool) {
	classes := map[string]bool{}
	for _, r := range records {
		if optimising && !same(r.Objective, whole.Objective) {
			continue
		}
		if whole.Solution == nil {
			whole.Solution = r.Solution
		}
		if r.Limited {
			whole.Count, whole.Limited = r.Count, true
			return
		}
		whole.Count.Add(whole.Count, r.Count)
		for _, class := range r.Classes {
			if classes[class] {
				whole.Count.Sub(whole.Count, big.NewInt(1))
			}
			classes[class] = true
		}
	}
	if whole.Count.Sign() > 0 && !whole.Counted {
		whole.Count = big.NewInt(1)
	}
}

// bestPossible returns the best value that no part has ruled out, or nil if some part has said nothing.
func bestPossible(whole output.Record, records []output.Record) *int {
	best := whole.Objective
	if best == nil {
		return nil
	}
	for _, r := range records {
		switch {
		case r.Bound == nil && (r.Status != solve.Unsat || goalOf(r) != nil):
			return nil
		case r.Bound != nil && whole.Sense**r.Bound > whole.Sense**best:
			best = r.Bound
		}
	}
	return best
}

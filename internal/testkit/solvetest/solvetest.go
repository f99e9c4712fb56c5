// Package solvetest puts the questions of the kinds' tests to package solve.
package solvetest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// The ways to list one solution of each class.
var (
	Static = solve.Options{Method: "sat", Symmetry: "static"}
	SBDD   = solve.Options{Method: "sat", Symmetry: "sbdd"}
	Search = solve.Options{Method: "search"}
)

// Answer solves a problem that must be answered in full.
func Answer(t *testing.T, p problem.Problem, options solve.Options) solve.Result {
	t.Helper()
	result, err := solve.Solve(t.Context(), p, options)
	if err != nil || !result.Complete {
		t.Fatalf("%s%+v: %v %s", format.Write(p), options, err, result.Reason)
	}
	return result
}

// Listed returns every solution, and fails if one comes twice.
func Listed(t *testing.T, p problem.Problem, options solve.Options) []problem.Solution {
	t.Helper()
	var solutions []problem.Solution
	seen := map[string]bool{}
	options.All = true
	options.OnSolution = func(s problem.Solution) error {
		key := fmt.Sprintf("%q", s)
		if seen[key] {
			return fmt.Errorf("%v came twice", s)
		}
		seen[key], solutions = true, append(solutions, s)
		return nil
	}
	if count := Answer(t, p, options).Count; count.Int64() != int64(len(solutions)) {
		t.Fatalf("the count is %v for %d solutions", count, len(solutions))
	}
	return solutions
}

// WantCount fails unless the solutions are counted as so many.
func WantCount(t *testing.T, p problem.Problem, options solve.Options, want int) {
	t.Helper()
	options.Count = true
	if got := Answer(t, p, options).Count; got.Int64() != int64(want) {
		t.Errorf("%s%+v: %v solutions, want %d", format.Write(p), options, got, want)
	}
}

// LeastImage is the slow, plain way to name a class: follow the moves until nothing is new.
func LeastImage(word string, moves []func(string) string) string {
	orbit := []string{word}
	for i := 0; i < len(orbit); i++ {
		for _, move := range moves {
			if image := move(orbit[i]); !slices.Contains(orbit, image) {
				orbit = append(orbit, image)
			}
		}
	}
	return slices.Min(orbit)
}

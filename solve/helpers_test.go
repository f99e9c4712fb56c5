package solve_test

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// answer solves a problem that must be answered in full.
func answer(t *testing.T, p problem.Problem, options solve.Options) solve.Result {
	t.Helper()
	result, err := solve.Solve(t.Context(), p, options)
	if err != nil || !result.Complete {
		t.Fatalf("%s%+v: %v %s", format.Write(p), options, err, result.Reason)
	}
	return result
}

// listed returns every solution, and fails if one comes twice.
func listed(t *testing.T, p problem.Problem, options solve.Options) []problem.Solution {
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
	if count := answer(t, p, options).Count; count.Int64() != int64(len(solutions)) {
		t.Fatalf("the count is %v for %d solutions", count, len(solutions))
	}
	return solutions
}

func wantCount(t *testing.T, p problem.Problem, options solve.Options, want int) {
	t.Helper()
	options.Count = true
	if got := answer(t, p, options).Count; got.Int64() != int64(want) {
		t.Errorf("%s%+v: %v solutions, want %d", format.Write(p), options, got, want)
	}
}

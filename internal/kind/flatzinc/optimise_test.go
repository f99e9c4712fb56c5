package flatzinc_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// randomKnapsack returns a problem that is too large for one step, and its optimum by dynamic programming.
func randomKnapsack(r *rand.Rand, items int) (p problem.Problem, optimum int) {
	var text strings.Builder
	var names, weights, values []string
	best := make([]int, 1+20*items)
	for i := range items {
		weight := 1 + r.IntN(90)
		value := weight + r.IntN(40)
		for room := len(best) - 1; room >= weight; room-- {
			best[room] = max(best[room], best[room-weight]+value)
		}
		names, weights, values = append(names, fmt.Sprint("x", i)), append(weights, fmt.Sprint(weight)), append(values, fmt.Sprint(value))
		fmt.Fprintf(&text, "var 0..1: x%d :: output_var;\n", i)
	}
	list := func(entries []string) string { return strings.Join(entries, ",") }
	fmt.Fprintf(&text, "var 0..100000: total;\nconstraint int_lin_le([%s],[%s],%d);\n", list(weights), list(names), len(best)-1)
	fmt.Fprintf(&text, "constraint int_lin_eq([%s,-1],[%s,total],0) :: defines_var(total);\nsolve maximize total;\n", list(values), list(names))
	return testkit.Must(format.ParseText("knapsack", text.String())), best[len(best)-1]
}

func TestEachSolverDescendsToTheOptimum(t *testing.T) {
	solvers := []string{sat.Embedded, sat.Auto, "cadical"}
	if sat.Stronger() == sat.Linked {
		solvers = append(solvers, sat.Linked)
	}
	for _, solver := range solvers {
		t.Run(solver, func(t *testing.T) {
			if solver == "cadical" {
				testkit.Program(t, solver)
			}
			r := testkit.Rand(1)
			for range flatRounds(4) {
				p, optimum := randomKnapsack(r, 10+r.IntN(14))
				last := -1
				result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{Method: testkit.Pick(r, "sat", "sat", "auto"), Solver: solver, Seed: r.Uint64N(9),
					OnProgress: func(now solve.Progress) {
						if now.Bound != nil && *now.Bound < optimum {
							t.Errorf("the bound %d rules out the optimum %d", *now.Bound, optimum)
						}
					},
					OnImprovement: func(s problem.Solution) error {
						value, _ := solve.Value(p, s)
						if value <= last {
							t.Errorf("%d does not improve on %d", value, last)
						}
						last = value
						return nil
					}}))
				if result.Status != solve.Optimal || *result.Objective != optimum || last != optimum {
					t.Fatalf("got %+v after %d, want %d", result, last, optimum)
				}
			}
		})
	}
}

func TestOneSeedGivesOneDescent(t *testing.T) {
	p, _ := randomKnapsack(testkit.Rand(2), 22)
	var runs [2][]int
	for i := range runs {
		testkit.Must(solve.Solve(t.Context(), p, solve.Options{Solver: sat.Auto, Seed: 5, OnImprovement: func(s problem.Solution) error {
			value, _ := solve.Value(p, s)
			runs[i] = append(runs[i], value)
			return nil
		}}))
	}
	if len(runs[0]) < 2 || !slices.Equal(runs[0], runs[1]) {
		t.Fatalf("got %v", runs)
	}
}

func TestARivalsSolutionIsChecked(t *testing.T) {
	p, _ := randomKnapsack(testkit.Rand(3), 60)
	rivals := make(chan solve.News, 1)
	rivals <- solve.News{Solution: slices.Repeat(problem.Valuation{{Number: 1}}, 61)}
	if result, err := solve.Solve(t.Context(), p, solve.Options{Rivals: rivals}); err == nil {
		t.Fatalf("an overfull knapsack was taken: %+v", result)
	}
}

func TestLeapsGrowPastAssumedBounds(t *testing.T) {
	p := testkit.Must(format.ParseText("far", "var int: x; var int: y; constraint int_le(0,x); constraint int_min(x,1000000000,y); solve maximize y;"))
	steps := 0
	result, err := solve.Solve(t.Context(), p, solve.Options{Solver: sat.Auto, OnImprovement: func(problem.Solution) error {
		if steps++; steps > 200 {
			return errors.New("it creeps")
		}
		return nil
	}})
	if err != nil || result.Status != solve.Optimal || *result.Objective != 1_000_000_000 {
		t.Fatalf("got %+v, %v", result, err)
	}
}

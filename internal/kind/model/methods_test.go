package model_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestModelMethodsAgreeWithBruteForce(t *testing.T) {
	r := testkit.Rand(1)
	for round := range testkit.Rounds(80, 150, 20_000) {
		p := randomModel(r)
		moves := modelMoves(p)
		classOf := func(s problem.Solution) string {
			return solvetest.LeastImage(strings.Join(s.(problem.Assignment)["s"], ""), moves) + s.(problem.Assignment)["x"][0]
		}
		want := bestClasses(p, classOf)
		written := testkit.Must(solve.Parse("written", []byte(format.Write(p))))
		varied := solve.Options{Encoding: encode.Options{Regular: []string{"states", "support"}[round%2], Cardinality: []string{"sequential", "modulo", "network"}[round%3]}}
		for _, options := range []solve.Options{varied, {Method: "sat"}, {Method: "lazy"}, {}, {Symmetry: "sbdd"}, {Method: "synthesis"}, {Method: "tagging"}} {
			var got []string
			for _, s := range solvetest.Listed(t, written, options) {
				got = append(got, classOf(s))
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%s%+v: got %v, want %v", format.Write(p), options, got, want)
			}
		}
		one := solvetest.Answer(t, p, solve.Options{Explain: true})
		if one.Status == solve.Unsat {
			wantMinimalConflict(t, p, one.Conflict)
		} else if !slices.Contains(want, classOf(one.Solution)) {
			t.Fatalf("%s%v is not among the best", format.Write(p), one.Solution)
		}
	}
}

func wantMinimalConflict(t *testing.T, p *problem.Model, c *solve.Conflict) {
	t.Helper()
	for _, dropped := range append([]string{""}, c.Rules...) {
		part := &problem.Model{Variables: p.Variables}
		for i, constraint := range p.Constraints {
			if name := p.Describe(i); name != dropped && slices.Contains(c.Rules, name) {
				part.Constraints = append(part.Constraints, constraint)
			}
		}
		if solvable := len(bestClasses(part, func(problem.Solution) string { return "" })) > 0; solvable == (dropped == "") || !c.Minimal {
			t.Fatalf("%s%+v without %q: solvable is %v", format.Write(p), c, dropped, solvable)
		}
	}
}

func TestFixturesHaveTheirPublishedCounts(t *testing.T) {
	for name, want := range map[string]int{"queens": 92, "nonogram": 1, "de-bruijn": 16, "fano": 1, "triangle": 2, "bracelets": 5} {
		p := testkit.Must(solve.Load("../../../fixtures/" + name + ".yaml"))
		solvetest.WantCount(t, p, solvetest.Static, want)
		if name != "fano" || testkit.Thorough() {
			solvetest.WantCount(t, p, solvetest.SBDD, want)
		}
	}
}

func TestAutomataAreMultipliedOnlyWhenThatIsSmaller(t *testing.T) {
	s := problem.Variable{Name: "s", Values: digits[:2], Shape: []int{40}}
	size := func(patterns ...string) int {
		p := &problem.Model{Variables: []problem.Variable{s}}
		for _, pattern := range patterns {
			p.Constraints = append(p.Constraints, problem.Constraint{Vars: s.Cells(), Rule: problem.Pattern{Expression: pattern}})
		}
		return testkit.Must(encode.Compile(t.Context(), p, encode.Options{})).Formula.Clauses()
	}
	const fewOnes, fewerOnes, fewZeros = "0*(10*){0,9}", "0*(10*){0,7}", "1*((01*){7})*"
	if size(fewOnes, fewerOnes) != size(fewerOnes) || size(fewOnes, fewZeros) != size(fewOnes)+size(fewZeros) {
		t.Fatal("one pair should merge, and the other should stay apart")
	}
}

func TestExponentialMethodsStopAtTheirLimit(t *testing.T) {
	for _, method := range []string{"synthesis", "tagging"} {
		result, err := solve.Solve(t.Context(), testkit.Must(solve.Load("../../../fixtures/queens.yaml")), solve.Options{Method: method, MaxMemory: 100_000})
		if err != nil || result.Status != solve.Unknown || !strings.Contains(result.Reason, "--method sat") {
			t.Errorf("%s: %+v, %v", method, result, err)
		}
	}
}

// Renaming its values cannot change how many sequences a pattern allows.
func TestPatternCountsDoNotDependOnNames(t *testing.T) {
	r := testkit.Rand(2)
	for round := range 200 {
		values := testkit.AwkwardNames(r, 3)
		var names []string
		for _, value := range values {
			names = append(names, "<"+strings.NewReplacer(`\`, `\\`, ">", `\>`).Replace(value)+">")
		}
		s := problem.Variable{Name: "s", Values: values, Shape: []int{4}}
		rule, want := problem.Pattern{Expression: names[0] + "[^" + names[1] + "]*" + names[2]}, 4
		if round%2 == 1 {
			rule, want = problem.Pattern{Expression: names[0] + " " + names[1], Forbid: true}, 55
		}
		p := &problem.Model{Variables: []problem.Variable{s}, Constraints: []problem.Constraint{{Vars: s.Cells(), Rule: rule}}}
		solvetest.WantCount(t, testkit.Must(solve.Parse("written", []byte(format.Write(p)))), solve.Options{}, want)
	}
}

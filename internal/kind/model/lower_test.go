package model

import (
	"fmt"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

var s = problem.Variable{Name: "s", Values: []string{"0", "1", "2"}, Shape: []int{3}}

func TestASymmetryIsRespectedOnlyIfItKeepsTheConstraints(t *testing.T) {
	for respected, rule := range map[int]problem.Rule{2: problem.AllDifferent{}, 1: problem.Linear{Coefficients: []int{1, 2, 1}, Max: new(3)}, 0: problem.Lex{Length: 1}} {
		n := testkit.Must(Lower(&problem.Model{
			Variables: []problem.Variable{s}, Constraints: []problem.Constraint{{Vars: s.Cells(), Rule: rule}},
			UpTo: []problem.ModelSymmetry{{Kind: problem.Rotation, Variables: []string{"s"}}, {Kind: problem.Reflection, Variables: []string{"s"}}},
		}))
		group, _ := n.group(n.generators(), 10)
		if got := n.Respected(n.generators()); len(got) != respected || len(group) != 5 {
			t.Errorf("%s respects %v, of %v", rule.Keyword(), got, group)
		}
	}
}

func TestSynthesisAndTaggingFindEverySolution(t *testing.T) {
	n := testkit.Must(Lower(&problem.Model{Variables: []problem.Variable{s}, Constraints: []problem.Constraint{
		{Vars: s.Cells(), Rule: problem.AllDifferent{}}, {Vars: s.Cells()[:2], Rule: problem.Lex{Length: 1}},
	}}))
	work := &exhaustion{MaxBytes: 1 << 20}
	for _, solutions := range []allSolutions{testkit.Must(work.bySynthesis(t.Context(), n)), testkit.Must(work.byTagging(t.Context(), n))} {
		var found []string
		for values := range solutions {
			found = append(found, fmt.Sprint(values))
		}
		if slices.Sort(found); fmt.Sprint(found) != "[[0 1 2] [0 2 1] [1 2 0]]" {
			t.Errorf("got %v", found)
		}
	}
}

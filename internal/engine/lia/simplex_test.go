package lia_test

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/testkit"
)

func TestSimplexAgreesWithBruteForce(t *testing.T) {
	const vars, box = 3, 9
	hasPoint := func(forms []lia.Form) bool {
		for p := range testkit.Words(box, vars) {
			point := map[int]lia.Int{0: lia.Of(p[0] - 4), 1: lia.Of(p[1] - 4), 2: lia.Of(p[2] - 4)}
			if !slices.ContainsFunc(forms, func(f lia.Form) bool { return f.At(point).Sign() < 0 }) {
				return true
			}
		}
		return false
	}
	r, seen := testkit.Rand(1), map[lia.Verdict]int{}
	// One simplex serves all rounds, so that taking bounds back is tested too.
	var s lia.Simplex[lia.Form]
	for range 600 {
		var forms []lia.Form
		for range 1 + r.IntN(4) {
			var terms []lia.Term
			for v := range vars {
				terms = append(terms, lia.Term{Var: v, Coef: lia.Of(r.IntN(11) - 5)})
			}
			f := lia.Sum(terms, lia.Of(r.IntN(21)-10))
			forms = append(forms, f, lia.Form{}.Minus(f).Shift(r.IntN(4)))
		}
		verdict, conflict := lia.Infeasible, []lia.Form(nil)
		for i := 0; i < len(forms) && conflict == nil; i++ {
			conflict = s.Assert(forms[i], forms[i])
		}
		if conflict == nil {
			verdict, conflict = s.CheckWhole(100)
		}
		seen[verdict]++
		point := map[int]lia.Int{0: s.Value(lia.Var(0)), 1: s.Value(lia.Var(1)), 2: s.Value(lia.Var(2))}
		if verdict == lia.Feasible && slices.ContainsFunc(forms, func(f lia.Form) bool { return f.At(point).Sign() < 0 }) {
			t.Fatalf("%v breaks %v", point, forms)
		} else if verdict == lia.Infeasible && hasPoint(conflict) {
			t.Fatalf("%v is no conflict", conflict)
		}
		s.Retract(0)
	}
	if seen[lia.Undecided] > 0 || seen[lia.Feasible] == 0 || seen[lia.Infeasible] == 0 {
		t.Errorf("verdicts: %v", seen)
	}
}

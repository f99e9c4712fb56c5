package lia_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/testkit"
)

func TestSolveAgreesWithBruteForce(t *testing.T) {
	const vars, box = 3, 12
	r, undecided := testkit.Rand(1), 0
	for range 1500 {
		constraints := make([]lia.Constraint, 1+r.IntN(3))
		for i := range constraints {
			var terms []lia.Term
			for v := range vars {
				terms = append(terms, lia.Term{Var: v, Coef: lia.Of(r.IntN(15) - 7)})
			}
			constraints[i] = lia.Constraint{Form: lia.Sum(terms, lia.Of(r.IntN(41)-20)), Equal: r.IntN(2) == 0}
		}
		holds := func(values map[int]lia.Int) bool {
			return !slices.ContainsFunc(constraints, func(c lia.Constraint) bool {
				return c.At(values).Sign() < 0 || c.Equal && c.At(values).Sign() > 0
			})
		}
		least, point := 1<<30, map[int]lia.Int{}
		for p := range testkit.Words(box, vars) {
			if point[0], point[1], point[2] = lia.Of(p[0]), lia.Of(p[1]), lia.Of(p[2]); holds(point) {
				least = min(least, p[0]+p[1]+p[2])
			}
		}
		switch values, verdict := lia.Solve(constraints, 200); verdict {
		case lia.Undecided:
			undecided++
		case lia.Infeasible:
			if least < 1<<30 {
				t.Fatalf("%v has a solution", constraints)
			}
		default:
			if !holds(values) || values[0].Add(values[1]).Add(values[2]).Cmp(lia.Of(least)) > 0 {
				t.Fatalf("%v: got %v, and the least sum is %d", constraints, values, least)
			}
		}
	}
	if undecided > 3 {
		t.Fatalf("%d were left undecided", undecided)
	}
}

func TestNumbersOutgrowAMachineWord(t *testing.T) {
	constraints := []lia.Constraint{lia.Zero(lia.Var(0).Shift(-1))}
	for v := range 60 {
		constraints = append(constraints, lia.Zero(lia.Var(v+1).Plus(lia.Of(-3), lia.Var(v))))
	}
	values, _ := lia.Solve(constraints, 10)
	if want := new(big.Int).Exp(big.NewInt(3), big.NewInt(60), nil); values[60].Big().Cmp(want) != 0 {
		t.Fatalf("got %v, want %v", values[60], want)
	}
}

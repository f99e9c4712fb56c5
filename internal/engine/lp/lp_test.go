package lp

import (
	"math"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

func TestNoIntegerPointIsCalledInfeasible(t *testing.T) {
	r := testkit.Rand(1)
	refuted := 0
	for round := range 500 {
		p := New(make([]float64, 3), []int{3, 3, 3})
		var rows [][]int // weights, and then the bounds
		for range 3 {
			lo := r.IntN(12) - 4
			row := []int{r.IntN(7) - 3, r.IntN(7) - 3, r.IntN(7) - 3, lo, lo + r.IntN(4)}
			p.AddRow(row[:3], row[3], row[4])
			rows = append(rows, row)
		}
		if p.Solve(t.Context()) != Infeasible {
			continue
		}
		refuted++
		for point := range testkit.Words(4, 3) {
			if !slices.ContainsFunc(rows, func(row []int) bool { return Dot(row[:3], point) < row[3] || Dot(row[:3], point) > row[4] }) {
				t.Fatalf("round %d: %v meets %v", round, point, rows)
			}
		}
	}
	if refuted < 100 {
		t.Errorf("only %d were refuted", refuted)
	}
}

func TestTheCheapestPointFollowsItsBounds(t *testing.T) {
	p := New([]float64{1, 3}, []int{9, 9})
	p.AddRow([]int{2, 2}, 5, 99)
	for most, want := range map[int][2]float64{9: {2.5, 0}, 2: {2, 0.5}} {
		p.SetBounds(0, 0, most)
		if verdict := p.Solve(t.Context()); verdict != Feasible || math.Abs(p.Value(0)-want[0])+math.Abs(p.Value(1)-want[1]) > 1e-6 {
			t.Errorf("up to %d: %v at %v, %v", most, verdict, p.Value(0), p.Value(1))
		}
	}
}

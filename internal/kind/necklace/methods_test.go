package necklace_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func necklace(length, colours int, upTo ...problem.Symmetry) *problem.Necklace {
	return &problem.Necklace{Length: length, Colours: shorthand.NumberedColours(colours), UpTo: upTo}
}

func necklaceMoves(p *problem.Necklace) []func(string) string {
	var moves []func(string) string
	if slices.Contains(p.UpTo, problem.Rotation) {
		moves = append(moves, func(w string) string { return w[1:] + w[:1] })
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		moves = append(moves, func(w string) string {
			backwards := []byte(w)
			slices.Reverse(backwards)
			return string(backwards)
		})
	}
	groups := p.Interchangeable
	if len(groups) == 0 && slices.Contains(p.UpTo, problem.Colours) {
		groups = [][]string{p.Colours}
	}
	for _, group := range groups {
		for _, other := range group[1:] {
			moves = append(moves, strings.NewReplacer(group[0], other, other, group[0]).Replace)
		}
	}
	return moves
}

func randomNecklace(r *rand.Rand) *problem.Necklace {
	colours := 1 + r.IntN(4)
	p := necklace(1+r.IntN(9-colours), colours, testkit.SomeOf(r, problem.Rotation, problem.Reflection, problem.Colours)...)
	if slices.Contains(p.UpTo, problem.Colours) && colours > 2 && r.IntN(2) == 0 {
		p.Interchangeable = [][]string{{"2", "0"}, []string{"1", "3"}[:colours-2]}
	}
	if r.IntN(3) == 0 {
		p.Content = make([]int, colours)
		for bead := range p.Length {
			p.Content[(bead+r.IntN(5)/4)%colours]++
		}
	}
	for range r.IntN(6) / 2 * r.IntN(2) {
		factor := make([]string, 2+r.IntN(2))
		for i := range factor {
			factor[i] = p.Colours[r.IntN(colours)]
		}
		p.Forbid, p.NoWrap = append(p.Forbid, factor), r.IntN(4) == 0
	}
	return p
}

func TestNecklaceMethodsListTheSameClasses(t *testing.T) {
	r := testkit.Rand(1)
	for round := range 400 {
		p := randomNecklace(r)
		moves := necklaceMoves(p)
		var want []string
		for word := range testkit.Words(len(p.Colours), p.Length) {
			if beads := strings.Fields(strings.Trim(fmt.Sprint(word), "[]")); p.Check(problem.Beads(beads)) == nil {
				want = append(want, solvetest.LeastImage(strings.Join(beads, ""), moves))
			}
		}
		want = slices.Compact(slices.Sorted(slices.Values(want)))
		for _, options := range []solve.Options{solvetest.Static, solvetest.SBDD, {Probing: []string{"leaf", "internal", "incremental"}[round%3]}} {
			var got []string
			for _, s := range solvetest.Listed(t, p, options) {
				got = append(got, solvetest.LeastImage(strings.Join(s.(problem.Beads), ""), moves))
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%s%+v: got %v, want %v", format.Write(p), options, got, want)
			}
		}
		solvetest.WantCount(t, p, solve.Options{}, len(want))
		solvetest.WantCount(t, p, solvetest.Search, len(want))
	}
}

func TestAutoTurnsToSATWhenTheSearchForANecklaceThrashes(t *testing.T) {
	// Each c stands between two of the other beads, and there is one too few of those.
	p := &problem.Necklace{Length: 41, Colours: []string{"a", "b", "c"}, Content: []int{10, 10, 21}, Forbid: [][]string{{"c", "c"}}}
	for beads, want := range map[int]solve.Status{21: solve.Unsat, 20: solve.Sat} {
		p.Length, p.Content[2] = 20+beads, beads
		result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{}))
		if result.Status != want || want == solve.Unsat && result.Method != "sat" {
			t.Errorf("%d beads: %s by %s", beads, result.Status, result.Method)
		}
	}
}

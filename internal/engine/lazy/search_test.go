package lazy

import (
	"fmt"
	"maps"
	"math"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/testkit"
)

// mixed states several constraints, and a plan.
func mixed(t *trial) {
	for range t.between(2, 5) {
		[]func(){func() { t.sum(2, 4) }, t.differ, t.differ, t.reached, t.distinct}[t.IntN(5)]()
	}
	g := Group{Pick: Pick(t.IntN(int(AtRandom) + 1)), Try: Try(t.IntN(int(RandomValue) + 1))}
	for v := range t.domains {
		g.Choices = append(g.Choices, Choice{Int{side: side(2 * v), scale: 1}, t.IntN(2) == 0})
	}
	t.Plan = []Group{g}
}

// solve restarts at each conflict, and drops all that it can in between.
func (t *trial) solve() bool {
	for conflicts := int64(1); ; conflicts++ {
		outcome := t.Search(Style{ByActivity: t.IntN(2) == 0, Guided: t.IntN(2) == 0, Conflicts: conflicts, Allowed: effort.Second})
		if outcome == Found && !t.isSolution(t.values) {
			t.t.Fatalf("%v is no solution", t.values)
		}
		if outcome != GaveUp {
			return outcome == Found
		}
		if t.forget(); t.base == 0 {
			t.collectRungs()
		}
	}
}

func TestOptimaAreThoseOfBruteForce(test *testing.T) {
	for seed := range testkit.Rounds(300, 1500, 30_000) {
		t := newTrial(test, seed, mixed)
		cost, best, want := Int{side: side(len(t.lower) - 1), scale: 1}, math.MaxInt, math.MaxInt
		for _, w := range t.solutions {
			want = min(want, w.of(cost))
		}
		for t.solve() {
			best = t.Value(cost)
			kept := t.IntN(len(t.values))
			t.Suppose([]Bound{From(Int{side: side(2 * kept), scale: 1}, t.values[kept])}, func() {
				for t.Require(To(cost, best-1)); t.solve(); t.Require(To(cost, best-1)) {
					best = t.Value(cost)
				}
			})
			t.Require(To(cost, best-1))
		}
		if best != want {
			test.Fatalf("seed %d: the least cost is %d, not %d", seed, want, best)
		}
	}
}

func TestListingFindsEachShownSolutionOnce(test *testing.T) {
	for seed := range testkit.Rounds(300, 1500, 30_000) {
		t := newTrial(test, seed, mixed)
		var shown []Int
		for _, v := range t.Perm(len(t.domains))[t.IntN(len(t.domains)):] {
			shown = append(shown, Int{side: side(2 * v), scale: 1})
		}
		want, got := map[string]int{}, map[string]int{}
		for _, w := range t.solutions {
			want[fmt.Sprint(w.all(shown))] = 1
		}
		for i := t.IntN(3); i > 0 && t.solve(); i-- {
			got[fmt.Sprint(world(t.values).all(shown))]++
			t.Exclude(shown)
		}
		outcome := t.List(shown, func() bool {
			got[fmt.Sprint(world(t.values).all(shown))]++
			return t.isSolution(t.values)
		})
		if outcome != Exhausted || !maps.Equal(got, want) {
			test.Fatalf("seed %d: listed %v, want %v", seed, got, want)
		}
	}
}

// Langford's pairs have few solutions among many conflicts, so that the listing learns and forgets.
func TestLangfordsPairsAreCounted(t *testing.T) {
	for n, want := range map[int]int{7: 52, 8: 300, 9: 0} {
		s := New(t.Context(), 0)
		var firsts []Int
		holders := make([][]Lit, 2*n)
		for gap := 2; gap <= n+1; gap++ {
			x := s.NewInt([]cnf.Range{{Max: 2*n - 1 - gap}})
			firsts = append(firsts, x)
			for place := range holders {
				holders[place] = append(holders[place], s.Equals(x, place), s.Equals(x, place-gap))
			}
		}
		for _, lits := range holders {
			s.AtMostOne(lits)
		}
		got := 0
		if s.List(firsts, func() bool { got++; return true }) != Exhausted || got != want {
			t.Errorf("%d pairs: %d solutions, want %d", n, got, want)
		}
	}
}

func TestACycleOfEdgesIsSeenAtOnce(t *testing.T) {
	s := New(t.Context(), 0)
	wide := []cnf.Range{{Max: 1 << 50}}
	xs := []Int{s.NewInt(wide), s.NewInt(wide), s.NewInt(wide)}
	first, second := s.NewBool(), s.NewBool()
	s.Clause(first, second)
	for i, x := range xs {
		s.Sum(first, []Int{x, xs[(i+1)%3].Negated()}, -1)
		s.Sum(second, []Int{x.Negated(), xs[(i+1)%3]}, -1)
	}
	s.Plan = []Group{{Choices: []Choice{{Int: s.IntOf(first)}}}}
	if outcome := s.Search(Style{Conflicts: 100, Allowed: effort.Second}); outcome != Exhausted || s.Spent() > 10*effort.Millisecond {
		t.Errorf("outcome %d after the effort %d", outcome, s.Spent())
	}
}

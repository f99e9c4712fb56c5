package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/solve"
)

func formulasAgreeWithBruteForce(t *testing.T, solver string, rounds int) {
	r := testkit.Rand(1)
	for round := range rounds {
		f, options := new(cnf.Formula), solve.FormulaOptions{Solver: solver, Seed: uint64(round % 3)}
		lits := cnf.NewBuilder(t.Context(), f, cnf.Options{}).NewLits(1 + r.IntN(7))
		draw := func(n int) (drawn []cnf.Lit) {
			for range n {
				drawn = append(drawn, lits[r.IntN(len(lits))]*cnf.Lit(1-2*r.IntN(2)))
			}
			return drawn
		}
		for range r.IntN(12) {
			f.Add(draw(1 + r.IntN(3))...)
		}
		chosen, spread := draw(r.IntN(6)), []int{2, 20, 1 << 40}[round%3]
		var terms []cnf.Term
		weights := map[cnf.Lit]int{}
		for _, l := range draw(r.IntN(5)) {
			weight := r.IntN(spread) - spread/3
			weights[l] += weight
			terms = append(terms, cnf.Weighted(weight, l))
		}
		project := func(a cnf.Assignment) (key string) {
			for _, l := range chosen {
				key += fmt.Sprint(a.Holds(l))
			}
			return key
		}

		projections, least := map[string]bool{}, math.MaxInt
		for word := range testkit.Words(2, len(lits)) {
			a, sum := make(cnf.Assignment, len(word)), 0
			for i, bit := range word {
				a[i] = bit == 1
			}
			for l, weight := range weights {
				if a.Holds(l) {
					sum += weight
				}
			}
			if f.SatisfiedBy(a) {
				projections[project(a)], least = true, min(least, sum)
			}
		}

		one, best := testkit.Must(solve.Formula(t.Context(), f, options)), testkit.Must(solve.Minimize(t.Context(), f, terms, options))
		if len(projections) == 0 && (one.Status != solve.Unsat || best.Status != solve.Unsat) ||
			len(projections) > 0 && (one.Status != solve.Sat || best.Status != solve.Optimal || best.Objective != least || best.Bound != least || !f.SatisfiedBy(best.Assignment)) {
			t.Fatalf("round %d: %+v, %+v; the least is %d", round, one, best, least)
		}
		if count := testkit.Must(solve.CountModels(t.Context(), f, chosen, options)); count.Int64() != int64(len(projections)) {
			t.Fatalf("round %d: %v models, want %d", round, count, len(projections))
		}
		for a, err := range solve.Models(t.Context(), f, chosen, options) {
			if err != nil || !projections[project(a)] {
				t.Fatalf("round %d: %v is wrong or comes twice; %v", round, a, err)
			}
			delete(projections, project(a))
		}
		if len(projections) > 0 {
			t.Fatalf("round %d: %v were not listed", round, projections)
		}
	}
}

func TestFormulasAgreeWithBruteForce(t *testing.T) {
	formulasAgreeWithBruteForce(t, "", testkit.Rounds(100, 600, 10_000))
	for _, solver := range []string{"cadical", "minisat"} {
		t.Run(solver, func(t *testing.T) { formulasAgreeWithBruteForce(t, testkit.Program(t, solver), 12) })
	}
}

func TestManyModelsAreEachListedOnce(t *testing.T) {
	f := new(cnf.Formula)
	b := cnf.NewBuilder(t.Context(), f, cnf.Options{})
	lits := b.NewLits(114)
	b.Between(lits[:14], 7, 7)
	if count := testkit.Must(solve.CountModels(t.Context(), f, lits, solve.FormulaOptions{})); count.Rsh(count, 100).Int64() != 3432 {
		t.Fatalf("got %v times 2^100", count)
	}
}

func TestAFormulaThatIsStoppedClaimsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	f := new(cnf.Formula)
	lits := cnf.NewBuilder(ctx, f, cnf.Options{}).NewLits(40)
	var last error
	for _, last = range solve.Models(ctx, f, lits, solve.FormulaOptions{}) {
		cancel()
	}
	cancel()
	result, err := solve.Minimize(ctx, f, []cnf.Term{cnf.Weighted(1, lits[0])}, solve.FormulaOptions{})
	if !errors.Is(last, context.Canceled) || err != nil || result.Status != solve.Unknown {
		t.Fatalf("got %v, and %+v, %v", last, result, err)
	}
}

func TestAMisusedFormulaIsNotSolved(t *testing.T) {
	spoilt, loose := new(cnf.Formula), new(cnf.Formula)
	spoilt.Add(1)
	x, y := loose.NewLit(), loose.NewLit()
	loose.Add(x)
	loose.Add(y)
	_, nothing := solve.Formula(t.Context(), nil, solve.FormulaOptions{})
	_, broken := solve.Formula(t.Context(), spoilt, solve.FormulaOptions{})
	_, foreign := solve.CountModels(t.Context(), loose, []cnf.Lit{3}, solve.FormulaOptions{})
	_, empty := solve.Minimize(t.Context(), loose, []cnf.Term{{}}, solve.FormulaOptions{})
	_, noCell := solve.Minimize(t.Context(), loose, []cnf.Term{cnf.ValueOf([]cnf.Lit{x, y}, []int{1, 2})}, solve.FormulaOptions{})
	var changed error
	for _, changed = range solve.Models(t.Context(), loose, []cnf.Lit{x}, solve.FormulaOptions{}) {
		loose.Add(x.Not())
	}
	for i, err := range []error{nothing, broken, foreign, empty, noCell, changed} {
		if _, ok := errors.AsType[*solve.InputError](err); !ok {
			t.Errorf("misuse %d gives %v", i, err)
		}
	}
}

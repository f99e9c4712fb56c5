package sat_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/testkit"
)

func formulaOf(variables int, clauses ...[]cnf.Lit) *cnf.Formula {
	f := new(cnf.Formula)
	for range variables {
		f.NewLit()
	}
	for _, clause := range clauses {
		f.Add(clause...)
	}
	return f
}

func countsModels(t *testing.T, name string, rounds, variables int) {
	r := testkit.Rand(1)
	backend := testkit.Must(sat.NewBackend(name))
	for round := range rounds {
		f := formulaOf(variables)
		for range r.IntN(3 * variables) {
			clause := make([]cnf.Lit, min(1+r.IntN(8), 3))
			for i := range clause {
				clause[i] = cnf.Lit((1 + r.IntN(variables)) * (1 - 2*r.IntN(2)))
			}
			f.Add(clause...)
		}
		want := 0
		for bits := range testkit.Words(2, variables) {
			var a cnf.Assignment
			for _, bit := range bits {
				a = append(a, bit == 1)
			}
			if a[0] && f.SatisfiedBy(a) {
				want++
			}
		}
		backend.Seed = uint64(round % 3)
		solver, got := backend.Load(f, 1), 0
		for ; got <= want; got++ {
			model := testkit.Must(solver.Solve(t.Context(), 0))
			if model == nil {
				break
			}
			if !f.SatisfiedBy(model) {
				t.Fatalf("round %d: a false model", round)
			}
			var block []cnf.Lit
			for l := range cnf.Lit(variables) {
				block = append(block, map[bool]cnf.Lit{true: -l - 1, false: l + 1}[model[l]])
			}
			solver.Add(block)
		}
		if got != want {
			t.Fatalf("round %d: %d models, want %d", round, got, want)
		}
	}
}

func TestSolversAgreeWithBruteForce(t *testing.T) {
	t.Run(sat.Embedded, func(t *testing.T) { countsModels(t, sat.Embedded, 1000, 9) })
	for _, name := range []string{"cadical", "minisat", "cryptominisat5"} {
		t.Run(name, func(t *testing.T) { countsModels(t, testkit.Program(t, name), 12, 4) })
	}
}

func pigeonhole(holes int) *cnf.Formula {
	f := formulaOf(holes * (holes + 1))
	for pigeon := range holes + 1 {
		var somewhere []cnf.Lit
		for hole := range holes {
			l := cnf.Lit(1 + pigeon*holes + hole)
			somewhere = append(somewhere, l)
			for other := range pigeon {
				f.Add(-l, -cnf.Lit(1+other*holes+hole))
			}
		}
		f.Add(somewhere...)
	}
	return f
}

func TestAStoppedSearchGivesWayToTheNext(t *testing.T) {
	backend := testkit.Must(sat.NewBackend(""))
	if _, err := backend.Load(pigeonhole(14)).Solve(t.Context(), 100); !errors.Is(err, sat.ErrGaveUp) {
		t.Fatalf("past its budget: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	backend.Report = func(sat.Work) { cancel() }
	if _, err := backend.Load(pigeonhole(14)).Solve(ctx, 0); !errors.Is(err, context.Canceled) {
		t.Fatalf("cancelled: %v", err)
	}
	if model, err := backend.Load(pigeonhole(4)).Solve(t.Context(), 0); model != nil || err != nil {
		t.Fatalf("got %v, %v", model, err)
	}
}

func TestReadOutput(t *testing.T) {
	f := formulaOf(3, []cnf.Lit{1, 2}, []cnf.Lit{-1})
	for _, output := range []string{"c hello\ns SATISFIABLE\nv -1 2\nv -3 0\n", "SAT\n-1 2 0\n"} {
		if model, err := sat.ReadOutput("out", output, f); err != nil || !slices.Equal(model, cnf.Assignment{false, true, false}) {
			t.Errorf("%q: %v, %v", output, model, err)
		}
	}
	for output, fault := range map[string]string{
		"":                               "no verdict",
		"s SATISFIABLE\nv -1 2":          "cut short",
		"s SATISFIABLE\nv -1 2 -":        "cut short",
		"s SATISFIABLE\nv 1 2 3 0":       "does not satisfy",
		"s SATISFIABLE\nv 2 0":           "does not satisfy",
		"s SATISFIABLE\nv -1 2 4 0":      "out:2: variable 4",
		"s SATISFIABLE\nv -1 1 2 0":      "both",
		"SATISFIABLE\n":                  "no model",
		"s UNSATISFIABLE\nv -1 2 0":      "yet there is a model",
		"s SATISFIABLE\ns UNSATISFIABLE": "first sat",
		"s UNKNOWN\n":                    "gave up",
	} {
		if _, err := sat.ReadOutput("out", output, f); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%q: got %v, want %q", output, err, fault)
		}
	}
}

func FuzzReadOutput(f *testing.F) {
	formula := formulaOf(3, []cnf.Lit{1, 2}, []cnf.Lit{-1})
	f.Add("s SATISFIABLE\nv -1 2 -3 0\n")
	f.Add("SAT\n-1 2 0\n")
	f.Fuzz(func(t *testing.T, output string) {
		if model, _ := sat.ReadOutput("out", output, formula); model != nil && !formula.SatisfiedBy(model) {
			t.Fatal("a false model was accepted")
		}
	})
}

func TestASolverWithoutConflictsReportsZero(t *testing.T) {
	backend := testkit.Must(sat.NewBackend(testkit.Program(t, "cadical")))
	work := sat.Work{Conflicts: -1}
	backend.Report = func(w sat.Work) { work = w }
	testkit.Must(backend.Load(formulaOf(2, []cnf.Lit{1})).Solve(t.Context(), 0))
	if work.Conflicts != 0 || work.Decisions != 0 {
		t.Fatalf("got %+v", work)
	}
}

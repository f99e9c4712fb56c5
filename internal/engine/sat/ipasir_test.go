//go:build ipasir

package sat_test

import (
	"context"
	"errors"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/testkit"
)

func loadLinked(t *testing.T, f *cnf.Formula) sat.Trier {
	solver := testkit.Must(sat.NewBackend(sat.Linked)).Load(f)
	t.Cleanup(func() { sat.Release(solver) })
	return solver.(sat.Trier)
}

func TestTheLinkedSolverAgreesWithBruteForce(t *testing.T) { countsModels(t, sat.Linked, 300, 8) }

func TestTriedClausesAreTakenBack(t *testing.T) {
	solver := loadLinked(t, formulaOf(2, []cnf.Lit{1, 2}))
	for _, refuting := range [][][]cnf.Lit{{{-1}, {-2}}, {{}}, {{cnf.False}}} {
		if model := testkit.Must(solver.Try(t.Context(), refuting, 0)); model != nil {
			t.Fatalf("%v allowed %v", refuting, model)
		}
	}
	solver.Add([]cnf.Lit{-2})
	if model := testkit.Must(solver.Solve(t.Context(), 0)); model == nil || !model[0] || model[1] {
		t.Fatalf("got %v", model)
	}
}

func TestTheLinkedSolverStopsAndGoesOn(t *testing.T) {
	solver := loadLinked(t, pigeonhole(14))
	if _, err := solver.Solve(t.Context(), 100); !errors.Is(err, sat.ErrGaveUp) {
		t.Fatalf("past its budget: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solver.Solve(ctx, 0); !errors.Is(err, context.Canceled) {
		t.Fatalf("cancelled: %v", err)
	}
	if model, err := solver.Try(t.Context(), [][]cnf.Lit{{1}, {15}}, 0); model != nil || err != nil {
		t.Fatalf("two pigeons in one hole: %v, %v", model, err)
	}
}

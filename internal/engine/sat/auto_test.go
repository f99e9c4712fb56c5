package sat_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/testkit"
)

// solversThatRefute returns the names of the solvers that ran, in turn.
func solversThatRefute(t *testing.T, name string, f *cnf.Formula) (ran []string) {
	backend := testkit.Must(sat.NewBackend(name))
	backend.Report = func(w sat.Work) { ran = slices.Compact(append(ran, w.Solver)) }
	if model, err := backend.SolveOnce(t.Context(), f, 0); model != nil || err != nil {
		t.Fatalf("got %v, %v", model, err)
	}
	return ran
}

func TestAutoHandsOverOnlyWhatIsHard(t *testing.T) {
	only := t.TempDir()
	testkit.Must(0, os.Symlink(testkit.Program(t, "cadical"), filepath.Join(only, "cadical")))
	t.Setenv("PATH", only)
	if ran := solversThatRefute(t, sat.Auto, pigeonhole(4)); len(ran) != 1 || !strings.HasPrefix(ran[0], sat.Embedded) {
		t.Errorf("an easy formula ran %q", ran)
	}
	if ran := solversThatRefute(t, sat.Auto, pigeonhole(8)); len(ran) != 2 || !strings.HasPrefix(ran[1], "cadical") {
		t.Errorf("a hard formula ran %q", ran)
	}
}

// In a thorough run, the proof also outlasts the short tries that come before the embedded solver's long one.
func TestTheEmbeddedSolverStartsNoOther(t *testing.T) {
	ran := solversThatRefute(t, sat.Embedded, pigeonhole(testkit.Rounds(7, 7, 8)))
	if len(ran) != 1 {
		t.Fatalf("ran %q", ran)
	}
	if module := strings.Replace(ran[0], " ", " v", 1); !strings.Contains(string(testkit.Must(os.ReadFile("../../../go.mod"))), module+"\n") {
		t.Errorf("go.mod does not have %s", module)
	}
}

func TestSteeringGivesThePreferredModel(t *testing.T) {
	want := cnf.Assignment{true, false, true, true, false}
	f := formulaOf(5, []cnf.Lit{1, 2}, []cnf.Lit{-1, 3, 5}, []cnf.Lit{2, 4, 5}, []cnf.Lit{-2, -4})
	for _, name := range []string{sat.Embedded, "cadical"} {
		t.Run(name, func(t *testing.T) {
			if name != sat.Embedded {
				testkit.Program(t, name)
			}
			backend := testkit.Must(sat.NewBackend(name))
			backend.Prefer, backend.Brief = []cnf.Lit{1, -2, 3, 4, -5}, true
			if got := testkit.Must(backend.SolveOnce(t.Context(), f, 0)); !slices.Equal(got, want) {
				t.Fatalf("got %v", got)
			}
		})
	}
}

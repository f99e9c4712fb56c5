package solve_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestProofsCheck(t *testing.T) {
	for _, solver := range []string{"gophersat", "cadical"} {
		t.Run(solver, func(t *testing.T) {
			if solver != "gophersat" {
				testkit.Program(t, solver)
			}
			bounded := testkit.Must(eq.Parse([]string{"XabY = YbaX", "|X| = |Y|"}))
			bounded.MaxLength = new(3)
			for i, p := range []problem.Problem{code(2, 4, 0), code(2, 4, 6), code(3, 2, 0), testkit.Must(shorthand.Schedule("1d,1e")), bounded} {
				path := filepath.Join(t.TempDir(), "proof.drat")
				result := solvetest.Answer(t, p, solve.Options{Solver: solver, Proof: path, Seed: uint64(i)})
				formula, proof := solvetest.ClausesIn(path+".cnf"), solvetest.ClausesIn(path)
				if !result.Proved || !solvetest.Refutes(formula, proof) {
					t.Errorf("%sthe proof of %s does not check", format.Write(p), result.Status)
				}
				if i == 1 && (solvetest.Refutes(formula, [][]int{{}}) || solvetest.Refutes(formula[:len(formula)/2], proof)) {
					t.Errorf("%sthe checker takes a proof that is none", format.Write(p))
				}
			}
			path := filepath.Join(t.TempDir(), "proof.drat")
			if result := solvetest.Answer(t, code(2, 5, 8), solve.Options{Solver: solver, Proof: path}); result.Proved || len(testkit.Must(os.ReadDir(filepath.Dir(path)))) > 0 {
				t.Error("a satisfiable problem left a proof")
			}
		})
	}
}

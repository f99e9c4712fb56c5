package commafree_test

import (
	"context"
	"path/filepath"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/solve"
)

func TestBothSidesOfKnownOptima(t *testing.T) {
	known := [][3]int{{4, 4, 57}, {6, 2, 9}, {8, 2, 30}, {10, 2, 99}}
	for letters := 2; letters <= 10; letters++ {
		known = append(known, [3]int{2, letters, letters * letters / 3}) // Golomb, Gordon and Welch
	}
	if !testing.Short() {
		known = append(known, [3]int{6, 3, 113})
	}
	if testkit.Thorough() {
		known = append(known, [3]int{4, 5, 139}, [3]int{4, 6, 291})
	}
	for _, k := range known {
		for more, want := range []solve.Status{solve.Sat, solve.Unsat} {
			// A cube keeps local search out, so that the formula has to find the code too.
			options := solve.Options{Solver: "auto", Encoding: encode.Options{Cube: []encode.Condition{}, ByMisses: true}}
			if got := solvetest.Answer(t, code(k[0], k[1], k[2]+more), options); got.Status != want {
				t.Errorf("W%v: %d more is %s", k, more, got.Status)
			}
		}
	}
}

func TestAveragingAgreesWithExhaustiveSearch(t *testing.T) {
	for letters := 5; letters <= 6; letters++ {
		largest := *solvetest.Answer(t, code(2, letters, 0), solve.Options{Method: "search"}).Objective
		for size := 1; size <= letters*letters/2; size++ {
			for _, cardinality := range []string{"", "sequential"} {
				got := solvetest.Answer(t, code(2, letters, size), solve.Options{Encoding: encode.Options{Cardinality: cardinality}})
				if got.Status == solve.Sat != (size <= largest) {
					t.Errorf("%d words over %d letters: %s", size, letters, got.Status)
				}
			}
		}
	}
}

func TestAStoppedRunHasItsBoundAndTheProof(t *testing.T) {
	if testing.Short() {
		t.Skip("the checker is slow")
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	path := filepath.Join(t.TempDir(), "proof.drat")
	result := testkit.Must(solve.Solve(ctx, code(4, 6, 0), solve.Options{Proof: path, OnProgress: func(p solve.Progress) {
		if p.Bound != nil && *p.Bound <= 310 {
			stop()
		}
	}}))
	if result.Status != solve.Unknown || *result.Bound > 310 || *result.Bound < 291 || !result.Proved || !solvetest.ProofChecks(path) {
		t.Errorf("got %s with the bound %d, proved %v", result.Status, *result.Bound, result.Proved)
	}
}

func TestAProofByCasesChecks(t *testing.T) {
	if testing.Short() {
		t.Skip("the checker is slow")
	}
	path := filepath.Join(t.TempDir(), "proof.drat")
	result := solvetest.Answer(t, code(4, 5, 145), solve.Options{Proof: path})
	if *result.Stats.Conflicts <= 1000 || !result.Proved || !solvetest.ProofChecks(path) {
		t.Errorf("after %d conflicts, the proof of %s does not check", *result.Stats.Conflicts, result.Status)
	}
}

package commafree_test

import (
	"context"
	"path/filepath"
	"slices"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// Whatever a code's size, one of its images must be a model of the formula for that size, and of each sub-alphabet's.
func TestDecidingKeepsAnImageOfEveryCode(t *testing.T) {
	random := testkit.Rand(15)
	backend := testkit.Must(sat.NewBackend(""))
	for _, size := range [][2]int{{4, 5}, {6, 2}, {6, 3}, {8, 2}, {6, 4}, {4, 6}} {
		if size == [2]int{4, 6} && !testkit.Thorough() || size[1] > 2 && testing.Short() {
			continue
		}
		p := code(size[0], size[1], 0)
		w := commafree.NewWords(p)
		maps, _ := w.Maps([]problem.Symmetry{problem.Letters, problem.Reversal}, 720)
		maps = append(maps, commafree.WordMap{Rename: perm.Identity(w.Letters)})
		for dropped := range 3 {
			annealer := commafree.NewAnnealer(w, random.Uint64())
			annealer.Round(t.Context(), w.All())
			words := annealer.Best
			random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
			words = words[dropped:]
			options := encode.Options{Keep: encode.KeepOne, Bound: new(len(words))}
			formulas := []*encode.Encoding{testkit.Must(encode.Compile(t.Context(), p, options))}
			if w.Letters > 2 {
				formulas = append(formulas, testkit.Must(encode.CompileSubAlphabet(t.Context(), p, w.Letters-1, options)))
			}
			for _, e := range formulas {
				if !slices.ContainsFunc(maps, func(m commafree.WordMap) bool {
					return testkit.Must(backend.Load(e.Formula, imageIn(e, w, m, words)...).Solve(t.Context(), 0)) != nil
				}) {
					t.Errorf("W%v: a code of %d words has no image under %q", size, len(words), e.Notes)
				}
			}
		}
	}
}

func imageIn(e *encode.Encoding, w *commafree.Words, m commafree.WordMap, words []int) (lits []encode.Lit) {
	in := map[string]int{}
	for _, word := range words {
		in[w.Spell(w.Apply(m, word, w.Length))] = 1
	}
	for _, cell := range e.Layout.Cells {
		lits = append(lits, cell.Values[in[cell.Name]])
	}
	return lits
}

func TestBothSidesOfKnownOptima(t *testing.T) {
	known := [][3]int{{4, 4, 57}, {6, 2, 9}, {8, 2, 30}, {10, 2, 99}}
	for letters := 2; letters <= 10; letters++ {
		known = append(known, [3]int{2, letters, letters * letters / 3}) // Golomb, Gordon and Welch
	}
	if !testing.Short() {
		known = append(known, [3]int{4, 5, 139}, [3]int{6, 3, 113})
	}
	if testkit.Thorough() {
		known = append(known, [3]int{4, 6, 291})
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

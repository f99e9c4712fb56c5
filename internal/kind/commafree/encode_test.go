package commafree

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

// Whatever a code's size, one of its images must be a model of the formula for that size, and of each sub-alphabet's.
func TestDecidingKeepsAnImageOfEveryCode(t *testing.T) {
	random := testkit.Rand(15)
	backend := testkit.Must(sat.NewBackend(""))
	for _, size := range [][2]int{{4, 5}, {6, 2}, {6, 3}, {8, 2}, {6, 4}, {4, 6}} {
		if size == [2]int{4, 6} && !testkit.Thorough() || size[1] > 2 && testing.Short() {
			continue
		}
		p := &problem.CommaFree{Length: size[0], Alphabet: "012345"[:size[1]]}
		w := NewWords(p)
		maps, _ := w.symmetries([]problem.Symmetry{problem.Letters, problem.Reversal}, 720)
		maps = append(maps, wordMap{Rename: perm.Identity(w.Letters)})
		for dropped := range 3 {
			a := newAnnealer(w, random.Uint64())
			a.round(t.Context(), w.total())
			words := a.best
			random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
			words = words[dropped:]
			options := compile.Options{Keep: compile.KeepOne, Bound: new(len(words))}
			formulas := []*compile.Encoding{testkit.Must(Kind(p).Compile(t.Context(), options))}
			if w.Letters > 2 {
				formulas = append(formulas, testkit.Must(CompileSubAlphabet(t.Context(), p, w.Letters-1, options)))
			}
			for _, e := range formulas {
				if !slices.ContainsFunc(maps, func(m wordMap) bool {
					return testkit.Must(backend.Load(e.Formula, imageIn(e, w, m, words)...).Solve(t.Context(), 0)) != nil
				}) {
					t.Errorf("W%v: a code of %d words has no image under %q", size, len(words), e.Notes)
				}
			}
		}
	}
}

func imageIn(e *compile.Encoding, w *Words, m wordMap, words []int) (lits []cnf.Lit) {
	in := map[string]int{}
	for _, word := range words {
		in[w.spell(w.image(m, word, w.Length))] = 1
	}
	for _, cell := range e.Layout.Cells {
		lits = append(lits, cell.Values[in[cell.Name]])
	}
	return lits
}

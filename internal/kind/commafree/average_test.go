package commafree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

func TestLevelsAreThoseOfTheManual(t *testing.T) {
	want := []string{
		"on the first 6 letters, 1 m2 + 1 m3 + 1 m4 <= 23", "on the first 5 letters, 3 m2 + 4 m3 + 6 m4 <= 46", "on the first 4 letters, 1 m2 + 2 m3 + 6 m4 <= 9",
	}
	for i, level := range missLimits(4, 6, 4, 23) {
		if level.String() != want[i] {
			t.Errorf("got %q, want %q", level, want[i])
		}
	}
}

// The argument holds for any set of classes, whether or not a code misses it.
func TestSomeRenamingKeepsEveryLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{2, 6}, {4, 3}, {4, 5}, {4, 6}, {6, 3}, {6, 4}} {
		w := NewWords(&problem.CommaFree{Length: size[0], Alphabet: "abcdef"[:size[1]]})
		renamings, _ := perm.Renamings(w.Letters, [][]int{perm.Identity(w.Letters)}, 720)
		classes := w.rotationClasses()
		for range 40 {
			random.Shuffle(len(classes), func(i, j int) { classes[i], classes[j] = classes[j], classes[i] })
			missed := classes[:random.IntN(min(len(classes), 60)+1)]
			levels := missLimits(w.Length, w.Letters, 2, len(missed))
			keeps := func(rename []int) bool {
				return !slices.ContainsFunc(levels, func(l missLimit) bool { return weigh(w, l, missed, rename) > l.Most })
			}
			if !slices.ContainsFunc(renamings, keeps) {
				t.Fatalf("no renaming of %v keeps %v", missed, levels)
			}
		}
		// Where every sub-alphabet is alike and no class needs all its letters, the limit is exact.
		levels := missLimits(w.Length, w.Letters, min(w.Length, w.Letters), len(classes))
		for _, l := range levels {
			if got := weigh(w, l, classes, renamings[0]); got != l.Most {
				t.Errorf("missing everything weighs %d, but %v", got, l)
			}
		}
	}
}

func weigh(w *Words, l missLimit, missed [][]int, rename []int) (weight int) {
	for _, class := range missed {
		if different, within := w.span(w.image(wordMap{Rename: rename}, class[0], w.Length)); within <= l.Letters {
			weight += l.Weights[different]
		}
	}
	return weight
}

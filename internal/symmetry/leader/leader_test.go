package leader_test

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/testkit"
)

const length = 5

// allowed returns whether a formula has a model that starts with a word.
func allowed(f *cnf.Formula, word []int) bool {
	for rest := range testkit.Words(2, f.Variables()-len(word)) {
		var a cnf.Assignment
		for _, bit := range slices.Concat(word, rest) {
			a = append(a, bit == 1)
		}
		if f.SatisfiedBy(a) {
			return true
		}
	}
	return false
}

func broken(t *testing.T, places []int, depth int) *cnf.Formula {
	f := new(cnf.Formula)
	b := cnf.NewBuilder(t.Context(), f, cnf.Options{})
	bits := b.NewLits(length)
	var image []cnf.Lit
	for _, place := range places {
		image = append(image, bits[place])
	}
	leader.Lex(b, bits, image, depth)
	return f
}

func TestAWordStaysIfItIsAtMostItsImage(t *testing.T) {
	r := testkit.Rand(1)
	for range 40 {
		places := r.Perm(length)
		whole, cut := broken(t, places, length), broken(t, places, 1)
		for word := range testkit.Words(2, length) {
			leads := slices.Compare(word, perm.Renamed(places, word)) <= 0
			if allowed(whole, word) != leads || leads && !allowed(cut, word) {
				t.Fatalf("%v under %v leads: %v", word, places, leads)
			}
		}
	}
}

func TestOnlyPairsThatCanDifferCountTowardsTheDepth(t *testing.T) {
	// The first place is fixed, and the third repeats the second's pair.
	places, word := []int{0, 2, 1, 4, 3}, []int{0, 1, 1, 1, 0}
	if !allowed(broken(t, places, 1), word) || allowed(broken(t, places, 2), word) {
		t.Error("the second pair is not the last two places")
	}
}

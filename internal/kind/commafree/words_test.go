package commafree

import (
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func spelt(w *Words, words []int) (code problem.Code) {
	for _, word := range words {
		code = append(code, w.spell(word))
	}
	return code
}

func TestClassesAndEastmansCodeMeetTheBound(t *testing.T) {
	for _, p := range []*problem.CommaFree{{Length: 3, Alphabet: "ACGT"}, {Length: 5, Alphabet: "abc"}, {Length: 9, Alphabet: "01"}} {
		w := NewWords(p)
		code := spelt(w, testkit.Must(Eastman(t.Context(), w)))
		if bound := int(p.Bound().Int64()); len(w.rotationClasses()) != bound || len(code) != bound || p.Check(code) != nil {
			t.Errorf("%+v: %d classes and %d words; %v", p, len(w.rotationClasses()), len(code), p.Check(code))
		}
	}
}

func TestLocalSearchKeepsAValidCode(t *testing.T) {
	p := &problem.CommaFree{Length: 4, Alphabet: "abc"}
	w := NewWords(p)
	a := newAnnealer(w, 1)
	if a.round(t.Context(), 18); len(a.best) < 15 || p.Check(spelt(w, a.best)) != nil {
		t.Errorf("got %v", spelt(w, a.best))
	}
}

func TestSymmetricCubesAreSeenOnce(t *testing.T) {
	cubes := NewCubes(&problem.CommaFree{Length: 4, Alphabet: "abc"})
	for i, c := range []struct {
		Choice
		isNew bool
	}{{Choice{"starts ab", true}, true}, {Choice{"ends ca", true}, false}, {Choice{"starts aa", true}, true}, {Choice{"starts ab", false}, true}} {
		if testkit.Must(cubes.IsNew(t.Context(), []Choice{c.Choice})) != c.isNew {
			t.Errorf("cube %d: want new to be %v", i, c.isNew)
		}
	}
}

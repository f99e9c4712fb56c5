package dfa

import (
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func TestRotationsAcceptEveryTurnOfAWord(t *testing.T) {
	d := testkit.Must(automata.Regex("aab*", []rune("ab")))
	turned := testkit.Must(Rotations(d))
	for word := range testkit.Words(2, 6) {
		want := false
		for start := range word {
			want = want || d.Accepts(slices.Concat(word[start:], word[:start]))
		}
		if turned.Accepts(word) != want {
			t.Errorf("%v: want %v", word, want)
		}
	}
}

func TestARunIsCutDownToItsSequence(t *testing.T) {
	for block, want := range map[problem.Range][2]int{{Min: 2, Max: 3}: {2, 3}, {Min: 9, Max: 99}: {6, 5}, {Min: 1, Max: problem.Unbounded}: {1, 0}} {
		if run := Run(nil, block, 5); [2]int{run.Min, run.Max} != want {
			t.Errorf("%v gives %+v", block, run)
		}
	}
}

func TestACombinerKeepsItsFirstError(t *testing.T) {
	c := Combiner{Symbols: 2}
	if d := c.Union(c.Keep(nil, automata.ErrTooLarge), c.Keep(nil, io.EOF)); d == nil || !errors.Is(c.Err, automata.ErrTooLarge) {
		t.Errorf("got %v", c.Err)
	}
}

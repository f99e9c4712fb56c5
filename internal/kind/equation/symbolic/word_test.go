package symbolic

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func randomWord(r *rand.Rand) (w Word) {
	for range r.IntN(5) {
		w = append(w, testkit.Pick[Symbol](r, 'a', 'b', ^0, ^1))
	}
	return w
}

// written spells the unknowns as X and Y, and reads from an end.
func written(w Word, from End) string {
	var letters []byte
	for _, s := range w {
		if s.IsUnknown() {
			s = Symbol('X' + s.Number())
		}
		letters = append(letters, byte(s))
	}
	if from == Right {
		slices.Reverse(letters)
	}
	return string(letters)
}

func TestCancellingAgreesWithStrings(t *testing.T) {
	r := testkit.Rand(1)
	for range 2000 {
		a, b, from := randomWord(r), randomWord(r), testkit.Pick(r, Left, Right)
		x, y := written(a, from), written(b, from)
		for x != "" && y != "" && x[0] == y[0] {
			x, y = x[1:], y[1:]
		}
		lettersMeet := x != "" && y != "" && x[0] >= 'a' && y[0] >= 'a'
		if p, q, clash := Cancel(a, b, from); written(p, from) != x || written(q, from) != y || clash != lettersMeet {
			t.Fatalf("%v and %v leave %v and %v, with clash %v", a, b, p, q, clash)
		}
	}
}

func TestFactorsAgreeWithStrings(t *testing.T) {
	r := testkit.Rand(2)
	for range 2000 {
		w, factor := randomWord(r), randomWord(r)
		text := written(w, Left)
		if got := w.Index(factor); got != strings.Index(text, written(factor, Left)) {
			t.Fatalf("%v is said to stand in %v at %d", factor, w, got)
		}
		var pieces []string
		for piece := range w.Pieces() {
			pieces = append(pieces, written(piece, Left))
		}
		if want := strings.Fields(strings.NewReplacer("X", " X ", "Y", " Y ").Replace(text)); !slices.Equal(pieces, want) {
			t.Fatalf("%s falls into %q", text, pieces)
		}
	}
}

func TestUnfoldingKeepsAConstant(t *testing.T) {
	const enough = 1 << 20
	r := testkit.Rand(3)
	for range 200 {
		text := strings.Repeat("a", testkit.Pick(r, 0, 3, LongestBase-1, LongestBase)) + "b"
		times, tail := r.IntN(6), testkit.Pick(r, "", "c")
		c := problem.Repeat(problem.Text(text), big.NewInt(int64(times)))
		if tail != "" {
			c = Join(c, problem.Text(tail))
		}
		want := strings.Repeat(text, times) + tail
		got, base, parts := Unfold(c, 5)
		if base != "" {
			got = strings.Repeat(base, len(want)/len(base))
		} else if parts != nil {
			got, _ = Join(parts...).Expand(enough)
		}
		if got != want || len(base) > LongestBase {
			t.Fatalf("%d times %d letters and %q unfold to %d letters, with a base of %d", times, len(text), tail, len(got), len(base))
		}
	}
}

package problem

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

func randomWord(r *rand.Rand, depth int) *Word {
	switch choice := r.IntN(4); {
	case depth == 0 || choice == 0:
		return Text([]string{"", "a", "b", "ab", "ba", "aab"}[r.IntN(6)])
	case choice == 1:
		return Repeat(randomWord(r, depth-1), big.NewInt(int64(r.IntN(6))))
	}
	shared := randomWord(r, depth-1)
	return Concat(shared, randomWord(r, depth-1), []*Word{shared, Text("")}[r.IntN(2)])
}

func spelt(w *Word) string {
	text, _ := w.Expand(1 << 20)
	return text
}

func TestCompressedRelationsAgreeWithStrings(t *testing.T) {
	r := testkit.Rand(1)
	for range 4000 {
		x, y := randomWord(r, r.IntN(5)), randomWord(r, 4)
		a, b := spelt(x), spelt(y)
		head, tail := y.cut(big.NewInt(int64(r.IntN(len(b) + 1))))
		swapped := Concat(tail, head)
		if equalByRecompression(x, y) != (a == b) || !equalByRecompression(y, Concat(head, tail)) || !equalByRecompression(y, Text(b)) ||
			equalByRecompression(y, swapped) != (b == spelt(swapped)) {
			t.Fatalf("equality is wrong for %q and %q, cut after %v", a, b, head.length)
		}
		for op, want := range []bool{a == b, strings.HasPrefix(b, a), strings.HasSuffix(b, a), strings.Contains(b, a)} {
			if got := testkit.Must(related(RelationOp(op), x, y)); got != want {
				t.Fatalf("relation %d of %q and %q is %v", op, a, b, got)
			}
		}
	}
}

func TestHugeWordsAreComparedWithoutExpansion(t *testing.T) {
	n := new(big.Int).Lsh(big.NewInt(3), 100)
	ab, ba := Repeat(Text("ab"), n), Repeat(Text("ba"), n)
	if !Concat(ab, Text("a")).Equal(Concat(Text("a"), ba)) || Concat(ab, Text("ab"), ab).Equal(Concat(ab, Text("ba"), ab)) {
		t.Error("powers are compared wrongly")
	}
	// Fibonacci words commute but for their last two letters.
	x, y := Text("a"), Text("ab")
	for range 90 {
		x, y = y, Concat(y, x)
	}
	allButTwo := new(big.Int).Sub(Concat(x, y).length, big.NewInt(2))
	first, _ := Concat(x, y).cut(allButTwo)
	second, _ := Concat(y, x).cut(allButTwo)
	if Concat(x, y).Equal(Concat(y, x)) || !first.Equal(second) {
		t.Error("Fibonacci words are compared wrongly")
	}
	thirds := &Regex{Op: RegexLoop, Max: Unbounded, Sub: []*Regex{{Text: "ababab"}}}
	if !thirds.matches(ab) || thirds.matches(Concat(ab, Text("ab"))) {
		t.Error("a power is matched wrongly")
	}
}

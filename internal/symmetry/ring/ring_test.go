package ring

import (
	"fmt"
	"io"
	"math"
	"slices"
	"testing"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func TestSearchFormulaAndOracleGiveTheKnownCounts(t *testing.T) {
	swappable := [][]int{{0, 1}}
	for want, r := range map[int64]Ring{
		36: {Length: 8, Symbols: 2, Step: 1, Mirror: NoMirror},
		30: {Length: 8, Symbols: 2, Step: 1, Mirror: 7},
		20: {Length: 8, Symbols: 2, Step: 1, Mirror: NoMirror, Classes: swappable},
		18: {Length: 8, Symbols: 2, Step: 1, Mirror: 7, Classes: swappable},
	} {
		counts := []int64{testkit.Must(Burnside(t.Context(), r, nil, nil)).Int64(), 0}
		o := NewOracle(r)
		for word := range testkit.Words(r.Symbols, r.Length) {
			if testkit.Must(o.IsNew(t.Context(), word)) {
				counts[1]++
			}
		}
		for _, probing := range Probings {
			counts = append(counts, testkit.Must((&Search{Ring: r, Probing: probing}).Count(t.Context())))
		}
		if slices.Min(counts) != want || slices.Max(counts) != want {
			t.Errorf("%+v: %v, want %d", r, counts, want)
		}
	}
}

func TestTheFirstSequenceNeedsNoProbing(t *testing.T) {
	r := Ring{Length: 9, Symbols: 3, Step: 1, Mirror: 8, Classes: [][]int{{0, 1, 2}}}
	var firsts []string
	for _, unprobed := range []bool{false, true} {
		s := Search{Ring: r, Rules: testkit.Must(automata.Forbid(3, [][]int{{0, 0}, {1, 1}, {2, 2}})), Cyclic: true, Unprobed: unprobed}
		_ = s.Run(t.Context(), func(x []int) error {
			firsts = append(firsts, fmt.Sprint(x))
			return io.EOF
		})
	}
	if len(firsts) != 2 || firsts[0] != firsts[1] {
		t.Errorf("got %v", firsts)
	}
}

// images returns a sequence under every symmetry of a ring.
func images(r Ring, word []int) (all [][]int) {
	renamings, _ := perm.Renamings(r.Symbols, r.Classes, math.MaxInt)
	for _, turn := range append(r.Turns(), Turn{Direction: 1}) {
		for _, rename := range renamings {
			all = append(all, perm.Renamed(Turned(word, turn), rename))
		}
	}
	return all
}

func contentOf(word []int, symbols int) []int {
	content := make([]int, symbols)
	for _, symbol := range word {
		content[symbol]++
	}
	return content
}

func TestCountsUnderRulesAgreeWithBruteForce(t *testing.T) {
	random := testkit.Rand(1)
	for range 200 {
		r := Ring{Length: 3 + random.IntN(4), Symbols: 3, Step: 1, Mirror: NoMirror}
		if random.IntN(2) == 0 {
			r.Mirror = r.Length - 1
		}
		r.Classes = [][][]int{nil, {{0, 1}}}[random.IntN(2)]
		// Every symmetry must respect the factors, and the content.
		pair := Ring{Length: 2, Symbols: 3, Step: 2, Mirror: min(r.Mirror, 1), Classes: r.Classes}
		forbid := testkit.Must(automata.Forbid(3, images(pair, []int{random.IntN(3), random.IntN(3)}))).Minimize()
		search, factors := Search{Ring: r, Rules: forbid, Cyclic: true}, &Factors{Forbid: forbid, Cyclic: true}
		if random.IntN(3) == 0 {
			search.Rules, factors = nil, nil
		}
		var content []int
		if n := random.IntN(1 + r.Length/2); n > 0 {
			content = []int{n, n, r.Length - 2*n}
			search.Quota = [][]problem.Range{{{Min: n, Max: n}, {Min: n, Max: n}, {Min: content[2], Max: content[2]}}}
		}
		var want int64
		for word := range testkit.Words(r.Symbols, r.Length) {
			obeys := (factors == nil || forbid.Accepts(slices.Concat(word, word))) && (content == nil || slices.Equal(contentOf(word, 3), content))
			if obeys && slices.Equal(word, slices.MinFunc(images(r, word), slices.Compare)) {
				want++
			}
		}
		searched, reckoned := testkit.Must(search.Count(t.Context())), testkit.Must(Burnside(t.Context(), r, content, factors))
		if searched != want || reckoned.Int64() != want {
			t.Fatalf("%+v with content %v: the search has %d and Burnside %v, want %d", r, content, searched, reckoned, want)
		}
	}
}

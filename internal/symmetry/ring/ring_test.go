package ring

import (
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/testkit"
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

package commafree_test

import (
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func code(length, letters, size int, upTo ...problem.Symmetry) *problem.CommaFree {
	return &problem.CommaFree{Length: length, Alphabet: "0123456789"[:letters], Size: size, UpTo: upTo}
}

func TestLargestCodes(t *testing.T) {
	for _, known := range [][3]int{
		{1, 3, 3}, {2, 1, 0}, {2, 5, 8}, {2, 6, 12}, {3, 4, 20}, {3, 5, 40}, {4, 2, 3}, {4, 3, 18}, {4, 4, 57}, {5, 2, 6}, {6, 2, 9}, {8, 2, 30}, {10, 2, 99},
	} {
		result := solvetest.Answer(t, code(known[0], known[1], 0), solve.Options{Method: "sat"})
		if result.Status != solve.Optimal || *result.Objective != known[2] || *result.Bound != known[2] || len(result.Solution.(problem.Code)) != known[2] {
			t.Errorf("W%v: got %+v", known, result)
		}
	}
}

func TestEveryCodeEncodingAgrees(t *testing.T) {
	p := code(2, 4, 5)
	for _, name := range []string{"trie", "triples", "words"} {
		for _, choice := range encode.Choices(p)[1:] {
			for _, other := range choice.Names {
				options := solve.Options{Encoding: encode.Options{CommaFree: name}}
				if err := options.Encoding.Set(choice.Key, other); err != nil {
					t.Fatal(err)
				}
				solvetest.WantCount(t, p, options, 36)
				if got := solvetest.Answer(t, code(2, 4, 0), options); *got.Objective != 5 {
					t.Errorf("%+v: largest is %d", options.Encoding, *got.Objective)
				}
			}
		}
	}
}

func TestConstructionMeetsTheBound(t *testing.T) {
	for _, shape := range [][2]int{{1, 4}, {3, 7}, {5, 4}, {7, 4}, {9, 3}, {11, 2}, {15, 2}, {3, 1}} {
		p := code(shape[0], shape[1], 0)
		if result := solvetest.Answer(t, p, solve.Options{}); result.Method != "construct" || result.Status != solve.Optimal || int64(*result.Objective) != p.Bound().Int64() {
			t.Errorf("%v: %s by %s, %d words", shape, result.Status, result.Method, *result.Objective)
		}
	}
	if solvetest.Answer(t, code(5, 2, 4), solve.Options{}).Status != solve.Sat || solvetest.Answer(t, code(5, 2, 7), solve.Options{}).Status != solve.Unsat {
		t.Error("a size on each side of the bound of 6 is misjudged")
	}
}

func TestLocalSearchFindsKnownOptima(t *testing.T) {
	for _, known := range [][3]int{{4, 4, 57}, {4, 5, 139}, {6, 3, 113}, {8, 2, 30}} {
		if result := solvetest.Answer(t, code(known[0], known[1], known[2]), solve.Options{Method: "anneal"}); result.Status != solve.Sat {
			t.Errorf("%v: %s", known, result.Status)
		}
	}
}

package solve_test

import (
	"testing"

	"github.com/satomata/satomata/encode"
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
		result := answer(t, code(known[0], known[1], 0), solve.Options{Method: "sat"})
		if result.Status != solve.Optimal || *result.Objective != known[2] || *result.Bound != known[2] || len(result.Solution.(problem.Code)) != known[2] {
			t.Errorf("W%v: got %+v", known, result)
		}
	}
}

// Length, letters, size; then the codes in all, up to letters, and up to reversal too.
var codeCounts = [][6]int{
	{2, 4, 5, 36, 3, 2}, {3, 2, 2, 8, 5, 3}, {3, 3, 4, 2241, 391, 199}, {3, 3, 8, 42, 10, 5},
	{3, 4, 20, 408, 28, 14}, {4, 3, 18, 144, 24, 12}, {5, 2, 6, 86, 48, 25}, {6, 2, 9, 1972, 986, 493},
}

func TestNumbersOfCodes(t *testing.T) {
	for _, known := range codeCounts {
		wantCount(t, code(known[0], known[1], known[2]), solve.Options{}, known[3])
	}
	wantCount(t, code(3, 3, 0), solve.Options{}, 42)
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
				wantCount(t, p, options, 36)
				if got := answer(t, code(2, 4, 0), options); *got.Objective != 5 {
					t.Errorf("%+v: largest is %d", options.Encoding, *got.Objective)
				}
			}
		}
	}
}

func TestConstructionMeetsTheBound(t *testing.T) {
	for _, shape := range [][2]int{{1, 4}, {3, 7}, {5, 4}, {7, 4}, {9, 3}, {11, 2}, {15, 2}, {3, 1}} {
		p := code(shape[0], shape[1], 0)
		if result := answer(t, p, solve.Options{}); result.Method != "construct" || result.Status != solve.Optimal || int64(*result.Objective) != p.Bound().Int64() {
			t.Errorf("%v: %s by %s, %d words", shape, result.Status, result.Method, *result.Objective)
		}
	}
	if answer(t, code(5, 2, 4), solve.Options{}).Status != solve.Sat || answer(t, code(5, 2, 7), solve.Options{}).Status != solve.Unsat {
		t.Error("a size on each side of the bound of 6 is misjudged")
	}
}

func TestLocalSearchFindsKnownOptima(t *testing.T) {
	for _, known := range [][3]int{{4, 4, 57}, {4, 5, 139}, {6, 3, 113}, {8, 2, 30}} {
		if result := answer(t, code(known[0], known[1], known[2]), solve.Options{Method: "anneal"}); result.Status != solve.Sat {
			t.Errorf("%v: %s", known, result.Status)
		}
	}
}

func TestABoundListsCodesOfEverySizeFromIt(t *testing.T) {
	for _, upTo := range [][]problem.Symmetry{nil, {problem.Letters, problem.Reversal}} {
		p := &problem.CommaFree{Length: 2, Alphabet: "abcd", UpTo: upTo}
		want := 0
		for size := 6; size >= 0; size-- {
			if size == 0 {
				want++ // the empty code
			} else {
				want += int(answer(t, &problem.CommaFree{Length: 2, Alphabet: "abcd", UpTo: upTo, Size: size}, solve.Options{Count: true}).Count.Int64())
			}
			for _, options := range []solve.Options{{}, {Symmetry: "sbdd"}, {Method: "search"}, {Encoding: encode.Options{CommaFree: "words"}}, {Encoding: encode.Options{CommaFree: "triples"}}} {
				options.Encoding.Bound = &size
				wantCount(t, p, options, want)
			}
		}
	}
}

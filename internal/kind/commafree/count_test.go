package commafree_test

import (
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// Length, letters, size; then the codes in all, up to letters, and up to reversal too.
var codeCounts = [][6]int{
	{2, 4, 5, 36, 3, 2}, {3, 2, 2, 8, 5, 3}, {3, 3, 4, 2241, 391, 199}, {3, 3, 8, 42, 10, 5},
	{3, 4, 20, 408, 28, 14}, {4, 3, 18, 144, 24, 12}, {5, 2, 6, 86, 48, 25}, {6, 2, 9, 1972, 986, 493},
}

func TestNumbersOfCodes(t *testing.T) {
	for _, known := range codeCounts {
		solvetest.WantCount(t, code(known[0], known[1], known[2]), solve.Options{}, known[3])
	}
	solvetest.WantCount(t, code(3, 3, 0), solve.Options{}, 42)
}

func TestABoundListsCodesOfEverySizeFromIt(t *testing.T) {
	for _, upTo := range [][]problem.Symmetry{nil, {problem.Letters, problem.Reversal}} {
		p := &problem.CommaFree{Length: 2, Alphabet: "abcd", UpTo: upTo}
		want := 0
		for size := 6; size >= 0; size-- {
			if size == 0 {
				want++ // the empty code
			} else {
				want += int(solvetest.Answer(t, &problem.CommaFree{Length: 2, Alphabet: "abcd", UpTo: upTo, Size: size}, solve.Options{Count: true}).Count.Int64())
			}
			for _, options := range []solve.Options{{}, {Symmetry: "sbdd"}, {Method: "search"}, {Encoding: encode.Options{CommaFree: "words"}}, {Encoding: encode.Options{CommaFree: "triples"}}} {
				options.Encoding.Bound = &size
				solvetest.WantCount(t, p, options, want)
			}
		}
	}
}

func TestClassesOfCodes(t *testing.T) {
	for _, known := range codeCounts {
		for _, options := range []solve.Options{solvetest.Static, solvetest.SBDD, solvetest.Search, {Method: "search", Symmetry: "static"}} {
			solvetest.WantCount(t, code(known[0], known[1], known[2], problem.Letters), options, known[4])
			solvetest.WantCount(t, code(known[0], known[1], known[2], problem.Letters, problem.Reversal), options, known[5])
		}
	}
	for _, name := range []string{"triples", "words"} {
		for _, options := range []solve.Options{solvetest.Static, solvetest.SBDD} {
			options.Encoding = encode.Options{CommaFree: name}
			solvetest.WantCount(t, code(3, 3, 4, problem.Letters, problem.Reversal), options, 199)
		}
	}
}

// Seven letters are too many for a complete lex-leader, and for blocking every image.
func TestLargeGroupsOfLetters(t *testing.T) {
	p := code(2, 7, 3, problem.Letters)
	want := len(solvetest.Listed(t, p, solvetest.Search))
	solvetest.WantCount(t, p, solvetest.Static, want)
	solvetest.WantCount(t, p, solvetest.SBDD, want)
}

func TestRowsOfPearsonsFigures(t *testing.T) {
	var hits int64
	for size := 13; size <= 26; size++ {
		p := code(3, 4+size/21, size)
		with, without := solvetest.Answer(t, p, solvetest.Search).Stats.Counters, solvetest.Answer(t, p, solve.Options{Method: "search", Symmetry: "static"}).Stats.Counters
		if with["nodes"] > without["nodes"] || without["dominance_hits"] != 0 {
			t.Errorf("size %d: %v with SBDD, %v without", size, with, without)
		}
		hits += with["dominance_hits"]
	}
	if hits == 0 {
		t.Error("SBDD never pruned")
	}
}

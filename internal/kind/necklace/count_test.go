package necklace_test

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// Table 1 of Flener and Pearson: unlabelled necklaces; leaves that pass the
// period test; leaves with internal probing, and without; necklaces; unlabelled tuples.
var table1 = [][6]int64{
	{1, 1, 1, 1, 3, 1}, {2, 2, 2, 2, 6, 2}, {3, 4, 5, 5, 11, 5}, {6, 8, 10, 13, 24, 14}, {9, 15, 22, 36, 51, 41},
	{26, 34, 48, 97, 130, 122}, {53, 80, 121, 268, 315, 365}, {146, 196, 293, 732, 834, 1094}, {369, 490, 744, 2017, 2195, 3281},
	{1002, 1267, 1920, 5552, 5934, 9842}, {2685, 3357, 5104, 15371, 16107, 29525}, {7434, 8996, 13635, 42624, 44368, 88574},
	{20441, 24403, 37030, 118731, 122643, 265721}, {57046, 66886, 101354, 331664, 341802, 797162}, {159451, 184770, 279895, 929883, 956635, 2391485},
}

func TestTable1(t *testing.T) {
	for i, want := range table1 {
		unlabelled := necklace(i+1, 3, problem.Rotation, problem.Colours)
		count := func(p problem.Problem, probing string) (int64, map[string]int64) {
			result := solvetest.Answer(t, p, solve.Options{Method: "search", Count: true, Probing: probing})
			solvetest.WantCount(t, p, solve.Options{Method: "formula"}, int(result.Count.Int64()))
			return result.Count.Int64(), result.Stats.Counters
		}
		for _, probing := range []string{"internal", "incremental"} {
			classes, probed := count(unlabelled, probing)
			_, unprobed := count(unlabelled, "leaf")
			necklaces, _ := count(necklace(i+1, 3, problem.Rotation), "")
			tuples, _ := count(necklace(i+1, 3, problem.Colours), "")
			if got := [6]int64{classes, probed["periodic_leaves"], probed["leaves"], unprobed["leaves"], necklaces, tuples}; got != want {
				t.Errorf("length %d, %s: got %v, want %v", i+1, probing, got, want)
			}
		}
		if i < 9 || i < 12 && !testing.Short() {
			solvetest.WantCount(t, unlabelled, solvetest.Static, int(want[0]))
		}
	}
}

func TestManyColours(t *testing.T) {
	p := necklace(6, 7, problem.Rotation, problem.Colours)
	for _, options := range []solve.Options{solvetest.Static, solvetest.Search, {Method: "formula"}} {
		solvetest.WantCount(t, p, options, 43)
	}
	if got := solvetest.Answer(t, necklace(100, 2, problem.Rotation), solve.Options{Count: true}); got.Count.String() != "12676506002282305273966813560" || got.Method != "formula" {
		t.Errorf("got %+v", got)
	}
}

func TestNecklacesAreCountedAsTheyAreListed(t *testing.T) {
	r, counted := testkit.Rand(6), 0
	for range testkit.Rounds(100, 2000, 30_000) {
		p := randomNecklace(r)
		// Most random factors would break the symmetries, so their images are forbidden too.
		for _, factor := range p.Forbid {
			if slices.Contains(p.UpTo, problem.Reflection) {
				p.Forbid = append(p.Forbid, slices.Clone(factor))
				slices.Reverse(p.Forbid[len(p.Forbid)-1])
			}
		}
		for i := 0; i < len(p.Forbid) && slices.Contains(p.UpTo, problem.Colours); i++ {
			for _, other := range p.Colours[1:] {
				swap := map[string]string{p.Colours[0]: other, other: p.Colours[0]}
				image := slices.Clone(p.Forbid[i])
				for j, colour := range image {
					if swapped, ok := swap[colour]; ok {
						image[j] = swapped
					}
				}
				if !slices.ContainsFunc(p.Forbid, func(known []string) bool { return slices.Equal(known, image) }) {
					p.Forbid = append(p.Forbid, image)
				}
			}
		}
		if solvetest.Answer(t, p, solve.Options{Count: true}).Method == "formula" && len(p.Forbid) > 0 {
			counted++
			solvetest.WantCount(t, p, solve.Options{Method: "formula"}, len(solvetest.Listed(t, p, solvetest.Search)))
		}
	}
	if t.Log(counted); counted < 10 {
		t.Errorf("only %d were counted by the formula", counted)
	}
}

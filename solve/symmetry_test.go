package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

var (
	static = solve.Options{Method: "sat", Symmetry: "static"}
	sbdd   = solve.Options{Method: "sat", Symmetry: "sbdd"}
	search = solve.Options{Method: "search"}
)

func TestClassesOfCodes(t *testing.T) {
	for _, known := range codeCounts {
		for _, options := range []solve.Options{static, sbdd, search, {Method: "search", Symmetry: "static"}} {
			wantCount(t, code(known[0], known[1], known[2], problem.Letters), options, known[4])
			wantCount(t, code(known[0], known[1], known[2], problem.Letters, problem.Reversal), options, known[5])
		}
	}
	for _, name := range []string{"triples", "words"} {
		for _, options := range []solve.Options{static, sbdd} {
			options.Encoding = encode.Options{CommaFree: name}
			wantCount(t, code(3, 3, 4, problem.Letters, problem.Reversal), options, 199)
		}
	}
}

// Seven letters are too many for a complete lex-leader, and for blocking every image.
func TestLargeGroupsOfLetters(t *testing.T) {
	p := code(2, 7, 3, problem.Letters)
	want := len(listed(t, p, search))
	wantCount(t, p, static, want)
	wantCount(t, p, sbdd, want)
}

func TestRowsOfPearsonsFigures(t *testing.T) {
	var hits int64
	for size := 13; size <= 26; size++ {
		p := code(3, 4+size/21, size)
		with, without := answer(t, p, search).Stats.Counters, answer(t, p, solve.Options{Method: "search", Symmetry: "static"}).Stats.Counters
		if with["nodes"] > without["nodes"] || without["dominance_hits"] != 0 {
			t.Errorf("size %d: %v with SBDD, %v without", size, with, without)
		}
		hits += with["dominance_hits"]
	}
	if hits == 0 {
		t.Error("SBDD never pruned")
	}
}

func necklace(length, colours int, upTo ...problem.Symmetry) *problem.Necklace {
	return &problem.Necklace{Length: length, Colours: shorthand.NumberedColours(colours), UpTo: upTo}
}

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
			result := answer(t, p, solve.Options{Method: "search", Count: true, Probing: probing})
			wantCount(t, p, solve.Options{Method: "formula"}, int(result.Count.Int64()))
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
			wantCount(t, unlabelled, static, int(want[0]))
		}
	}
}

func TestKnownScheduleCounts(t *testing.T) {
	for spec, counts := range map[string][4]int{
		"1d,1e,1n,2x": {846, 141, 2274, 402}, "2d,1e,1n,2x": {1400, 702, 4115}, "2d,2e,1n,2x": {1136, 568, 4950}, "2d,2e,2n,2x": {354, 62, 3444, 274},
	} {
		for i, want := range counts {
			p := testkit.Must(shorthand.Schedule(spec))
			p.NoWrap, p.UpTo = i >= 2, []problem.Symmetry{problem.Rotation, problem.Shifts}[:1+i%2]
			if want == 0 || testing.Short() && p.Weeks > 5 {
				continue
			}
			wantCount(t, p, search, want)
			if p.Weeks == 5 && !testing.Short() || testkit.Thorough() {
				wantCount(t, p, static, want)
				if !p.NoWrap {
					wantCount(t, p, sbdd, want)
				}
			}
		}
	}
}

func someOf[T any](r *rand.Rand, items ...T) []T {
	return slices.DeleteFunc(items, func(T) bool { return r.IntN(3) == 0 })
}

// leastImage is the slow, plain way to name a class: follow the moves until nothing is new.
func leastImage(word string, moves []func(string) string) string {
	orbit := []string{word}
	for i := 0; i < len(orbit); i++ {
		for _, move := range moves {
			if image := move(orbit[i]); !slices.Contains(orbit, image) {
				orbit = append(orbit, image)
			}
		}
	}
	return slices.Min(orbit)
}

func necklaceMoves(p *problem.Necklace) []func(string) string {
	var moves []func(string) string
	if slices.Contains(p.UpTo, problem.Rotation) {
		moves = append(moves, func(w string) string { return w[1:] + w[:1] })
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		moves = append(moves, func(w string) string {
			backwards := []byte(w)
			slices.Reverse(backwards)
			return string(backwards)
		})
	}
	groups := p.Interchangeable
	if len(groups) == 0 && slices.Contains(p.UpTo, problem.Colours) {
		groups = [][]string{p.Colours}
	}
	for _, group := range groups {
		for _, other := range group[1:] {
			moves = append(moves, strings.NewReplacer(group[0], other, other, group[0]).Replace)
		}
	}
	return moves
}

func randomNecklace(r *rand.Rand) *problem.Necklace {
	colours := 1 + r.IntN(4)
	p := necklace(1+r.IntN(9-colours), colours, someOf(r, problem.Rotation, problem.Reflection, problem.Colours)...)
	if slices.Contains(p.UpTo, problem.Colours) && colours > 2 && r.IntN(2) == 0 {
		p.Interchangeable = [][]string{{"2", "0"}, []string{"1", "3"}[:colours-2]}
	}
	if r.IntN(3) == 0 {
		p.Content = make([]int, colours)
		for bead := range p.Length {
			p.Content[(bead+r.IntN(5)/4)%colours]++
		}
	}
	for range r.IntN(6) / 2 * r.IntN(2) {
		factor := make([]string, 2+r.IntN(2))
		for i := range factor {
			factor[i] = p.Colours[r.IntN(colours)]
		}
		p.Forbid, p.NoWrap = append(p.Forbid, factor), r.IntN(4) == 0
	}
	return p
}

func TestNecklaceMethodsListTheSameClasses(t *testing.T) {
	r := testkit.Rand(1)
	for round := range 400 {
		p := randomNecklace(r)
		moves := necklaceMoves(p)
		var want []string
		for word := range testkit.Words(len(p.Colours), p.Length) {
			if beads := strings.Fields(strings.Trim(fmt.Sprint(word), "[]")); p.Check(problem.Beads(beads)) == nil {
				want = append(want, leastImage(strings.Join(beads, ""), moves))
			}
		}
		want = slices.Compact(slices.Sorted(slices.Values(want)))
		for _, options := range []solve.Options{static, sbdd, {Probing: []string{"leaf", "internal", "incremental"}[round%3]}} {
			var got []string
			for _, s := range listed(t, p, options) {
				got = append(got, leastImage(strings.Join(s.(problem.Beads), ""), moves))
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%s%+v: got %v, want %v", format.Write(p), options, got, want)
			}
		}
		wantCount(t, p, solve.Options{}, len(want))
		wantCount(t, p, search, len(want))
	}
}

func TestManyColours(t *testing.T) {
	p := necklace(6, 7, problem.Rotation, problem.Colours)
	for _, options := range []solve.Options{static, search, {Method: "formula"}} {
		wantCount(t, p, options, 43)
	}
	if got := answer(t, necklace(100, 2, problem.Rotation), solve.Options{Count: true}); got.Count.String() != "12676506002282305273966813560" || got.Method != "formula" {
		t.Errorf("got %+v", got)
	}
}

func TestScheduleMethodsCountTheSameClasses(t *testing.T) {
	r := testkit.Rand(2)
	for range 500 {
		p := randomSchedule(r)
		p.UpTo = someOf(r, problem.Rotation, problem.Reflection, problem.Shifts)
		result, err := solve.Solve(t.Context(), p, solve.Options{Method: "search", Count: true})
		if err != nil && strings.Contains(err.Error(), "reflection is no symmetry") {
			continue
		}
		wantCount(t, p, static, int(result.Count.Int64()))
		if !p.NoWrap {
			wantCount(t, p, sbdd, int(result.Count.Int64()))
		}
		if one := answer(t, p, solve.Options{}); one.Status != result.Status {
			t.Fatalf("%sfinding gives %s, and counting %s", format.Write(p), one.Status, result.Status)
		}
	}
}

func TestAutoTurnsToSATWhenTheSearchForANecklaceThrashes(t *testing.T) {
	// Each c stands between two of the other beads, and there is one too few of those.
	p := &problem.Necklace{Length: 41, Colours: []string{"a", "b", "c"}, Content: []int{10, 10, 21}, Forbid: [][]string{{"c", "c"}}}
	for beads, want := range map[int]solve.Status{21: solve.Unsat, 20: solve.Sat} {
		p.Length, p.Content[2] = 20+beads, beads
		result := testkit.Must(solve.Solve(t.Context(), p, solve.Options{}))
		if result.Status != want || want == solve.Unsat && result.Method != "sat" {
			t.Errorf("%d beads: %s by %s", beads, result.Status, result.Method)
		}
	}
}

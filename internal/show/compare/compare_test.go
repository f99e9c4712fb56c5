package compare

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

func run(configuration string, status solve.Status, seconds float64) output.Record {
	r := output.Record{Problem: "p", Configuration: configuration, Status: status, Complete: status != solve.Unknown, Count: new(big.Int), TimeLimit: 10}
	r.Stats.SolveSeconds = seconds
	if status == solve.Sat {
		r.Count.SetInt64(1)
	}
	return r
}

func TestRankingGoesBySolvedAndThenByPAR2(t *testing.T) {
	var got []string
	for _, row := range Rank([]output.Record{
		run("a", solve.Sat, 0), run("a", solve.Unknown, 10), run("b", solve.Sat, 9), run("b", solve.Sat, 9), run("c", solve.Sat, 1), run("c", solve.Sat, 2),
	}) {
		got = append(got, fmt.Sprint(row.Configuration, " ", row.PAR2))
	}
	if fmt.Sprint(got) != "[c 1.5 b 9 a 10]" {
		t.Errorf("got %v", got)
	}
}

func TestOnlyAProofCanBeContradicted(t *testing.T) {
	for status, want := range map[solve.Status]int{solve.Unsat: 1, solve.Unknown: 0, solve.Sat: 0} {
		if got := Disagreements([]output.Record{run("a", status, 1), run("b", solve.Sat, 1)}); len(got) != want {
			t.Errorf("%s: %v", status, got)
		}
	}
}

func TestStudentsQuantilesAreThoseOfTheTables(t *testing.T) {
	for freedom, quantile := range map[float64]float64{1: 12.706, 2: 4.303, 5: 2.571, 30: 2.042} {
		if got := studentWithin(quantile, freedom); math.Abs(got-0.95) > 1e-4 {
			t.Errorf("%v degrees: %v", freedom, got)
		}
	}
}

func TestALeadIsSetAgainstTheSeedsNoise(t *testing.T) {
	var records []output.Record
	for name, times := range map[string][]float64{"a": {1, 1.2, 0.8}, "near": {1.3, 0.7, 1.4}, "far": {3, 3.2, 3.1}} {
		for seed, seconds := range times {
			r := run(name, solve.Sat, seconds)
			r.Seed = uint64(seed)
			records = append(records, r)
		}
	}
	ranking := Rank(records)
	if got := Noise(ranking); got != "The lead over near is within the seeds' noise." {
		t.Error(got)
	}
	if best := VirtualBest(ranking); math.Abs(best.PAR2-(1+0.7+0.8)/3) > 1e-9 {
		t.Errorf("the virtual best takes %v s", best.PAR2)
	}
	if got := Noise(Rank([]output.Record{run("a", solve.Sat, 1), run("b", solve.Sat, 9)})); !strings.Contains(got, "one seed") {
		t.Error(got)
	}
}

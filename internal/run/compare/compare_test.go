package compare

import (
	"fmt"
	"math/big"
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

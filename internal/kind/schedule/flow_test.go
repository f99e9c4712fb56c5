package schedule_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

var (
	byFlow    = solve.Options{Method: "flow"}
	byFlowSAT = solve.Options{Method: "sat", Encoding: encode.Options{Schedule: "flow"}}
	byDays    = solve.Options{Encoding: encode.Options{Schedule: "days"}}
)

// workplace is a schedule like real ones, too large for brute force.
func workplace(r *rand.Rand, weeks int) *problem.Schedule {
	between := func(least, spread int) problem.Range {
		least += r.IntN(2)
		return problem.Range{Min: least, Max: least + r.IntN(spread)}
	}
	p := &problem.Schedule{Weeks: weeks, OffBlock: between(1, 4), WorkBlock: between(3, 4), Forbid: [][]string{{"n", "d"}}, NoWrap: r.IntN(5) == 0}
	for _, name := range []string{"d", "n"} {
		shift, usual := problem.Shift{Name: name, Block: between(1, 5)}, weeks/3
		for day := range 7 {
			least := usual - day/5*r.IntN(2)
			shift.Demand = append(shift.Demand, problem.Range{Min: least, Max: least + r.IntN(4)/3})
		}
		p.Shifts = append(p.Shifts, shift)
	}
	return p
}

func wantSameAnswer(t *testing.T, p *problem.Schedule, reference solve.Options, others ...solve.Options) solve.Status {
	t.Helper()
	want := solvetest.Answer(t, p, reference)
	for _, options := range others {
		if got := solvetest.Answer(t, p, options); got.Status != want.Status || got.Objective != nil && *got.Objective != *want.Objective {
			t.Fatalf("%s%+v: got %+v, want %+v", format.Write(p), options, got, want)
		}
	}
	return want.Status
}

func TestFlowsAgreeWithDays(t *testing.T) {
	r := testkit.Rand(1)
	for range testkit.Rounds(50, 500, 10_000) {
		wantSameAnswer(t, randomSchedule(r), byDays, byFlow, byFlowSAT)
	}
	seen := map[solve.Status]int{}
	for round := range testkit.Rounds(20, 150, 3000) {
		p := workplace(r, 3+r.IntN(5))
		if round%2 == 0 {
			p.Objective = problem.MostFreeWeekends
		}
		seen[wantSameAnswer(t, p, byDays, byFlow)]++
	}
	if len(seen) != 3 {
		t.Errorf("too few kinds of answer: %v", seen)
	}
}

func TestFewestWeeks(t *testing.T) {
	r := testkit.Rand(2)
	for range testkit.Rounds(20, 200, 3000) {
		p := randomSchedule(r)
		p.Objective, p.Weeks = "", 1
		for p.Weeks <= 6 && solvetest.Answer(t, p, byDays).Status == solve.Unsat {
			p.Weeks++
		}
		want := p.Weeks
		p.Objective, p.Weeks = problem.FewestWeeks, 0
		got := 7
		if result := solvetest.Answer(t, p, solve.Options{}); result.Status == solve.Optimal {
			got = min(*result.Objective, 7)
		}
		if got != want {
			t.Fatalf("%s%d weeks, want %d", format.Write(p), got, want)
		}
		if want <= 2 {
			wantSameAnswer(t, p, byFlow, byDays, solvetest.Search)
		}
	}
}

// Five days on and two off is a cycle of one week, and seven such cycles meet the demand but never join.
func TestAFlowThatFallsApartIsNoRoster(t *testing.T) {
	five := problem.Range{Min: 5, Max: 5}
	p := &problem.Schedule{Weeks: 7, Shifts: []problem.Shift{{Name: "d", Demand: slices.Repeat([]problem.Range{five}, 7), Block: five}}, OffBlock: problem.Range{Min: 2, Max: 2}}
	if status := wantSameAnswer(t, p, byDays, byFlow, byFlowSAT); status != solve.Unsat {
		t.Fatalf("got %s", status)
	}
}

func TestAnOddDemandCannotBeMetInPairsOfDays(t *testing.T) {
	p := &problem.Schedule{Weeks: 4000, Shifts: []problem.Shift{{Name: "d", Demand: slices.Repeat([]problem.Range{{Min: 1001, Max: 1001}}, 7), Block: problem.Range{Min: 2, Max: 2}}}}
	if got := solvetest.Answer(t, p, solve.Options{}).Status; got != solve.Unsat {
		t.Fatalf("got %s", got)
	}
}

func TestAFlowFormulaHardlyGrowsWithTheWorkforce(t *testing.T) {
	size := func(weeks int) int {
		return testkit.Must(encode.Compile(t.Context(), workplace(testkit.Rand(3), weeks), byFlowSAT.Encoding)).Formula.Literals()
	}
	if small, large := size(50), size(5000); large > 3*small {
		t.Fatalf("%d literals for 50 teams, and %d for 5000", small, large)
	}
}

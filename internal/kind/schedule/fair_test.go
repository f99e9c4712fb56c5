package schedule_test

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func parseSchedule(text string, args ...any) *problem.Schedule {
	return testkit.Must(solve.Parse("test.yaml", fmt.Appendf(nil, "kind: schedule\n"+text, args...))).(*problem.Schedule)
}

func TestASingleRosterSpreadsItsFreeWeekends(t *testing.T) {
	for _, k := range []int{4, 40} {
		p := parseSchedule(`weeks: %d
shifts: {D: {demand: [%[2]d, %[2]d, %[2]d, %[2]d, %[2]d, %[3]d, %[3]d], block: [2, 6]}, N: {demand: %[4]d, block: [2, 4]}}
days_off: {block: [1, 4]}
work_block: [3, 6]
forbid: [[N, D]]
maximize: free_weekends`, 9*k, 5*k, 4*k, 2*k)
		got := solvetest.Answer(t, p, solve.Options{})
		if gap := p.Measure(problem.LeastWeekendGap, got.Solution); got.Status != solve.Optimal || *got.Objective != 3*k || gap > 4 {
			t.Errorf("%d teams: %s with %d free weekends, %d weeks apart", p.Weeks, got.Status, *got.Objective, gap)
		}
	}
}

func TestASingleRosterPaysNoNeedlessPenalty(t *testing.T) {
	p := parseSchedule("weeks: 6\nshifts: {D: {demand: 3}}\nlimits: [{count: D, per: week, max: 4, penalty: 2}]\nfixed: [{week: 2, day: Sun, shift: D, penalty: 5}]")
	if got := solvetest.Answer(t, p, solve.Options{}); got.Status != solve.Sat || p.Measure(problem.LeastPenalty, got.Solution) != 0 {
		t.Errorf("got %s: %v", got.Status, got.Solution)
	}
}

func TestLongWindowsAndFixedDaysWorkForManyTeams(t *testing.T) {
	p := parseSchedule(`weeks: 300
shifts: {D: {demand: 120, block: [2, 5]}, N: {demand: 60, block: [2, 4]}}
days_off: {block: [2, 4]}
work_block: [3, 6]
limits: [{count: N, per: 28, max: 9}]
weekends: {free_every: 6}
fixed: [{week: 1, day: Mon, shift: N}, {week: 200, day: Sat, shift: "-"}, {week: 77, day: Wed, shift: D}]`)
	if got := solvetest.Answer(t, p, solve.Options{Method: "flow"}); got.Status != solve.Sat || got.Stats.Clauses > 0 {
		t.Errorf("got %s, with a formula of %d clauses", got.Status, got.Stats.Clauses)
	}
}

// Working five days in seven leaves only blocks that last a week with their days off, and those never pass from one weekday to another.
func TestATightRosterThatFallsIntoRegionsIsRefuted(t *testing.T) {
	p := parseSchedule("weeks: 700\nshifts: {D: {demand: 300, block: [2, 5]}, N: {demand: 200, block: [2, 5]}}\ndays_off: {block: [2, 4]}\nwork_block: [3, 5]")
	if got := solvetest.Answer(t, p, solve.Options{Method: "flow"}); got.Status != solve.Unsat {
		t.Errorf("got %s", got.Status)
	}
}

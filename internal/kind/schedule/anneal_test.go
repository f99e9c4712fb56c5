package schedule_test

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestAScoreFollowsEveryMoveAsTheCheckerDoes(t *testing.T) {
	r := testkit.Rand(33)
	valid := 0
	for round := range testkit.Rounds(36, 108, 20_000) {
		p := randomPlanned(r, round)
		p.Weeks *= 1 + r.IntN(3)
		p.Objective = testkit.Pick(r, problem.LeastPenalty, problem.MostFreeWeekends, problem.LeastSurplus)
		if p.Validate() != nil {
			continue
		}
		for seen := range schedule.Annealed(p, uint64(round), 300) {
			if isValid := p.Check(seen.Roster) == nil; seen.IsValid != isValid || seen.IsStale {
				t.Fatalf("%s%+v, and the checker says %v", format.Write(p), seen, p.Check(seen.Roster))
			} else if isValid {
				valid++
			}
			if value := p.Measure(p.Objective, seen.Roster); seen.Reaches != nil && (!seen.Reaches(value) || seen.Reaches(value+p.Objective.Sense())) {
				t.Fatalf("%s%v is not scored as %d", format.Write(p), seen.Roster, value)
			}
		}
	}
	if valid == 0 {
		t.Error("no cycle was valid")
	}
}

const longShifts = `
%s
shifts:
  day: {demand: %d..%d, time: 7am-7pm, block: [1, 3]}
  night: {demand: %d, time: 7pm-7am, block: [2, 3]}
work_block: [2, 4]
rest: {daily: 11}
limits:
  - {hours: work, per: 28, min: 132, max: 180}
  - {count: work, per: 7, max: 4}
  - {count: night, per: 28, max: 7}
weekends: {whole: true, free_every: 3}
`

func TestLongWindowsAreKeptForManyTeams(t *testing.T) {
	p := parseSchedule(longShifts, "teams: 53\nmaximize: free_weekends", 13, 16, 10)
	// Each weekend takes 23 teams.
	if got := solvetest.Answer(t, p, solve.Options{}); *got.Objective != 53-23 {
		t.Errorf("got %d free weekends", *got.Objective)
	}
}

func TestTheFewestTeamsAreFoundUnderLongWindows(t *testing.T) {
	p := parseSchedule(longShifts, "minimize: weeks", 5, 6, 3)
	// Even without the long windows, fewer teams have no roster.
	if got := solvetest.Answer(t, p, solve.Options{}); *got.Objective != 17 {
		t.Errorf("got %d teams", *got.Objective)
	}
}

// A team that works a weekend has at most 8 shifts in the 12 days around it. The 28 days are too many for a graph.
func TestTheShortWindowsAloneMayRefute(t *testing.T) {
	p := parseSchedule(`
teams: 40
shifts: {a: {demand: [14.., 14.., 14.., 14.., 14.., 10, 10]}, b: {demand: [13.., 13.., 13.., 13.., 13.., 9, 9]}}
limits: [{count: work, per: 7, max: 5}, {count: b, per: 28, max: 11}]
weekends: {whole: true, free_every: 2}`)
	if got := solvetest.Answer(t, p, solve.Options{}); got.Status != solve.Unsat {
		t.Errorf("got %s", got.Status)
	}
}

func TestAFoldedRosterRepeatsIntoAWholeOne(t *testing.T) {
	r := testkit.Rand(34)
	for round := range testkit.Rounds(18, 54, 2000) {
		p := randomPlanned(r, round)
		if p.NoWrap || p.Offset > 0 || len(p.Fixed)+len(p.Constraints) > 0 {
			continue
		}
		o := testkit.Pick(r, problem.MostFreeWeekends, problem.LeastPenalty)
		p.Weeks, p.Require = 2*p.Weeks, []problem.Requirement{{Objective: o, Value: r.IntN(5)}}
		short := schedule.Folded(p, 2)
		if short.Validate() != nil {
			continue
		}
		for _, cycle := range everyRoster(short, short.Weeks) {
			if err := p.Check(schedule.RosterOf(p, slices.Repeat(cycle, 2))); err != nil {
				t.Fatalf("%s%v twice: %v", format.Write(p), cycle, err)
			}
		}
	}
}

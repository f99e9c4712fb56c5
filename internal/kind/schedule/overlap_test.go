package schedule_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// isInTwoPlaces marks each hour of the cycle that is worked.
func isInTwoPlaces(p *problem.Schedule, cycle []int) bool {
	worked := map[int]bool{}
	for day, symbol := range cycle {
		if symbol == len(p.Shifts) || p.Shifts[symbol].Time == nil {
			continue
		}
		t := p.Shifts[symbol].Time
		for since := range int(t.Length.Hours()) {
			hour := 24*day + int(t.Start.Hours()) + since
			if !p.NoWrap {
				hour %= 24 * len(cycle)
			}
			if worked[hour] {
				return true
			}
			worked[hour] = true
		}
	}
	return false
}

// withSomeTimes gives most shifts a time in whole hours, many of them more than a day.
func withSomeTimes(r *rand.Rand, untimed *problem.Schedule) *problem.Schedule {
	p := *untimed
	p.Shifts = slices.Clone(p.Shifts)
	for s := range p.Shifts {
		if start := 4 * r.IntN(6); r.IntN(6) > 0 {
			length := 4 + 4*r.IntN((44-start)/4)
			p.Shifts[s].Time = &problem.ShiftTime{Start: time.Duration(start) * time.Hour, Length: time.Duration(length) * time.Hour}
		}
	}
	return &p
}

func TestNoTeamIsInTwoPlaces(t *testing.T) {
	r := testkit.Rand(19)
	for range testkit.Rounds(20, 300, 5000) {
		untimed := randomSchedule(r)
		untimed.Objective = ""
		p := withSomeTimes(r, untimed)
		rosters := 0
		for _, cycle := range everyRoster(untimed, p.Weeks) {
			err := p.Check(schedule.RosterOf(p, cycle))
			if (err != nil) != isInTwoPlaces(p, cycle) {
				t.Fatalf("%sof %v the checker says %v", format.Write(p), cycle, err)
			}
			if err == nil {
				rosters++
			}
		}
		for _, method := range []string{"search", "sat"} {
			solvetest.WantCount(t, p, solve.Options{Method: method}, rosters)
		}
		for _, options := range []solve.Options{{Method: "flow"}, {Method: "sat", Encoding: encode.Options{Schedule: "flow"}}} {
			if got := solvetest.Answer(t, p, options); (got.Status == solve.Unsat) != (rosters == 0) {
				t.Fatalf("%s%+v: got %s; there are %d rosters", format.Write(p), options, got.Status, rosters)
			}
		}
	}
}

func TestAnOverlapIsExplainedAndHasADirection(t *testing.T) {
	const file = `kind: schedule
teams: 1
week_length: 3
shifts:
  day: {demand: [0, 1, 0], time: "07:00-19:30"}
  night: {demand: [1, 0, 0], time: "19:00-07:30"}
`
	p := testkit.Must(solve.Parse("file", []byte(file))).(*problem.Schedule)
	rules := solvetest.Answer(t, p, solve.Options{Explain: true}).Conflict.Rules
	if len(rules) != 3 || rules[2] != "time: nobody works two shifts at once, and night runs into the next day's day" {
		t.Errorf("got %q", rules)
	}
	p.UpTo = []problem.Symmetry{problem.Reflection}
	for s := range p.Shifts {
		p.Shifts[s].Demand = slices.Repeat([]problem.Range{{Max: 1}}, 3)
	}
	if _, err := solve.Solve(t.Context(), p, solve.Options{Count: true}); err == nil || !strings.Contains(err.Error(), "reflection is no symmetry") {
		t.Errorf("got %v", err)
	}
}

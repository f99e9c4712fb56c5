package schedule_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestAnExplanationGivesTheArithmetic(t *testing.T) {
	const plant = `
kind: schedule
shifts:
  early: {demand: 1, time: 6am-2pm}
  late: {demand: [1, 1, 1, 1, 1, 1, 1], time: 2pm-10pm}
  night: {demand: 1, time: 10pm-6am}
`
	const shop = "kind: schedule\nteams: 3\nshifts: {open: {demand: [1, 1, 1, 1, 1, 2, 1]}}\n"
	for _, c := range [][2]string{
		{plant + "teams: 2", "demand: Mon needs 1 on early and 1 on late and 1 on night, which is 3 teams, above 2"},
		{plant + "teams: 4\nhours: {average: {max: 40}}", "hours: a week has at most 40 paid hours on average|" +
			"demand: it comes to at least 168 hours a week, and 168 hours over 4 teams is 42, above 40"},
		{plant + "teams: 5\nweek_starts: Sun\nhours: {week: 36..}", "hours: each week from Sun has at least 36 paid hours|" +
			"demand: it comes to at most 168 hours a week, and 168 hours over 5 teams is 33.6, below 36"},
		{plant + "teams: 4\nhours: {average: {max: \"41:59:59\"}}", "is 42, above 41.9997"},
		{plant + "teams: 4\nlimits: [{count: night, per: 14, max: 3}]", "at least 14 days with night in 14 days, and 14 days over 4 teams is 3.5, above 3"},
		{plant + "teams: 4\nlimits: [{hours: night, per: 10, max: 16}]", "at least 80 hours of night in 10 days on average, and 80 hours over 4 teams is 20, above 16"},
		{plant + "teams: 4\ndays_off: {together: 2}", "at most 7 days off a week, and 7 days over 4 teams is 1.75, below 2"},
		{plant + "teams: 4\ndays_off: {block: 2..}\nwork_block: [2, 5]", "work_block: a block of work lasts 2 to 5 days|days_off: a block of days off lasts at least 2 days|" +
			"demand: it comes to at least 21 days of work in the cycle of 28 days, which makes at least 5 blocks; that needs 10 days between blocks, and demand leaves 7"},
		{plant + "teams: 4\nwork_block: 4", "at least 6 blocks; that takes 24 days, and demand allows 21"},
		{plant + "teams: 4\nweekends: {free_every: 3}", "demand: Sun needs 3 of 4 teams, so a team's free weekends in 4 weeks are at most 1, below 2"},
		{shop + "require: {free_weekends: 2}", "require: free_weekends is 2 or better|demand: Sat needs 2 of 3 teams, so a team's free weekends in 3 weeks are at most 1, below 2"},
		{shop + "require: {free_weekends: 4}", "weeks: the roster has 3 weekends, below 4"},
		{shop + "weekends: {whole: true}", "demand: Sat needs at least 2 teams, and Sun takes at most 1"},
	} {
		got := solvetest.Answer(t, testkit.Must(solve.Parse("file", []byte(c[0]))), solve.Options{Explain: true})
		if got.Status != solve.Unsat || !got.Conflict.Counted || !strings.HasSuffix(strings.Join(got.Conflict.Rules, "|"), c[1]) {
			t.Errorf("%s\ngot %s, %+v", c[0], got.Status, got.Conflict)
		}
	}
}

// tighten makes the demand narrow, and adds the rules that only counting reads.
func tighten(r *rand.Rand, p *problem.Schedule) {
	for s := range p.Shifts {
		demand := make([]problem.Range, p.WeekLength())
		for day := range demand {
			least := r.IntN(1 + p.Weeks/len(p.Shifts))
			if demand[day] = (problem.Range{Min: least, Max: least + r.IntN(2)}); day > 0 && p.Offset > 0 {
				demand[day] = demand[0]
			}
		}
		p.Shifts[s].Demand, p.Shifts[s].Time, p.Shifts[s].Breaks = demand, &problem.ShiftTime{Start: p.Shifts[0].Time.Start, Length: time.Hour + hours(r, 10)}, nil
	}
	block := problem.Range{Min: 1 + r.IntN(2), Max: 2 + r.IntN(3)}
	switch r.IntN(6) {
	case 0:
		p.WorkBlock = block
	case 1:
		p.Shifts[0].Block = block
	case 2:
		p.Require = []problem.Requirement{{Objective: testkit.Pick(r, problem.MostFreeWeekends, problem.LeastWeekendGap), Value: r.IntN(4)}}
	}
}

func TestWhatCountingRefutesHasNoRoster(t *testing.T) {
	r := testkit.Rand(19)
	refuted := map[string]int{}
	for round := range testkit.Rounds(300, 500, 40000) {
		p := randomPlanned(r, round)
		tighten(r, p)
		testkit.Must(0, p.Validate())
		conflict := schedule.RefuteByCounting(p)
		if conflict == nil {
			continue
		}
		rule, _, _ := strings.Cut(conflict[0], ":")
		refuted[rule]++
		if named := onlyNamed(t, p, append(conflict, "demand:")...); everyRoster(named, p.Weeks) != nil {
			t.Fatalf("%sis refuted by %q, but has a roster", format.Write(named), conflict)
		}
	}
	for _, rule := range []string{"hours", "limits", "days_off", "work_block", "block", "weekends", "require"} {
		if refuted[rule] == 0 {
			t.Errorf("nothing was refuted by %s: %v", rule, refuted)
		}
	}
}

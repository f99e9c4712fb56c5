package schedule_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestAScheduleIsExplainedInAPlannersWords(t *testing.T) {
	p := testkit.Must(solve.Parse("nights.yaml", []byte(`
kind: schedule
weeks: 4
shifts:
  day: {demand: 1, block: [2, 5]}
  night: {demand: [0, 0, 1, 0, 0..1, 0..1, 0], block: [2, 3]}
work_block: [2, 6]
`)))
	want := []string{
		"demand: shift night needs exactly 0 teams on Tue", "demand: shift night needs exactly 1 team on Wed",
		"demand: shift night needs exactly 0 teams on Thu", "block: a run of shift night lasts 2 to 3 days",
	}
	if got := solvetest.Answer(t, p, solve.Options{Explain: true}).Conflict; !slices.Equal(got.Rules, want) || !got.Minimal {
		t.Fatalf("got %+v", got)
	}
}

// onlyNamed returns a schedule with just those of its rules that begin with one of some words.
func onlyNamed(t *testing.T, p *problem.Schedule, beginnings ...string) *problem.Schedule {
	set := schedule.RuleSet(p)
	var kept []int
	for rule := range set.Rules {
		if slices.ContainsFunc(beginnings, func(words string) bool { return strings.HasPrefix(set.Name(rule), words) }) {
			kept = append(kept, rule)
		}
	}
	return testkit.Must(set.Only(t.Context(), kept)).(*problem.Schedule)
}

func TestTheRulesOfAnExplanationAreTheWholeSchedule(t *testing.T) {
	r := testkit.Rand(22)
	for round := range testkit.Rounds(18, 54, 1500) {
		p := randomPlanned(r, round)
		if p.HasPenalties() {
			p.Require = []problem.Requirement{{Objective: problem.LeastPenalty, Value: r.IntN(6)}}
		}
		whole := onlyNamed(t, p, "")
		if err := whole.Validate(); err != nil || !reflect.DeepEqual(everyRoster(whole, p.Weeks), everyRoster(p, p.Weeks)) {
			t.Fatalf("%sis put together again as\n%s%v", format.Write(p), format.Write(whole), err)
		}
	}
}

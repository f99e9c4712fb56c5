package schedule_test

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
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

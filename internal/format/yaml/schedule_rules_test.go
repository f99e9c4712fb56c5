package yaml_test

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

const twoShifts = "kind: schedule\nteams: 3\nshifts: {d: {demand: 1, hours: 8}, n: {demand: 1}}\n"

func wantWrittenBack(t *testing.T, p problem.Problem) {
	t.Helper()
	if again, err := format.ParseText("again", format.Write(p)); err != nil || !reflect.DeepEqual(again, p) {
		t.Errorf("%s is not read back as it was: %v", format.Write(p), err)
	}
}

func TestTheRulesOfAContractAreRead(t *testing.T) {
	got := testkit.Must(format.ParseText("file", twoShifts+`
week_starts: Sunday
forbid: [[n, d], {sequence: [n, "-", work], penalty: 2}]
limits: [{hours: d, per: 7, max: 47.5, penalty: 3}, {hours: d, per: week, min: "7:20"}]
weekends: {whole: true, penalty: 5}`))
	want := testkit.Must(format.ParseText("file", twoShifts)).(*problem.Schedule)
	want.WeekStart, want.Weekends, want.Forbid = 6, problem.Weekends{Whole: true, Penalty: 5}, nil
	want.Sequences = []problem.Sequence{{Days: [][]string{{"n"}, {"d"}}}, {Days: [][]string{{"n"}, {"-"}, {"d", "n"}}, Penalty: 2}}
	want.Limits = []problem.Limit{
		{Count: []string{"d"}, Window: 7, Hours: &problem.Hours{Max: 2850 * time.Minute}, Penalty: 3},
		{Count: []string{"d"}, Hours: &problem.Hours{Min: 440 * time.Minute, Max: problem.Endless}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	wantWrittenBack(t, got)
}

func TestAFaultInARuleIsShownOnItsLine(t *testing.T) {
	const form = "{sequence: [night, early], penalty: 2}"
	for written, want := range map[string]string{
		"forbid:\n- {days: [n, d], penalty: 2}":           form,
		"forbid:\n- [n, d, {penalty: 2}]":                 form,
		"forbid:\n- [n, d, penalty: 2]":                   form,
		"\nforbid: {sequence: [n, d], penalty: 2}":        form,
		"forbid:\n- {sequence: [n, x], penalty: 2}":       `unknown shift "x"`,
		"forbid:\n- {sequence: [], penalty: 2}":           "from 1 to 60 days",
		"forbid:\n- {sequence: [n], penalty: 0}":          "at least 1",
		"limits:\n- {hours: work, per: 7, max: 60}":       "n has neither",
		"limits:\n- {hours: 60, per: 7}":                  "write {hours: work, per: 7, max: 60}",
		"limits:\n- {hours: '-', per: 7, max: 60}":        "a day off has no hours",
		"limits:\n- {hours: d, per: 7, min: 9, max: 8.5}": "the minimum 9 is above the maximum 8.5",
		"limits:\n- {per: 7, max: 60}":                    "say what is limited",
		"limits:\n- {hours: d, count: d, per: 7, max: 6}": "count",
		"\nweekends: {penalty: 3}":                        "neither is given",
		"\nweek_starts: 8":                                "one of the week's 7 days",
		"\nweek_starts: noon":                             "no day of the week",
	} {
		if _, err := format.ParseText("file", twoShifts+written); err == nil || !strings.HasPrefix(err.Error(), "file:5: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", written, err, want)
		}
	}
}

func TestAnAfternoonIsNotTakenForTheNextMorning(t *testing.T) {
	for written, hours := range map[string]time.Duration{
		"9-5": 0, `"9:00-5:00", hours: 8`: 0, "[6-10, 11-2]": 0, "7-7, hours: 11.5": 0, "12-8": 0,
		"9-5+1": 20, `"09:00-05:00"`: 20, "9-5, hours: 19": 20, "8-8": 24, "22-6": 8, "9am-5pm": 8, "9-0": 15,
	} {
		p, err := format.ParseText("file", "kind: schedule\nteams: 2\nshifts: {d: {demand: 1, time: "+written+"}}")
		if hours == 0 && (err == nil || !strings.Contains(err.Error(), "write am and pm")) {
			t.Errorf("%s: got %v", written, err)
		} else if hours > 0 && (err != nil || p.(*problem.Schedule).Shifts[0].Time.Length != hours*time.Hour) {
			t.Errorf("%s: got %v, %v", written, p, err)
		}
	}
}

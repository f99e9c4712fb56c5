package problem

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
)

func placesOf(t *testing.T, errs []error) string {
	var places []string
	for _, err := range errs {
		var b *RosterBreach
		if !errors.As(err, &b) {
			t.Fatalf("%v has no place", err)
		}
		places = append(places, strings.TrimSpace(fmt.Sprintln(b.Rule, b.Days, b.Shift)))
	}
	return strings.Join(places, "|")
}

func TestEachBreachSaysWhereItLies(t *testing.T) {
	roster := weeksOf("E-EEN-- NN-EEE- --EENNN")
	for want, add := range map[string]func(p *Schedule){
		"demand [3 10 17] E":            func(p *Schedule) { p.Shifts[0].Demand[3].Max = 2 },
		"work_block [16 17 18 19 20 0]": func(p *Schedule) { p.WorkBlock = Range{1, 5} },
		"rest [20 0]":                   func(p *Schedule) { p.DailyRest = 11 * time.Hour },
		"days_off [7 8 9 10 11 12 13]":  func(p *Schedule) { p.DaysOffTogether = 2 },
		"weekends [12 13]":              func(p *Schedule) { p.Weekends.Whole = true },
		"forbid [20 0 1]":               func(p *Schedule) { p.Forbid = [][]string{{"N", "E", "-"}} },
		"limits [18 19 20]":             func(p *Schedule) { p.Limits = []Limit{{Count: []string{"N"}, Window: 3, Range: Range{0, 2}}} },
		"fixed [9]":                     func(p *Schedule) { p.Fixed = []FixedDay{{1, 2, []string{"N"}, 0}} },
		"hours []":                      func(p *Schedule) { p.AverageHours = &Hours{} },
		"constraints [0 2]": func(p *Schedule) {
			p.Constraints = []Constraint{{Rule: AllDifferent{}, Vars: []Cell{{RosterVariable, 0}, {RosterVariable, 2}}}}
		},
	} {
		p := plant()
		add(p)
		if got := placesOf(t, Breaches(p, roster)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := placesOf(t, append(Breaches(plant(), weeksOf("E E E")), plant().Check(Assignment{}))); got != "[]|[]|[]|[]" {
		t.Errorf("the wrong shapes lie at %s", got)
	}
}

func TestMissesAndCoverageFollowTheWeeksAsGiven(t *testing.T) {
	p, roster := plant(), RosterFrom{Weekday: 6, Weeks: weeksOf("NE-EEN- -NN-EEE ---EENN")}
	p.Shifts[1].Demand[6].Min = 2
	p.Limits = []Limit{{Count: []string{"N"}, Range: Range{0, 2}, Penalty: 10}}
	p.Fixed = []FixedDay{{0, 1, []string{"E"}, 1}}
	var got []string
	for _, m := range p.Misses(roster) {
		got = append(got, fmt.Sprint(m, m.Days, m.Penalty))
	}
	want := "limits: week 3 has 3 of N, and should have at most 2 [15 16 17 18 19 20 0] 10|fixed: week 1 Tue has a day off, and should have E [2] 1"
	if strings.Join(got, "|") != want {
		t.Errorf("got %q", got)
	}
	var b *RosterBreach
	if !errors.As(p.Check(roster), &b) || b.Shift != "N" || p.Coverage(roster)[1][b.Column] != (Cover{1, Range{2, Unbounded}}) {
		t.Errorf("%+v in %v", b, p.Coverage(roster))
	}
}

package problem

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func plant() *Schedule {
	shift := func(name string, start time.Duration) Shift {
		return Shift{Name: name, Demand: slices.Repeat([]Range{{Max: Unbounded}}, 7), Time: &ShiftTime{start * time.Hour, 8 * time.Hour}}
	}
	p := &Schedule{Weeks: 3, Shifts: []Shift{shift("E", 6), shift("N", 22)}}
	p.Shifts[1].Paid = new(450 * time.Minute)
	return p
}

func weeksOf(written string) (roster Roster) {
	for week := range strings.FieldsSeq(written) {
		roster = append(roster, strings.Split(week, ""))
	}
	return roster
}

func TestEachRuleNamesItsBreaches(t *testing.T) {
	roster := weeksOf("E-EEN-- NN-EEE- --EENNN")
	for want, add := range map[string]func(p *Schedule){
		"rest: N on week 3 Sun is followed by 0 hours of rest, and needs 11": func(p *Schedule) { p.DailyRest = 11 * time.Hour },
		// The weeks' longest rests are 42, 34 and 54 hours.
		"rest: the longest rest in week 2 is 34 hours, and it needs 42":         func(p *Schedule) { p.WeeklyRest = 42 * time.Hour },
		"hours: week 2 has 39 hours, and must have 31.5 to 38.5":                func(p *Schedule) { p.WeekHours = &Hours{1890 * time.Minute, 2310 * time.Minute} },
		"hours: a week has 36.33 hours on average, and must have at most 36.32": func(p *Schedule) { p.AverageHours = &Hours{0, 2179 * time.Minute} },
		"limits: week 3 has 3 of N, and must have at most 2":                    func(p *Schedule) { p.Limits = []Limit{{Count: []string{"N"}, Range: Range{0, 2}}} },
		"limits: the 6 days from week 3 Wed have 6 of any shift, and must have at most 5": func(p *Schedule) {
			p.Limits = []Limit{{Count: []string{"E", "N"}, Window: 6, Range: Range{0, 5}}, {Count: []string{"N"}, Range: Range{}, Penalty: 1}}
		},
		"limits: the 3 days from week 2 Thu have 24 hours of any shift, and must have at most 23.5": func(p *Schedule) {
			p.Limits = []Limit{{Count: []string{"E", "N"}, Window: 3, Hours: &Hours{0, 1410 * time.Minute}}}
		},
		// From Sunday, the weeks hold 2, 2 and 2 nights, and 39, 39 and 31 hours.
		"hours: week 3 (Sun to Sat) has 31 hours, and must have at least 32": func(p *Schedule) {
			p.WeekStart, p.WeekHours = 6, &Hours{32 * time.Hour, Endless}
			p.Limits = []Limit{{Count: []string{"N"}, Hours: &Hours{15 * time.Hour, 15 * time.Hour}}}
		},
		// From Saturday, the weeks hold 3, 2 and 1 nights. Without wrapping, the first is not whole.
		"limits: week 3 (Sat to Fri) has 1 of N, and must have exactly 2": func(p *Schedule) {
			p.WeekStart, p.NoWrap, p.Limits = 5, true, []Limit{{Count: []string{"N"}, Range: Range{2, 2}}}
		},
		"days_off: week 2 has no 2 days off in a row":                            func(p *Schedule) { p.DaysOffTogether = 2 },
		"weekends: week 2 has only one day of its weekend off":                   func(p *Schedule) { p.Weekends.Whole = true },
		"weekends: 2 weeks from week 2 have no free weekend, and any 2 need one": func(p *Schedule) { p.Weekends.FreeEvery = 2 },
		"weekends: Team 1 never has a free weekend, and needs one every 9 weeks": func(p *Schedule) { p.Weekends = Weekends{FreeEvery: 9, NoNightBefore: true} },
		"fixed: week 2 Wed has a day off, and must have N":                       func(p *Schedule) { p.Fixed = []FixedDay{{1, 2, []string{"N"}, 0}, {0, 0, []string{"E"}, 0}} },
		"forbid: the forbidden sequence [N - E] starts on week 2 Tue":            func(p *Schedule) { p.ForbidAny = [][][]string{{{"N"}, {"-"}, {"E", "N"}}} },
		"require: free_weekends is 1, and must reach 2":                          func(p *Schedule) { p.Require = []Requirement{{MostFreeWeekends, 2}, {LeastWeekendGap, 2}} },
	} {
		p := plant()
		add(p)
		var got []string
		for _, breach := range Breaches(p, roster) {
			got = append(got, breach.Error())
		}
		if err := p.Validate(); err != nil || strings.Join(got, "|") != want {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}

func TestMeasuresAndSummary(t *testing.T) {
	p, roster := plant(), weeksOf("E-EEN-- NN-EEE- --EENNN")
	p.Shifts[0].Demand[3].Min = 2
	p.Limits = []Limit{{Count: []string{"N"}, Range: Range{0, 1}, Penalty: 10}, {Count: []string{"-"}, Window: 2, Range: Range{0, 1}, Penalty: 100}}
	p.Fixed = []FixedDay{{0, 1, []string{"E"}, 1}}
	s := p.Summarise(roster)
	want := "[{4 31h30m0s true} {5 39h0m0s false} {5 38h30m0s false}] 3 1 2 12 321 36h20m0s 0s"
	if got := fmt.Sprintln(s.Weeks, s.Teams, s.FreeWeekends, s.WeekendGap, s.Surplus, s.Penalty, *s.AverageHours, *s.ShortestRest); got != want+"\n" {
		t.Errorf("got %s", got)
	}
}

func TestSequencesAndWeekendsArePriced(t *testing.T) {
	roster := weeksOf("E-EEN-- NN-EEE- --EENNN")
	for _, c := range []struct {
		change  func(p *Schedule)
		penalty int
	}{
		{func(p *Schedule) { p.Sequences = []Sequence{{[][]string{{"N"}, {"N", "E"}}, 2}} }, 8},
		{func(p *Schedule) { p.NoWrap, p.Sequences = true, []Sequence{{[][]string{{"N"}, {"N", "E"}}, 2}} }, 6},
		{func(p *Schedule) { p.Weekends = Weekends{Whole: true, FreeEvery: 1, Penalty: 5} }, 15},
		{func(p *Schedule) { p.Weekends = Weekends{FreeEvery: 2, Penalty: 5} }, 5},
		{func(p *Schedule) { p.Weekends = Weekends{FreeEvery: 3, Penalty: 5} }, 0},
		// Friday's night spoils the only free weekend.
		{func(p *Schedule) { p.Weekends = Weekends{FreeEvery: 9, NoNightBefore: true, Penalty: 5} }, 15},
		{func(p *Schedule) {
			p.NoWrap, p.Weekends = true, Weekends{FreeEvery: 2, NoNightBefore: true, Penalty: 5}
		}, 10},
	} {
		p, listed := plant(), 0
		c.change(p)
		for _, m := range p.Misses(roster) {
			listed += m.Penalty
		}
		if got := p.Measure(LeastPenalty, roster); got != c.penalty || listed != got || p.Check(roster) != nil {
			t.Errorf("%v %v: measured %d and listed %d, want %d: %v", p.Sequences, p.Weekends, got, listed, c.penalty, p.Check(roster))
		}
	}
}

func TestTheSummaryGoesByTheWeekThatSharesMostDays(t *testing.T) {
	p := plant()
	p.Shifts[0].Breaks = []ShiftTime{{10 * time.Hour, time.Hour}}
	for start, want := range map[int]string{
		6: "[{5 36h0m0s true} {5 36h0m0s false} {4 29h0m0s false}]",
		1: "[{4 29h0m0s true} {4 28h30m0s false} {6 43h30m0s false}]",
	} {
		p.WeekStart = start
		if got := fmt.Sprint(p.Summarise(weeksOf("E-EEN-- NN-EEE- --EENNN")).Weeks); got != want {
			t.Errorf("from day %d: got %s", start, got)
		}
	}
}

func TestAnOffsetHoldsForEveryTeamOnEveryDate(t *testing.T) {
	p := plant()
	p.Weeks, p.Offset = 2, 4
	p.Shifts[0].Demand = slices.Repeat([]Range{{1, 1}}, 7)
	roster := p.Unroll(strings.Split("EEEE----", ""))
	if len(roster) != 8 || p.RosterWeeks(2) != 8 || strings.Join(roster[7], "") != "EEE----" || p.Check(roster) != nil || p.FreeWeekends(roster) != 3 {
		t.Errorf("%v: %v", roster, p.Check(roster))
	}
	if err := p.Check(p.Unroll(strings.Split("EEE-E---", ""))); fmt.Sprint(err) != "demand: shift E has 2 on week 1 Mon, and needs exactly 1" {
		t.Error(err)
	}
	// Seven teams a day apart each have the same days off every week, and only one has the weekend.
	p.Weeks, p.Offset = 7, 1
	p.Shifts[0].Demand = slices.Repeat([]Range{{5, 5}}, 7)
	p.DaysOffTogether = 2
	if roster = weeksOf("EEEEE--"); p.FreeWeekends(roster) != 0 || fmt.Sprint(Breaches(p, roster)) != "[days_off: week 1 of Team 2 has no 2 days off in a row]" {
		t.Error(Breaches(p, roster))
	}
}

package schedule_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// randomSchedule has at most eight days, so that every roster can be tried.
func randomSchedule(r *rand.Rand) *problem.Schedule {
	week := 1 + r.IntN(4)
	block := func() problem.Range {
		least := 1 + r.IntN(5)/3
		return []problem.Range{{}, {Min: least, Max: least + r.IntN(4)}, {Min: least, Max: problem.Unbounded}}[r.IntN(3)]
	}
	p := &problem.Schedule{Weeks: 1 + r.IntN(8/week), OffBlock: block(), WorkBlock: block(), NoWrap: r.IntN(4) == 0}
	uniform := r.IntN(2) == 0
	for _, name := range []string{"d", "n"}[:1+r.IntN(2)] {
		shift := problem.Shift{Name: name, Block: block()}
		for day := range week {
			least := r.IntN(p.Weeks/2 + 1)
			shift.Demand = append(shift.Demand, problem.Range{Min: least, Max: least + r.IntN(3)})
			if uniform {
				shift.Demand[day] = shift.Demand[0]
			}
		}
		if len(p.Shifts) > 0 && r.IntN(2) == 0 {
			shift.Demand, shift.Block = p.Shifts[0].Demand, p.Shifts[0].Block
		}
		p.Shifts = append(p.Shifts, shift)
	}
	for range r.IntN(5) / 2 {
		factor := make([]string, 2+r.IntN(3))
		for i := range factor {
			factor[i] = p.Names()[r.IntN(len(p.Shifts)+1)]
		}
		p.Forbid = append(p.Forbid, factor)
	}
	if week > 1 && r.IntN(3) == 0 {
		p.Objective = problem.MostFreeWeekends
	}
	return p
}

// bestRosters tries every roster against the checker.
func bestRosters(p *problem.Schedule) (rosters []problem.Roster, free int) {
	names := p.Names()
	for word := range testkit.Words(len(names), p.Weeks*p.WeekLength()) {
		days := make([]string, len(word))
		for i, symbol := range word {
			days[i] = names[symbol]
		}
		roster := problem.Roster(slices.Collect(slices.Chunk(days, p.WeekLength())))
		if p.Check(roster) != nil {
			continue
		}
		if p.Objective != problem.MostFreeWeekends || p.FreeWeekends(roster) == free {
			rosters = append(rosters, roster)
		} else if p.FreeWeekends(roster) > free {
			rosters, free = []problem.Roster{roster}, p.FreeWeekends(roster)
		}
	}
	return rosters, free
}

func TestSchedulesAgreeWithBruteForce(t *testing.T) {
	r := testkit.Rand(1)
	for round := range 400 {
		p := randomSchedule(r)
		rosters, free := bestRosters(p)
		options := solve.Options{Encoding: encode.Options{Schedule: "days", Regular: []string{"states", "support", "transitions"}[round%3]}}
		if got := solvetest.Listed(t, p, options); len(got) != len(rosters) {
			t.Fatalf("%s%d rosters, want %d", format.Write(p), len(got), len(rosters))
		}
		for _, options := range []solve.Options{options, {}} {
			one := solvetest.Answer(t, p, options)
			if (one.Status == solve.Unsat) != (len(rosters) == 0) || one.Objective != nil && *one.Objective != free {
				t.Fatalf("%sgot %+v; there are %d rosters with %d free weekends", format.Write(p), one, len(rosters), free)
			}
		}
	}
}

func TestKnownScheduleCounts(t *testing.T) {
	for spec, counts := range map[string][4]int{
		"1d,1e,1n,2x": {846, 141, 2274, 402}, "2d,1e,1n,2x": {1400, 702, 4115}, "2d,2e,1n,2x": {1136, 568, 4950}, "2d,2e,2n,2x": {354, 62, 3444, 274},
	} {
		for i, want := range counts {
			p := testkit.Must(shorthand.Schedule(spec))
			p.NoWrap, p.UpTo = i >= 2, []problem.Symmetry{problem.Rotation, problem.Shifts}[:1+i%2]
			if want == 0 || testing.Short() && p.Weeks > 5 || (p.NoWrap && p.Weeks > 5 || p.Weeks > 7) && !testkit.Thorough() {
				continue
			}
			solvetest.WantCount(t, p, solvetest.Search, want)
			if p.Weeks == 5 && want < 500 && !testing.Short() || testkit.Thorough() {
				solvetest.WantCount(t, p, solvetest.Static, want)
				if !p.NoWrap {
					solvetest.WantCount(t, p, solvetest.SBDD, want)
				}
			}
		}
	}
}

func TestScheduleMethodsCountTheSameClasses(t *testing.T) {
	r := testkit.Rand(2)
	for range 500 {
		p := randomSchedule(r)
		p.UpTo = testkit.SomeOf(r, problem.Rotation, problem.Reflection, problem.Shifts)
		result, err := solve.Solve(t.Context(), p, solve.Options{Method: "search", Count: true})
		if err != nil && strings.Contains(err.Error(), "reflection is no symmetry") {
			continue
		}
		solvetest.WantCount(t, p, solvetest.Static, int(result.Count.Int64()))
		if !p.NoWrap {
			solvetest.WantCount(t, p, solvetest.SBDD, int(result.Count.Int64()))
		}
		if one := solvetest.Answer(t, p, solve.Options{}); one.Status != result.Status {
			t.Fatalf("%sfinding gives %s, and counting %s", format.Write(p), one.Status, result.Status)
		}
	}
}

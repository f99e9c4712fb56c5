package schedule_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func daysApart(a, b problem.Roster) (days int) {
	others := slices.Concat(b...)
	for day, name := range slices.Concat(a...) {
		if name != others[day] {
			days++
		}
	}
	return days
}

func anyRoster(r *rand.Rand, p *problem.Schedule) problem.Roster {
	days := make([]string, p.RosterWeeks(p.Weeks)*p.WeekLength())
	for day := range days {
		days[day] = testkit.Pick(r, p.Names()...)
	}
	return slices.Collect(slices.Chunk(days, p.WeekLength()))
}

func TestARepairIsTheLeastThatBruteForceFinds(t *testing.T) {
	r := testkit.Rand(31)
	for round := range testkit.Rounds(18, 54, 6000) {
		p := randomPlanned(r, round)
		if r.IntN(4) == 0 {
			o := testkit.Pick(r, problem.MostFreeWeekends, problem.LeastWeekendGap, problem.LeastSurplus, problem.LeastPenalty)
			p.Require = []problem.Requirement{{Objective: o, Value: r.IntN(4)}}
		}
		broken, fewest := anyRoster(r, p), -1
		for _, cycle := range everyRoster(p, p.Weeks) {
			if days := daysApart(broken, schedule.RosterOf(p, cycle)); fewest < 0 || days < fewest {
				fewest = days
			}
		}
		for _, method := range []string{"path", "lazy", "anneal", "sat"} {
			got := solvetest.Answer(t, p.Nearest(broken), solve.Options{Method: method})
			if fewest < 0 && got.Status == solve.Unsat {
				continue
			}
			if got.Status != solve.Optimal || *got.Objective != fewest || daysApart(broken, got.Solution.(problem.Roster)) != fewest {
				t.Fatalf("%s%v by %s: got %s %v, and the fewest is %d", format.Write(p), broken, method, got.Status, got.Objectives, fewest)
			}
		}
	}
}

func TestWishesForEveryDayAreARepair(t *testing.T) {
	r := testkit.Rand(35)
	for round := range testkit.Rounds(18, 36, 3000) {
		p := randomPlanned(r, round)
		if p.HasPenalties() {
			continue
		}
		p.Objective = problem.LeastPenalty
		price := 1 + r.IntN(3)
		for day := range p.RosterWeeks(p.Weeks) * p.WeekLength() {
			p.Fixed = append(p.Fixed, problem.FixedDay{Week: day / p.WeekLength(), Weekday: day % p.WeekLength(), Shifts: someNames(r, p), Penalty: price})
		}
		if _, want := bestOf(p, everyRoster(p, p.Weeks)); !slices.Equal(solvetest.Answer(t, p, solve.Options{Method: "path"}).Objectives, want) {
			t.Fatalf("%sthe least penalty is %v", format.Write(p), want)
		}
	}
}

// These are too long for brute force, and long enough that paths need prices and must keep sums.
func TestPathsAndCoresAgreeOnADayOff(t *testing.T) {
	r := testkit.Rand(32)
	for repaired := 0; repaired < testkit.Rounds(3, 20, 400); {
		p := workplace(r, 5+r.IntN(4))
		if r.IntN(2) == 0 {
			p.Limits = append(p.Limits, problem.Limit{Count: p.Names()[len(p.Shifts):], Window: 10 + r.IntN(10), Range: problem.Range{Min: 3, Max: 9}})
		}
		roster, ok := solvetest.Answer(t, p, solve.Options{}).Solution.(problem.Roster)
		if !ok {
			continue
		}
		near := p.Nearest(roster)
		near.Fixed = append(near.Fixed, problem.FixedDay{Week: r.IntN(p.Weeks), Weekday: r.IntN(p.WeekLength()), Shifts: []string{testkit.Pick(r, p.Names()...)}})
		byPaths, byCores := solvetest.Answer(t, near, solve.Options{}), solvetest.Answer(t, near, solve.Options{Method: "lazy"})
		if byPaths.Status != byCores.Status || !slices.Equal(byPaths.Objectives, byCores.Objectives) {
			t.Fatalf("%s%v with %v: paths give %v and cores %v", format.Write(p), roster, near.Fixed, byPaths.Objectives, byCores.Objectives)
		}
		repaired++
	}
}

package schedule_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// randomPriced has one shift and several prices that pull against each other. Its teams often meet the cycle on different weekdays.
func randomPriced(r *rand.Rand) *problem.Schedule {
	week := testkit.Pick(r, 2, 3, 4, 4, 5, 6)
	p := &problem.Schedule{Offset: testkit.Pick(r, 0, 1, 1, 2), WeekStart: r.IntN(week), Objective: problem.LeastPenalty}
	p.NoWrap = p.Offset == 0 && r.IntN(2) == 0
	p.Shifts = []problem.Shift{{Name: "d", Demand: make([]problem.Range, week), Paid: new(8 * time.Hour)}}
	p.Weeks = 10 / week * week / p.Stagger()
	least := r.IntN(p.Weeks)
	p.Shifts[0].Demand = slices.Repeat([]problem.Range{{Min: least, Max: least + 1}}, week)
	p.Weekends = problem.Weekends{Whole: r.IntN(2) == 0, FreeEvery: 1 + r.IntN(3), Penalty: 1 + r.IntN(3)}
	p.Limits = []problem.Limit{{Count: []string{"d"}, Hours: &problem.Hours{Max: hours(r, 8*week)}, Penalty: 1 + r.IntN(3)}}
	if r.IntN(2) == 0 {
		p.Sequences = []problem.Sequence{{Days: [][]string{someNames(r, p), someNames(r, p), someNames(r, p)}[r.IntN(2):], Penalty: 1 + r.IntN(3)}}
	}
	return p
}

func TestPricesAddUpAsBruteForceFinds(t *testing.T) {
	r := testkit.Rand(20)
	for round := range testkit.Rounds(8, 32, 600) {
		p := randomPriced(r)
		best, values := bestOf(p, everyRoster(p, p.Weeks))
		methods := []solve.Options{{Method: "flow"}, {Method: "sat"}, {Method: "lazy"}}
		if p.Offset == 0 || round%8 == 0 { // adders are slow
			methods = append(methods, solve.Options{Method: "sat", Encoding: encode.Options{Schedule: "flow"}})
		}
		for _, options := range methods {
			if got := solvetest.Answer(t, p, options); !slices.Equal(got.Objectives, values) || !got.Complete {
				t.Fatalf("%s%+v: got %s %v, want %v", format.Write(p), options, got.Status, got.Objectives, values)
			}
		}
		solvetest.WantCount(t, p, solve.Options{}, len(best))
	}
}

func TestNoSymmetryChangesThePenalty(t *testing.T) {
	r := testkit.Rand(21)
	for range testkit.Rounds(20, 60, 2000) {
		p := randomPriced(r)
		p.NoWrap, p.UpTo = false, []problem.Symmetry{problem.Rotation, problem.Reflection}
		group, err := schedule.Symmetries(p, testkit.Must(schedule.Automaton(p)))
		if err != nil {
			continue
		}
		penalty := func(cycle []int) int { return p.Measure(problem.LeastPenalty, schedule.RosterOf(p, cycle)) }
		for cycle := range testkit.Words(2, group.Length) {
			for _, turn := range group.Turns() {
				if penalty(ring.Turned(cycle, turn)) != penalty(cycle) {
					t.Fatalf("%s%+v changes the penalty of %v", format.Write(p), turn, cycle)
				}
			}
		}
	}
}

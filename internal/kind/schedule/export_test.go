package schedule

import (
	"context"
	"iter"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

// These are for the tests that go through package solve, and so must stand outside.
var (
	IsPlain          = isPlain
	RosterOf         = rosterOf[int]
	Symmetries       = symmetriesOf
	RefuteByCounting = refuteByCounting
	Folded           = folded
	RuleSet          = ruleSet
)

// A Seen is a cycle as its score has it.
type Seen struct {
	Roster problem.Roster
	// IsStale is set if a new score would count otherwise.
	IsValid, IsStale bool
	// Reaches is nil if the teams have different weeks.
	Reaches func(goal int) bool
}

// Annealed yields the cycle after each of some moves, which are hot enough to break any rule.
func Annealed(p *problem.Schedule, seed uint64, moves int) iter.Seq[Seen] {
	return func(yield func(Seen) bool) {
		a := newAnnealing(testkit.Must(newPlan(p)), seed).annealerFor(context.Background(), p.Weeks)
		for move := 0; a != nil && move < moves; move++ {
			if a.temperature, a.cost = float64(moves-move)/float64(moves), a.weigh(); !a.tryMove() && move%8 > 0 {
				continue
			}
			seen := Seen{Roster: rosterOf(p, a.days), IsValid: a.isValid(), IsStale: a.counts != newScore(a.plan, a.reader, a.days).counts}
			if sort, _ := measureOf(p.Objective); a.lanes() == 1 && a.counts[demandFault] == 0 {
				seen.Reaches = func(goal int) bool { return a.counts[sort] <= a.countAt(p.Objective, goal) }
			}
			if !yield(seen) {
				return
			}
		}
	}
}

package schedule

import (
	"maps"
	"slices"
	"time"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/problem"
)

// A plan is a valid schedule with its rules as automata, and with the values that its measures must reach.
// It speaks of the cycle, in which each multiple of the stride is a Monday of some team.
type plan struct {
	*problem.Schedule
	Rules     *automata.DFA
	WeekRules []weekRule
	Free      *automata.DFA // accepts a week with a free weekend
	Windows   []window
	// Priced holds the sequences that have a penalty. The others are in Rules.
	Priced []sequence
	Goals  map[problem.ScheduleObjective]int
}

// newPlan returns the plan that asks nothing of the objective.
func newPlan(p *problem.Schedule) (*plan, error) {
	c := dfa.Combiner{Symbols: len(p.Shifts) + 1}
	n := &plan{Schedule: p, Rules: c.Keep(Automaton(p)), WeekRules: weekRules(p, &c), Free: freeWeekend(p, &c), Goals: map[problem.ScheduleObjective]int{}}
	n.Priced = pricedSequences(p)
	for _, l := range p.Limits {
		if l.Window > 0 {
			n.Windows = append(n.Windows, windowOf(p, l))
		}
	}
	for _, r := range p.Require {
		n = n.reaching(r.Objective, r.Value)
	}
	return n, c.Err
}

// maxGoal is beyond any measure of a roster, and far from overflow.
const maxGoal = 1 << 50

// reaching returns the plan with one more goal.
func (n *plan) reaching(o problem.ScheduleObjective, value int) *plan {
	stricter := *n
	stricter.Goals = maps.Clone(n.Goals)
	value = max(-1, min(value, maxGoal))
	if before, ok := n.Goals[o]; !ok || o.Sense()*value > o.Sense()*before {
		stricter.Goals[o] = value
	}
	return &stricter
}

// asks reports whether a measure has a goal.
func (n *plan) asks(o problem.ScheduleObjective) bool {
	_, ok := n.Goals[o]
	return ok
}

// matters is false for a rule with a price that no goal depends on.
func (n *plan) matters(penalty int) bool { return penalty == 0 || n.asks(problem.LeastPenalty) }

// isOpen reports that the number of teams is to be found.
func (n *plan) isOpen() bool { return n.Objective == problem.FewestWeeks }

// namesDays reports a rule or an objective that tells the teams' places in the cycle apart.
func (n *plan) namesDays() bool {
	return len(n.Fixed)+len(n.Constraints) > 0 || n.Objective == problem.FewestChanges
}

// cycleDays returns the length of the cycle, unless the plan is open.
func (n *plan) cycleDays() int { return n.Weeks * n.Stagger() }

// lanes returns into how many sets the cycle's weeks fall, of which each team works one. The plan must not be open.
func (n *plan) lanes() int { return arith.GCD(n.cycleDays(), n.WeekLength()) / strideOf(n.Schedule) }

// lane returns that of the week from a Monday of the cycle.
func (n *plan) lane(monday int) int { return monday / strideOf(n.Schedule) % n.lanes() }

// laps returns how many times the first team's weeks hold the cycle.
func (n *plan) laps() int { return n.RosterWeeks(n.Weeks) * n.WeekLength() / n.cycleDays() }

// runs returns at how many of some places a run of a length can begin.
func (n *plan) runs(places, length int) int {
	if n.NoWrap {
		return max(places-length+1, 0)
	}
	return places
}

// freeEvery returns how many weeks in a row must hold a free weekend, or 0 if that is not asked. It is -1 if no gap is short enough.
func (n *plan) freeEvery() int {
	every, weeks := hardFreeEvery(n.Schedule), n.RosterWeeks(n.Weeks)
	gap, asked := n.Goals[problem.LeastWeekendGap]
	switch {
	case asked && gap < 0:
		return -1
	case asked && gap < weeks && (every == 0 || gap < every):
		return gap + 1
	}
	return n.withinRoster(every)
}

// pricedEvery returns how many weeks in a row cost the weekends' penalty if they hold no free one, or 0 if no goal depends on that.
func (n *plan) pricedEvery() int {
	if n.Weekends.Penalty == 0 || !n.asks(problem.LeastPenalty) {
		return 0
	}
	return n.withinRoster(n.Weekends.FreeEvery)
}

// withinRoster shortens a run of weeks that is longer than the roster to one that means the same, or to 0 if there is no such run.
func (n *plan) withinRoster(run int) int {
	switch weeks := n.RosterWeeks(n.Weeks); {
	case n.isOpen() || run <= weeks:
		return run
	case n.NoWrap:
		return 0
	default:
		return weeks
	}
}

func hardFreeEvery(p *problem.Schedule) int {
	if p.Weekends.Penalty > 0 {
		return 0
	}
	return p.Weekends.FreeEvery
}

// leastWork returns the shifts that the least demand takes until the staffing repeats.
func (n *plan) leastWork() (shifts int) {
	for _, shift := range n.Shifts {
		for _, demand := range shift.Demand {
			shifts += demand.Min
		}
	}
	return shifts * (n.Stagger() / strideOf(n.Schedule))
}

// mostWork returns the most days of work in the cycle that keep a goal for the surplus.
func (n *plan) mostWork(surplus int) int {
	if surplus < 0 {
		return -1
	}
	// Until the staffing repeats, each day of the cycle is worked so many times.
	times := n.WeekLength() / strideOf(n.Schedule)
	return (surplus + n.leastWork()) / times
}

// An averageLimit says that Scale times the sum of the weights of the cycle's symbols lies from Min to Max times the teams.
type averageLimit struct {
	Weights         []int
	Scale, Min, Max int // Max is negative if there is none
}

// over returns the range of the sum for so many teams, which may be empty.
func (a averageLimit) over(teams, days int) (least, most int) {
	least, most = (a.Min*teams+a.Scale-1)/a.Scale, days*slices.Max(a.Weights)
	if a.Max >= 0 {
		most = min(most, a.Max*teams/a.Scale)
	}
	return least, most
}

// averages returns the limit on the average hours, and those that follow from the windows.
func (n *plan) averages() (all []averageLimit) {
	if h := n.AverageHours; h != nil {
		weights := paidSeconds(n.Schedule)
		unit := divideOut(weights)
		a := averageLimit{weights, unit * n.WeekLength(), int(h.Min/time.Second) * n.Stagger(), -1}
		if h.Max != problem.Endless {
			a.Max = int(h.Max/time.Second) * n.Stagger()
		}
		common := arith.GCD(arith.GCD(a.Scale, a.Min), max(a.Max, 0))
		a.Scale, a.Min = a.Scale/common, a.Min/common
		if a.Max > 0 {
			a.Max /= common
		}
		all = append(all, a)
	}
	for _, w := range n.Windows {
		if w.Penalty == 0 && !n.NoWrap {
			all = append(all, averageLimit{w.Weights, w.Days, w.Min * n.Stagger(), w.Max * n.Stagger()})
		}
	}
	return all
}

// placeOf returns the day of the first team's weeks that is fixed. It lies in the cycle only after wrapping.
func placeOf(p *problem.Schedule, f problem.FixedDay) int { return f.Week*p.WeekLength() + f.Weekday }

// isPlain reports a schedule whose rules are all in its [Automaton] and its demand.
func isPlain(p *problem.Schedule) bool {
	return p.WeeklyRest == 0 && p.WeekHours == nil && p.AverageHours == nil && p.DaysOffTogether == 0 && !p.Weekends.Whole && p.Weekends.FreeEvery == 0 &&
		len(p.Limits)+len(p.Fixed)+len(p.Constraints)+len(p.Require) == 0 && !p.HasPenalties()
}

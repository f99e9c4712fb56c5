package schedule

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/lazy"
	"github.com/satomata/satomata/internal/engine/lp"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// A flowQuestion is one goal, with the graphs on which it is tried.
type flowQuestion struct {
	flowMethod
	goal *int
	// rough leaves the gap and the windows to the order of the days. fine is the most exact that fits, once it has been built.
	rough, fine *flowGraph
	// finer holds the details that are yet to be tried. The first has more states than outgrown.
	finer    []graphDetail
	outgrown int
	// stalls counts, for each graph, the attempts that found no counts. From the first on, it has its regions.
	stalls  map[*flowGraph]int
	regions map[*flowGraph][]int
	// annealed is the part of what is spent that went to annealing.
	spent, annealed, allowed effort.Amount
	found                    problem.Solution
}

// answer makes short attempts, which escape an unlucky dive, and long ones, which finish proofs; Luby's sequence serves both.
// An attempt is a round of the turns.
func (q *flowQuestion) answer(ctx context.Context) (problem.Solution, error) {
	_, err := search.Turns{}.Take(ctx, q.countBlocks, q.anneal, q.testDivisibility, q.askOthers)
	return q.found, err
}

// anneal gets most of the effort where no graph is exact, since it is then the likeliest to succeed.
func (q *flowQuestion) anneal(ctx context.Context, _ search.Turn) (search.Outcome, error) {
	if q.rough.Exact || q.isBetterOrdered() {
		return search.Retired, nil
	}
	others := q.spent - q.annealed
	due := firstAnnealing + others*annealingShare - q.annealed
	if q.fine != nil && q.fine.Exact {
		due = others/annealingShare - q.annealed
	}
	if q.allowed != effort.Unlimited {
		due = min(due, q.allowed-q.spent)
	}
	spent := q.annealing.turn(ctx, q.goal, due)
	q.spent, q.annealed, q.found = q.spent+spent, q.annealed+spent, q.annealing.reached(q.goal)
	return search.OverIf(q.found != nil), nil
}

// isBetterOrdered reports a brief question without windows, for which annealing would have to begin from nothing.
func (q *flowQuestion) isBetterOrdered() bool {
	return !q.isPatient() && !q.annealing.hasRun() && q.plan.windowLengths() == nil
}

func (q *flowQuestion) countBlocks(ctx context.Context, turn search.Turn) (_ search.Outcome, err error) {
	if q.found, err = q.attempt(ctx, q.graphFor(turn.Round), turn.Round); errors.Is(err, errUnsure) {
		return search.GoesOn, nil
	}
	return search.Over, err
}

func (q *flowQuestion) testDivisibility(_ context.Context, turn search.Turn) (search.Outcome, error) {
	return search.OverIf(q.isTimeForDivisibility(turn.Round) && isIndivisible(q.rough)), nil
}

func (q *flowQuestion) isTimeForDivisibility(attempt int) bool {
	return attempt == divisibilityAttempt && len(q.rough.Arcs) < maxDivisibleArcs
}

func (q *flowQuestion) askOthers(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	switch {
	case q.isSpent():
		return search.Over, sat.ErrGaveUp
	case q.plan.isOpen() && q.isTimeToFixWeeks(turn.Round):
		return q.fixWeeks(ctx)
	case !q.plan.isOpen() && q.isTurnOfSAT(turn.Round):
		// Clause learning settles small, tight rosters on which the relaxation says little.
		return q.ask(ctx, q.Lister, leastForSAT+(q.spent-q.annealed)/satShare)
	}
	return search.GoesOn, nil
}

func (q *flowQuestion) ask(ctx context.Context, m search.Method, allowed effort.Amount) (_ search.Outcome, err error) {
	if q.found, err = m.Find(ctx, q.goal, allowed); !errors.Is(err, sat.ErrGaveUp) {
		return search.Over, err
	}
	q.spent += allowed
	return search.GoesOn, nil
}

// fixWeeks leaves the question to each number of weeks in turn. While annealing may find one that is not the least, that takes turns with it.
func (q *flowQuestion) fixWeeks(ctx context.Context) (_ search.Outcome, err error) {
	if q.annealed == 0 {
		q.found, err = q.byWeeks.Find(ctx, q.goal, q.allowed)
		return search.Over, err
	}
	defer func() { q.annealing.fewest = max(q.annealing.fewest, q.byWeeks.least) }()
	return q.ask(ctx, q.byWeeks, q.spent/satShare+firstAnnealing)
}

// isTimeToFixWeeks is soon if there are few numbers to try, since with the weeks fixed each of the other arguments gets sharper.
func (q *flowQuestion) isTimeToFixWeeks(attempt int) bool {
	return attempt > 1 && *q.goal-q.byWeeks.least < maxWeeksToTry || attempt >= lateAttempt
}

// isLongest reports an attempt that is longer than all before it, in Luby's sequence.
func isLongest(attempt int) bool { return attempt&(attempt+1) == 0 }

func (q *flowQuestion) isSpent() bool { return q.allowed != effort.Unlimited && q.spent >= q.allowed }

// isPatient is false for a leap, which is soon given up.
func (q *flowQuestion) isPatient() bool {
	return q.allowed == effort.Unlimited || q.allowed > search.LeapEffort
}

func (q *flowQuestion) isTurnOfSAT(attempt int) bool {
	switch days := q.plan.cycleDays(); {
	case !isLongest(attempt):
		return false
	case days <= fewDays:
		return attempt >= earlyAttempt || !q.rough.Exact
	default:
		return attempt >= lateAttempt && q.isPatient() && (days <= maxDaysForSAT || !q.fine.Exact)
	}
}

// attempt returns a roster, or nil if there is none, or else errUnsure.
func (q *flowQuestion) attempt(ctx context.Context, g *flowGraph, attempt int) (problem.Solution, error) {
	s := q.searchOn(g, attempt)
	counts, err := s.run(ctx)
	q.run.AddCounters(map[string]int64{"nodes": int64(s.Nodes), "pivots": int64(s.Pivots)})
	q.spent += s.Spent
	if errors.Is(err, errUnsure) && !q.isSpent() {
		q.study(ctx, g)
	}
	if counts == nil {
		return nil, err
	}
	teams := lp.Dot(g.Weeks, counts)
	if q.plan.RosterWeeks(teams) > maxWeeks {
		return nil, search.Undecided(fmt.Sprintf("the roster found has more than %d weeks", maxWeeks))
	}
	if q.annealing.best == nil && attempt == 1 {
		q.annealing.fewest = teams
	}
	roster, err := g.roster(q.plan.Schedule, counts)
	if err != nil {
		return nil, err
	}
	if g.Exact {
		return roster, nil
	}
	if roster = q.arrange(ctx, roster, teams, int(lazy.RestartLength(attempt))); !q.accepts(roster) {
		q.annealing.offer(roster)
		return nil, cmp.Or(ctx.Err(), errUnsure)
	}
	return roster, nil
}

func (q *flowQuestion) searchOn(g *flowGraph, attempt int) *flowSearch {
	length := int(lazy.RestartLength(attempt))
	scale := length * length
	s := &flowSearch{Graph: g, Cost: q.steering(g, attempt), Seed: q.run.Options.Seed<<20 + uint64(attempt), MaxNodes: firstNodes * scale}
	if cost := g.Costs[q.plan.Objective]; cost != nil {
		s.Totals = append(s.Totals, cost)
	}
	s.Totals = append(s.Totals, g.Totals...)
	if q.isSATWaiting() {
		s.Allowed = effort.Of(scale, firstEffort)
	}
	if left := max(q.allowed-q.spent, 1); q.allowed != effort.Unlimited {
		s.Allowed = min(cmp.Or(s.Allowed, left), left)
	}
	if q.stalls[g]%regionlessPeriod != regionlessPeriod-1 {
		s.Regions = q.regions[g]
	}
	return s
}

func (q *flowQuestion) isSATWaiting() bool { return !q.plan.isOpen() && q.plan.cycleDays() <= fewDays }

// steering returns the costs that an attempt follows. Where the objective's can mislead, every other attempt does without them.
func (q *flowQuestion) steering(g *flowGraph, attempt int) []int {
	switch o, isOdd := q.plan.Objective, attempt%2 == 1; {
	case o == problem.LeastWeekendGap && isOdd:
		return nil // the most free weekends may come only in bunches
	case o == problem.LeastPenalty && isOdd && !g.Exact:
		return q.preference(g) // the windows that it does not see mostly limit work
	case g.Costs[o] == nil:
		return q.preference(g)
	default:
		return g.Costs[o]
	}
}

func (q *flowQuestion) arrange(ctx context.Context, roster problem.Roster, teams, scale int) problem.Roster {
	work := effort.Of(scale*scale, repairEffort+effort.Of(teams*q.plan.Stagger(), repairPerDay))
	if q.allowed != effort.Unlimited {
		work = min(work, q.allowed/repairShare)
	}
	q.spent += work
	return arrange(ctx, q.plan, roster, teams, q.run.Options.Seed<<20+uint64(q.spent), work)
}

func (q *flowQuestion) accepts(roster problem.Roster) bool {
	p := q.plan
	return p.Check(roster) == nil && (q.goal == nil || p.Objective.Sense()*cmp.Compare(p.Measure(p.Objective, roster), *q.goal) >= 0)
}

// study prepares a graph for later attempts, after one has stalled on it.
func (q *flowQuestion) study(ctx context.Context, g *flowGraph) {
	q.stalls[g]++
	if q.stalls[g] == probingStall && !q.plan.isOpen() {
		probe(ctx, g, min(mostProbing, probeShare*q.spent))
	}
	if q.stalls[g] <= probingStall {
		q.regions[g] = findRegions(ctx, g, g.Costs[q.plan.Objective])
	}
}

// preference steers a search without an objective away from shifts that nobody needs.
func (q *flowQuestion) preference(g *flowGraph) []int {
	for _, shift := range q.plan.Shifts {
		if slices.ContainsFunc(shift.Demand, func(demand problem.Range) bool { return demand.Max > demand.Min }) {
			return g.Costs[problem.LeastSurplus]
		}
	}
	return nil
}

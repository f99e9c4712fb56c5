package schedule

// The nearest roster is a cheapest closed path through the days, in the graph of the rules. Only sums spoil that: the
// demand, the averages and the windows. So the search asks whether so many changes will do. Prices on the sums show
// that most arcs would take more, and those go. Then one sum is built into the graph, which makes it larger again but
// the bound better. That is the successive sublimation of Ibaraki and Nakamura, "A dynamic programming method for single
// machine scheduling". It ends with a roster, or with no path.

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// A pathSearch raises the floor by one change at a time, until a path is a roster.
type pathSearch struct {
	*search.Standing
	plan *plan
	// price is what the standing counts for one change.
	price   int
	whole   *pathGraph
	changes dayCosts
	// sums has the prices with which each trial starts.
	sums    []pathSum
	origins []origin
	trial   *trial
	room    []int
	spent   effort.Amount
}

// An origin is a first node, with the last nodes that go with it. No roster from it has fewer changes than its floor.
type origin struct {
	start int32
	ends  []int32
	floor int
}

// A trial asks whether there is a roster from one origin with no more changes than that one's floor.
type trial struct {
	*origin
	*pathGraph
	// sums are those that the graph does not keep.
	sums []pathSum
}

// errNoPaths reports a graph that is too large, or a rule that paths do not know.
var errNoPaths = errors.New("paths cannot settle this repair")

func (s *pathSearch) turn(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	var err error
	if s.whole == nil {
		err = s.start()
	}
	for until := s.spent + pathShare*turn.Allowed; err == nil && !s.Proved() && s.spent < until; {
		if err = ctx.Err(); err == nil {
			err = s.step()
		}
	}
	if errors.Is(err, errNoPaths) {
		*s = pathSearch{} // its graphs may be large
		return search.Retired, nil
	}
	return search.GoesOn, err
}

func (s *pathSearch) start() error {
	n := s.plan
	rules := dayArcs(n, graphDetail{Gap: true})
	if rules == nil && n.needsGap() {
		rules = dayArcs(n, graphDetail{})
	}
	if rules == nil {
		return errNoPaths
	}
	if rules = merged(onCycles(rules)); len(rules.Arcs)*n.Weeks > mostPathArcs {
		return errNoPaths
	}
	var first, last []int32
	s.whole, first, last = unrolled(n, rules)
	for node := range int32(s.whole.sizes[0]) {
		if !n.NoWrap {
			s.origins = append(s.origins, origin{start: node, ends: []int32{node}})
		} else if slices.Contains(first, node) {
			s.origins = append(s.origins, origin{start: node, ends: last})
		}
	}
	s.changes, s.sums = s.changeCosts(), wholeSums(n)
	return s.priceOrigins()
}

func (s *pathSearch) changeCosts() dayCosts {
	var costs []int
	for _, day := range dayPrices(s.plan) {
		switch {
		case day.broken > 0:
			costs = append(costs, noPath)
		case s.plan.Objective == problem.FewestChanges:
			costs = append(costs, day.changes*changeCost)
		default:
			costs = append(costs, day.penalty/s.plan.lanes()/s.price*changeCost)
		}
	}
	return slices.Collect(slices.Chunk(costs, len(s.plan.Shifts)+1))
}

// priceOrigins finds prices that suit the likeliest origin, which then put most others out of the question.
func (s *pathSearch) priceOrigins() error {
	s.boundOrigins()
	if o := s.lowestOrigin(); o != nil {
		aim := *o
		aim.floor += firstAim
		t := &trial{origin: &aim, pathGraph: s.whole.between(o.start, o.ends), sums: s.sums}
		if _, err := s.raisePrices(t, firstPriceRounds); err != nil {
			return err
		}
		s.sums = t.sums
		s.boundOrigins()
	}
	return nil
}

// boundOrigins takes the cheapest paths from each and to each, which need not close.
func (s *pathSearch) boundOrigins() {
	costs, constant := withPrices(s.changes, s.sums)
	from, to := s.whole.ahead(costs, &s.room)[0], s.whole.behind(costs)
	for i := range s.origins {
		o := &s.origins[i]
		least := noPath
		for _, end := range o.ends {
			least = min(least, to[end])
		}
		o.floor = max(o.floor, inChanges(max(from[o.start], least)+constant))
	}
}

func inChanges(cost int) int {
	if !isPath(cost) {
		return noPath
	}
	return (max(cost, 0) + changeCost - 1) / changeCost
}

// lowestOrigin returns nil if none has a roster.
func (s *pathSearch) lowestOrigin() (lowest *origin) {
	for i := range s.origins {
		if o := &s.origins[i]; o.floor <= s.Ceiling/s.price && (lowest == nil || o.floor < lowest.floor) {
			lowest = o
		}
	}
	return lowest
}

// step builds one more sum into the graph of a trial, unless prices settle it.
func (s *pathSearch) step() error {
	if s.trial == nil {
		o := s.lowestOrigin()
		if o == nil {
			s.Refute(math.MaxInt)
			return nil
		}
		s.RuleOutBelow(o.floor * s.price)
		o.floor = max(o.floor, s.Floor/s.price)
		s.trial = &trial{origin: o, pathGraph: s.whole.between(o.start, o.ends), sums: slices.Clone(s.sums)}
		return nil
	}
	t := s.trial
	isRefuted, err := s.raisePrices(t, priceRounds)
	switch {
	case err != nil || s.Proved():
		return err
	case isRefuted:
		t.floor++
		s.trial = nil
		return nil
	}
	return s.keepSum(t)
}

// raisePrices leaves the trial with the best that it finds, and without the arcs that any of them rules out.
func (s *pathSearch) raisePrices(t *trial, rounds int) (isRefuted bool, err error) {
	best, bestPrices := -noPath, []int(nil)
	boldness := firstBoldness
	for round := 0; round < rounds && !s.Proved(); round++ {
		costs, constant := withPrices(s.changes, t.sums)
		ahead := t.ahead(costs, &s.room)
		s.spent += effort.Of(t.arcs(), pathArcPrice) + effort.Of(len(t.layers), pathDayPrice)
		cost := cheapestOf(ahead[0]) + constant
		if cost > best {
			best, bestPrices = cost, pricesOf(t.sums)
		} else {
			boldness *= math.Pow(lastBoldness/firstBoldness, 1/float64(rounds))
		}
		if isRefuted = cost > t.floor*changeCost; isRefuted {
			break
		}
		cycle := t.cheapest(costs, ahead)
		if round%narrowingPeriod == 0 {
			s.narrow(t, new(pathSum), costs, ahead, constant)
		}
		keepsAll := movePrices(t.sums, cycle, boldness*float64(min(t.floor*changeCost+changeCost/2-cost, best-cost+changeCost)))
		if windows := missedWindows(s.plan, cycle); len(windows) > 0 {
			t.sums = withNew(t.sums, windows)
		} else if keepsAll {
			if err := s.acceptIfValid(cycle); err != nil {
				return false, err
			}
		}
	}
	for i := range t.sums {
		if t.sums[i].price = 0; i < len(bestPrices) {
			t.sums[i].price = bestPrices[i]
		}
	}
	return isRefuted, nil
}

// acceptIfValid takes a cycle that keeps all sums. Only a rule that paths do not know can fail it.
func (s *pathSearch) acceptIfValid(cycle []uint8) error {
	if roster := rosterOf(s.plan.Schedule, cycle); s.plan.Check(roster) == nil {
		return s.Accept(roster)
	}
	return nil
}

func pricesOf(sums []pathSum) (prices []int) {
	for _, s := range sums {
		prices = append(prices, s.price)
	}
	return prices
}

func withNew(sums, windows []pathSum) []pathSum {
	for _, w := range windows {
		isSame := func(s pathSum) bool {
			return s.days[0] == w.days[0] && s.Days == w.Days && s.Min == w.Min && s.Max == w.Max && slices.Equal(s.Weights, w.Weights)
		}
		if w.missed = 1; !slices.ContainsFunc(sums, isSame) {
			sums = append(sums, w)
		}
	}
	return sums
}

func (s *pathSearch) narrow(t *trial, sum *pathSum, costs dayCosts, ahead [][]int, constant int) {
	t.pathGraph = t.narrowed(sum, costs, ahead, t.floor*changeCost-constant, mostPathArcs)
	if t.pathGraph != nil {
		s.spent += effort.Of(t.arcs(), narrowingPrice)
	}
}

// keepSum picks the one that paths have missed most, or else one whose price misleads them. Hours
// have far more values than counts have, so they go last.
func (s *pathSearch) keepSum(t *trial) error {
	picked, most := -1, 0.0
	for i, sum := range t.sums {
		if urgency := (sum.missed + math.Abs(float64(sum.price))*sum.heaviest()/changeCost) / sum.heaviest(); urgency > most {
			picked, most = i, urgency
		}
	}
	if picked < 0 {
		return errNoPaths
	}
	costs, constant := withPrices(s.changes, t.sums)
	if s.narrow(t, &t.sums[picked], costs, t.ahead(costs, &s.room), constant); t.pathGraph == nil {
		return errNoPaths
	}
	t.sums = slices.Delete(t.sums, picked, picked+1)
	return nil
}

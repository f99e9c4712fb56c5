package schedule

import (
	"fmt"
	"math"
	"slices"

	"github.com/satomata/satomata/problem"
)

// A flowLimit says that a weighted sum of the arcs' counts lies in a range.
// Where a weight is negative, it says only that the sum is not.
type flowLimit struct {
	Weights []int
	problem.Range
}

// isSigned reports a limit with a negative weight.
func (l flowLimit) isSigned() bool {
	return slices.ContainsFunc(l.Weights, func(weight int) bool { return weight < 0 })
}

// noLimit stands for the greatest sum, until that is known.
const noLimit = math.MaxInt

func (g *flowGraph) add(weights []int, least, most int) {
	g.Limits = append(g.Limits, flowLimit{weights, problem.Range{Min: least, Max: most}})
}

func (g *flowGraph) each(weight func(flowArc) int) []int {
	weights := make([]int, len(g.Arcs))
	for a, arc := range g.Arcs {
		weights[a] = weight(arc)
	}
	return weights
}

// limit adds the demand, the goals, and all that the other rules imply for the counts.
func (g *flowGraph) limit(n *plan, detail graphDetail) {
	teams := problem.Range{Min: n.Weeks, Max: n.Weeks}
	if n.isOpen() {
		teams = problem.Range{Min: 1, Max: n.Goals[problem.FewestWeeks]}
	}
	g.Weeks = g.tally(func(column, _, _ int) bool { return column == g.week-1 })
	g.add(g.Weeks, teams.Min, teams.Max)
	for s := range n.Shifts {
		for day := range g.week {
			demand := Demand(n.Schedule, s, day)
			g.add(g.tally(func(column, _, symbol int) bool { return column == day && symbol == s }), demand.Min, min(demand.Max, teams.Max))
		}
	}
	g.Costs = map[problem.ScheduleObjective][]int{
		problem.FewestWeeks:      g.Weeks,
		problem.MostFreeWeekends: g.each(func(arc flowArc) int { return arc.busy }),
		problem.LeastSurplus:     g.tally(func(_, _, symbol int) bool { return symbol < len(n.Shifts) }),
		problem.LeastPenalty:     g.each(func(arc flowArc) int { return arc.penalty }),
	}
	g.Costs[problem.LeastWeekendGap] = g.Costs[problem.MostFreeWeekends]
	g.limitGoals(n)
	if n.NoWrap {
		g.add(g.each(func(arc flowArc) int { return map[bool]int{true: 1}[arc.Opens] }), 1, 1)
	}
	g.limitGap(n)
	g.limitAverages(n)
	g.limitFixed(n)

	priced := n.asks(problem.LeastPenalty)
	g.Exact = !n.namesDays() && (detail.Gap || !n.needsGap()) && !slices.ContainsFunc(n.windowLengths(), func(days int) bool { return days > detail.Windows }) &&
		(n.isOpen() || n.lanes() == 1 || !priced && !n.asks(problem.MostFreeWeekends))
	g.bound(max(teams.Max, 0))
}

// needsGap reports that the gap between free weekends asks more than a count of them does.
func (n *plan) needsGap() bool {
	every := n.freeEvery()
	return n.pricedEvery() > 0 || every > 0 && (n.isOpen() || n.lanes() > 1 || every > 1 && every < n.RosterWeeks(n.Weeks))
}

// windowLengths returns those of the windows that matter, each once and in order.
func (n *plan) windowLengths() (days []int) {
	for _, w := range n.Windows {
		if n.matters(w.Penalty) {
			days = append(days, w.Days)
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func (g *flowGraph) limitGoals(n *plan) {
	if free, asked := n.Goals[problem.MostFreeWeekends]; asked {
		g.add(g.Costs[problem.MostFreeWeekends], 0, n.lanes()*(n.RosterWeeks(n.Weeks)-max(free, 0)))
	}
	if surplus, asked := n.Goals[problem.LeastSurplus]; asked {
		g.add(g.Costs[problem.LeastSurplus], 0, n.mostWork(surplus))
	}
	if penalty, asked := n.Goals[problem.LeastPenalty]; asked {
		g.add(g.Costs[problem.LeastPenalty], 0, n.lanes()*penalty)
	}
}

func (g *flowGraph) limitGap(n *plan) {
	busy := g.Costs[problem.MostFreeWeekends]
	switch every, weeks := n.freeEvery(), n.RosterWeeks(n.Weeks); {
	case every < 0:
		g.add(busy, 1, 0)
	case every == 0 || n.isOpen():
	case n.NoWrap:
		g.add(busy, 0, weeks-weeks/every)
	default:
		g.add(busy, 0, n.lanes()*(weeks-(weeks+every-1)/every))
	}
}

func (g *flowGraph) limitAverages(n *plan) {
	for _, average := range n.averages() {
		sums := g.each(func(arc flowArc) (sum int) {
			for _, symbol := range arc.Symbols {
				sum += average.Weights[symbol]
			}
			return sum
		})
		if !n.isOpen() {
			least, most := average.over(n.Weeks, n.cycleDays())
			g.add(sums, least, most)
			continue
		}
		above, below := make([]int, len(sums)), make([]int, len(sums))
		for a, sum := range sums {
			above[a], below[a] = average.Scale*sum-average.Min*g.Weeks[a], average.Max*g.Weeks[a]-average.Scale*sum
		}
		g.add(above, 0, noLimit)
		if average.Max >= 0 {
			g.add(below, 0, noLimit)
		}
	}
}

// limitFixed asks each column for as many days of each choice of names as are fixed to it.
func (g *flowGraph) limitFixed(n *plan) {
	type choice struct {
		column  int
		members string
	}
	places := map[choice]map[int]bool{}
	var limits []flowLimit
	var order []choice
	for _, f := range n.Fixed {
		place, members := placeOf(n.Schedule, f), membersOf(n.Schedule, f.Shifts)
		if f.Penalty > 0 {
			continue
		}
		c := choice{place % g.week, fmt.Sprint(members)}
		if places[c] == nil {
			places[c], order = map[int]bool{}, append(order, c)
			limits = append(limits, flowLimit{Weights: g.tally(func(column, _, symbol int) bool { return column == c.column && members[symbol] == 1 })})
		}
		switch {
		case !n.isOpen():
			place %= n.cycleDays()
		case strideOf(n.Schedule) != n.WeekLength():
			place = 0 // the cycle may be so short that they are one day
		}
		places[c][place] = true
	}
	for i, c := range order {
		g.add(limits[i].Weights, len(places[c]), noLimit)
	}
}

// bound works out how often each arc can be used, and from that the sums that have no limit of their own.
func (g *flowGraph) bound(teams int) {
	g.Most = slices.Repeat([]int{teams}, len(g.Arcs))
	for _, limit := range g.Limits {
		for a, weight := range limit.Weights {
			if weight > 0 && limit.Max != noLimit {
				g.Most[a] = min(g.Most[a], max(limit.Max, 0)/weight)
			}
		}
	}
	for i, limit := range g.Limits {
		if limit.Max != noLimit {
			continue
		}
		g.Limits[i].Max = 0
		for a, weight := range limit.Weights {
			g.Limits[i].Max = min(g.Limits[i].Max+max(weight, 0)*g.Most[a], math.MaxInt/2)
		}
	}
}

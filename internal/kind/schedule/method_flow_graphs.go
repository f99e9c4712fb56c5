package schedule

// A question is tried on graphs of growing detail. Each refutes more than the last, and takes longer to search.

import (
	"context"

	"github.com/satomata/satomata/internal/effort"
)

// graphFor begins with the rough graph, which is quick, and then takes turns with the fine one.
// A long roster takes longer to put in order than a small fine graph takes to search.
func (q *flowQuestion) graphFor(attempt int) *flowGraph {
	if attempt == 1 && !q.rough.Exact && q.plan.cycleDays() > fewDays {
		if g := newFlowGraph(q.plan, graphDetail{Gap: true, Windows: allWindows, MaxStates: quickStates}); isQuickAndExact(g) {
			q.fine = g
			return g
		}
	}
	if attempt == 1 {
		return q.rough
	}
	q.refine()
	if attempt%roughPeriod == 1 && !isLongest(attempt) {
		return q.rough
	}
	return q.fine
}

func isQuickAndExact(g *flowGraph) bool {
	return isSearchable(g) && g.Exact && g.Nodes*len(g.Arcs) < quickGraph
}

// refine builds ever more exact graphs: with the gap, and then with longer and longer windows. One that has
// too many states for the effort so far is tried again once that has grown.
func (q *flowQuestion) refine() {
	if q.fine == nil {
		q.fine, q.finer = q.rough, q.plan.details()
	}
	room := min(quickStates+q.spent.Buys(statePrice), maxStates)
	if q.allowed != effort.Unlimited {
		room = min(room, q.allowed.Buys(statePrice))
	} else if q.annealed == 0 {
		room = maxStates
	}
	for len(q.finer) > 0 && room >= min(roomGrowth*q.outgrown, maxStates) {
		detail := q.finer[0]
		detail.MaxStates = room
		g := newFlowGraph(q.plan, detail)
		switch {
		case isSearchable(g):
			q.fine, q.finer = g, q.finer[1:]
		case g == nil && room < maxStates:
			q.spent, q.outgrown = q.spent+effort.Of(room, explorationPrice), room
			return
		case detail.Gap && q.fine == q.rough:
			q.finer = withoutGap(q.finer[1:])
		default:
			q.finer = nil
		}
	}
}

// details returns those that matter, from the least.
func (n *plan) details() (details []graphDetail) {
	if n.needsGap() {
		details = append(details, graphDetail{Gap: true})
	}
	for _, days := range n.windowLengths() {
		details = append(details, graphDetail{Gap: n.needsGap(), Windows: days})
	}
	return details
}

func withoutGap(details []graphDetail) []graphDetail {
	for i := range details {
		details[i].Gap = false
	}
	return details
}

// isSoonRefuted makes one brief attempt, on a graph that knows no window.
func isSoonRefuted(ctx context.Context, n *plan) bool {
	g := newFlowGraph(n, graphDetail{Gap: true, MaxStates: glancedStates})
	if !isSearchable(g) {
		return false
	}
	s := &flowSearch{Graph: g, Totals: g.Totals, MaxNodes: glancedNodes, Allowed: firstAnnealing}
	counts, err := s.run(ctx)
	return counts == nil && err == nil
}

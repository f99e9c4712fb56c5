package schedule

// A roster is a closed walk in the graph whose nodes are a weekday and a state
// of the rules. All that demand sees of it is how often each arc is used. And
// any such counts, if they balance at each node and hang together, are the
// counts of a walk: an Euler tour. So the search need not grow with the number
// of teams, and has no rotations to waste time on.

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// A flowArc is some consecutive days.
type flowArc struct {
	From, To int
	Weekday  int // of the first day; with an offset, its column
	Symbols  []int
	// Opens marks the arc, of no days, with which a roster that does not wrap begins.
	Opens bool

	previous      int     // the symbol before the first day, or -1 if it may be several
	busy, penalty int     // as in a move
	days          []int32 // the arcs of one day that it stands for
}

// A flowGraph has only arcs that lie on a cycle.
type flowGraph struct {
	Nodes int
	Arcs  []flowArc
	// Limits hold for any roster, beside the balance at each node.
	Limits []flowLimit
	// Exact is set if every tour within the limits is a roster. Otherwise some rules are left to the order of its days.
	Exact bool
	// Weeks gives, for each arc, the teams' shares of the cycle that end in it. Costs gives what it takes away from each objective.
	Weeks []int
	Costs map[problem.ScheduleObjective][]int
	// Totals count blocks: those of work, of each shift, and of work from each weekday.
	Totals [][]int
	// Most bounds each arc's count.
	Most []int

	week int // the columns
	// daily is the graph before it was contracted.
	daily *flowGraph
}

// newFlowGraph builds the graph of a plan, which needs a goal for the weeks if it is open. It returns nil if the states are too many.
func newFlowGraph(n *plan, detail graphDetail) *flowGraph {
	g := dayArcs(n, detail)
	if g == nil {
		return nil
	}
	if g = onCycles(g); !isPlain(n.Schedule) || g.week != n.WeekLength() || n.freeEvery() > 0 {
		g = merged(g)
	}
	g = contract(withPrevious(g))
	g.limit(n, detail)
	off := len(n.Shifts)
	g.Totals = [][]int{g.tally(func(_, previous, symbol int) bool { return previous == off && symbol != off })}
	for s := range off {
		g.Totals = append(g.Totals, g.tally(func(_, previous, symbol int) bool { return previous >= 0 && previous != s && symbol == s }))
	}
	for day := range g.week {
		g.Totals = append(g.Totals, g.tally(func(weekday, previous, symbol int) bool { return weekday == day && previous == off && symbol != off }))
	}
	return g
}

// tally counts, for each arc, its days that pass a test. The previous symbol is -1 where it is not known.
func (g *flowGraph) tally(test func(weekday, previous, symbol int) bool) []int {
	counts := make([]int, len(g.Arcs))
	for a, arc := range g.Arcs {
		previous := arc.previous
		for i, symbol := range arc.Symbols {
			if test((arc.Weekday+i)%g.week, previous, symbol) {
				counts[a]++
			}
			previous = symbol
		}
	}
	return counts
}

// dayArcs returns the graph with one day to an arc, or nil if it is too large. Node 0 stands for what lies beyond a roster's ends.
func dayArcs(n *plan, detail graphDetail) *flowGraph {
	m := newMachine(n, detail)
	if slices.ContainsFunc(m.windows, trackedWindow.isTooLong) {
		return nil
	}
	g := &flowGraph{week: n.Stagger(), Arcs: []flowArc{{To: 1, Opens: true}}}
	closed := make([][]bool, g.week)
	for column := range closed {
		for symbol := range m.symbols {
			closed[column] = append(closed[column], symbol < len(n.Shifts) && Demand(n.Schedule, symbol, column).Max == 0)
		}
	}
	for state := int32(0); int(state) < len(m.states); state++ {
		if len(m.states) > cmp.Or(detail.MaxStates, maxStates) {
			return nil
		}
		from, column := 1+int(state), m.column(state)
		if n.NoWrap && m.mayEnd(state) {
			g.Arcs = append(g.Arcs, flowArc{From: from})
		}
		for symbol, isClosed := range closed[column] {
			if isClosed {
				continue
			}
			if step := m.read(state, symbol); step.to != automata.Dead {
				g.Arcs = append(g.Arcs, flowArc{From: from, To: 1 + int(step.to), Weekday: column, Symbols: []int{symbol}, busy: int(step.busy), penalty: step.penalty})
			}
		}
	}
	g.Nodes = 1 + len(m.states)
	return g
}

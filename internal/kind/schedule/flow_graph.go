package schedule

// A roster is a closed walk in the graph whose nodes are a weekday and a state
// of the rules. All that demand sees of it is how often each arc is used. And
// any such counts, if they balance at each node and hang together, are the
// counts of a walk: an Euler tour. So the search need not grow with the number
// of teams, and has no rotations to waste time on.

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// An Arc is some consecutive days.
type Arc struct {
	From, To int
	Weekday  int // of the first day
	Symbols  []int
	// Opens marks the arc, of no days, with which a roster that does not wrap begins.
	Opens bool

	previous     int // the symbol before the first day, or -1 if it may be several
	freeWeekends int
}

// A FlowGraph has only arcs that lie on a cycle.
type FlowGraph struct {
	Nodes int
	Arcs  []Arc
	// Limits hold for any roster, beside the balance at each node.
	Limits []FlowLimit
	// Weeks and Busy give, for each arc, the weeks that end in it and the weekends of those that are not free.
	Weeks, Busy []int
	// Totals count blocks: those of work, of each shift, and of work from each weekday.
	Totals [][]int
	// Most bounds each arc's count.
	Most []int

	week int
}

// A FlowLimit says that a weighted sum of the arcs' counts lies in a range.
type FlowLimit struct {
	Weights []int
	problem.Range
}

// NewFlowGraph builds the graph of a valid problem. The bound is what the
// objective must reach, and is not used if there is none.
func NewFlowGraph(p *problem.Schedule, d *automata.DFA, bound int) *FlowGraph {
	g := contract(onCycles(dayArcs(p, d)))
	week := p.WeekLength()
	weeks := problem.Range{Min: p.Weeks, Max: p.Weeks}
	if p.Objective == problem.FewestWeeks {
		weeks = problem.Range{Min: 1, Max: bound}
	}
	g.Weeks = g.tally(func(weekday, _, _ int) bool { return weekday == week-1 })
	g.Limits = []FlowLimit{{g.Weeks, weeks}}
	for s, shift := range p.Shifts {
		for day, demand := range shift.Demand {
			demand.Max = min(demand.Max, weeks.Max)
			g.Limits = append(g.Limits, FlowLimit{g.tally(func(weekday, _, symbol int) bool { return weekday == day && symbol == s }), demand})
		}
	}
	opens := make([]int, len(g.Arcs))
	for a, arc := range g.Arcs {
		g.Busy = append(g.Busy, g.Weeks[a]-arc.freeWeekends)
		if arc.Opens {
			opens[a] = 1
		}
	}
	if p.Objective == problem.MostFreeWeekends {
		g.Limits = append(g.Limits, FlowLimit{g.Busy, problem.Range{Max: p.Weeks - max(bound, 0)}})
	}
	if p.NoWrap {
		g.Limits = append(g.Limits, FlowLimit{opens, problem.Range{Min: 1, Max: 1}})
	}
	off := len(p.Shifts)
	g.Totals = [][]int{g.tally(func(_, previous, symbol int) bool { return previous == off && symbol != off })}
	for s := range off {
		g.Totals = append(g.Totals, g.tally(func(_, previous, symbol int) bool { return previous >= 0 && previous != s && symbol == s }))
	}
	for day := range week {
		g.Totals = append(g.Totals, g.tally(func(weekday, previous, symbol int) bool { return weekday == day && previous == off && symbol != off }))
	}
	g.Most = slices.Repeat([]int{max(weeks.Max, 0)}, len(g.Arcs))
	for _, limit := range g.Limits {
		for a, weight := range limit.Weights {
			if weight > 0 {
				g.Most[a] = min(g.Most[a], max(limit.Max, 0)/weight)
			}
		}
	}
	return g
}

// tally counts, for each arc, its days that pass a test. The previous symbol is -1 where it is not known.
func (g *FlowGraph) tally(test func(weekday, previous, symbol int) bool) []int {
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

// dayArcs returns the graph with one day to an arc.
func dayArcs(p *problem.Schedule, d *automata.DFA) *FlowGraph {
	type node struct {
		weekday, state int
		saturdayOff    bool
	}
	week, off := p.WeekLength(), len(p.Shifts)
	g, numbers := &FlowGraph{week: week}, map[node]int{}
	var nodes []node
	number := func(n node) int {
		if _, ok := numbers[n]; !ok {
			numbers[n] = len(nodes)
			nodes = append(nodes, n)
		}
		return numbers[n]
	}
	outside := number(node{weekday: -1})
	g.Arcs = []Arc{{From: outside, To: number(node{state: automata.Start}), Opens: true}}
	for from := 1; from < len(nodes); from++ {
		n := nodes[from]
		if p.NoWrap && n.weekday == 0 && d.Accepting(n.state) {
			g.Arcs = append(g.Arcs, Arc{From: from, To: outside})
		}
		for symbol := range off + 1 {
			next := node{(n.weekday + 1) % week, d.Next(n.state, symbol), p.Objective == problem.MostFreeWeekends && n.weekday == week-2 && symbol == off}
			if next.state == automata.Dead || symbol < off && p.Shifts[symbol].Demand[n.weekday].Max == 0 {
				continue
			}
			arc := Arc{From: from, To: number(next), Weekday: n.weekday, Symbols: []int{symbol}}
			if n.saturdayOff && symbol == off {
				arc.freeWeekends = 1
			}
			g.Arcs = append(g.Arcs, arc)
		}
	}
	g.Nodes = len(nodes)
	return g
}

// onCycles keeps the arcs within strongly connected components, which it finds as Kosaraju does.
func onCycles(g *FlowGraph) *FlowGraph {
	out, in := make([][]int, g.Nodes), make([][]int, g.Nodes)
	for _, arc := range g.Arcs {
		out[arc.From] = append(out[arc.From], arc.To)
		in[arc.To] = append(in[arc.To], arc.From)
	}
	var finished []int
	var visit func(next [][]int, marks []int, v, mark int)
	visit = func(next [][]int, marks []int, v, mark int) {
		if marks[v] == 0 {
			marks[v] = mark
			for _, w := range next[v] {
				visit(next, marks, w, mark)
			}
			finished = append(finished, v)
		}
	}
	seen, component := make([]int, g.Nodes), make([]int, g.Nodes)
	for v := range g.Nodes {
		visit(out, seen, v, 1)
	}
	for _, v := range slices.Backward(finished) {
		visit(in, component, v, v+1)
	}
	g.Arcs = slices.DeleteFunc(g.Arcs, func(arc Arc) bool { return component[arc.From] != component[arc.To] })
	entered := map[int]int{}
	for _, arc := range g.Arcs {
		symbol := -1
		if len(arc.Symbols) > 0 {
			symbol = arc.Symbols[0]
		}
		if other, ok := entered[arc.To]; ok && other != symbol {
			symbol = -1
		}
		entered[arc.To] = symbol
	}
	for a, arc := range g.Arcs {
		g.Arcs[a].previous = entered[arc.From]
	}
	return g
}

// contract bypasses each node for which that adds few arcs. Most nodes are the
// middle of a block, so arcs come to stand for whole blocks.
func contract(g *FlowGraph) *FlowGraph {
	out, in := make([][]int, g.Nodes), make([][]int, g.Nodes)
	dead := make([]bool, len(g.Arcs))
	link := func(a int) {
		out[g.Arcs[a].From] = append(out[g.Arcs[a].From], a)
		in[g.Arcs[a].To] = append(in[g.Arcs[a].To], a)
	}
	for a := range g.Arcs {
		link(a)
	}
	live := func(arcs []int) []int { return slices.DeleteFunc(arcs, func(a int) bool { return dead[a] }) }
	for _, growth := range []int{-1, -1, 0, 1, 2, maxGrowth, maxGrowth} {
		for v := range g.Nodes {
			in[v], out[v] = live(in[v]), live(out[v])
			if len(in[v])*len(out[v])-len(in[v])-len(out[v]) > growth ||
				slices.ContainsFunc(out[v], func(a int) bool { return g.Arcs[a].To == v || g.Arcs[a].Opens }) {
				continue
			}
			for _, first := range in[v] {
				for _, second := range out[v] {
					x, y := g.Arcs[first], g.Arcs[second]
					x.To = y.To
					x.Symbols = slices.Concat(x.Symbols, y.Symbols)
					x.freeWeekends += y.freeWeekends
					g.Arcs = append(g.Arcs, x)
					dead[first] = true
					dead[second] = true
					dead = append(dead, false)
					link(len(g.Arcs) - 1)
				}
			}
		}
	}
	small, numbers := &FlowGraph{week: g.week}, map[int]int{}
	for a, arc := range g.Arcs {
		if dead[a] {
			continue
		}
		for _, v := range []*int{&arc.From, &arc.To} {
			if _, ok := numbers[*v]; !ok {
				numbers[*v] = len(numbers)
			}
			*v = numbers[*v]
		}
		small.Arcs = append(small.Arcs, arc)
	}
	small.Nodes = len(numbers)
	return small
}

// maxGrowth is the most arcs that bypassing one node may add.
const maxGrowth = 4

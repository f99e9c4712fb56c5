package schedule

import (
	"math"
	"slices"
)

// noPath is far above any cost, and far from overflow.
const noPath = math.MaxInt / 4

// isPath tells a true cost from noPath with some prices added.
func isPath(cost int) bool { return cost < noPath/2 }

// A pathGraph has a layer of arcs for each day of the cycle. Its paths, from any first node to any last, spell cycles.
type pathGraph struct {
	// layers hold their arcs by the node that they leave.
	layers [][]dayArc
	// sizes has the nodes before each day, and after the last. They are numbered anew for each.
	sizes []int
}

type dayArc struct {
	from, to int32
	symbol   uint8
}

// dayCosts is by day and symbol.
type dayCosts [][]int

// unrolled returns the graph of the rules along the cycle, and the nodes in which a roster that does not wrap may begin and end.
func unrolled(n *plan, rules *flowGraph) (g *pathGraph, first, last []int32) {
	columns, sizes, numbers := make([][]dayArc, n.Stagger()), make([]int, n.Stagger()), map[int]int32{}
	number := func(node, column int) int32 {
		if _, isKnown := numbers[node]; !isKnown {
			numbers[node] = int32(sizes[column])
			sizes[column]++
		}
		return numbers[node]
	}
	for _, arc := range rules.Arcs {
		switch column := arc.Weekday; {
		case arc.Opens:
			first = append(first, number(arc.To, 0))
		case len(arc.Symbols) == 0:
			last = append(last, number(arc.From, 0))
		default:
			columns[column] = append(columns[column], dayArc{number(arc.From, column), number(arc.To, (column+1)%len(columns)), uint8(arc.Symbols[0])})
		}
	}
	for _, arcs := range columns {
		slices.SortStableFunc(arcs, func(a, b dayArc) int { return int(a.from - b.from) })
	}
	return &pathGraph{slices.Repeat(columns, n.Weeks), append(slices.Repeat(sizes, n.Weeks), sizes[0])}, first, last
}

func (g *pathGraph) arcs() (count int) {
	for _, layer := range g.layers {
		count += len(layer)
	}
	return count
}

// between returns the graph of the paths from one node to some others.
func (g *pathGraph) between(start int32, ends []int32) *pathGraph {
	layers, last := slices.Clone(g.layers), len(g.layers)-1
	layers[0] = slices.DeleteFunc(slices.Clone(layers[0]), func(arc dayArc) bool { return arc.from != start })
	layers[last] = slices.DeleteFunc(slices.Clone(layers[last]), func(arc dayArc) bool { return !slices.Contains(ends, arc.to) })
	return &pathGraph{layers, g.sizes}
}

// ahead returns, by day and node, the cost of the cheapest way on to an end. It takes room that it may use again.
func (g *pathGraph) ahead(costs dayCosts, room *[]int) [][]int {
	nodes := 0
	for _, size := range g.sizes {
		nodes += size
	}
	*room = slices.Grow((*room)[:0], nodes)[:nodes]
	ahead, free := make([][]int, len(g.sizes)), *room
	for day, size := range g.sizes {
		ahead[day], free = free[:size], free[size:]
	}
	clear(ahead[len(g.layers)])
	for day, layer := range slices.Backward(g.layers) {
		here, next, costs := ahead[day], ahead[day+1], costs[day]
		for node := range here {
			here[node] = noPath
		}
		for _, arc := range layer {
			here[arc.from] = min(here[arc.from], costs[arc.symbol]+next[arc.to])
		}
	}
	return ahead
}

// behind returns the cost of the cheapest path to each last node.
func (g *pathGraph) behind(costs dayCosts) []int {
	here := make([]int, g.sizes[0])
	for day, layer := range g.layers {
		next := slices.Repeat([]int{noPath}, g.sizes[day+1])
		for _, arc := range layer {
			next[arc.to] = min(next[arc.to], here[arc.from]+costs[day][arc.symbol])
		}
		here = next
	}
	return here
}

func cheapestOf(costs []int) int {
	if len(costs) == 0 {
		return noPath
	}
	return slices.Min(costs)
}

// cheapest returns the cycle of the cheapest path, of which there must be one.
func (g *pathGraph) cheapest(costs dayCosts, ahead [][]int) []uint8 {
	cycle, node := make([]uint8, len(g.layers)), int32(slices.Index(ahead[0], cheapestOf(ahead[0])))
	for day, layer := range g.layers {
		at, _ := slices.BinarySearchFunc(layer, node, func(arc dayArc, node int32) int { return int(arc.from - node) })
		for costs[day][layer[at].symbol]+ahead[day+1][layer[at].to] != ahead[day][node] {
			at++
		}
		cycle[day], node = layer[at].symbol, layer[at].to
	}
	return cycle
}

// A twin is a node together with a sum so far.
type twin struct {
	node int32
	// other is the twin of the same node that was made before, counted from 1.
	other     int32
	sum, cost int
}

// narrowed returns a graph with all the paths that keep a sum and cost at most a limit. It has no path that misses
// the sum, and no arc through which all cost more. It returns nil if it would have too many arcs.
func (g *pathGraph) narrowed(s *pathSum, costs dayCosts, ahead [][]int, limit, mostArcs int) *pathGraph {
	counts, lastDay := make([]bool, len(g.layers)), -1
	for _, day := range s.days {
		counts[day], lastDay = true, max(lastDay, day)
	}
	var here, next []twin
	for node := range int32(g.sizes[0]) {
		here = append(here, twin{node: node})
	}
	narrow := &pathGraph{sizes: []int{len(here)}}
	var arcs []dayArc
	var starts, latest []int32
	for day, layer := range g.layers {
		starts, latest = startsIn(layer, g.sizes[day], starts), slices.Grow(latest[:0], g.sizes[day+1])[:g.sizes[day+1]]
		clear(latest)
		for from, t := range here {
			for _, arc := range layer[starts[t.node]:starts[t.node+1]] {
				to := twin{node: arc.to, other: latest[arc.to], sum: t.sum, cost: t.cost + costs[day][arc.symbol]}
				if counts[day] {
					to.sum += s.Weights[arc.symbol]
				}
				if to.cost+ahead[day+1][arc.to] > limit || day == lastDay && s.excess(to.sum) > 0 {
					continue
				} else if day == lastDay {
					to.sum = 0
				}
				number := to.other
				for number > 0 && next[number-1].sum != to.sum {
					number = next[number-1].other
				}
				if number == 0 {
					next = append(next, to)
					number, latest[arc.to] = int32(len(next)), int32(len(next))
				}
				next[number-1].cost = min(next[number-1].cost, to.cost)
				arcs = append(arcs, dayArc{int32(from), number - 1, arc.symbol})
			}
		}
		if mostArcs -= len(arcs); mostArcs < 0 {
			return nil
		}
		narrow.layers, narrow.sizes = append(narrow.layers, slices.Clone(arcs)), append(narrow.sizes, len(next))
		here, next, arcs = next, here[:0], arcs[:0]
	}
	return narrow
}

// startsIn returns where the arcs of each of so many nodes begin, and last where they end.
func startsIn(layer []dayArc, nodes int, room []int32) []int32 {
	starts := room[:0]
	for at, arc := range layer {
		for len(starts) <= int(arc.from) {
			starts = append(starts, int32(at))
		}
	}
	for len(starts) <= nodes {
		starts = append(starts, int32(len(layer)))
	}
	return starts
}

package schedule

import (
	"encoding/binary"
	"slices"
)

// onCycles keeps the arcs within strongly connected components, which it finds as Kosaraju does.
func onCycles(g *flowGraph) *flowGraph {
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
	g.Arcs = slices.DeleteFunc(g.Arcs, func(arc flowArc) bool { return component[arc.From] != component[arc.To] })
	return g
}

// merged makes one node of those from which the same days can follow at the same costs, by Moore's refinement.
func merged(g *flowGraph) *flowGraph {
	out := make([][]flowArc, g.Nodes)
	for _, arc := range g.Arcs {
		out[arc.From] = append(out[arc.From], arc)
	}
	class := make([]int, g.Nodes)
	var first []int // a node of each class
	for before, work := -1, 0; before != len(first); work += len(g.Arcs) {
		if work > maxMerging {
			return g // only a long counter takes so many rounds, and its states all differ
		}
		before, first = len(first), nil
		finer, numbers := make([]int, g.Nodes), map[string]int{}
		var key []byte
		for v, arcs := range out {
			key = binary.AppendVarint(key[:0], int64(class[v]))
			for _, arc := range arcs {
				symbol := -1 - min(v, 1) // the arcs into and out of a roster have none
				if len(arc.Symbols) > 0 {
					symbol = arc.Symbols[0]
				}
				for _, value := range [...]int{symbol, arc.Weekday, arc.busy, arc.penalty, class[arc.To]} {
					key = binary.AppendVarint(key, int64(value))
				}
			}
			number, known := numbers[string(key)]
			if !known {
				number = len(first)
				numbers[string(key)], first = number, append(first, v)
			}
			finer[v] = number
		}
		class = finer
	}
	small := &flowGraph{Nodes: len(first), week: g.week}
	for _, v := range first {
		for _, arc := range out[v] {
			arc.From, arc.To = class[arc.From], class[arc.To]
			small.Arcs = append(small.Arcs, arc)
		}
	}
	return small
}

// withPrevious notes the symbol that comes before each arc.
func withPrevious(g *flowGraph) *flowGraph {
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
func contract(g *flowGraph) *flowGraph {
	daily := &flowGraph{Nodes: g.Nodes, Arcs: slices.Clone(g.Arcs)}
	out, in := make([][]int, g.Nodes), make([][]int, g.Nodes)
	dead := make([]bool, len(g.Arcs))
	link := func(a int) {
		out[g.Arcs[a].From] = append(out[g.Arcs[a].From], a)
		in[g.Arcs[a].To] = append(in[g.Arcs[a].To], a)
	}
	for a := range g.Arcs {
		g.Arcs[a].days = []int32{int32(a)}
		link(a)
	}
	live := func(arcs []int) []int { return slices.DeleteFunc(arcs, func(a int) bool { return dead[a] }) }
	for _, growth := range contractionPasses {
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
					x.days = slices.Concat(x.days, y.days)
					x.busy += y.busy
					x.penalty += y.penalty
					g.Arcs = append(g.Arcs, x)
					dead[first] = true
					dead[second] = true
					dead = append(dead, false)
					link(len(g.Arcs) - 1)
				}
			}
		}
	}
	small, numbers := &flowGraph{week: g.week, daily: daily}, map[int]int{}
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

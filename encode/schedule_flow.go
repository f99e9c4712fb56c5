package encode

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/problem"
)

// flow counts, in binary, how often the roster uses each arc of the rules'
// graph, so its size grows with the logarithm of the number of teams.
func (b *builder) flow(p *problem.Schedule, dfa *automata.DFA, e *Encoding) {
	bound := 0
	if p.Objective != "" {
		bound = min(b.bound(), rules.MaxWeeks)
	}
	b.reserve(20 * float64(dfa.States()) * float64(p.WeekLength()))
	g := rules.NewFlowGraph(p, dfa, bound)
	e.Layout.Form, e.Duplicates = Flow, true
	counts := make([]binary, len(g.Arcs))
	in, out := make([][]binary, g.Nodes), make([][]binary, g.Nodes)
	for a, arc := range g.Arcs {
		counts[a] = b.newLits(bits.Len(uint(g.Most[a])))
		b.notAbove(counts[a], constantBinary(g.Most[a]))
		for bit, l := range counts[a] {
			name := fmt.Sprint(arc.From, " ", arc.To, " ", arc.Weekday, " ", arc.Opens, " ", 1<<bit, " ", strings.Trim(fmt.Sprint(arc.Symbols), "[]"))
			e.Layout.Cells = append(e.Layout.Cells, Cell{name, bitCell(l)})
		}
		if arc.From != arc.To {
			out[arc.From], in[arc.To] = append(out[arc.From], counts[a]), append(in[arc.To], counts[a])
		}
	}
	for v := range g.Nodes {
		b.sameNumber(b.sum(in[v]...), b.sum(out[v]...))
	}
	for _, limit := range g.Limits {
		var terms []binary
		for a, weight := range limit.Weights {
			for shift := range bits.Len(uint(weight)) {
				if weight>>shift&1 == 1 {
					terms = append(terms, append(slices.Repeat(binary{False}, shift), counts[a]...))
				}
			}
		}
		if limit.Min > limit.Max {
			b.add()
		} else {
			b.within(b.sum(terms...), limit.Min, limit.Max)
		}
	}
	b.connect(g, counts)
}

// connect requires the arcs in use to hang together. One node is the root, and
// every other node in use is entered from one that is nearer to it.
func (b *builder) connect(g *rules.FlowGraph, counts []binary) {
	b.reserve(3 * float64(g.Nodes) * float64(len(g.Arcs)))
	near := make([][]Lit, g.Nodes) // near[v][t]: v is within t arcs of the root
	var roots []Lit
	for v := range near {
		near[v] = append(b.newLits(g.Nodes-1), True)
		for t := 1; t < g.Nodes; t++ {
			b.add(near[v][t-1].Not(), near[v][t])
		}
		roots = append(roots, near[v][0])
	}
	b.atMostOne(roots)
	for v := range near {
		var entering, supports []Lit
		from := map[int][]Lit{}
		for a, arc := range g.Arcs {
			if arc.To == v {
				entering, from[arc.From] = append(entering, counts[a]...), append(from[arc.From], counts[a]...)
			}
		}
		for u := range near {
			if u == v || from[u] == nil {
				continue
			}
			parent := b.newLit()
			b.imply(parent, from[u])
			for t := 1; t < g.Nodes; t++ {
				b.add(parent.Not(), near[v][t].Not(), near[u][t-1])
			}
			b.add(parent.Not(), near[v][0].Not())
			supports = append(supports, parent)
		}
		b.imply(b.or(entering...), append(supports, near[v][0]))
	}
}

package schedule

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
)

// flow counts, in binary, how often the roster uses each arc of the rules'
// graph, so its size grows with the logarithm of the number of teams.
func (b encoder) flow(g *flowGraph) {
	b.Layout.Form, b.Duplicates = compile.Flow, true
	counts := make([]cnf.Binary, len(g.Arcs))
	in, out := make([][]cnf.Binary, g.Nodes), make([][]cnf.Binary, g.Nodes)
	for a, arc := range g.Arcs {
		counts[a] = b.NewLits(bits.Len(uint(g.Most[a])))
		b.capBinary(counts[a], g.Most[a])
		for bit, l := range counts[a] {
			name := fmt.Sprint(arc.From, " ", arc.To, " ", arc.Weekday, " ", arc.Opens, " ", 1<<bit, " ", strings.Trim(fmt.Sprint(arc.Symbols), "[]"))
			b.Layout.Cells = append(b.Layout.Cells, compile.Cell{Name: name, Values: cnf.Bit(l)})
		}
		if arc.From != arc.To {
			out[arc.From] = append(out[arc.From], counts[a])
			in[arc.To] = append(in[arc.To], counts[a])
		}
	}
	for v := range g.Nodes {
		b.Equal(b.Total(in[v]...), b.Total(out[v]...))
	}
	for _, limit := range g.Limits {
		switch {
		case limit.Min > limit.Max:
			b.Add()
		case limit.isSigned():
			gains := b.weighted(counts, limit.Weights, 1)
			b.Equal(gains, b.Total(b.weighted(counts, limit.Weights, -1), b.NewLits(len(gains))))
		default:
			b.Within(b.weighted(counts, limit.Weights, 1), limit.Min, limit.Max)
		}
	}
	b.connect(g, counts)
}

// weighted adds up the multiples of the counts whose weights have a sign.
func (b encoder) weighted(counts []cnf.Binary, weights []int, sign int) cnf.Binary {
	var terms []cnf.Binary
	for a, weight := range weights {
		weight = max(sign*weight, 0)
		for shift := range bits.Len(uint(weight)) {
			if weight>>shift&1 == 1 {
				terms = append(terms, append(slices.Repeat(cnf.Binary{cnf.False}, shift), counts[a]...))
			}
		}
	}
	return b.Total(terms...)
}

// capBinary bounds a number that has as many bits as most does.
func (b encoder) capBinary(x cnf.Binary, most int) {
	var digits, limit [][]cnf.Lit
	for i, l := range slices.Backward(x) {
		digits = append(digits, cnf.Bit(l))
		limit = append(limit, cnf.Bit([]cnf.Lit{cnf.False, cnf.True}[most>>i&1]))
	}
	b.Lex(digits, limit, false)
}

// connect requires the arcs in use to hang together. One node is the root, and
// every other node in use is entered from one that is nearer to it.
func (b encoder) connect(g *flowGraph, counts []cnf.Binary) {
	b.Reserve(3 * float64(g.Nodes) * float64(len(g.Arcs)))
	near := make([][]cnf.Lit, g.Nodes) // near[v][t]: v is within t arcs of the root
	var roots []cnf.Lit
	for v := range near {
		near[v] = append(b.NewLits(g.Nodes-1), cnf.True)
		for t := 1; t < g.Nodes; t++ {
			b.Add(near[v][t-1].Not(), near[v][t])
		}
		roots = append(roots, near[v][0])
	}
	b.Counting("auto").AtMostOne(roots)
	for v := range near {
		var entering, supports []cnf.Lit
		from := map[int][]cnf.Lit{}
		for a, arc := range g.Arcs {
			if arc.To == v {
				entering = append(entering, counts[a]...)
				from[arc.From] = append(from[arc.From], counts[a]...)
			}
		}
		for u := range near {
			if u == v || from[u] == nil {
				continue
			}
			parent := b.Formula.NewLit()
			b.Imply(parent, from[u])
			for t := 1; t < g.Nodes; t++ {
				b.Add(parent.Not(), near[v][t].Not(), near[u][t-1])
			}
			b.Add(parent.Not(), near[v][0].Not())
			supports = append(supports, parent)
		}
		b.Imply(b.Or(entering...), append(supports, near[v][0]))
	}
}

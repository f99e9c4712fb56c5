package cnf

// The decision diagram is that of Abío and Stuckey, "Encoding linear constraints into SAT": a
// minimal layered automaton, whose state is how much the remaining terms may add up to.
// The amounts that allow the same values form an interval, and share one node.

import (
	"cmp"
	"slices"
)

// The two ends of a diagram are its first nodes.
const (
	rejecting = iota
	accepting
)

// An edge leads on from a term's value and those above it, as far as the next edge.
type edge struct{ value, to int32 }

// A node's edges stand from first to end among the diagram's.
type diagramNode struct{ level, first, end int32 }

type diagram struct {
	builder *Builder
	terms   []ladder
	// The terms from a level on add up to between least and greatest.
	least, greatest []int
	known           []reaches // for each level
	nodes           []diagramNode
	// pending holds the edges of the nodes that are being found.
	edges, pending []edge
	root           int32
	room           int
}

// planDiagram returns nil if it would have to follow more edges than there is room for.
func (b *Builder) planDiagram(terms []ladder, most, room int) *diagram {
	n := len(terms)
	d := &diagram{
		builder: b, terms: slices.Clone(terms), room: room, nodes: make([]diagramNode, 2),
		least: make([]int, n+1), greatest: make([]int, n+1), known: make([]reaches, n),
	}
	slices.SortStableFunc(d.terms, func(x, y ladder) int { return cmp.Compare(y.values[1]-y.values[0], x.values[1]-x.values[0]) })
	for i, l := range slices.Backward(d.terms) {
		d.least[i], d.greatest[i] = d.least[i+1]+l.least(), d.greatest[i+1]+l.greatest()
	}
	d.root = d.find(0, most).node
	if d.room < 0 {
		return nil
	}
	return d
}

func (d *diagram) find(level, amount int) reach {
	const far = 8 * maxPlainSum
	switch {
	case amount < d.least[level] || d.room < 0:
		return reach{-far, d.least[level] - 1, rejecting}
	case amount >= d.greatest[level]:
		return reach{d.greatest[level], far, accepting}
	}
	known, place := d.known[level].holding(amount)
	if known != nil {
		return *known
	}
	d.builder.tick()
	found := reach{lo: -far, hi: far}
	mark := len(d.pending)
	for i, value := range d.terms[level].values {
		d.room--
		next := d.find(level+1, amount-value)
		found.lo, found.hi = max(found.lo, next.lo+value), min(found.hi, next.hi+value)
		if i == 0 || next.node != d.pending[len(d.pending)-1].to {
			d.pending = append(d.pending, edge{int32(i), next.node})
		}
		if next.node == rejecting {
			break
		}
	}
	edges := d.pending[mark:]
	d.pending = d.pending[:mark]
	if found.node = edges[0].to; len(edges) > 1 {
		found.node = int32(len(d.nodes))
		d.nodes = doubling(d.nodes, diagramNode{int32(level), int32(len(d.edges)), int32(len(d.edges) + len(edges))})
		d.edges = doubling(d.edges, edges...)
	}
	d.known[level].add(place, found)
	return found
}

// doubling appends. The built-in would grow a long slice by only a quarter, and so copy it far more often.
func doubling[T any](items []T, added ...T) []T {
	if len(items)+len(added) > cap(items) {
		items = slices.Grow(items, len(items)+len(added))
	}
	return append(items, added...)
}

// write gives each node a literal, which says that the remaining terms keep within its amount.
func (d *diagram) write() {
	lits := append(make([]Lit, 0, len(d.nodes)), False, True)
	for _, node := range d.nodes[2:] {
		term, edges := d.terms[node.level], d.edges[node.first:node.end]
		b, lit := d.builder.always(), True
		switch {
		case len(lits) == int(d.root):
			b = d.builder
		case edges[0].to == accepting && edges[1].to == rejecting:
			lits = append(lits, term.atLeast(int(edges[1].value)).Not())
			continue
		default:
			lit = b.newLit()
		}
		for _, e := range edges {
			b.add(lit.Not(), term.atLeast(int(e.value)).Not(), lits[e.to])
		}
		lits = append(lits, lit)
	}
	d.builder.add(lits[d.root])
}

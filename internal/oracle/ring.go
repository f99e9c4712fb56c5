package oracle

import (
	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/sbdd"
)

// ForRing returns the oracle for necklaces and schedules.
func ForRing(r rules.Ring) *Oracle {
	o := &Oracle{graph: func(values []int) *sbdd.Graph {
		g := &sbdd.Graph{Directed: r.Mirror == rules.NoMirror}
		addSymbols(g, r.Symbols, r.Classes)
		for i, position := range addCycle(g, r, r.Symbols) {
			g.AddEdge(position, values[i])
		}
		return g
	}}
	for _, turn := range generatingTurns(r) {
		o.generators = append(o.generators, func(values []int) []int { return rules.Turned(values, turn) })
	}
	for _, swap := range rules.Swaps(r.Symbols, r.Classes) {
		o.generators = append(o.generators, func(values []int) []int { return renamed(values, swap) })
	}
	return o
}

func generatingTurns(r rules.Ring) []rules.Turn {
	turns := []rules.Turn{{Start: r.Step % r.Length, Direction: 1}}
	if r.Mirror != rules.NoMirror {
		turns = append(turns, rules.Turn{Start: r.Mirror, Direction: -1})
	}
	return turns
}

// addCycle adds a cycle whose automorphisms are exactly the ring's turns, and
// returns a vertex for each position. Vertices between the positions are
// needed because an axis of reflection may pass there. Colours start at base.
func addCycle(g *sbdd.Graph, r rules.Ring, base int) (positions []int) {
	period, first := 2*r.Step, len(g.Colours())
	for half := range 2 * r.Length {
		colour := half % period
		if r.Mirror != rules.NoMirror {
			colour = min(colour, (2*r.Mirror+2*r.Length-half)%period)
		}
		if v := g.AddVertex(base + colour); half%2 == 0 {
			positions = append(positions, v)
		}
	}
	for half := range 2 * r.Length {
		this, next := first+half, first+(half+1)%(2*r.Length)
		if g.AddEdge(this, next); r.Mirror != rules.NoMirror {
			g.AddEdge(next, this)
		}
	}
	return positions
}

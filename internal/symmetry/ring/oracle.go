package ring

import (
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/sbdd"
)

// NewOracle returns the oracle for necklaces and schedules.
func NewOracle(r Ring) *oracle.Oracle {
	o := &oracle.Oracle{Graph: func(values []int) *sbdd.Graph {
		g := &sbdd.Graph{Directed: r.Mirror == NoMirror}
		oracle.AddSymbols(g, r.Symbols, r.Classes)
		for i, position := range AddCycle(g, r, r.Symbols) {
			g.AddEdge(position, values[i])
		}
		return g
	}}
	for _, turn := range generatingTurns(r) {
		o.Generators = append(o.Generators, func(values []int) []int { return Turned(values, turn) })
	}
	for _, swap := range perm.Swaps(r.Symbols, r.Classes) {
		o.Generators = append(o.Generators, func(values []int) []int { return perm.Renamed(values, swap) })
	}
	return o
}

func generatingTurns(r Ring) []Turn {
	turns := []Turn{{Start: r.Step % r.Length, Direction: 1}}
	if r.Mirror != NoMirror {
		turns = append(turns, Turn{Start: r.Mirror, Direction: -1})
	}
	return turns
}

// AddCycle adds a cycle whose automorphisms are exactly the ring's turns, and
// returns a vertex for each position. Vertices between the positions are
// needed because an axis of reflection may pass there. Colours start at base.
func AddCycle(g *sbdd.Graph, r Ring, base int) (positions []int) {
	period, first := 2*r.Step, len(g.Colours())
	for half := range 2 * r.Length {
		colour := half % period
		if r.Mirror != NoMirror {
			colour = min(colour, (2*r.Mirror+2*r.Length-half)%period)
		}
		if v := g.AddVertex(base + colour); half%2 == 0 {
			positions = append(positions, v)
		}
	}
	for half := range 2 * r.Length {
		this, next := first+half, first+(half+1)%(2*r.Length)
		g.AddEdge(this, next)
		if r.Mirror != NoMirror {
			g.AddEdge(next, this)
		}
	}
	return positions
}

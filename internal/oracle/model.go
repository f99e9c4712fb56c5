package oracle

import (
	"slices"

	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

// ForModel returns the oracle for a model's declared symmetries.
//
// Each cell is a vertex. Along an axis that moves, it points to a vertex for
// its place; along one that does not, its place is part of its colour. Likewise
// it points to a vertex for a value that may swap, and is coloured by any other.
func ForModel(p *problem.Model, n *rules.Network) *Oracle {
	d := &modelDrawing{network: n, frame: &sbdd.Graph{Directed: true}, places: map[axis][]int{}, values: map[[2]string]int{}, colours: map[cellColour]int{}}
	for _, s := range p.UpTo {
		if s.Kind == problem.Values {
			d.addValues(s)
		} else {
			d.addAxis(p, s)
		}
	}
	o := &Oracle{graph: d.draw}
	for _, move := range n.Generators() {
		o.generators = append(o.generators, move.Apply)
	}
	return o
}

type axis struct {
	variable  string
	dimension int
}

// A cellColour has -1 for whatever an edge says instead.
type cellColour struct {
	variable string
	places   [2]int
	value    int
}

type modelDrawing struct {
	network *rules.Network
	frame   *sbdd.Graph // what all solutions share; a vertex's colour is at most its number
	places  map[axis][]int
	values  map[[2]string]int // by variable and value
	colours map[cellColour]int
}

func (d *modelDrawing) addValues(s problem.ModelSymmetry) {
	colour := len(d.frame.Colours())
	for _, value := range s.Values {
		vertex := d.frame.AddVertex(colour)
		for _, name := range s.Variables {
			d.values[[2]string{name, value}] = vertex
		}
	}
}

// addAxis draws an axis once, for all the symmetries that move it.
func (d *modelDrawing) addAxis(p *problem.Model, s problem.ModelSymmetry) {
	key := axis{s.Variables[0], rules.Axis(s)}
	if d.places[key] != nil {
		return
	}
	has := func(kind problem.Symmetry) bool {
		return slices.ContainsFunc(p.UpTo, func(other problem.ModelSymmetry) bool {
			return other.Kind == kind && rules.Axis(other) == key.dimension && slices.Contains(other.Variables, key.variable)
		})
	}
	length := d.network.Cells[d.network.CellsOf(s.Variables)[0]].Shape[key.dimension]
	colour := len(d.frame.Colours())
	var places []int
	if has(problem.Rows) || has(problem.Columns) {
		for range length {
			places = append(places, d.frame.AddVertex(colour))
		}
	} else {
		ring := rules.Ring{Length: length, Step: length, Mirror: rules.NoMirror}
		if has(problem.Rotation) {
			ring.Step = 1
		}
		if has(problem.Reflection) {
			ring.Mirror = length - 1
		}
		places = addCycle(d.frame, ring, colour)
	}
	for _, name := range s.Variables {
		d.places[axis{name, key.dimension}] = places
	}
}

func (d *modelDrawing) draw(values []int) *sbdd.Graph {
	g := &sbdd.Graph{Directed: true}
	for _, colour := range d.frame.Colours() {
		g.AddVertex(colour)
	}
	d.frame.Edges(g.AddEdge)
	for i, cell := range d.network.Cells {
		colour := cellColour{variable: cell.Name, value: values[i]}
		var targets []int
		if vertex, swaps := d.values[[2]string{cell.Name, cell.Values[values[i]]}]; swaps {
			colour.value, targets = -1, append(targets, vertex)
		}
		for dimension := range cell.Shape {
			colour.places[dimension], _ = cell.Coordinate(dimension)
			if places := d.places[axis{cell.Name, dimension}]; places != nil {
				colour.places[dimension], targets = -1, append(targets, places[colour.places[dimension]])
			}
		}
		if _, ok := d.colours[colour]; !ok {
			d.colours[colour] = len(d.frame.Colours()) + len(d.colours)
		}
		vertex := g.AddVertex(d.colours[colour])
		for _, target := range targets {
			g.AddEdge(vertex, target)
		}
	}
	return g
}

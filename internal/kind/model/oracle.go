package model

import (
	"slices"

	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

// newOracle returns the oracle for a model's declared symmetries.
//
// Each cell is a vertex. Along an axis that moves, it points to a vertex for
// its place; along one that does not, its place is part of its colour. Likewise
// it points to a vertex for a value that may swap, and is coloured by any other.
func newOracle(p *problem.Model, n *Lowered) *oracle.Oracle {
	d := &modelDrawing{lowered: n, frame: &sbdd.Graph{Directed: true}, places: map[axis][]int{}, values: map[[2]string]int{}}
	for _, s := range p.UpTo {
		if s.Kind == problem.Values {
			d.addValues(s)
		} else {
			d.addAxis(p, s)
		}
	}
	o := &oracle.Oracle{Graph: d.draw}
	for _, move := range n.generators() {
		o.Generators = append(o.Generators, move.apply)
	}
	return o
}

type axis struct {
	variable  string
	dimension int
}

type modelDrawing struct {
	lowered *Lowered
	frame   *sbdd.Graph // what all solutions share; a vertex's colour is at most its number
	places  map[axis][]int
	values  map[[2]string]int // by variable and value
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
	key := axis{s.Variables[0], Axis(s)}
	if d.places[key] != nil {
		return
	}
	has := func(kind problem.Symmetry) bool {
		return slices.ContainsFunc(p.UpTo, func(other problem.ModelSymmetry) bool {
			return other.Kind == kind && Axis(other) == key.dimension && slices.Contains(other.Variables, key.variable)
		})
	}
	length := d.lowered.Cells[d.lowered.cellsOf(s.Variables)[0]].Shape[key.dimension]
	colour := len(d.frame.Colours())
	var places []int
	if has(problem.Rows) || has(problem.Columns) {
		for range length {
			places = append(places, d.frame.AddVertex(colour))
		}
	} else {
		cycle := ring.Ring{Length: length, Step: length, Mirror: ring.NoMirror}
		if has(problem.Rotation) {
			cycle.Step = 1
		}
		if has(problem.Reflection) {
			cycle.Mirror = length - 1
		}
		places = ring.AddCycle(d.frame, cycle, colour)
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
	for i, cell := range d.lowered.Cells {
		// Colours are the same in every process, so that forms can be compared across them.
		leader, value := i, 1+values[i]
		var targets []int
		if vertex, swaps := d.values[[2]string{cell.Name, cell.Values[values[i]]}]; swaps {
			value = 0
			targets = append(targets, vertex)
		}
		for dimension := range cell.Shape {
			if places := d.places[axis{cell.Name, dimension}]; places != nil {
				place, stride := cell.coordinate(dimension)
				leader -= place * stride
				targets = append(targets, places[place])
			}
		}
		vertex := g.AddVertex(len(d.frame.Colours()) + value*len(values) + leader)
		for _, target := range targets {
			g.AddEdge(vertex, target)
		}
	}
	return g
}

// Package sbdd detects symmetric duplicates, for symmetry breaking by dominance
// detection. An object is drawn as a vertex-coloured graph; two objects are
// symmetric exactly when their graphs have the same canonical form.
package sbdd

import (
	"context"
	"math/big"
	"sync"
)

// A Graph has coloured vertices, numbered from 0 in the order they were added.
// The zero value is empty and undirected.
type Graph struct {
	Directed bool
	colours  []int
	edges    [][2]int32
}

// AddVertex adds a vertex and returns its number. An isomorphism keeps colours.
func (g *Graph) AddVertex(colour int) int {
	g.colours = append(g.colours, colour)
	return len(g.colours) - 1
}

// AddEdge joins two vertices that have been added. Adding an edge again changes nothing.
func (g *Graph) AddEdge(from, to int) { g.edges = append(g.edges, [2]int32{int32(from), int32(to)}) }

// Colours returns the colour of each vertex, which the caller must not change.
func (g *Graph) Colours() []int { return g.colours }

// Edges calls visit for each edge, in the order they were added.
func (g *Graph) Edges(visit func(from, to int)) {
	for _, e := range g.edges {
		visit(int(e[0]), int(e[1]))
	}
}

// A Form is a whole graph, canonically numbered and packed. Forms are equal
// exactly when the graphs are isomorphic. They may differ between releases.
type Form string

// A Labelling is what canonical labelling finds out about a graph.
type Labelling struct {
	Form Form
	// Position[v] is the number of vertex v in the form.
	Position []int
	// Generators generate the automorphism group; each maps v to generator[v].
	Generators [][]int
	// Order is the size of that group.
	Order *big.Int
}

var searches = sync.Pool{New: func() any { return new(search) }}

// Canonical labels the graph. It fails only if ctx ends first.
func (g *Graph) Canonical(ctx context.Context) (Labelling, error) {
	s := searches.Get().(*search)
	defer searches.Put(s)
	return s.run(ctx, g)
}

// A Store remembers forms, as no-goods or as classes already listed. It
// compares whole forms, so it never mistakes one for another. The zero value is empty.
type Store struct{ forms map[Form]struct{} }

// Has reports whether the form was added before.
func (s *Store) Has(form Form) bool {
	_, ok := s.forms[form]
	return ok
}

// Add remembers a form and reports whether it is new.
func (s *Store) Add(form Form) bool {
	if s.forms == nil {
		s.forms = map[Form]struct{}{}
	}
	before := len(s.forms)
	s.forms[form] = struct{}{}
	return len(s.forms) > before
}

// Len returns the number of forms.
func (s *Store) Len() int { return len(s.forms) }

package sbdd

// The search follows McKay and Piperno, "Practical graph isomorphism, II". Each
// leaf of the tree of individualised vertices numbers the graph, and the
// canonical one has the greatest traces and then the greatest numbered graph.
// Two leaves with the same graph differ by an automorphism, which shows that
// whole subtrees repeat. The group's order is the product, along the first
// path, of the orbit of each individualised vertex.

import (
	"cmp"
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/disjoint"
)

// nodesPerCheck keeps looking at the context from costing more than the search.
const nodesPerCheck = 64

type leaf struct {
	path   []int32
	traces []uint64
	vertex []int32
	graph  []int32
}

func (l *leaf) copy(from *leaf) {
	l.path = append(l.path[:0], from.path...)
	l.traces = append(l.traces[:0], from.traces...)
	l.vertex = append(l.vertex[:0], from.vertex...)
	l.graph = append(l.graph[:0], from.graph...)
}

type search struct {
	partition
	ctx              context.Context
	now, first, best leaf
	found            bool
	versus           []int // by depth: how the traces so far compare with the best leaf's
	next             []int32
	orbits           disjoint.Sets
	generators       [][]int
	order            *big.Int
	nodes            int
}

// abandon, as a depth to return to, unwinds the whole search.
const abandon = -2

func (s *search) run(ctx context.Context, g *Graph) (Labelling, error) {
	s.reset(g)
	s.ctx = ctx
	s.found = false
	s.generators = nil
	s.order = big.NewInt(1)
	s.now.path = s.now.path[:0]
	s.now.traces = s.now.traces[:0]
	s.versus = s.versus[:0]
	s.orbits = s.orbits.Reset(len(g.colours))
	if s.visit(0, true) == abandon {
		return Labelling{}, ctx.Err()
	}
	position := make([]int, len(g.colours))
	form := make([]byte, 1, 2*len(s.best.graph)+len(position)+8)
	if g.Directed {
		form[0] = 1
	}
	form = binary.AppendUvarint(form, uint64(len(position)))
	for i, v := range s.best.vertex {
		position[v] = i
		form = binary.AppendVarint(form, int64(g.colours[v]))
	}
	for _, entry := range s.best.graph {
		form = binary.AppendUvarint(form, uint64(entry))
	}
	return Labelling{Form(form), position, s.generators, s.order}, nil
}

// visit explores a node and returns the depth at which the search goes on.
func (s *search) visit(depth int, likeFirst bool) int {
	s.nodes++
	if s.nodes%nodesPerCheck == 0 && s.ctx.Err() != nil {
		return abandon
	}
	trace := s.refine()
	versus := 0
	if s.found {
		likeFirst = likeFirst && trace == s.first.traces[depth]
		versus = s.versus[depth-1]
		if versus == 0 {
			versus = cmp.Compare(trace, s.best.traces[depth])
		}
		if versus < 0 && !likeFirst {
			return depth - 1
		}
	}
	s.now.traces = append(s.now.traces[:depth], trace)
	s.versus = append(s.versus[:depth], versus)
	if s.discrete() {
		return s.reachLeaf(depth, likeFirst)
	}
	return s.branch(depth, likeFirst)
}

func (s *search) branch(depth int, likeFirst bool) int {
	candidates := slices.Clone(s.members(s.target()))
	splits := len(s.splits)
	// Every automorphism found so far fixes the first path down to here. Off
	// that path, only those that happen to fix the present one may prune.
	onFirstPath, orbits, merged := !s.found, s.orbits, 0
	var tried []int32
	for _, v := range candidates {
		if !onFirstPath && len(tried) > 0 && merged < len(s.generators) {
			if merged == 0 {
				orbits = disjoint.Sets(nil).Reset(len(s.vertex))
			}
			s.mergeFixing(orbits, s.generators[merged:], s.now.path[:depth], candidates)
			merged = len(s.generators)
		}
		if (onFirstPath || merged > 0) && slices.ContainsFunc(tried, func(w int32) bool { return orbits.Find(w) == orbits.Find(v) }) {
			continue
		}
		tried = append(tried, v)
		s.now.path = append(s.now.path[:depth], v)
		s.individualise(v)
		back := s.visit(depth+1, likeFirst)
		s.undo(splits)
		if back < depth {
			return back
		}
	}
	if onFirstPath {
		root := orbits.Find(tried[0])
		orbit := slices.DeleteFunc(candidates, func(v int32) bool { return orbits.Find(v) != root })
		s.order.Mul(s.order, big.NewInt(int64(len(orbit))))
	}
	return depth - 1
}

func (s *search) mergeFixing(orbits disjoint.Sets, generators [][]int, fixed, among []int32) {
	for _, generator := range generators {
		if !slices.ContainsFunc(fixed, func(v int32) bool { return generator[v] != int(v) }) {
			for _, v := range among {
				orbits.Join(v, int32(generator[v]))
			}
		}
	}
}

func (s *search) reachLeaf(depth int, likeFirst bool) int {
	s.now.path, s.now.vertex = s.now.path[:depth], s.vertex
	s.numberGraph()
	if !s.found {
		s.found = true
		s.first.copy(&s.now)
		s.best.copy(&s.now)
		return depth - 1
	}
	if likeFirst && slices.Equal(s.now.graph, s.first.graph) {
		return s.addAutomorphism(&s.first)
	}
	versus := s.versus[depth]
	if versus == 0 {
		versus = slices.Compare(s.now.graph, s.best.graph)
	}
	if versus == 0 {
		return s.addAutomorphism(&s.best)
	}
	if versus > 0 {
		s.best.copy(&s.now)
		clear(s.versus)
	}
	return depth - 1
}

// numberGraph lists, position by position, the degree and the sorted neighbours.
func (s *search) numberGraph() {
	next := sized(s.next, len(s.vertex))
	graph := sized(s.now.graph, len(s.vertex)+len(s.out.targets))
	size := int32(0)
	for _, v := range s.vertex {
		degree := s.out.end[v] - s.out.start[v]
		graph[size], next[v] = degree, size+1
		size += degree + 1
	}
	sources := &s.out
	if s.directed {
		sources = &s.in
	}
	for position, w := range s.vertex {
		for _, v := range sources.of(w) {
			graph[next[v]] = int32(position)
			next[v]++
		}
	}
	s.now.graph, s.next = graph[:size], next
}

// addAutomorphism records the map from an equal leaf to this one, and returns
// the depth where their paths part: the rest of this branch mirrors that one.
func (s *search) addAutomorphism(equal *leaf) int {
	generator := make([]int, len(s.vertex))
	for i, v := range equal.vertex {
		generator[v] = int(s.vertex[i])
		s.orbits.Join(v, s.vertex[i])
	}
	s.generators = append(s.generators, generator)
	depth := 0
	for equal.path[depth] == s.now.path[depth] {
		depth++
	}
	return depth
}

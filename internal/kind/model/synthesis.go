package model

// Freuder's synthesis builds, for arity 1, 2, 3 and so on, a relation on every
// set of so many cells. It is the join of the relations on the sets with one
// cell less, cut down by the constraints on exactly those cells. The relation on
// all cells is the solutions.

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"
)

// A relation holds tuples over ascending cells, flat and in lexicographic order.
type relation struct {
	cells  []int
	tuples []int32
}

func (r *relation) size() int { return len(r.tuples) / len(r.cells) }

func (r *relation) tuple(i int) []int32 { return r.tuples[i*len(r.cells):][:len(r.cells)] }

func (r *relation) has(tuple []int32) bool {
	_, found := sort.Find(r.size(), func(i int) int { return slices.Compare(tuple, r.tuple(i)) })
	return found
}

// bySynthesis returns all solutions by Freuder's algorithm.
func (r *exhaustion) bySynthesis(ctx context.Context, n *Lowered) (allSolutions, error) {
	return r.solve(ctx, n, r.synthesize, map[*Lowered]allSolutions{})
}

type synthesis struct {
	*exhaustion
	lowered *Lowered
	given   map[string][]*constraint // by their set of cells
	lower   map[string]*relation
}

func (r *exhaustion) synthesize(ctx context.Context, n *Lowered) (allSolutions, error) {
	if len(n.Cells) > maxSynthesisCells {
		return nil, errMemory
	}
	s := &synthesis{exhaustion: r, lowered: n, given: map[string][]*constraint{}}
	for _, c := range withPairs(n.Constraints) {
		key := pack(slices.Sorted(slices.Values(cellsOf(&c))))
		s.given[key] = append(s.given[key], &c)
	}
	level, held, bytes := []*relation{{}}, 0, 0
	for range n.Cells {
		next, err := s.raise(ctx, level)
		if err != nil {
			return nil, err
		}
		r.bytes.Add(-int64(bytes))
		before := held
		level, held, bytes = next, 0, 0
		for _, relation := range level {
			held += relation.size()
			bytes += bytesPerValue*len(relation.tuples) + bytesPerRelation
		}
		r.Peak = max(r.Peak, int64(before+held))
		s.trace(level)
		if slices.ContainsFunc(level, func(r *relation) bool { return r.size() == 0 }) {
			return func(func([]int) bool) {}, nil
		}
	}
	return func(yield func([]int) bool) {
		values := make([]int, len(n.Cells))
		for tuple := range slices.Chunk(level[0].tuples, len(values)) {
			for cell, value := range tuple {
				values[cell] = int(value)
			}
			if !yield(values) {
				return
			}
		}
	}, nil
}

// withPairs writes all-different as its pairs, which then prune from arity 2 on.
func withPairs(constraints []constraint) []constraint {
	var split []constraint
	for _, c := range constraints {
		if c.Shape != distinctShape || c.Width > 1 {
			split = append(split, c)
			continue
		}
		for j := range c.Scope {
			for i := range j {
				pair := c
				pair.Scope = pick(c.Scope, []int{i, j})
				pair.Codes = pick(c.Codes, []int{i, j})
				split = append(split, pair)
			}
		}
	}
	return split
}

// raise returns the relations of the next arity.
func (s *synthesis) raise(ctx context.Context, level []*relation) ([]*relation, error) {
	s.lower = make(map[string]*relation, len(level))
	var next []*relation
	for _, r := range level {
		s.lower[pack(r.cells)] = r
		for cell := len(s.lowered.Cells) - 1; cell >= 0 && !slices.Contains(r.cells, cell); cell-- {
			if err := s.take(ctx, bytesPerRelation); err != nil {
				return nil, err
			}
			next = append(next, &relation{cells: append(slices.Clip(r.cells), cell)})
		}
	}
	slices.SortFunc(next, func(a, b *relation) int { return slices.Compare(a.cells, b.cells) })
	return next, inParallel(ctx, len(next), func(ctx context.Context, i int) error { return s.join(ctx, next[i]) })
}

// join fills r: each tuple on its first cells is extended by each value that all the other lower relations allow.
func (s *synthesis) join(ctx context.Context, r *relation) error {
	last := len(r.cells) - 1
	others := make([]*relation, last)
	for dropped := range others {
		others[dropped] = s.lower[pack(slices.Delete(slices.Clone(r.cells), dropped, dropped+1))]
	}
	given := s.given[pack(r.cells)]
	starts := s.lower[pack(r.cells[:last])]
	tuple, part := make([]int32, last+1), make([]int32, last)
	allowed := func() bool {
		for dropped, other := range others {
			copy(part[copy(part, tuple[:dropped]):], tuple[dropped+1:])
			if !other.has(part) {
				return false
			}
		}
		return !slices.ContainsFunc(given, func(c *constraint) bool { return !admits(c, r.cells, tuple) })
	}
	for i := 0; i == 0 && last == 0 || last > 0 && i < starts.size(); i++ {
		before := len(r.tuples)
		copy(tuple, starts.tuple(i))
		for value := range s.lowered.Cells[r.cells[last]].Values {
			tuple[last] = int32(value)
			if allowed() {
				r.tuples = append(r.tuples, tuple...)
			}
		}
		if err := s.take(ctx, bytesPerValue*(len(r.tuples)-before)); err != nil {
			return err
		}
	}
	return nil
}

func (s *synthesis) trace(level []*relation) {
	if s.Trace == nil {
		return
	}
	fmt.Fprintf(s.Trace, "arity %d\n", len(level[0].cells))
	for _, r := range level {
		fmt.Fprintf(s.Trace, "  C(%s) = %s\n", labels(s.lowered, r.cells), writeSet(r.size(), func(i int) string {
			var values []string
			for j, value := range r.tuple(i) {
				values = append(values, s.lowered.Cells[r.cells[j]].Values[value])
			}
			return "(" + strings.Join(values, ", ") + ")"
		}))
	}
}

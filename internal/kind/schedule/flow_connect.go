package schedule

// Counts that fall apart are split three ways on a set of nodes: some arc leaves it, or the
// roster avoids it, or it stays within it. Any set is sound, but a small one is left at no cost.
//
// A tight roster has few blocks to choose from. If most must last a week with their days off,
// the graph falls into regions, one for each weekday, and passing between them costs
// slack. Those are the sets to split on, and before anything is made whole.

import (
	"cmp"
	"context"
	"encoding/binary"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/satomata/satomata/internal/engine/lp"
)

// findRegions numbers each node by the set that cycles of no cost join it to, in the cheapest relaxation.
// Without costs it takes the weeks, and lets them be fewer. It returns nil if it finds no such relaxation.
func findRegions(ctx context.Context, g *flowGraph, cost []int) []int {
	limits := constraints(g)
	if cost == nil {
		cost, limits[g.Nodes].Min = g.Weeks, 0
	}
	program := relax(g, limits, cost, regionNoise, rand.New(rand.NewPCG(1, 1)))
	if program.Solve(ctx) != lp.Feasible {
		return nil
	}
	free := &flowGraph{Nodes: g.Nodes}
	for a, arc := range g.Arcs {
		if g.Most[a] > 0 && program.ReducedCost(a) < noCost {
			free.Arcs = append(free.Arcs, arc)
		}
	}
	free = onCycles(free)
	regions, _ := free.parts(slices.Repeat([]int{1}, len(free.Arcs)))
	return regions
}

// isolated branches on some regions that the relaxation uses, and leaves less than once. It returns nil if there are none.
func (s *flowSearch) isolated() [][]narrowing {
	if s.Regions == nil {
		return nil
	}
	g := s.Graph
	set := slices.Clone(s.Regions)
	for {
		// Sets are joined along the strongest tie between two, so that unions of regions get their turn.
		leaving, ties := map[int]float64{}, map[[2]int]float64{}
		for a, arc := range g.Arcs {
			if value, from, to := s.program.Value(a), set[arc.From], set[arc.To]; value > wholeWithin && from == to {
				leaving[from] += 0
			} else if value > wholeWithin {
				leaving[from] += value
				ties[[2]int{min(from, to), max(from, to)}] += value
			}
		}
		if len(leaving) < 2 {
			return nil
		}
		least := slices.MinFunc(slices.Sorted(maps.Keys(leaving)), func(a, b int) int { return cmp.Compare(leaving[a], leaving[b]) })
		if leaving[least] < 1-leftWithin {
			return s.aroundSet(set, least)
		}
		tie := slices.MaxFunc(slices.Collect(maps.Keys(ties)), func(a, b [2]int) int { return cmp.Or(cmp.Compare(ties[a], ties[b]), slices.Compare(a[:], b[:])) })
		for v := range set {
			if set[v] == tie[1] {
				set[v] = tie[0]
			}
		}
	}
}

// disconnected branches on the smallest part of whole counts. It returns nil if they are in one piece.
func (s *flowSearch) disconnected(counts []int) [][]narrowing {
	g := s.Graph
	// Tours that share no node may yet cross in the middle of their blocks.
	if _, sizes := g.daily.parts(g.byDay(counts)); len(sizes) == 1 {
		return nil
	}
	part, sizes := g.parts(counts)
	return s.aroundSet(part, slices.MinFunc(slices.Sorted(maps.Keys(sizes)), func(a, b int) int { return sizes[a] - sizes[b] }))
}

// aroundSet branches on the nodes that have a number.
func (s *flowSearch) aroundSet(numbers []int, chosen int) [][]narrowing {
	leaving := make([]int, len(s.Graph.Arcs))
	var avoid, stay []narrowing
	var key []byte
	for a, arc := range s.Graph.Arcs {
		from, to := numbers[arc.From] == chosen, numbers[arc.To] == chosen
		if from && !to {
			leaving[a], key = 1, binary.AppendUvarint(key, uint64(a))
		}
		if from || to {
			avoid = append(avoid, narrowing{variable: a})
		}
		if !from || !to {
			stay = append(stay, narrowing{variable: a})
		}
	}
	if _, ok := s.cuts[string(key)]; !ok {
		s.cuts[string(key)] = s.addSum(leaving)
	}
	return [][]narrowing{{{s.cuts[string(key)], 1, math.MaxInt}}, avoid, stay}
}

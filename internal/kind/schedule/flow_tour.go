package schedule

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/disjoint"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// eulerTour returns the roster that uses each arc so many times, by Hierholzer's algorithm.
func eulerTour(p *problem.Schedule, arcs []flowArc, counts []int) (problem.Roster, error) {
	left := slices.Clone(counts)
	leaving := map[int][]int{}
	first := -1
	for a, arc := range arcs {
		if left[a] > 0 {
			leaving[arc.From] = append(leaving[arc.From], a)
			if first < 0 || arc.Opens {
				first = a
			}
		}
	}
	if first < 0 {
		return nil, errors.New("the flow is empty")
	}
	left[first]--
	var tour []int
	for path := []int{first}; len(path) > 0; {
		last := path[len(path)-1]
		// Of the ways on, the one with most uses left spreads each kind of block over the roster.
		if ways := leaving[arcs[last].To]; len(ways) > 0 {
			if next := slices.MaxFunc(ways, func(a, b int) int { return left[a]*counts[b] - left[b]*counts[a] }); left[next] > 0 {
				left[next]--
				path = append(path, next)
				continue
			}
		}
		tour = append(tour, last)
		path = path[:len(path)-1]
	}
	var days []int
	week := p.Stagger()
	for _, a := range slices.Backward(tour) {
		days = append(days, arcs[a].Symbols...)
	}
	if len(days) == 0 {
		return nil, errors.New("the flow has no days")
	}
	days = ring.Turned(days, ring.Turn{Start: (week - arcs[first].Weekday) % week, Direction: 1})
	return rosterOf(p, days), nil
}

// roster returns the roster of connected counts.
func (g *flowGraph) roster(p *problem.Schedule, counts []int) (problem.Roster, error) {
	return eulerTour(p, g.daily.Arcs, g.byDay(counts))
}

// byDay returns how often the counts use each arc of one day.
func (g *flowGraph) byDay(counts []int) []int {
	daily := make([]int, len(g.daily.Arcs))
	for a, count := range counts {
		for _, day := range g.Arcs[a].days {
			daily[day] += count
		}
	}
	return daily
}

// parts gives each node the least that the arcs in use join it to, and counts those arcs for each such part.
func (g *flowGraph) parts(counts []int) (part []int, sizes map[int]int) {
	joined := disjoint.Sets(nil).Reset(g.Nodes)
	for a, arc := range g.Arcs {
		if counts[a] > 0 {
			joined.Join(int32(arc.From), int32(arc.To))
		}
	}
	part = make([]int, g.Nodes)
	for v := range part {
		part[v] = int(joined.Find(int32(v)))
	}
	sizes = map[int]int{}
	for a, arc := range g.Arcs {
		if counts[a] > 0 {
			sizes[part[arc.From]]++
		}
	}
	return part, sizes
}

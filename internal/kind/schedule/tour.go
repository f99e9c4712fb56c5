package schedule

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// Tour returns the roster that uses each arc so many times, by Hierholzer's algorithm.
func Tour(p *problem.Schedule, arcs []Arc, counts []int) (problem.Roster, error) {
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
	var days []string
	names := p.Names()
	week := p.WeekLength()
	for _, a := range slices.Backward(tour) {
		for _, symbol := range arcs[a].Symbols {
			days = append(days, names[symbol])
		}
	}
	days = ring.Turned(days, ring.Turn{Start: (week - arcs[first].Weekday) % week, Direction: 1})
	return slices.Collect(slices.Chunk(days, week)), nil
}

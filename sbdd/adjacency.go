package sbdd

import (
	"slices"
)

// An adjacency holds every vertex's neighbours in one flat array.
type adjacency struct {
	start, end, targets []int32
}

func (a *adjacency) of(v int32) []int32 { return a.targets[a.start[v]:a.end[v]] }

// build lists the edges in the chosen directions, each once. It dirties scratch.
func (a *adjacency) build(g *Graph, forward, backward bool, scratch []int32) {
	n := len(g.colours)
	start, end := zeroed(a.start, n+1), sized(a.end, n)
	for _, e := range g.edges {
		if forward {
			start[e[0]+1]++
		}
		if backward {
			start[e[1]+1]++
		}
	}
	var total int32
	for v := range end {
		end[v] = total
		total += start[v+1]
		start[v+1] = total
	}
	targets := sized(a.targets, int(total))
	for _, e := range g.edges {
		if forward {
			targets[end[e[0]]] = e[1]
			end[e[0]]++
		}
		if backward {
			targets[end[e[1]]] = e[0]
			end[e[1]]++
		}
	}
	clear(scratch)
	for v, last := range end {
		kept, mark := start[v], int32(v+1)
		for _, w := range targets[kept:last] {
			if scratch[w] != mark {
				scratch[w], targets[kept] = mark, w
				kept++
			}
		}
		end[v] = kept
	}
	a.start, a.end, a.targets = start, end, targets
}

// sized reuses a buffer for n elements of any value.
func sized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

func zeroed[T any](buffer []T, n int) []T {
	buffer = sized(buffer, n)
	clear(buffer)
	return buffer
}

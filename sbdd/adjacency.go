package sbdd

import "slices"

// An adjacency holds every vertex's neighbours in one flat array.
type adjacency struct {
	start, end, targets []int32
}

func (a *adjacency) of(v int32) []int32 { return a.targets[a.start[v]:a.end[v]] }

// build lists the edges in the chosen directions, each once. It dirties scratch.
func (a *adjacency) build(g *Graph, forward, backward bool, scratch []int32) {
	n := len(g.colours)
	a.start, a.end = zeroed(a.start, n+1), zeroed(a.end, n)
	for _, e := range g.edges {
		if forward {
			a.start[e[0]+1]++
		}
		if backward {
			a.start[e[1]+1]++
		}
	}
	for v := range n {
		a.start[v+1] += a.start[v]
	}
	copy(a.end, a.start)
	a.targets = sized(a.targets, int(a.start[n]))
	for _, e := range g.edges {
		if forward {
			a.targets[a.end[e[0]]] = e[1]
			a.end[e[0]]++
		}
		if backward {
			a.targets[a.end[e[1]]] = e[0]
			a.end[e[1]]++
		}
	}
	clear(scratch)
	for v := range int32(n) {
		kept := a.start[v]
		for _, w := range a.of(v) {
			if scratch[w] != v+1 {
				scratch[w], a.targets[kept] = v+1, w
				kept++
			}
		}
		a.end[v] = kept
	}
}

// sized reuses a buffer for n elements of any value.
func sized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

func zeroed[T any](buffer []T, n int) []T {
	buffer = sized(buffer, n)
	clear(buffer)
	return buffer
}

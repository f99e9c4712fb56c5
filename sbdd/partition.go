package sbdd

// Refinement splits the cells of an ordered partition until all vertices of a
// cell have equally many neighbours in every cell. Each choice it makes depends
// on positions and counts, never on vertex numbers, so isomorphic graphs are
// refined in step and leave the same trace.

import (
	"cmp"
	"slices"
)

// A partition orders the vertices into cells. A cell is named by its first position.
type partition struct {
	out, in  adjacency // in is unused if the graph is undirected
	directed bool

	vertex, position []int32 // inverse to each other
	cell             []int32 // by vertex
	size             []int32 // by cell
	cells            int
	splits           []int32 // the cells made since the start, for undoing

	queue    []int32
	queued   []bool  // by cell
	count    []int32 // by vertex: neighbours in the splitter
	hit      []int32 // by cell: vertices with a count, gathered at its end
	touched  []int32
	splitter []int32
	keys     []uint64
	trace    uint64
}

func (p *partition) reset(g *Graph) {
	n := len(g.colours)
	p.directed = g.Directed
	p.count = sized(p.count, n)
	p.out.build(g, true, !g.Directed, p.count)
	if g.Directed {
		p.in.build(g, false, true, p.count)
	}
	clear(p.count)
	p.vertex = sized(p.vertex, n)
	p.position = sized(p.position, n)
	p.cell = sized(p.cell, n)
	p.size = zeroed(p.size, n)
	p.hit = zeroed(p.hit, n)
	p.queued = zeroed(p.queued, n)
	p.cells, p.splits, p.queue = 0, p.splits[:0], p.queue[:0]
	p.sortByColour(g.colours)
	var cell int32
	for i, v := range p.vertex {
		if i == 0 || g.colours[v] != g.colours[p.vertex[i-1]] {
			cell = int32(i)
			p.cells++
			p.enqueue(cell)
		}
		p.position[v], p.cell[v] = int32(i), cell
		p.size[cell]++
	}
}

// sortByColour counts if the colours are small numbers, as they nearly always are.
func (p *partition) sortByColour(colours []int) {
	if slices.ContainsFunc(colours, func(c int) bool { return c < 0 || c >= len(colours) }) {
		for v := range p.vertex {
			p.vertex[v] = int32(v)
		}
		slices.SortFunc(p.vertex, func(a, b int32) int { return cmp.Compare(colours[a], colours[b]) })
		return
	}
	next, sum := p.count, int32(0)
	for _, c := range colours {
		next[c]++
	}
	for c, n := range next {
		next[c], sum = sum, sum+n
	}
	for v, c := range colours {
		p.vertex[next[c]] = int32(v)
		next[c]++
	}
	clear(next)
}

func (p *partition) discrete() bool { return p.cells == len(p.vertex) }

func (p *partition) members(cell int32) []int32 { return p.vertex[cell : cell+p.size[cell]] }

func (p *partition) enqueue(cell int32) {
	if !p.queued[cell] {
		p.queued[cell] = true
		p.queue = append(p.queue, cell)
	}
}

// cut makes a new cell of the positions from at to the end of cell.
func (p *partition) cut(cell, at int32) {
	p.size[at], p.size[cell] = cell+p.size[cell]-at, at-cell
	for _, v := range p.members(at) {
		p.cell[v] = at
	}
	p.cells++
	p.splits = append(p.splits, at)
}

// undo merges cells until only the given number of splits remain.
func (p *partition) undo(splits int) {
	for _, at := range slices.Backward(p.splits[splits:]) {
		before := p.cell[p.vertex[at-1]]
		for _, v := range p.members(at) {
			p.cell[v] = before
		}
		p.size[before] += p.size[at]
		p.cells--
	}
	p.splits = p.splits[:splits]
}

// individualise gives v a cell of its own.
func (p *partition) individualise(v int32) {
	cell := p.cell[v]
	last := cell + p.size[cell] - 1
	from, other := p.position[v], p.vertex[last]
	p.vertex[from], p.vertex[last], p.position[other], p.position[v] = other, v, from, last
	p.cut(cell, last)
	p.enqueue(last)
}

// refine returns a number that is the same for corresponding nodes of isomorphic graphs.
func (p *partition) refine() uint64 {
	p.trace = 0
	for i := 0; i < len(p.queue); i++ {
		cell := p.queue[i]
		p.queued[cell] = false
		if p.discrete() {
			continue
		}
		p.splitter = append(p.splitter[:0], p.members(cell)...)
		p.splitBy(&p.out)
		if p.directed {
			p.splitBy(&p.in)
		}
	}
	p.queue = p.queue[:0]
	// The number of cells is kept exact, so that equal traces end at equal depths.
	return uint64(p.cells)<<32 | p.trace>>32
}

func (p *partition) note(a, b int32) {
	p.trace = (p.trace>>29 ^ p.trace ^ uint64(a)<<32 ^ uint64(b)) * 0x9e3779b97f4a7c15
}

func (p *partition) splitBy(neighbours *adjacency) {
	// Local slices of one length spare the inner loop its reloads and most bounds checks.
	n, touched := len(p.cell), p.touched[:0]
	cellOf, count, position, vertex, size, hit := p.cell, p.count[:n], p.position[:n], p.vertex[:n], p.size[:n], p.hit[:n]
	for _, v := range p.splitter {
		for _, w := range neighbours.of(v) {
			cell := cellOf[w]
			if size[cell] == 1 {
				continue
			}
			count[w]++
			if count[w] > 1 {
				continue
			}
			hit[cell]++
			if hit[cell] == 1 {
				touched = append(touched, cell)
			}
			from, to := position[w], cell+size[cell]-hit[cell]
			other := vertex[to]
			vertex[from], vertex[to], position[other], position[w] = other, w, from, to
		}
	}
	p.touched = touched
	if len(touched) > 1 {
		slices.Sort(touched)
	}
	for _, cell := range touched {
		p.splitCell(cell)
	}
}

// splitCell orders a touched cell by count and cuts it where the count changes.
func (p *partition) splitCell(cell int32) {
	end := cell + p.size[cell]
	first := end - p.hit[cell]
	p.hit[cell] = 0
	counted := p.vertex[first:end]
	if one := p.count[counted[0]]; slices.ContainsFunc(counted, func(v int32) bool { return p.count[v] != one }) {
		p.keys = p.keys[:0]
		for _, v := range counted {
			p.keys = append(p.keys, uint64(p.count[v])<<32|uint64(v))
		}
		slices.Sort(p.keys)
		for i, key := range p.keys {
			counted[i], p.position[int32(key)] = int32(key), first+int32(i)
		}
	}
	made := len(p.splits)
	p.note(cell, p.count[counted[0]])
	for at := end - 1; at >= first; at-- {
		v := p.vertex[at]
		if at > cell && p.count[v] != p.count[p.vertex[at-1]] {
			p.cut(cell, at)
			p.note(at, p.count[v])
		}
		p.count[v] = 0
	}
	// If the whole cell has served as a splitter, its largest part tells nothing new.
	largest := cell
	for _, part := range p.splits[made:] {
		if !p.queued[cell] && p.size[part] > p.size[largest] {
			largest = part
		}
	}
	if largest != cell {
		p.enqueue(cell)
	}
	for _, part := range p.splits[made:] {
		if part != largest {
			p.enqueue(part)
		}
	}
}

// target picks the cell to branch on: the first of the largest.
func (p *partition) target() int32 {
	var best int32
	for cell := int32(0); int(cell) < len(p.vertex); cell += p.size[cell] {
		if p.size[cell] > p.size[best] {
			best = cell
		}
	}
	return best
}

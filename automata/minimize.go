package automata

// Minimisation follows Valmari, "Fast brief practical DFA minimization". Two
// partitions refine each other: states into blocks, and transitions into cords
// of one symbol and one target block. Only the smaller half of a split is
// visited again, which gives O(m log n) on partial automata.

// Trim returns d without the states that no accepted word passes through.
func (d *DFA) Trim() *DFA {
	class := make([]int32, d.States())
	for q, live := range d.live() {
		class[q] = Dead
		if live {
			class[q] = int32(q)
		}
	}
	return d.quotient(class)
}

// Minimize returns the smallest automaton with d's language.
func (d *DFA) Minimize() *DFA {
	d = d.Trim()
	blocks := newPartition(d.States())
	for q, ok := range d.accept {
		if ok {
			blocks.mark(int32(q))
		}
	}
	blocks.split()

	// A transition is named by its index in d.next; missing ones form idle cords.
	cords := newPartition(len(d.next))
	for a := range d.symbols {
		for t := a; t < len(d.next); t += d.symbols {
			if d.next[t] != Dead {
				cords.mark(int32(t))
			}
		}
		cords.split()
	}
	incoming := d.incoming()
	for b, c := 1, 0; c < len(cords.first); c++ {
		for _, t := range cords.members(c) {
			if d.next[t] != Dead {
				blocks.mark(t / int32(d.symbols))
			}
		}
		blocks.split()
		for ; b < len(blocks.first); b++ {
			for _, q := range blocks.members(b) {
				for _, t := range incoming[q] {
					cords.mark(t)
				}
			}
			cords.split()
		}
	}
	return d.quotient(blocks.set)
}

// incoming lists the transitions into each state.
func (d *DFA) incoming() [][]int32 {
	into := make([][]int32, d.States())
	for t, target := range d.next {
		if target != Dead {
			into[target] = append(into[target], int32(t))
		}
	}
	return into
}

// live marks the states from which some word is accepted.
func (d *DFA) live() []bool {
	live := make([]bool, d.States())
	var stack []int32
	for q, ok := range d.accept {
		if ok {
			live[q] = true
			stack = append(stack, int32(q))
		}
	}
	incoming := d.incoming()
	for len(stack) > 0 {
		q := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, t := range incoming[q] {
			if p := t / int32(d.symbols); !live[p] {
				live[p] = true
				stack = append(stack, p)
			}
		}
	}
	return live
}

// quotient merges the states of each class, drops class Dead, and numbers what
// is reachable in breadth-first order.
func (d *DFA) quotient(class []int32) *DFA {
	out := &DFA{symbols: d.symbols}
	number := make([]int32, d.States()) // class to 1 + new state
	if class[Start] != Dead {
		number[class[Start]] = 1
	}
	queue := []int32{Start}
	for i := 0; i < len(queue); i++ {
		out.accept = append(out.accept, d.accept[queue[i]])
		for _, target := range d.row(int(queue[i])) {
			if target == Dead || class[target] == Dead {
				out.next = append(out.next, Dead)
				continue
			}
			if number[class[target]] == 0 {
				queue = append(queue, target)
				number[class[target]] = int32(len(queue))
			}
			out.next = append(out.next, number[class[target]]-1)
		}
	}
	return out
}

// A partition divides 0..n-1 into sets, each a slice of elements with its
// marked members in front.
type partition struct {
	elements, place, set []int32
	first, past, marked  []int32
	touched              []int32
}

func newPartition(n int) *partition {
	p := &partition{
		elements: make([]int32, n), place: make([]int32, n), set: make([]int32, n),
		first: []int32{0}, past: []int32{int32(n)}, marked: []int32{0},
	}
	for e := range int32(n) {
		p.elements[e], p.place[e] = e, e
	}
	return p
}

func (p *partition) members(set int) []int32 { return p.elements[p.first[set]:p.past[set]] }

// mark must be called at most once for an element between splits.
func (p *partition) mark(e int32) {
	s := p.set[e]
	from, to := p.place[e], p.first[s]+p.marked[s]
	p.elements[from], p.elements[to] = p.elements[to], e
	p.place[p.elements[from]], p.place[e] = from, to
	if p.marked[s] == 0 {
		p.touched = append(p.touched, s)
	}
	p.marked[s]++
}

// split parts marked from unmarked members; the smaller part is the new set.
func (p *partition) split() {
	for _, s := range p.touched {
		cut := p.first[s] + p.marked[s]
		p.marked[s] = 0
		if cut == p.past[s] {
			continue
		}
		if cut-p.first[s] <= p.past[s]-cut {
			p.first = append(p.first, p.first[s])
			p.past = append(p.past, cut)
			p.first[s] = cut
		} else {
			p.first = append(p.first, cut)
			p.past = append(p.past, p.past[s])
			p.past[s] = cut
		}
		p.marked = append(p.marked, 0)
		for _, e := range p.members(len(p.first) - 1) {
			p.set[e] = int32(len(p.first) - 1)
		}
	}
	p.touched = p.touched[:0]
}

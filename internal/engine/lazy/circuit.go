package lazy

// The successors that have their values form paths. A path must not close while some node outside it has to be
// on the cycle, and once one has closed, no other node is. The reason is the path's arcs, as in
// Francis and Stuckey, "Explaining circuit propagation".

type circuit struct {
	successors []Int
	skipped    []Lit // by node: it is its own successor
	entered    []bool
	// path holds, by node, the first of the path that it was found on.
	path []int
	id   int32
}

// Circuit requires that the successors, numbered from 0, form one cycle through the nodes that are not their own.
// It keeps them. Other constraints must see that they differ, by literals.
func (s *Solver) Circuit(successors []Int) {
	c := &circuit{successors: successors, entered: make([]bool, len(successors)), path: make([]int, len(successors))}
	c.id = s.schedule(c, dear)
	for node, x := range successors {
		c.skipped = append(c.skipped, s.Equals(x, node))
		s.watchValue(x, c.id)
		s.react(c.skipped[node].Not(), wakePropagator, c.id)
	}
}

// next returns a node's successor if that is known, and another node.
func (c *circuit) next(s *Solver, node int) (successor int, ok bool) {
	x := c.successors[node]
	return s.Least(x), s.isFixed(x.side) && s.Least(x) != node
}

func (c *circuit) propagate(s *Solver) bool {
	s.steps += stepsPerSortedItem * len(c.successors)
	clear(c.entered)
	for node := range c.successors {
		if next, ok := c.next(s, node); ok {
			c.entered[next] = true
		}
		c.path[node] = none
	}
	// What is left after the paths with a first node is on cycles.
	for _, entered := range [...]bool{false, true} {
		for first := range c.successors {
			if _, leaves := c.next(s, first); !leaves || c.entered[first] != entered || c.path[first] != none {
				continue
			}
			// An inference may give successors their values, so the paths are then found anew.
			if ok := c.follow(s, first); !ok || s.propagators[c.id].queued {
				return ok
			}
		}
	}
	return true
}

func (c *circuit) follow(s *Solver, first int) bool {
	last := first
	for c.path[last] == none {
		c.path[last] = first
		if next, ok := c.next(s, last); ok {
			last = next
		}
	}
	if last == first {
		why := c.notePath(s, first, none)
		for node, skipped := range c.skipped {
			if c.path[node] != first && !s.set(skipped, why) {
				return false
			}
		}
		return true
	}
	if x := c.successors[last]; s.isFixed(x.side) || !s.canBe(x, first) {
		return true
	}
	for node, skipped := range c.skipped {
		if c.path[node] != first && s.truth[skipped] < 0 {
			why := c.notePath(s, first, last)
			s.note(s.meaning[skipped.Not()])
			return s.strike(c.successors[last], first, int(why.a))
		}
	}
	return true
}

// notePath notes the arcs of a path, which leaves out any from its last node.
func (c *circuit) notePath(s *Solver, first, last int) reason {
	mark := len(s.notes)
	for node, x := range c.successors {
		if c.path[node] == first && node != last {
			s.noteValue(x.side)
		}
	}
	return s.noted(mark)
}

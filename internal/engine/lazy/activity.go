package lazy

// A Boolean's activity rises when it takes part in a conflict, and fades with later ones. Those that have any are in a heap.
// A bound that takes part gets a literal for that alone, so that it can be decided.

func (s *Solver) reward(l Lit) {
	b := int32(l >> 1)
	s.activity[b] += s.bump
	if place := s.booleans[b].place; place != none {
		s.siftUp(b, place)
	}
}

func (s *Solver) rewardEvent(e *event) {
	f := fact{e.side, e.needed}
	if l, ok := s.existing(f); ok {
		s.reward(l)
	} else if len(s.variableOf(f.side).rungs) < maxRewardedRungs {
		s.reward(s.literalFor(f))
	}
}

func (s *Solver) decay() {
	const huge = 1e100
	if s.bump /= activityKept; s.bump > huge {
		s.bump /= huge
		for b := range s.activity {
			s.activity[b] /= huge
		}
	}
}

func (s *Solver) enterHeap(b int32) {
	s.heap = append(s.heap, b)
	s.siftUp(b, int32(len(s.heap)-1))
}

func (s *Solver) put(b, place int32) { s.heap[place], s.booleans[b].place = b, place }

func (s *Solver) siftUp(b, place int32) {
	for place > 0 {
		parent := (place - 1) / 2
		if s.activity[s.heap[parent]] >= s.activity[b] {
			break
		}
		s.put(s.heap[parent], place)
		place = parent
	}
	s.put(b, place)
}

// mostActive takes Booleans out of the heap until one has no value.
func (s *Solver) mostActive() (l Lit, ok bool) {
	for len(s.heap) > 0 {
		top, last := s.heap[0], s.heap[len(s.heap)-1]
		if s.truth[2*top] == 0 {
			return Lit(2 * top), true
		}
		if s.heap = s.heap[:len(s.heap)-1]; len(s.heap) > 0 {
			s.siftDown(last)
		}
		s.booleans[top].place = none
		s.steps += stepsPerHeapChange
	}
	return 0, false
}

func (s *Solver) siftDown(b int32) {
	place := 0
	for child := 1; child < len(s.heap); child = 2*place + 1 {
		if child+1 < len(s.heap) && s.activity[s.heap[child+1]] > s.activity[s.heap[child]] {
			child++
		}
		if s.activity[s.heap[child]] <= s.activity[b] {
			break
		}
		s.put(s.heap[child], int32(place))
		place = child
	}
	s.put(b, int32(place))
}

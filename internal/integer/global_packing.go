package integer

import "slices"

// Rectangles requires that of any two, one end before the other starts in some direction. Each is a task in both, without a demand.
func (s *System) Rectangles(across, up []Task) {
	s.postpone(func() {
		s.ReserveGates(len(across), 2*len(across))
		directions := [...][]Task{across, up}
		ends := [...][]View{s.ends(across), s.ends(up)}
		s.propagate()
		for j := range across {
			for i := range j {
				var ways []View
				for d, tasks := range directions {
					ways = append(ways, s.AtMost(ends[d][i], tasks[j].Start), s.AtMost(ends[d][j], tasks[i].Start))
				}
				s.Clause(ways...)
			}
		}
		if s.propagating && len(across) >= minSerialTasks && s.areSolid(across, ends[0]) && s.areSolid(up, ends[1]) {
			s.project(across, ends[0], up, ends[1])
			s.project(up, ends[1], across, ends[0])
		}
	})
}

func (s *System) areSolid(tasks []Task, ends []View) bool {
	return s.areSmall(tasks, ends) && !slices.ContainsFunc(tasks, func(t Task) bool { return s.least(t.Duration) < 0 })
}

// project says that the rectangles which a line crosses fit along it. Pairs are slow to see that.
func (s *System) project(tasks []Task, ends []View, others []Task, otherEnds []View) {
	lo, hi := Top, -Top
	tasks = slices.Clone(tasks)
	for i, other := range others {
		lo, hi = min(lo, s.least(other.Start)), max(hi, s.greatest(otherEnds[i]))
		tasks[i].Demand = other.Duration
	}
	s.keepCumulative(tasks, ends, Constant(max(hi-lo, 0)))
}

// Loads requires that each item be in one of the bins, numbered from first, and that each load be its bin's total weight. None may be negative.
func (s *System) Loads(loads []View, first int, bins []View, weights []int) {
	for _, x := range bins {
		s.bound(x, first, first+len(loads)-1)
	}
	s.ReserveGates(len(loads), len(bins))
	for b, load := range loads {
		inside := mapped(bins, func(x View) View { return s.Is(x, first+b) })
		s.Define(load, append(slices.Clip(weights), -1), append(inside, load), 0)
	}
	// The rest is implied, but clause learning is slow to see it.
	s.Linear(True, nil, slices.Concat(loads, mapped(weights, func(weight int) View { return Constant(-weight) })), 0, 0)
	s.postpone(func() {
		most := 0
		for _, load := range loads {
			most = max(most, s.greatest(load))
		}
		var large []View
		for i, x := range bins {
			if weights[i] > most/2 {
				large = append(large, x)
			}
		}
		s.Distinct(large, nil)
	})
}

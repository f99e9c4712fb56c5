package integer

// A resource is checked at each moment, or at the start of each task, as in Schutt, Feydy,
// Stuckey and Wallace, "Why cumulative decomposition is not as bad as it sounds".

import (
	"slices"
)

// A Task uses its demand of a resource, from its start and for its duration.
type Task struct{ Start, Duration, Demand View }

func (s *System) ends(tasks []Task) []View {
	return mapped(tasks, func(t Task) View { return s.Sum(nil, []View{t.Start, t.Duration}) })
}

// Cumulative requires that the tasks never need more than the capacity. No duration or demand may be negative.
func (s *System) Cumulative(tasks []Task, capacity View) {
	for _, t := range tasks {
		s.bound(t.Duration, 0, Top)
		s.bound(t.Demand, 0, Top)
		s.bound(capacity, 0, Top)
	}
	s.postpone(func() {
		tasks := slices.DeleteFunc(slices.Clone(tasks), func(t Task) bool { return s.greatest(t.Duration) == 0 || s.greatest(t.Demand) == 0 })
		for _, t := range tasks {
			s.Clause(s.Is(t.Duration, 0), s.AtMost(t.Demand, capacity))
		}
		ends := s.ends(tasks)
		s.propagate()
		if s.propagating && s.areSmall(tasks, ends) && s.magnitude(capacity) <= maxPropagatedTime {
			s.keepCumulative(tasks, ends, capacity)
			return
		}
		if s.propagating || !s.suitsProfile(tasks, ends, capacity) {
			s.checkAtStarts(tasks, ends, capacity)
			return
		}
		profile, starts := &constraint{form: formProfile, result: True, other: capacity}, 0.0
		for i, t := range tasks {
			profile.args = append(profile.args, t.Start, ends[i], t.Demand)
			starts += float64(s.size(t.Start))
		}
		s.Reserve(starts)
		s.add(profile)
	})
}

// suitsProfile reports whether a resource can be checked at each moment, at less cost than comparing its tasks.
func (s *System) suitsProfile(tasks []Task, ends []View, capacity View) bool {
	moments, bounded := 0.0, s.magnitude(capacity) < Top
	for i, t := range tasks {
		moments += float64(s.greatest(ends[i])) - float64(s.least(t.Start))
		bounded = bounded && s.magnitude(t.Demand) < Top && s.magnitude(t.Start) < small
	}
	pairs := float64(len(tasks) * len(tasks))
	if moments > manyMoments {
		return bounded && moments <= pairs*momentsPerPairIfMany
	}
	return bounded && moments <= max(fewMoments, pairs*momentsPerPair)
}

func (s *System) checkAtStarts(tasks []Task, ends []View, capacity View) {
	mayRun := func(i int, at View) bool {
		return s.least(tasks[i].Start) <= s.greatest(at) && s.greatest(ends[i]) > s.least(at)
	}
	pairs := 0
	for _, t := range tasks {
		s.tick()
		for i := range tasks {
			if mayRun(i, t.Start) {
				pairs++
			}
		}
		s.ReserveGates(pairs, gatesPerTaskPair)
	}
	for j, t := range tasks {
		loads, factors := []View{capacity}, []int{-1}
		for i, other := range tasks {
			if !mayRun(i, t.Start) {
				continue
			}
			running := s.Is(t.Duration, 0).Not()
			if i != j {
				running = s.Every(s.AtMost(other.Start, t.Start), s.AtMost(ends[i], t.Start).Not())
			}
			if demand, fixed := s.Fixed(other.Demand); fixed {
				loads, factors = append(loads, running), append(factors, demand)
			} else {
				loads, factors = append(loads, s.Choice(running, other.Demand, False)), append(factors, 1)
			}
		}
		s.Linear(True, factors, loads, -Top, 0)
	}
}

// Disjunctive requires that no two tasks overlap. Unless strict, one that takes no time may lie within another.
func (s *System) Disjunctive(tasks []Task, strict bool) {
	for _, t := range tasks {
		s.bound(t.Duration, 0, Top)
	}
	s.postpone(func() {
		ends := s.ends(tasks)
		if s.propagating && s.keepDisjunctive(tasks, ends, strict) {
			return
		}
		s.ReserveGates(len(tasks), len(tasks)-1)
		excused := mapped(tasks, func(t Task) View { return s.Every(Truth(!strict), s.Is(t.Duration, 0)) })
		for j, second := range tasks {
			for i, first := range tasks[:j] {
				s.Clause(excused[i], excused[j], s.AtMost(ends[i], second.Start), s.AtMost(ends[j], first.Start))
			}
		}
	})
}

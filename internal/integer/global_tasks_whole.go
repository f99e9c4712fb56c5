package integer

// A propagating search takes a resource whole. Where tasks exclude each other, a literal for the order of each pair gives it more to learn with.

import "slices"

func (s *System) areSmall(tasks []Task, ends []View) bool {
	return !slices.ContainsFunc(taskArgs(tasks, ends), func(x View) bool { return s.magnitude(x) > maxPropagatedTime })
}

func taskArgs(tasks []Task, ends []View) (args []View) {
	for i, t := range tasks {
		args = append(args, t.Start, t.Duration, ends[i], t.Demand)
	}
	return args
}

func (s *System) keepCumulative(tasks []Task, ends []View, capacity View) {
	if len(tasks) == 0 {
		return
	}
	s.add(&constraint{form: formTasks, result: True, args: append([]View{capacity}, taskArgs(tasks, ends)...)})
	var large []Task
	var largeEnds []View
	for i, t := range tasks {
		if 2*s.least(t.Demand) > s.greatest(capacity) {
			large, largeEnds = append(large, t), append(largeEnds, ends[i])
		}
	}
	s.keepSerial(large, largeEnds)
}

func (s *System) keepSerial(tasks []Task, ends []View) {
	if minSerialTasks <= len(tasks) && len(tasks) <= maxOrderedTasks {
		s.add(&constraint{form: formSerial, result: True, args: taskArgs(tasks, ends)})
	}
}

// keepDisjunctive reports whether it has said all that there is to say.
func (s *System) keepDisjunctive(tasks []Task, ends []View, strict bool) bool {
	s.propagate()
	mayBeEmpty := slices.ContainsFunc(tasks, func(t Task) bool { return s.least(t.Duration) == 0 })
	if !s.areSmall(tasks, ends) {
		return false
	}
	if len(tasks) > maxOrderedTasks && (!strict || !mayBeEmpty) {
		s.keepCumulative(mapped(tasks, func(t Task) Task { return Task{t.Start, t.Duration, True} }), ends, True)
		return true
	}
	s.keepSerial(tasks, ends)
	return false
}

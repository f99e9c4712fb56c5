package lazy

// Tasks that never overlap need the sum of their durations. If a set of them must lie in a window that has no room for
// one more, which cannot start before the window, that one comes after them all. This is the edge finding of
// Carlier and Pinson, "An algorithm for solving the job-shop problem". The reason is that they lie in the window.

import "math"

// A window holds a task's bounds as they were when a run began.
type window struct {
	*Task
	start, length, end int
}

type disjunctive struct {
	windows []window // by start
	// rest holds, for each place, the total length of the tasks from there on that end by the deadline in hand.
	rest []int
}

// Disjunctive draws further bounds from tasks that other constraints keep from overlapping. Demands do not matter.
func (s *Solver) Disjunctive(tasks []Task) {
	for _, tasks := range [][]Task{tasks, mirrored(tasks)} {
		c := &disjunctive{rest: make([]int, len(tasks))}
		id := s.schedule(c, redundant)
		for i, t := range tasks {
			c.windows = append(c.windows, window{Task: &tasks[i]})
			s.watchLow(t.Start, id)
			s.watchLow(t.Duration, id)
			s.watchLow(t.End.Negated(), id)
		}
	}
}

func (w *window) endsBy(deadline int) bool { return w.length > 0 && w.end <= deadline }

func (c *disjunctive) propagate(s *Solver) bool {
	for i := range c.windows {
		w := &c.windows[i]
		w.start, w.length, w.end = s.Least(w.Start), s.Least(w.Duration), s.Greatest(w.End)
	}
	resort(s, c.windows, func(w window) int { return w.start })
	for i := range c.windows {
		if w := &c.windows[i]; w.length > 0 && !c.check(s, w.end) {
			return false
		}
	}
	return true
}

// check looks at the windows that end at a deadline.
func (c *disjunctive) check(s *Solver, deadline int) bool {
	s.steps += len(c.windows)
	total := 0
	for i := len(c.windows) - 1; i >= 0; i-- {
		if w := &c.windows[i]; w.endsBy(deadline) {
			total += w.length
		}
		c.rest[i] = total
	}
	// Of the windows so far, fullest is the one whose tasks end latest.
	fullest, finish := 0, math.MinInt
	for i := 0; i < len(c.windows) && c.rest[i] > 0; i++ {
		w := &c.windows[i]
		if w.start+c.rest[i] > finish {
			fullest, finish = i, w.start+c.rest[i]
		}
		if mark := len(s.notes); finish > deadline {
			c.noteWindow(s, i, len(c.windows), deadline, finish-1)
			return s.fail(s.noted(mark))
		}
		if w.length > 0 && w.end > deadline && finish+w.length > deadline && !c.putLast(s, w, fullest, deadline) {
			return false
		}
	}
	return true
}

// putLast has a task start after those that lie between the start at a place and the deadline.
func (c *disjunctive) putLast(s *Solver, w *window, first, deadline int) bool {
	last, finish := first, math.MinInt
	for i := first; i < len(c.windows) && c.rest[i] > 0; i++ {
		if end := c.windows[i].start + c.rest[i]; end >= finish {
			last, finish = i, end
		}
	}
	s.steps += len(c.windows) - first
	if finish <= s.Least(w.Start) {
		return true
	}
	mark, opening := len(s.notes), c.windows[first].start
	end := opening + c.rest[first] + w.length - 1
	s.note(atLeast(w.Start, opening), atLeast(w.Duration, w.length))
	c.noteWindow(s, first, last, deadline, end)
	c.noteWindow(s, last, len(c.windows), deadline, end)
	return s.infer(atLeast(w.Start, finish), s.noted(mark))
}

// noteWindow notes that the tasks at some places which meet the deadline lie between the first one's start and an end.
func (c *disjunctive) noteWindow(s *Solver, from, to, deadline, end int) {
	for i := from; i < to; i++ {
		if w := &c.windows[i]; w.endsBy(deadline) {
			s.note(atLeast(w.Start, c.windows[from].start), atLeast(w.Duration, w.length), atMost(w.End, end))
		}
	}
}

package lazy

// A task surely runs from its latest start to its earliest end. Those parts add up to a profile, and a task
// is pushed past any stretch of it that leaves too little room. The reason speaks of one moment
// where it can, as in Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative propagator".

import (
	"slices"
	"sort"
)

// A Task uses its demand of a resource from its start up to its end. Other constraints must see
// that the end is the start plus the duration, and that neither that nor the demand is negative. All are below 2^40.
type Task struct{ Start, Duration, End, Demand Int }

// mirrored returns the tasks with time running backwards.
func mirrored(tasks []Task) []Task {
	mirror := make([]Task, len(tasks))
	for i, t := range tasks {
		mirror[i] = Task{t.End.Negated(), t.Duration, t.Start.Negated(), t.Demand}
	}
	return mirror
}

// A stretch is a load from one moment up to another.
type stretch struct{ from, to, load int }

func (p stretch) covers(q stretch) bool { return p.load > 0 && p.from <= q.from && q.to <= p.to }

type cumulative struct {
	// tasks holds them twice: the second time mirrored.
	tasks    [2][]Task
	id       int32
	capacity Int
	// parts holds the sure part of each task, and byStart and byEnd the tasks in the order of those.
	parts, profile []stretch
	byStart, byEnd []int32
	// isCrowded is set if there are so many tasks that each is pushed only when it is about to be decided.
	isCrowded bool
	running   []running
}

// Cumulative requires that the tasks, which it keeps, never need more than the capacity. That must not be negative.
func (s *Solver) Cumulative(tasks []Task, capacity Int) {
	c := &cumulative{tasks: [2][]Task{tasks, mirrored(tasks)}, capacity: capacity, parts: make([]stretch, len(tasks))}
	id := s.schedule(c, dear)
	c.id, c.isCrowded = id, len(tasks) > maxPushedTasks
	s.watchLow(capacity.Negated(), id)
	for i, t := range tasks {
		s.watchBounds(id, t.Start, t.End)
		s.watchLow(t.Demand, id)
		if c.isCrowded {
			s.watchChoice(t.Start, id)
		}
		c.byStart, c.byEnd = append(c.byStart, int32(i)), append(c.byEnd, int32(i))
	}
}

func (c *cumulative) propagate(s *Solver) bool {
	s.steps += stepsPerSortedItem * len(c.parts)
	peak := c.build(s)
	if peak.load > s.Least(c.capacity) {
		load := min(peak.load, s.Greatest(c.capacity)+1)
		if !s.infer(atLeast(c.capacity, load), c.because(s, 0, none, middleOf(peak, load))) {
			return false
		}
	}
	for way, tasks := range c.tasks {
		for i := range tasks {
			if c.isCrowded && tasks[i].Start.Variable() != s.inView {
				continue
			}
			if peak.load+s.Greatest(tasks[i].Demand) > s.Greatest(c.capacity) && (!c.push(s, way, i) || !c.limitDemand(s, way, i)) {
				return false
			}
		}
		slices.Reverse(c.profile)
		reflect(c.profile)
		reflect(c.parts)
	}
	return true
}

func reflect(stretches []stretch) {
	for i, p := range stretches {
		stretches[i].from, stretches[i].to = -p.to, -p.from
	}
}

func middleOf(p stretch, load int) stretch {
	moment := p.from + (p.to-p.from)/2
	return stretch{moment, moment + 1, load}
}

// build makes the profile, and returns its highest stretch.
func (c *cumulative) build(s *Solver) (peak stretch) {
	for i := range c.parts {
		t := &c.tasks[0][i]
		if c.parts[i] = (stretch{s.Greatest(t.Start), s.Least(t.End), s.Least(t.Demand)}); c.parts[i].from >= c.parts[i].to {
			c.parts[i].load = 0
		}
	}
	resort(s, c.byStart, func(i int32) int { return c.parts[i].from })
	resort(s, c.byEnd, func(i int32) int { return c.parts[i].to })
	c.profile = c.profile[:0]
	var now stretch
	change := func(moment, by int) {
		if by == 0 {
			return
		}
		if now.to = moment; now.load > 0 && now.from < now.to {
			if c.profile = append(c.profile, now); now.load > peak.load {
				peak = now
			}
		}
		now = stretch{from: moment, load: now.load + by}
	}
	starts := c.byStart
	for _, i := range c.byEnd {
		for ; len(starts) > 0 && c.parts[starts[0]].from < c.parts[i].to; starts = starts[1:] {
			change(c.parts[starts[0]].from, c.parts[starts[0]].load)
		}
		change(c.parts[i].to, -c.parts[i].load)
	}
	return peak
}

// after returns the profile from the stretch that goes on beyond a moment.
func (c *cumulative) after(moment int) []stretch {
	return c.profile[sort.Search(len(c.profile), func(i int) bool { return c.profile[i].to > moment }):]
}

// push moves a task's start past the stretches in which it has no room.
func (c *cumulative) push(s *Solver, way, i int) bool {
	t := &c.tasks[way][i]
	demand := s.Least(t.Demand)
	if demand == 0 || s.isFixed(t.Start.side) && c.parts[i].load > 0 {
		return true
	}
	room := s.Greatest(c.capacity) - demand
	if c.isCrowded && s.Least(t.Duration) > 0 {
		return c.leap(s, way, i, room)
	}
	for _, p := range c.after(s.Least(t.Start)) {
		s.steps++
		if p.from >= s.Least(t.End) {
			break
		}
		if p.load <= room || c.parts[i].covers(p) {
			continue
		}
		for s.Least(t.Start) < min(p.to, s.Least(t.End)) {
			moment := min(p.to, s.Least(t.End)) - 1
			blocked, lasts := stretch{moment, moment + 1, room + 1}, s.meaning[True]
			if length := s.Least(t.Duration); length > 0 && p.to-moment > maxPointSteps*length {
				blocked.to, lasts = p.to, atLeast(t.Duration, 1)
			}
			why := c.because(s, way, i, blocked, atLeast(t.End, moment+1), atLeast(t.Demand, demand), s.high(c.capacity), lasts)
			if !s.infer(atLeast(t.Start, blocked.to), why) {
				return false
			}
		}
	}
	return true
}

// leap is push in one step, whose reason is all that surely runs on the way.
func (c *cumulative) leap(s *Solver, way, i, room int) bool {
	t := &c.tasks[way][i]
	start, length := s.Least(t.Start), s.Least(t.Duration)
	for _, p := range c.after(start) {
		s.steps++
		if p.from >= start+length {
			break
		}
		if p.load > room && !c.parts[i].covers(p) {
			start = p.to
		}
	}
	passed := stretch{s.Least(t.Start), start, wholeProfile}
	return s.infer(atLeast(t.Start, start), c.because(s, way, i, passed, s.low(t.Start), s.low(t.Duration), s.low(t.Demand), s.high(c.capacity)))
}

// limitDemand keeps a task's demand to the room that there is where it surely runs.
func (c *cumulative) limitDemand(s *Solver, way, i int) bool {
	t, own := &c.tasks[way][i], c.parts[i]
	if s.isFixed(t.Demand.side) || own.from >= own.to {
		return true
	}
	for _, p := range c.after(own.from) {
		if p.from >= own.to {
			break
		}
		others := p.load - own.load
		if room := s.Greatest(c.capacity) - others; room < s.Greatest(t.Demand) {
			at := middleOf(stretch{from: max(p.from, own.from), to: min(p.to, own.to)}, others)
			if !s.infer(atMost(t.Demand, room), c.because(s, way, i, at, atMost(t.Start, at.from), atLeast(t.End, at.to), s.high(c.capacity))) {
				return false
			}
		}
	}
	return true
}

package lazy

// Cheap constraints run to their fixpoint before any dearer one runs: clauses, then edges,
// then sums, then the propagators by their cost.

// A propagator narrows bounds and literals by one constraint. It notes a reason for each inference.
type propagator interface {
	// propagate returns false once it has left a conflict. It must leave one if all is fixed, and the constraint is broken.
	propagate(s *Solver) bool
}

type cost uint8

const (
	cheap cost = iota
	dear
	// redundant propagators add nothing to what others would find in the end. They rest while they find nothing.
	redundant
	costs
)

type scheduled struct {
	propagator
	cost   cost
	queued bool
	// idle is its recent runs in vain, and rest how many times it is yet to be passed over.
	idle, rest int32
}

type queue[T any] struct {
	items []T
	next  int
}

func (q *queue[T]) isEmpty() bool { return q.next == len(q.items) }

func (q *queue[T]) add(item T) { q.items = append(q.items, item) }

func (q *queue[T]) take() T {
	item := q.items[q.next]
	if q.next++; q.next > len(q.items)/2+queueSlack || q.isEmpty() {
		q.items, q.next = q.items[:copy(q.items, q.items[q.next:])], 0
	}
	return item
}

// An agenda is the changes that have yet to be followed up.
type agenda struct {
	assigned     []Lit
	moved        queue[side]
	tight        queue[int32] // sums
	woken        [costs]queue[int32]
	propagations int32
	onChoice     map[Variable][]int32
	inView       Variable
	// stuck is set once the context has ended, or the trail has outgrown the memory.
	stuck bool
}

func (s *Solver) schedule(p propagator, c cost) (id int32) {
	id = int32(len(s.propagators))
	s.propagators = push(s.propagators, scheduled{propagator: p, cost: c})
	s.wake(id)
	return id
}

// watchLow has a propagator woken when the lower bound of x rises.
func (s *Solver) watchLow(x Int, id int32) {
	if state := &s.sides[x.side]; !s.isFixed(x.side) && (len(state.wakes) == 0 || state.wakes[len(state.wakes)-1] != id) {
		state.wakes = append(state.wakes, id)
	}
}

func (s *Solver) watchBounds(id int32, xs ...Int) {
	for _, x := range xs {
		s.watchLow(x, id)
		s.watchLow(x.Negated(), id)
	}
}

func (s *Solver) watchValue(x Int, id int32) {
	if v := s.variableOf(x.side); !s.isFixed(x.side) {
		v.onFixed = append(v.onFixed, id)
	}
}

// watchChoice has a propagator woken before a decision on x, which is then in view.
func (s *Solver) watchChoice(x Int, id int32) {
	s.onChoice[x.Variable()] = append(s.onChoice[x.Variable()], id)
}

// bringIntoView reports whether propagators are to look at a fact's variable before it is decided.
func (s *Solver) bringIntoView(f fact) bool {
	v := Variable(f.side >> 1)
	if len(s.onChoice) == 0 || f.isLiteral() || v == s.inView {
		return false
	}
	s.inView = v
	s.wakeAll(s.onChoice[v])
	return len(s.onChoice[v]) > 0
}

func (s *Solver) wake(id int32) {
	if p := &s.propagators[id]; !p.queued {
		p.queued = true
		s.woken[p.cost].add(id)
	}
}

func (s *Solver) wakeAll(ids []int32) {
	s.steps += len(ids)
	for _, id := range ids {
		s.wake(id)
	}
}

func (s *Solver) announce(x side, state *sideState) {
	if !state.queued && len(state.edges)+len(state.wakes) > 0 {
		state.queued = true
		s.moved.add(x)
	}
}

func (s *Solver) clearAgenda() {
	s.assigned = s.assigned[:0]
	for !s.moved.isEmpty() {
		s.sides[s.moved.take()].queued = false
	}
	for !s.tight.isEmpty() {
		s.sums[s.tight.take()].queued = false
	}
	for c := range s.woken {
		for !s.woken[c].isEmpty() {
			s.propagators[s.woken[c].take()].queued = false
		}
	}
}

// propagate returns false if there is a conflict, or if it is stuck.
func (s *Solver) propagate() bool {
	s.propagations++
	for round, ok := 1, true; ok; round++ {
		switch {
		case len(s.assigned) > 0:
			ok = s.propagateLiterals()
		case !s.moved.isEmpty():
			x := s.moved.take()
			s.sides[x].queued = false
			s.wakeAll(s.sides[x].wakes)
			ok = s.followEdges(x)
		case !s.tight.isEmpty():
			ok = s.propagateSum(s.tight.take())
		case !s.woken[cheap].isEmpty():
			ok = s.run(s.woken[cheap].take())
		case !s.woken[dear].isEmpty():
			ok = s.run(s.woken[dear].take())
		case !s.woken[redundant].isEmpty():
			ok = s.runRedundant(s.woken[redundant].take())
		default:
			return true
		}
		if ok && round%roundsPerCheck == 0 {
			s.stuck = s.stuck || len(s.events) > maxEvents || s.ctx.Err() != nil
			ok = !s.stuck
		}
	}
	return false
}

func (s *Solver) run(id int32) bool {
	p := &s.propagators[id]
	p.queued = false
	events, notes := len(s.events), len(s.notes)
	ok := p.propagate(s)
	if len(s.events) == events {
		s.notes = s.notes[:notes]
	}
	s.steps += stepsPerRun
	return ok
}

func (s *Solver) runRedundant(id int32) bool {
	p := &s.propagators[id]
	if p.rest > 0 && len(s.levels) > s.base {
		p.rest--
		p.queued = false
		return true
	}
	events := len(s.events)
	ok := s.run(id)
	switch {
	case !ok:
		p.idle /= idleRelief
	case len(s.events) > events:
		p.idle -= p.idle / idleRelief
	default:
		p.idle = min(p.idle+1, maxRest*idlePerRest)
	}
	p.rest = p.idle / idlePerRest
	return ok
}

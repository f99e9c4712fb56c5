package lazy

// An edge says that, if its condition is true, one side is at least another plus a gap. It is the
// commonest sum by far, and needs no state. Edges come in pairs: the second says the same of the opposite sides.

type edge struct {
	from, to  side
	condition Lit
	gap       int
}

// An outgoing is an edge as the side that it leaves keeps it.
type outgoing struct {
	to        side
	condition Lit
	gap       int
	number    int32
}

func (s *Solver) addEdge(e edge) {
	s.react(e.condition, enableEdge, int32(len(s.edges)))
	for _, e := range [...]edge{e, {e.to.opposite(), e.from.opposite(), e.condition, e.gap}} {
		state := &s.sides[e.from]
		state.edges = append(state.edges, outgoing{e.to, e.condition, e.gap, int32(len(s.edges))})
		s.edges = push(s.edges, e)
		s.announce(e.from, state)
	}
}

func (s *Solver) enforce(number int32) bool {
	e := &s.edges[number]
	return s.raise(e.to, s.lower[e.from]+e.gap, reason{kind: byEdge, a: number})
}

func (s *Solver) followEdges(from side) bool {
	edges, start := s.sides[from].edges, s.lower[from]
	s.steps += len(edges)
	for i := range edges {
		e := &edges[i]
		switch truth, bound := s.truth[e.condition], start+e.gap; {
		case truth > 0 && bound > s.lower[e.to]:
			s.sides[e.to].raisedBy = e.number
			if !s.nudge(fact{e.to, bound}, reason{kind: byEdge, a: e.number}) {
				return false
			}
		case truth == 0 && bound > -s.lower[e.to.opposite()]:
			if !s.set(e.condition.Not(), reason{kind: byBrokenEdge, a: e.number}) {
				return false
			}
		}
	}
	return true
}

func (s *Solver) explainEdge(facts []fact, e *edge, needed int) []fact {
	return append(facts, fact{e.from, needed - e.gap}, s.meaning[e.condition])
}

// explainBrokenEdge weakens the bound that came later by all that there is to spare.
func (s *Solver) explainBrokenEdge(facts []fact, e *edge, before int32) []fact {
	from, to := fact{e.from, s.lowerBefore(e.from, before)}, fact{e.to.opposite(), s.lowerBefore(e.to.opposite(), before)}
	if s.eventOf(from) < s.eventOf(to) {
		from, to = to, from
	}
	from.bound = 1 - e.gap - to.bound
	return append(facts, from, to)
}

// Orderings visits the conditions that hold two variables apart in the last solution, each with those two.
func (s *Solver) Orderings(visit func(condition Lit, from, to Variable)) {
	for i := 0; i < len(s.edges); i += 2 {
		if e := &s.edges[i]; s.truth[e.condition] == 0 && s.IsTrue(e.condition) {
			visit(e.condition, Variable(e.from>>1), Variable(e.to>>1))
		}
	}
}

// A Variable is what some numbers are multiples of.
type Variable int32

// Variable returns that of x.
func (x Int) Variable() Variable { return Variable(x.side >> 1) }

package lazy

// A reason says where to find the facts from which an event follows.
type reason struct {
	a, b int32
	kind reasonKind
}

type reasonKind uint8

const (
	decided      reasonKind = iota // or given, at the base level
	byLiteral                      // a is true
	byLiterals                     // a and b are
	byClause                       // a is the clause
	byNotes                        // those from a up to b
	byPropagator                   // a is its number, and b where its notes begin
	byEdge                         // a is its number
	byBrokenEdge                   // which makes its condition false
	bySum                          // a is its number, and b the term
	byBrokenSum
)

// An explainer is a propagator whose reasons are long. It notes only what it needs to work one out if it is asked.
type explainer interface {
	explain(s *Solver, facts, notes []fact, before int32) []fact
}

func (s *Solver) note(facts ...fact) { s.notes = append(s.notes, facts...) }

// noted returns the reason that is all the notes from a mark on.
func (s *Solver) noted(mark int) reason {
	return reason{kind: byNotes, a: int32(mark), b: int32(len(s.notes))}
}

func (s *Solver) because(facts ...fact) reason {
	s.note(facts...)
	return s.noted(len(s.notes) - len(facts))
}

// explain adds facts that held before an event, and that imply it. Of a bound, only so much is needed.
func (s *Solver) explain(facts []fact, why reason, needed int, before int32) []fact {
	switch why.kind {
	case decided:
	case byLiteral:
		facts = append(facts, s.meaning[why.a])
	case byLiterals:
		facts = append(facts, s.meaning[why.a], s.meaning[why.b])
	case byClause:
		s.arena[why.a+usedField] = Lit(s.Conflicts)
		for _, l := range s.literalsOf(why.a)[1:] {
			facts = append(facts, s.meaning[l.Not()])
		}
	case byNotes:
		facts = append(facts, s.notes[why.a:why.b]...)
	case byPropagator:
		facts = s.propagators[why.a].propagator.(explainer).explain(s, facts, s.notes[why.b:], before)
	case byEdge:
		facts = s.explainEdge(facts, &s.edges[why.a], needed)
	case byBrokenEdge:
		facts = s.explainBrokenEdge(facts, &s.edges[why.a], before)
	case bySum:
		facts = append(s.explainSum(facts, &s.sums[why.a], why.b, needed, before), s.meaning[s.sums[why.a].condition])
	case byBrokenSum:
		facts = s.explainSum(facts, &s.sums[why.a], none, 0, before)
	}
	return facts
}

// explainEvent is explain for an event on the trail, whose bound may have been moved past a hole.
func (s *Solver) explainEvent(facts []fact, at int32, needed int) []fact {
	e := &s.events[at]
	if e.side >= 0 && e.why.kind >= byEdge {
		needed = s.variableOf(e.side).weakest(e.side, needed)
	}
	return s.explain(facts, e.why, needed, at)
}

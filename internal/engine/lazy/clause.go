package lazy

// Clauses are watched by two literals, as in Moskewicz and others, "Chaff: engineering an efficient SAT solver".

import "slices"

// A clause is a place in the arena, where a header stands before its literals. It implies only its first literal.
type clause = int32

// The header.
const (
	sizeField = iota
	glueField // the levels that it spanned when it was learned, or 0 if it was given
	usedField // the conflict in which it last took part
	headerSize
)

type clauses struct {
	arena []Lit
	given int
	// Clauses from forgettable on may be dropped, and learned is how many they are.
	forgettable clause
	learned     int
	// Booleans from temporary on were made by a search. The spare ones are in no clause any more.
	temporary int
	spare     []Lit
	// rungsMade counts those since the last were collected.
	rungsMade int
	scratch   []Lit
}

// A watch is visited when its literal becomes true, unless the blocker is true too.
type watch struct {
	blocker Lit
	// target is a clause or, if negative, the complement of a reaction and its number.
	target int32
}

// A reaction is what a watch does in place of visiting a clause.
type reaction = int32

const (
	implyBlocker reaction = iota
	excludeOthers
	enableEdge
	enableSum
	wakePropagator
	reactionBits = 3
)

func (s *Solver) react(l Lit, r reaction, number int32) {
	if s.truth[l] == 0 {
		s.watches[l] = append(s.watches[l], watch{False, ^(number<<reactionBits | r)})
	}
}

func (s *Solver) literalsOf(c clause) []Lit {
	return s.arena[c+headerSize : c+headerSize+int32(s.arena[c+sizeField])]
}

// Clause requires that one of the literals be true.
func (s *Solver) Clause(lits ...Lit) {
	open := s.scratch[:0]
	for _, l := range lits {
		if s.truth[l] > 0 {
			return
		} else if s.truth[l] == 0 {
			open = append(open, l)
		}
	}
	slices.Sort(open)
	open = slices.Compact(open)
	s.scratch = open
	s.steps += stepsPerLiteral * len(open)
	for i := 1; i < len(open); i++ {
		if open[i] == open[i-1].Not() {
			return
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.require(s.set(open[0], reason{}))
	default:
		s.attach(open, 0)
		s.given++
	}
}

// attach adds a clause of several literals, and returns it as a reason for the first.
func (s *Solver) attach(lits []Lit, glue int) reason {
	// What is learned under a supposition must be in the arena, to be dropped with it.
	if len(lits) == 2 && s.base == 0 {
		s.watchPair(lits, ^implyBlocker)
		return reason{kind: byLiteral, a: int32(lits[1].Not())}
	}
	c := clause(len(s.arena))
	s.arena = push(push(s.arena, Lit(len(lits)), Lit(glue), Lit(s.Conflicts)), lits...)
	s.watchPair(lits, c)
	s.learned += min(glue, 1)
	return reason{kind: byClause, a: c}
}

func (s *Solver) watchPair(lits []Lit, target int32) {
	for i, l := range lits[:2] {
		if s.watches[l.Not()] == nil {
			s.watches[l.Not()] = make([]watch, 0, firstWatches)
		}
		s.watches[l.Not()] = append(s.watches[l.Not()], watch{lits[1-i], target})
	}
}

func (s *Solver) propagateLiterals() bool {
	for i := 0; i < len(s.assigned); i++ {
		l := s.assigned[i]
		if s.booleans[l>>1].owner != 0 && !s.followValue(l) || len(s.watches[l]) > 0 && !s.visit(l) {
			return false
		}
	}
	s.steps += stepsPerAssignment * len(s.assigned)
	s.assigned = s.assigned[:0]
	return true
}

// visit follows up a literal that has become true.
func (s *Solver) visit(l Lit) bool {
	watches, truth, kept := s.watches[l], s.truth, 0
	s.steps += len(watches)
	for i, w := range watches {
		ok := true
		switch {
		case truth[w.blocker] > 0:
		case w.target == ^implyBlocker:
			ok = s.set(w.blocker, reason{kind: byLiteral, a: int32(l)})
		case w.target < 0:
			ok = s.respond(l, ^w.target&(1<<reactionBits-1), ^w.target>>reactionBits)
		default:
			lits := s.literalsOf(w.target)
			w.blocker = lits[0] ^ lits[1] ^ l.Not()
			if truth[w.blocker] > 0 {
				break
			}
			other := 2
			for other < len(lits) && truth[lits[other]] < 0 {
				other++
			}
			s.steps += stepsPerClause + other/literalsPerStep
			lits[0] = w.blocker
			if other < len(lits) {
				lits[1], lits[other] = lits[other], l.Not()
				s.watches[lits[1].Not()] = append(s.watches[lits[1].Not()], w)
				continue
			}
			lits[1] = l.Not()
			ok = s.set(w.blocker, reason{kind: byClause, a: w.target})
		}
		watches[kept] = w
		kept++
		if !ok {
			s.watches[l] = watches[:kept+copy(watches[kept:], watches[i+1:])]
			return false
		}
	}
	s.watches[l] = s.watches[l][:kept]
	return true
}

func (s *Solver) respond(l Lit, r reaction, number int32) bool {
	switch r {
	case excludeOthers:
		return s.exclude(l, s.groups[number])
	case enableEdge:
		return s.enforce(number) && s.enforce(number^1)
	case enableSum:
		s.checkSum(number)
	default:
		s.wake(number)
	}
	return true
}

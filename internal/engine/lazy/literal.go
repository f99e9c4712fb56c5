package lazy

// A literal is free, or stands for a bound. One of the second sort has no event of its own:
// it is true for as long as its bound holds, and so can be made at any moment of a search.

import (
	"math"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// A Lit is a Boolean, if even, or its negation.
type Lit int32

// The constants.
const (
	True Lit = iota
	False
)

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

type boolean struct {
	at    int32 // the event that gave it its value, or none
	owner int32 // the variable for one of whose values it stands, or 0
	place int32 // in the heap, or none
	saved bool  // its last value
}

// A rung is the literal for being at least a value. It is false from the value below downwards.
type rung struct {
	value, below int
	lit          Lit
	// equal is the literal for having the value, or True if there is none yet.
	equal Lit
}

// NewBool makes a free literal.
func (s *Solver) NewBool() Lit {
	l := Lit(len(s.truth))
	s.truth, s.watches = push(s.truth, 0, 0), push(s.watches, nil, nil)
	s.meaning = push(s.meaning, fact{side: ^side(l)}, fact{side: ^side(l.Not())})
	s.booleans, s.activity = push(s.booleans, boolean{at: none, place: none}), push(s.activity, 0)
	s.steps += stepsPerVariable
	return l
}

// IntOf returns the number that is 1 if l is true, and otherwise 0.
func (s *Solver) IntOf(l Lit) Int {
	if s.truth[l] != 0 {
		return Constant(int(max(s.truth[l], 0)))
	}
	if f := s.meaning[l]; !f.isLiteral() {
		if lo := s.lower[f.side]; lo+1 == -s.lower[f.side.opposite()] && max(lo, -lo) < math.MaxInt32 {
			return Int{f.side, 1, -lo}
		}
		alias := s.NewBool()
		s.Clause(l, alias.Not())
		s.Clause(l.Not(), alias)
		l = alias
	}
	x := s.NewInt([]cnf.Range{{Max: 1}})
	s.insert(x.side, 0, rung{value: 1, lit: l})
	return x
}

// find returns the place of the rung for a value, or where it would go.
func (v *variable) find(value int) (place int, found bool) {
	if len(v.rungs) == 0 {
		return 0, false
	}
	if guess := uint(value - v.rungs[0].value); guess < uint(len(v.rungs)) && v.rungs[guess].value == value {
		return int(guess), true
	}
	lo, hi := 0, len(v.rungs)
	for lo < hi {
		if middle := (lo + hi) / 2; v.rungs[middle].value < value {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo, lo < len(v.rungs) && v.rungs[lo].value == value
}

// existing returns the literal for a fact, if there is one.
func (s *Solver) existing(f fact) (l Lit, ok bool) {
	if f.isLiteral() {
		return f.literal(), true
	}
	sign := Lit(f.side & 1)
	if sign != 0 {
		f = f.not()
	}
	v := s.variableOf(f.side)
	if place, found := v.find(f.bound); found || place < len(v.rungs) && v.rungs[place].below < f.bound {
		return v.rungs[place].lit ^ sign, true
	}
	return 0, false
}

// literalFor takes a fact that is neither true nor false at level 0.
func (s *Solver) literalFor(f fact) Lit {
	if l, ok := s.existing(f); ok {
		return l
	}
	if f.side.isNegated() {
		return s.literalFor(f.not()).Not()
	}
	v := s.variableOf(f.side)
	r := rung{value: v.snap(f.side, f.bound), below: v.weakest(f.side, f.bound) - 1, lit: s.spareBool()}
	place, _ := v.find(r.value)
	s.insert(f.side, place, r)
	return r.lit
}

// insert gives a variable a rung, whose literal takes the value that the bounds imply.
func (s *Solver) insert(x side, place int, r rung) {
	v := s.variableOf(x)
	v.rungs = slices.Insert(v.rungs, place, r)
	s.meaning[r.lit], s.meaning[r.lit.Not()] = fact{x, r.value}, fact{x.opposite(), -r.below}
	switch {
	case s.holds(s.meaning[r.lit]):
		v.first++
		v.end++
		s.assign(r.lit, s.eventOf(s.meaning[r.lit]))
	case s.fails(s.meaning[r.lit]):
		s.assign(r.lit.Not(), s.eventOf(s.meaning[r.lit.Not()]))
	default:
		v.end++
	}
}

// AtLeast returns the literal which says that x is at least a bound.
func (s *Solver) AtLeast(x Int, bound int) Lit {
	switch f := atLeast(x, bound); {
	case s.holds(f):
		return True
	case s.fails(f):
		return False
	default:
		return s.literalFor(f)
	}
}

// AtMost returns the literal which says that x is at most a bound.
func (s *Solver) AtMost(x Int, bound int) Lit { return s.AtLeast(x.Negated(), -bound) }

// underlying returns the variable of x, and the value that it has where x has the given one.
func (s *Solver) underlying(x Int, value int) (v side, own int, possible bool) {
	if value < s.Least(x) || value > s.Greatest(x) {
		return 0, 0, false
	}
	v, own = x.side, value-x.offset
	if x.scale != 1 {
		if own%x.scale != 0 {
			return 0, 0, false
		}
		own /= x.scale
	}
	if v.isNegated() {
		v, own = v.opposite(), -own
	}
	return v, own, s.variableOf(v).snap(v, own) == own
}

// Equals returns the literal which says that x has a value.
func (s *Solver) Equals(x Int, value int) Lit {
	v, value, possible := s.underlying(x, value)
	if !possible {
		return False
	}
	from, to := s.AtLeast(Int{side: v, scale: 1}, value), s.AtMost(Int{side: v, scale: 1}, value)
	switch {
	case from == True:
		return to
	case to == True:
		return from
	}
	place, _ := s.variableOf(v).find(value)
	r := &s.variableOf(v).rungs[place]
	if r.equal == True {
		r.equal = s.NewBool()
		s.booleans[r.equal>>1].owner = int32(v >> 1)
		s.variableOf(v).inner++
		s.Clause(r.equal.Not(), from)
		s.Clause(r.equal.Not(), to)
		s.Clause(from.Not(), to.Not(), r.equal)
	}
	return r.equal
}

// Expand gives x a literal for each of its values, so that any can be ruled out.
func (s *Solver) Expand(x Int) {
	own := Int{side: x.side &^ 1, scale: 1}
	v := s.variableOf(own.side)
	if v.expanded || s.isFixed(own.side) {
		return
	}
	isUntouched := len(v.rungs) == int(v.end-v.first)
	for value := s.Least(own); value < s.Greatest(own); value = v.snap(own.side, value+1) {
		s.Equals(own, value)
	}
	// Otherwise the ends are not those of the rungs, and sizes are taken from the bounds.
	v.expanded = isUntouched
}

// equality returns the literal for an inner value of a variable, if there is one.
func (s *Solver) equality(x side, value int) (l Lit, ok bool) {
	if x.isNegated() {
		value = -value
	}
	v := s.variableOf(x)
	if place, found := v.find(value); found && v.rungs[place].equal != True {
		return v.rungs[place].equal, true
	}
	return 0, false
}

// noteValue notes that a side has the one value that it has left.
func (s *Solver) noteValue(x side) {
	if l, ok := s.equality(x, s.lower[x]); ok && s.truth[l] > 0 {
		s.note(s.meaning[l])
	} else {
		s.note(fact{x, s.lower[x]}, fact{x.opposite(), -s.lower[x]})
	}
}

// strike rules a value out, where a literal or a bound can say so. The reason is what has been noted since a mark.
func (s *Solver) strike(x Int, value, mark int) bool {
	v, own, possible := s.underlying(x, value)
	if !possible {
		return true
	}
	if l, ok := s.equality(v, own); ok {
		return s.set(l.Not(), s.noted(mark))
	}
	switch {
	case s.isFixed(v):
		s.noteValue(v)
		return s.fail(s.noted(mark))
	case value == s.Least(x):
		s.note(s.low(x))
		return s.infer(atLeast(x, value+1), s.noted(mark))
	case value == s.Greatest(x):
		s.note(s.high(x))
		return s.infer(atMost(x, value-1), s.noted(mark))
	}
	return true
}

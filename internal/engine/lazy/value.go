package lazy

// A value between the ends of a variable can have a literal of its own. It is true just if the value's rung is and
// the next is not. That is seen to here, and not by clauses, which would take most of the memory of a large model.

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
		s.booleans[r.equal>>1].owner, s.booleans[r.equal>>1].rung = int32(v>>1), from
		s.variableOf(v).inner++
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

func (s *Solver) canBe(x Int, value int) bool {
	v, own, possible := s.underlying(x, value)
	return possible && !s.isStruck(v, own)
}

// followValue moves the bounds as a value's literal, which has just been assigned, demands.
func (s *Solver) followValue(l Lit) bool {
	from := s.booleans[l>>1].rung
	x, value := s.meaning[from].side, s.meaning[from].bound
	switch {
	case l&1 == 0:
		why := reason{kind: byLiteral, a: int32(l)}
		return s.raise(x, value, why) && s.raise(x.opposite(), -value, why)
	case s.lower[x] == value:
		return s.checkEnd(x, s.variableOf(x))
	case s.lower[x.opposite()] == -value:
		return s.checkEnd(x.opposite(), s.variableOf(x))
	}
	return true
}

// followBound strikes out the values that a side has just passed. Before, the open rungs were from first up to end.
func (s *Solver) followBound(x side, v *variable, first, end int32) bool {
	for i := max(first, 1); i < v.first; i++ {
		if l := v.rungs[i-1].equal; l != True && !s.set(l.Not(), reason{kind: byLiteral, a: int32(v.rungs[i].lit)}) {
			return false
		}
	}
	for i := end - 1; i >= v.end; i-- {
		if r := &v.rungs[i]; r.equal != True && !s.set(r.equal.Not(), reason{kind: byLiteral, a: int32(r.lit.Not())}) {
			return false
		}
	}
	return s.checkEnd(x, v)
}

// checkEnd looks at the value at which a side stands. It may be the only one left, or have been struck out.
func (s *Solver) checkEnd(x side, v *variable) bool {
	place, value := v.first-1, s.lower[x]
	if x.isNegated() {
		place, value = v.end-1, -value
	}
	if place < 0 || v.rungs[place].value != value || v.rungs[place].equal == True {
		return true
	}
	equal, reached := v.rungs[place].equal, [2]Lit{v.rungs[place].lit, v.rungs[place+1].lit.Not()}
	switch {
	case v.first == v.end:
		return s.set(equal, reason{kind: byLiterals, a: int32(reached[0]), b: int32(reached[1])})
	case s.truth[equal] < 0:
		return s.raise(x, s.lower[x]+1, reason{kind: byLiterals, a: int32(reached[x&1]), b: int32(equal.Not())})
	}
	return true
}

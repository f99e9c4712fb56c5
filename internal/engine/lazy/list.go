package lazy

// A listing decides the shown numbers before any other. After a solution it turns the last such decision round, and
// never goes back beyond one that it has turned until all below it is listed. So it needs no clause for each
// solution: see Gebser, Kaufmann and Schaub, "Solution enumeration for projected Boolean search problems".

// Exclude rules out the values that some numbers have in the last solution.
func (s *Solver) Exclude(shown []Int) {
	var others []Lit
	for _, x := range shown {
		if l, ok := s.equality(x.side, s.valueOf(x.side)); ok {
			others = append(others, l.Not())
		} else {
			others = append(others, s.AtLeast(x, s.Value(x)).Not(), s.AtMost(x, s.Value(x)).Not())
		}
	}
	s.Clause(others...)
}

type listing struct {
	*Solver
	shown Group
	// turned is the last level whose decision has been turned round, and depth the last that is about shown numbers.
	turned, depth int
	// found is the number of conflicts at the last solution.
	found int64
}

// List finds one solution for each way to set the shown numbers, until visit returns false. It is the solver's last search.
func (s *Solver) List(shown []Int, visit func() bool) Outcome {
	l := listing{Solver: s, shown: Group{Pick: FewestValues}, found: s.Conflicts}
	for _, x := range shown {
		l.shown.Choices = append(l.shown.Choices, Choice{Int: x})
	}
	s.Plan, s.cursor = append([]Group{l.shown}, s.Plan...), cursor{}
	for more := s.settle(); more && !s.isInterrupted(); {
		if !s.propagate() {
			more = l.backUp()
		} else if !l.descend() {
			if s.keepSolution(); !visit() {
				return GaveUp
			}
			l.found = s.Conflicts
			more = l.turn(l.depth)
		}
	}
	return s.deadEnd()
}

// isDense reports that solutions come so often that learning would cost more than it saves.
func (l *listing) isDense() bool { return l.Conflicts-l.found < denseConflicts }

// descend makes a decision, unless all have values.
func (l *listing) descend() bool {
	if l.cursor.group == 0 {
		if l.shown.Pick = Hardest; l.isDense() {
			l.shown.Pick = FewestValues
		}
		if x, ok := l.pick(&l.shown); ok {
			l.decide(l.try(x, LeastValue, false))
			return true
		}
		l.depth, l.cursor = len(l.levels), cursor{group: 1}
	}
	f, ok := l.choose(Style{ByActivity: !l.isDense()})
	if ok {
		l.decide(f)
	}
	return ok
}

// backUp leaves a conflict, and reports whether anything is left to list.
func (l *listing) backUp() bool {
	if !l.stuck && l.cursor.group == 0 && l.isDense() {
		l.Conflicts++
		return l.turn(len(l.levels))
	}
	return l.recover(l.turned) || !l.stuck && l.turn(len(l.levels))
}

// turn has done with all below a level. It turns round the last decision up to there that has not been.
func (l *listing) turn(level int) bool {
	for level > 0 && l.levels[level-1].flipped {
		level--
	}
	if level == 0 {
		return false
	}
	opposite := l.levels[level-1].decision.not()
	l.backtrack(level - 1)
	l.decide(opposite)
	l.levels[level-1].flipped, l.turned = true, level
	return true
}

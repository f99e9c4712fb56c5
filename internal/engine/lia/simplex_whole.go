package lia

import (
	"slices"
)

// CheckWhole moves to a whole point within the bounds. If it finds none, it returns the
// bounds that are to blame. It gives up after so many cuts, and as many branches.
func (s *Simplex[R]) CheckWhole(maxCuts int) (Verdict, []R) {
	if verdict, conflict := s.branch(new(firstBranches)); verdict != Undecided {
		return verdict, conflict
	}
	for {
		if conflict := s.Check(); conflict != nil {
			return Infeasible, conflict
		}
		v := s.fractional()
		if v < 0 {
			return Feasible, nil
		}
		constraints, reasons := s.around(v)
		s.Steps += stepsPerCell * len(constraints) * len(constraints)
		values, verdict := SolveSigned(constraints, maxCuts)
		switch verdict {
		case Infeasible:
			return verdict, reasons
		case Undecided:
			if verdict, conflict := s.branch(&maxCuts); verdict != Undecided {
				return verdict, conflict
			}
			return verdict, reasons
		}
		for _, c := range constraints {
			for _, t := range c.Terms {
				s.point[t.Var] = whole(values[t.Var])
			}
		}
	}
}

// fractional returns a variable whose value is not whole, or -1. It rounds those that no bound mentions.
func (s *Simplex[R]) fractional() int {
	if !slices.ContainsFunc(s.point, func(value ratio) bool { return !value.isWhole() }) {
		return -1
	}
	for _, c := range s.trail {
		for _, t := range s.sums[c.sum].terms {
			if !s.point[t.Var].isWhole() {
				return t.Var
			}
		}
	}
	for v, value := range s.point {
		s.point[v] = whole(value.floor())
	}
	return -1
}

func (s *Simplex[R]) branch(left *int) (Verdict, []R) {
	if conflict := s.Check(); conflict != nil {
		return Infeasible, conflict
	}
	v := s.fractional()
	if v < 0 {
		return Feasible, nil
	}
	if *left--; *left < 0 {
		return Undecided, nil
	}
	var none R
	var blamed []R
	down := Form{Const: s.point[v].floor()}.Minus(Var(v))
	for _, f := range []Form{down, down.Negated()} {
		mark := s.Mark()
		verdict, conflict := Infeasible, s.Assert(f, none)
		if conflict == nil {
			verdict, conflict = s.branch(left)
		}
		s.Retract(mark)
		if verdict != Infeasible {
			return verdict, nil
		}
		blamed = append(blamed, conflict...)
	}
	return Infeasible, blamed
}

// around returns the bounds that shared variables tie to v.
func (s *Simplex[R]) around(v int) (constraints []Constraint, reasons []R) {
	tied := map[int]bool{v: true}
	taken := map[int]bool{}
	for before := -1; before < len(taken); {
		before = len(taken)
		for _, c := range s.trail {
			q := s.sums[c.sum]
			if taken[c.sum] || !slices.ContainsFunc(q.terms, func(t Term) bool { return tied[t.Var] }) {
				continue
			}
			taken[c.sum] = true
			for _, t := range q.terms {
				tied[t.Var] = true
			}
			for side, b := range q.bounds {
				if b != nil {
					constraints = append(constraints, Natural(Form{}.Plus(Of(1-2*side), Form{q.terms, b.value.Neg()})))
					reasons = append(reasons, b.reason)
				}
			}
		}
	}
	return constraints, reasons
}

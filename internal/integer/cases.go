package integer

// A variable may be bounded only case by case, as in "if b then x = 3 else x = 5". For one that lacks
// bounds, those that each Boolean implies are followed through the clauses, until some hold in every case.

import (
	"slices"

	"github.com/satomata/satomata/cnf"
)

// cases holds the upper bound that each Boolean implies for one view. That of True holds always.
type cases struct {
	*System
	most    map[View]int
	pending []View
}

func (s *System) inferByCases() {
	for again := true; again && !s.failed; {
		again = false
		for index := range int32(len(s.variables)) {
			for _, x := range []View{plain(index), plain(index).Negated()} {
				if _, above := s.open(x); above && !s.failed && !s.variables[index].aliased && s.boundByCases(x) {
					s.credit += creditPerCaseBound
					s.propagate()
					again = true
				}
			}
		}
	}
}

// boundByCases reports whether it has found an upper bound.
func (s *System) boundByCases(x View) bool {
	k := cases{System: s, most: map[View]int{}}
	for _, c := range s.variables[x.variable].watchers {
		if !c.dead && c.form == formLinear && isVariable(c.result) {
			k.seed(x, c)
		}
	}
	for steps := 0; len(k.pending) > 0 && steps < maxCaseSteps; k.pending = k.pending[1:] {
		condition := k.pending[0]
		if condition == True {
			s.bound(x, -Top, k.most[True])
			return true
		}
		k.clause([]View{condition, condition.Not()})
		for _, c := range s.variables[condition.variable].watchers {
			if !c.dead && c.form == formOr {
				steps++
				k.clause(append(slices.Clone(c.args), c.result.Not()))
				for _, arg := range c.args {
					k.clause([]View{c.result, arg.Not()})
				}
			}
		}
	}
	return false
}

// seed notes the bound that a sum's result implies, either way, where its other terms have bounds.
func (k *cases) seed(x View, c *constraint) {
	note := func(condition View, within cnf.Range) {
		for _, side := range [][2]int{{1, within.Max}, {-1, -within.Min}} {
			for i := 0; i < len(c.args) && side[1] < Top; i++ {
				if term, room := k.roomFor(c, i, side[0], k.leastOf(c, side[0]), side[1]); term == x && room != nil && room.IsInt64() {
					k.imply(condition, max(int(room.Int64()), -Top))
				}
			}
		}
	}
	if len(c.args) > maxCaseTerms {
		return
	}
	note(c.result, cnf.Range{Min: c.lo, Max: c.hi})
	if outside := Span(c.lo, c.hi).Complement(); len(outside) == 1 {
		note(c.result.Not(), outside[0])
	}
}

func (k *cases) imply(condition View, most int) {
	if _, known := k.most[condition]; !known && condition != False && most < Top {
		k.most[condition] = most
		k.pending = append(k.pending, condition)
	}
}

// clause gives a bound to the opposite of its one literal that has none, or to True if all have one.
func (k *cases) clause(lits []View) {
	most, condition := -Top, True
	for _, l := range lits {
		bound, known := k.most[l]
		switch {
		case known:
			most = max(most, bound)
		case l == False:
		case condition != True || l == True:
			return
		default:
			condition = l.Not()
		}
	}
	k.imply(condition, most)
}

package integer

// Presolving narrows domains to a fixpoint, replaces variables by views of others, and drops
// constraints that always hold. It loses no solution. A constraint whose arguments are all fixed
// fixes its result, so the values of some variables are enough to work out those that they define.

import (
	"slices"
)

func (s *System) fail() {
	if !s.failed {
		s.failed, s.culprit = true, s.Origin
	}
}

// Conflict reports whether presolving has found that there is no solution, and the origin of the constraint that showed it.
func (s *System) Conflict() (origin int, failed bool) { return s.culprit, s.failed }

// Restrict requires that x be in the set.
func (s *System) Restrict(x View, set Domain) {
	if x = s.resolve(x); !x.isConstant() {
		s.narrow(x.variable, s.preimage(x, set))
	} else if !set.Contains(x.offset) {
		s.fail()
	}
}

func (s *System) bound(x View, lo, hi int) {
	if least, greatest := s.Bounds(x); least < lo || greatest > hi {
		s.Restrict(x, Span(lo, hi))
	}
}

// narrow gives a variable a subset of its domain.
func (s *System) narrow(index int32, d Domain) {
	v := &s.variables[index]
	switch {
	case len(d) == 0:
		s.fail()
	case slices.Equal(d, v.domain):
	case d.least() == d.greatest():
		// It may lie further out, where we cannot count.
		s.assumed = s.assumed || v.unbounded && abs(d.least()) == Top
		s.replace(index, Constant(d.least()))
	default:
		v.domain = d
		if s.credit > 0 {
			s.wake(v)
		}
	}
}

func (s *System) wake(v *variable) {
	s.credit -= len(v.watchers) / watchersPerCredit
	for _, c := range v.watchers {
		s.enqueue(c)
	}
}

func (s *System) enqueue(c *constraint) {
	if !c.queued && !c.dead {
		c.queued = true
		s.queue = append(s.queue, c)
	}
}

func (s *System) replace(index int32, by View) {
	v := &s.variables[index]
	s.wake(v)
	if !by.isConstant() {
		heir := &s.variables[by.variable]
		if len(heir.watchers) < len(v.watchers) {
			heir.watchers, v.watchers = v.watchers, heir.watchers
		}
		heir.watchers = append(heir.watchers, v.watchers...)
	}
	*v = variable{alias: by, aliased: true}
}

// Equate requires that x and y be equal.
func (s *System) Equate(x, y View) {
	if !s.unify(x, y) {
		s.Linear(True, difference, []View{x, y}, 0, 0)
	}
}

// unify makes x and y equal by fixing or replacing a variable, and reports whether it could.
func (s *System) unify(x, y View) bool {
	x, y = s.resolve(x), s.resolve(y)
	switch {
	case x == y:
	case x.isConstant():
		s.bound(y, x.offset, x.offset)
	case y.isConstant():
		s.bound(x, y.offset, y.offset)
	case x.variable == y.variable:
		return false
	case x.variable < y.variable: // the older variable stays, if either may
		return s.solveFor(y, x) || s.solveFor(x, y)
	default:
		return s.solveFor(x, y) || s.solveFor(y, x)
	}
	return true
}

// solveFor replaces the variable of x by a view that makes x equal y, if there is one.
func (s *System) solveFor(x, y View) bool {
	if y.scale%x.scale != 0 || (y.offset-x.offset)%x.scale != 0 {
		return false
	}
	by := View{y.variable, y.scale / x.scale, (y.offset - x.offset) / x.scale}
	if !s.canScale(plain(y.variable), by.scale, by.offset) {
		return false
	}
	gone, heir := s.variables[x.variable], &s.variables[y.variable]
	heir.unbounded = heir.unbounded && (gone.unbounded || gone.domain.least() > -Top && gone.domain.greatest() < Top)
	s.replace(x.variable, by)
	s.Restrict(by, gone.domain)
	return true
}

func (s *System) propagate() {
	origin := s.Origin
	for len(s.queue) > 0 && !s.failed {
		c := s.queue[0]
		s.queue = s.queue[1:]
		if c.queued = false; !c.dead {
			s.tick()
			s.Origin = int(c.origin)
			s.revise(c)
		}
	}
	s.Origin = origin
}

func (s *System) revise(c *constraint) {
	s.credit -= len(c.args) + len(c.rows) + 1
	s.revised += len(c.args) + readsPerRow*len(c.rows)
	s.resolveOperands(c)
	switch c.form {
	case formOr:
		s.reviseOr(c)
	case formParity:
		s.reviseParity(c)
	case formLinear:
		s.reviseLinear(c)
	case formMember:
		s.reviseMember(c)
	case formMax:
		s.reviseMax(c)
	case formElement:
		s.reviseElement(c)
	case formTimes:
		s.reviseTimes(c)
	case formDistinct:
		s.reviseDistinct(c)
	case formTable:
		s.reviseTable(c)
	case formRegular:
		s.reviseRegular(c)
	case formProfile, formTasks, formSerial, formCircuit:
	}
}

// settle drops a constraint whose result is known to be a view.
func (s *System) settle(c *constraint, result View) {
	c.dead = true
	s.Equate(c.result, result)
}

func (s *System) presolve() {
	s.propagate()
	s.inferBounds()
	s.postponed = append(s.narrowings, s.postponed...)
	for i := 0; i < len(s.postponed) && !s.failed; i++ {
		s.postponed[i]()
		s.propagate()
	}
	s.narrowings, s.postponed = nil, nil
	s.inferBounds()
	for round := 0; round < maxMergeRounds && !s.failed && s.merge(); round++ {
		s.propagate()
	}
	if !s.failed {
		s.tabulate()
		s.propagate()
		s.merge()
		s.propagate()
	}
	s.sharePairs()
	s.propagate()
	s.dropDead()
}

// inferBounds is for the variables that no constraint bounds by itself.
func (s *System) inferBounds() {
	s.inferByCases()
	if s.inferByCombining() {
		s.inferByCases()
	}
}

func (s *System) dropDead() {
	s.constraints = slices.DeleteFunc(s.constraints, func(c *constraint) bool { return c.dead })
}

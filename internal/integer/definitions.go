package integer

// A variable that one constraint works out from others often matters in one direction only: a
// condition that is only ever wanted true, or a cost that is only wanted low. Then only the half
// of its definition that keeps it from being too good is encoded, after Plaisted and Greenbaum,
// "A structure-preserving clause form translation". If nothing wants it, neither half is.
// Its true value, which is no worse than the formula's, is worked out afterwards.

import (
	"slices"
)

// A want says which way constraints would like a number to err.
type want uint8

const (
	high want = 1 << iota // so the formula must not let it be above its true value
	low
	both = high | low
)

// times returns what is wanted of a number, if this is wanted of a multiple of it.
func (w want) times(factor int) want {
	if factor < 0 {
		return w>>1 | w<<1&both
	}
	return w
}

// eachInput visits what the result of a constraint depends on.
func (s *System) eachInput(c *constraint, visit func(View)) {
	if c.form != formElement {
		for _, x := range c.args {
			visit(x)
		}
		return
	}
	visit(c.other)
	for i := range s.values(c.other) {
		visit(c.args[i])
	}
}

// isIndex reports the view that picks an element's entry.
func (c *constraint) isIndex(x View) bool { return c.form == formElement && x == c.other }

// isEquation reports a sum that must have one value.
func (c *constraint) isEquation() bool {
	return c.form == formLinear && c.result == True && c.lo == c.hi
}

// definable returns the variable that a constraint could define.
func (s *System) definable(c *constraint) (variable int32, ok bool) {
	if c.isEquation() {
		at := c.placeOf(c.other.variable)
		return c.other.variable, isVariable(c.other) && at >= 0 && abs(c.factors[at]) == 1 && c.normal
	}
	ok = abs(c.result.scale) == 1 && (c.form != formLinear || c.normal)
	s.eachInput(c, func(x View) { ok = ok && !x.isOf(c.result.variable) })
	return c.result.variable, ok
}

// analysed returns an encoding that has its definitions, and nothing else yet.
func (s *System) analysed() *Encoding {
	e := &Encoding{System: s, roles: make([]role, len(s.variables))}
	if s.dropDead(); s.failed {
		return e
	}
	for _, c := range s.constraints {
		s.resolveOperands(c)
	}
	e.findDefinitions()
	return e
}

// definesBetterThan prefers a comparison with a constant, which is a literal that its number has anyway.
func (c *constraint) definesBetterThan(other *constraint) bool {
	return other == nil || c.form == formMember && other.form != formMember
}

// findDefinitions gives each variable one definition at most, with none that goes round in a circle.
func (e *Encoding) findDefinitions() {
	for _, c := range e.constraints {
		if v, ok := e.definable(c); ok && c.definesBetterThan(e.roles[v].definition) {
			e.roles[v].definition = c
		}
	}
	const unseen, entered, done = 0, 1, 2
	state := make([]uint8, len(e.variables))
	var visit func(v int32)
	visit = func(v int32) {
		role := &e.roles[v]
		state[v] = entered
		circular := false
		e.eachInput(role.definition, func(x View) {
			switch {
			case x.isConstant() || x.variable == v || e.roles[x.variable].definition == nil:
			case state[x.variable] == entered:
				circular = true
			case state[x.variable] == unseen:
				visit(x.variable)
			}
		})
		state[v] = done
		if circular {
			role.definition = nil
			return
		}
		e.defined = append(e.defined, v)
	}
	for v := range int32(len(e.roles)) {
		if e.roles[v].definition != nil && state[v] == unseen {
			visit(v)
		}
	}
}

// defines returns the variable of which c is the definition.
func (e *Encoding) defines(c *constraint) (variable int32, ok bool) {
	x := c.result
	if c.isEquation() {
		x = c.other
	}
	return x.variable, isVariable(x) && e.roles[x.variable].definition == c
}

func (e *Encoding) want(x View, w want) {
	if isVariable(x) {
		e.roles[x.variable].want |= w.times(x.scale)
	}
}

// findWants goes from the constraints that must hold back through the definitions.
func (e *Encoding) findWants() {
	for _, c := range e.constraints {
		if _, ok := e.defines(c); !ok {
			e.want(c.result, both)
			e.passOn(c)
		}
	}
	for _, v := range slices.Backward(e.defined) {
		role := &e.roles[v]
		role.unused = role.want == 0
		role.want |= e.wantOfDomain(v)
		e.passOn(role.definition)
	}
}

// halves returns which halves of a constraint are encoded. High keeps the result from being above what it stands for.
func (e *Encoding) halves(c *constraint) want {
	v, defines := e.defines(c)
	switch {
	case defines && !c.isEquation():
		return e.roles[v].want.times(c.result.scale)
	case c.result == True && c.form.isTest():
		return high
	case c.result == False && c.form.isTest():
		return low
	}
	return both
}

// sides returns the bounds that a sum that must hold, or that its result implies, is encoded with.
func (e *Encoding) sides(c *constraint) (lo, hi int) {
	v, defines := e.defines(c)
	if !defines || !c.isEquation() {
		return c.lo, c.hi
	}
	lo, hi = -Top, Top
	w := e.roles[v].want.times(c.factorOf(v))
	if w&high != 0 {
		hi = c.hi
	}
	if w&low != 0 {
		lo = c.lo
	}
	return lo, hi
}

// passOn tells the arguments of a constraint what is wanted of them.
func (e *Encoding) passOn(c *constraint) {
	w := e.halves(c)
	if w == 0 {
		return
	}
	switch c.form {
	case formOr, formMax:
	case formElement:
		ofIndex := both
		if e.isMonotone(c) {
			places := e.steps(c)
			ofIndex = w.times(places[len(places)-1] - places[0])
		}
		e.want(c.other, ofIndex)
	case formTimes:
		if !e.hasNaturalFactors(c) {
			w = both
		}
	case formMember:
		if !e.isLowerBound(c) {
			w = both
		}
	case formLinear:
		e.passOnSum(c, w)
		return
	case formProfile:
		e.want(c.other, high)
	default:
		w = both
	}
	e.eachInput(c, func(x View) {
		if !c.isIndex(x) || !e.isLookUp(c) {
			e.want(x, w)
		}
	})
}

// isLowerBound reports a membership that holds from some value up, and so rises with its argument.
func (e *Encoding) isLowerBound(c *constraint) bool {
	d := e.variables[c.args[0].variable].domain
	return slices.Equal(c.set, d.intersect(Span(c.set.least(), Top))) && !c.set.Contains(d.least())
}

func (e *Encoding) passOnSum(c *constraint, w want) {
	var ofSum want
	lo, hi := e.sides(c)
	if lo > -Top {
		ofSum |= w
	}
	if hi < Top {
		ofSum |= w.times(-1)
	}
	v, defines := e.defines(c)
	for i, x := range c.args {
		if !defines || x != plain(v) {
			e.want(x, ofSum.times(c.factors[i]))
		}
	}
}

// wantOfDomain says which halves a definition needs for the true value to lie in the variable's domain.
func (e *Encoding) wantOfDomain(v int32) (w want) {
	c := e.roles[v].definition
	result := c.result
	lo, hi := Top, -Top
	holed := len(e.variables[v].domain) > 1
	switch {
	case c.isEquation():
		at := c.placeOf(v)
		least, greatest := e.sumBounds(c)
		termLo, termHi := e.termBounds(c, at)
		result = View{variable: v, scale: c.factors[at]}
		lo, hi = c.lo-(greatest-termHi), c.lo-(least-termLo)
	case c.form.isTest():
		return 0
	case c.form == formTimes:
		if lo, hi = e.productBounds(c.args[0], c.args[1]); max(-lo, hi) == Top {
			return both
		}
	case c.form == formMax:
		lo = -Top
		for _, x := range c.args {
			lo, hi = max(lo, e.least(x)), max(hi, e.greatest(x))
		}
		if len(c.args) == 2 && c.args[0] == c.args[1].Negated() {
			lo = max(lo, 0)
		}
	default:
		listed := true
		for i := range e.values(c.other) {
			entry := c.args[i]
			lo, hi = min(lo, e.least(entry)), max(hi, e.greatest(entry))
			listed = listed && entry.isConstant() && e.canBe(result, entry.offset)
		}
		holed = holed && !listed
	}
	if holed || lo < e.least(result) {
		w |= high
	}
	if holed || hi > e.greatest(result) {
		w |= low
	}
	return w.times(result.scale)
}

package integer

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lazy"
)

func (p *Posting) maximum(c *constraint, w want) {
	p.greatestOf(p.Int(c.result), mapped(c.args, p.Int), w)
}

func (p *Posting) greatestOf(result lazy.Int, xs []lazy.Int, w want) {
	for i := 0; i < len(xs) && w&low != 0; i++ {
		p.ordered(xs[i], result)
	}
	if w&high != 0 {
		p.solver.Reached(result, xs)
	}
}

func (p *Posting) element(c *constraint, w want) {
	e := p.encoding
	if e.isMonotone(c) {
		p.lookUpByBounds(c, w)
		return
	}
	if isVariable(c.other) && p.posted[c.other.variable].isMatrixIndex {
		p.lookUpInMatrix(c)
		return
	}
	places := slices.Collect(e.values(c.other))
	e.Reserve(operandsPerValue * float64(len(places)))
	entries := mapped(places, func(i int) View { return e.resolve(c.args[i]) })
	chosen := mapped(places, func(i int) lazy.Lit { return p.equals(c.other, i) })
	switch {
	case e.isLookUp(c):
		p.lookUp(c.result, chosen, entries)
		return
	case p.isListedElement(c.result, entries):
		p.elementByValues(c.result, chosen, entries, w)
		if e.size(c.result) <= 2 {
			return
		}
	}
	result, numbers := p.Int(c.result), mapped(entries, p.Int)
	if w&high != 0 {
		p.solver.ReachedByChosen(result, numbers, chosen)
	}
	if w&low != 0 {
		p.solver.ReachedByChosen(result.Negated(), mapped(numbers, lazy.Int.Negated), chosen)
	}
}

// lookUpByBounds ties each bound of the result to one of the index.
func (p *Posting) lookUpByBounds(c *constraint, w want) {
	s, places := p.solver, p.encoding.steps(c)
	index, result := p.Int(c.other), p.Int(c.result)
	for i, place := range places {
		value := c.args[place].offset
		if i > 0 && value == c.args[places[i-1]].offset {
			continue
		}
		var reached lazy.Lit
		if places[0] > places[len(places)-1] {
			reached = s.AtMost(index, place)
		} else {
			reached = s.AtLeast(index, place)
		}
		if w&low != 0 {
			s.Clause(reached.Not(), s.AtLeast(result, value))
		}
		if w&high != 0 && i > 0 {
			s.Clause(reached, s.AtMost(result, c.args[places[i-1]].offset))
		}
	}
	if w&high != 0 {
		s.Clause(s.AtMost(result, c.args[places[len(places)-1]].offset))
	}
}

// lookUp makes the result the constant whose literal is true. Each of its values asks for a literal that gives it.
func (p *Posting) lookUp(result View, chosen []lazy.Lit, entries []View) {
	givers := map[int][]lazy.Lit{}
	for i, entry := range entries {
		givers[entry.offset] = append(givers[entry.offset], chosen[i])
	}
	values := Of(mapped(entries, func(x View) int { return x.offset })...)
	if p.encoding.size(result) <= len(entries) {
		values = Of(slices.AppendSeq(slices.Collect(values.Values()), p.encoding.values(result))...)
	}
	for value := range values.Values() {
		p.or(p.equals(result, value), givers[value], both)
	}
}

// isListedElement reports an element whose values matter one by one, and are few enough for a clause each.
func (p *Posting) isListedElement(result View, entries []View) bool {
	size := p.encoding.size(result)
	isValued := !slices.ContainsFunc(entries, func(x View) bool { return !p.isValued(x) })
	return isValued && (size <= 2 || size*len(entries) <= maxListedElement)
}

func (p *Posting) elementByValues(result View, chosen []lazy.Lit, entries []View, w want) {
	e, s := p.encoding, p.solver
	isBoolean := e.isBoolean(result) && !slices.ContainsFunc(entries, func(x View) bool { return !e.isBoolean(x) })
	for value := range e.values(result) {
		// A Boolean that is only wanted one way needs no reason to go the other.
		if isBoolean && w&[...]want{low, high}[value] == 0 {
			continue
		}
		own := p.equals(result, value)
		holders := mapped(entries, func(x View) lazy.Lit { return p.equals(x, value) })
		for i, holder := range holders {
			s.Clause(chosen[i].Not(), own.Not(), holder)
			if e.size(result) > 2 {
				s.Clause(chosen[i].Not(), holder.Not(), own)
			}
		}
		for i, holder := range holders {
			if holder == lazy.True {
				holders[i] = chosen[i]
			}
		}
		p.or(own, holders, high)
	}
}

// times multiplies the magnitudes, and settles the sign by clauses.
func (p *Posting) times(c *constraint) {
	s := p.solver
	x, y, z := p.Int(c.args[0]), p.Int(c.args[1]), p.Int(c.result)
	if x == y {
		s.Clause(s.AtLeast(z, 0))
		x = p.magnitudeOf(x)
		s.Product(x, x, p.magnitudeOf(z))
		return
	}
	for _, signs := range [...][3]lazy.Int{{x, y, z}, {x.Negated(), y.Negated(), z}, {x, y.Negated(), z.Negated()}, {x.Negated(), y, z.Negated()}} {
		if s.Greatest(signs[0]) > 0 && s.Greatest(signs[1]) > 0 && s.Least(signs[2]) < 0 {
			s.Clause(s.AtMost(signs[0], 0), s.AtMost(signs[1], 0), s.AtLeast(signs[2], 0))
		}
	}
	s.Product(p.magnitudeOf(x), p.magnitudeOf(y), p.magnitudeOf(z))
}

func (p *Posting) magnitudeOf(x lazy.Int) lazy.Int {
	lo, hi := p.solver.Least(x), p.solver.Greatest(x)
	switch {
	case lo >= 0:
		return x
	case hi <= 0:
		return x.Negated()
	}
	magnitude := p.solver.NewInt(Span(0, max(-lo, hi)))
	p.greatestOf(magnitude, []lazy.Int{x, x.Negated()}, both)
	return magnitude
}

package integer

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/cnf"
)

func (e *Encoding) allUnary(xs ...View) bool {
	return !slices.ContainsFunc(xs, func(x View) bool { return isVariable(x) && e.encodingOf(x.variable) == "binary" })
}

// attained requires that x be no higher than one of the others, by the order literals of all.
func (e *Encoding) attained(x View, others []View) {
	number, numbers := e.Int(x), mapped(others, e.Int)
	for value := range e.values(x) {
		reached := mapped(numbers, func(other cnf.Int) cnf.Lit { return other.AtLeast(value) })
		e.builder.Add(append(reached, number.AtLeast(value).Not())...)
	}
}

func (e *Encoding) maximum(c *constraint, w want) {
	for i := 0; i < len(c.args) && w&low != 0; i++ {
		e.tie(cnf.True, c.result, c.args[i], low)
	}
	switch {
	case w&high == 0:
	case c.result.isConstant() || e.allUnary(c.result) && e.allUnary(c.args...):
		e.attained(c.result, c.args)
	default:
		chosen := e.builder.NewLits(len(c.args))
		e.builder.Add(chosen...)
		for i, x := range c.args {
			e.tie(chosen[i], c.result, x, high)
		}
	}
}

// boundsFollow reports an element whose bounds are cheap to tie to those of its entries.
func (e *Encoding) boundsFollow(result View, entries []View) bool {
	isSmall := len(entries) <= maxAttainedEntries || e.size(result) <= 2
	return isSmall && e.allUnary(result) && e.allUnary(entries...)
}

func (e *Encoding) element(c *constraint, w want) {
	places := slices.Collect(e.values(c.other))
	entries := mapped(places, func(i int) View { return c.args[i] })
	index := e.Int(c.other)
	if e.isMonotone(c) {
		e.lookUpByBounds(c, w)
		return
	}
	if e.isLookUp(c) {
		e.lookUp(c.result, mapped(places, index.Equals), entries)
		return
	}
	for i, place := range places {
		e.tie(index.Equals(place), c.result, entries[i], w)
	}
	if !e.boundsFollow(c.result, entries) {
		return
	}
	if w&high != 0 {
		e.attained(c.result, entries)
	}
	if w&low != 0 {
		e.attained(c.result.Negated(), mapped(entries, View.Negated))
	}
}

// steps returns the places of a look-up in the order in which its constants rise, or nil if they rise and fall.
func (e *Encoding) steps(c *constraint) []int {
	places := slices.Collect(e.values(c.other))
	byEntry := func(i, j int) int { return cmp.Compare(c.args[i].offset, c.args[j].offset) }
	if !slices.IsSortedFunc(places, byEntry) {
		slices.Reverse(places)
	}
	if !slices.IsSortedFunc(places, byEntry) {
		return nil
	}
	return places
}

func (e *Encoding) isMonotone(c *constraint) bool { return e.isLookUp(c) && e.steps(c) != nil }

// lookUpByBounds ties each bound of the result to one of the index.
func (e *Encoding) lookUpByBounds(c *constraint, w want) {
	places := e.steps(c)
	index, result := e.Int(c.other), e.Int(c.result)
	for i, place := range places {
		value := c.args[place].offset
		if i > 0 && value == c.args[places[i-1]].offset {
			continue
		}
		reached := index.AtLeast(place)
		if places[0] > places[len(places)-1] {
			reached = index.AtMost(place)
		}
		if w&low != 0 {
			e.builder.Add(reached.Not(), result.AtLeast(value))
		}
		if w&high != 0 && i > 0 {
			e.builder.Add(reached, result.AtMost(c.args[places[i-1]].offset))
		}
	}
	if w&high != 0 {
		e.builder.Add(result.AtMost(c.args[places[len(places)-1]].offset))
	}
}

// lookUp makes the result the constant whose literal is true. Each of its values asks for a literal that gives it.
func (e *Encoding) lookUp(result View, picked []cnf.Lit, entries []View) {
	number := e.Int(result)
	givers := map[int][]cnf.Lit{}
	for i, entry := range entries {
		e.builder.Add(picked[i].Not(), number.Equals(entry.offset))
		givers[entry.offset] = append(givers[entry.offset], picked[i])
	}
	if e.size(result) > maxListed {
		return
	}
	for value := range e.values(result) {
		e.builder.Add(append(givers[value], number.Equals(value).Not())...)
	}
}

// byCases reports whether a product is written out for each pair of values.
func (e *Encoding) byCases(c *constraint) bool {
	lo, hi := e.productBounds(c.args[0], c.args[1])
	return e.productCases(c) <= min(e.effort.clauses, maxProductCases) && max(-lo, hi) < Top
}

func (e *Encoding) times(c *constraint, w want) {
	x, y, z := e.Int(c.args[0]), e.Int(c.args[1]), e.Int(c.result)
	switch {
	case !e.byCases(c) || !e.allUnary(c.args[0], c.args[1], c.result):
		e.builder.Product(x, y, z)
	case !e.hasNaturalFactors(c) || c.args[0].variable == c.args[1].variable:
		e.table([]View{c.args[0], c.args[1], c.result}, e.productRows(c), e.equals)
	default:
		for _, row := range e.productRows(c) {
			if w&low != 0 {
				e.builder.Add(x.AtLeast(row[0]).Not(), y.AtLeast(row[1]).Not(), z.AtLeast(row[2]))
			}
			if w&high != 0 {
				e.builder.Add(x.AtMost(row[0]).Not(), y.AtMost(row[1]).Not(), z.AtMost(row[2]))
			}
		}
	}
}

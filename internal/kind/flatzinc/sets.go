package flatzinc

import (
	"slices"

	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// A set is a Boolean for each number that it may hold.
type set struct {
	possible problem.IntSet
	holds    map[int]view // nil for a constant
}

func (l *Lowered) newSet(possible problem.IntSet) set {
	s := set{possible, map[int]view{}}
	for _, n := range possible.Members() {
		s.holds[n] = l.NewBool()
	}
	return s
}

func (s set) has(n int) view {
	if s.holds == nil {
		return integer.Truth(s.possible.Contains(n))
	}
	return s.holds[n]
}

func (s set) holding() []view { return mapped(s.possible.Members(), s.has) }

func (l *Lowered) setOf(o problem.Operand) set {
	if o.Variable == 0 {
		return set{possible: *o.Set}
	}
	return l.sets[int(o.Variable)-1]
}

func (c *call) set(i int) set { return c.setOf(c.args[i].Operands[0]) }

// universe lists what any of the sets may hold.
func universe(sets ...set) (members []int) {
	for _, s := range sets {
		members = append(members, s.possible.Members()...)
	}
	slices.Sort(members)
	return slices.Compact(members)
}

func (c *call) setIn() {
	x, s := c.number(0), c.set(1)
	if n, fixed := c.Fixed(x); fixed {
		c.Equate(c.result, s.has(n))
		return
	}
	if s.holds == nil {
		c.Member(c.result, x, domainOf(s.possible))
		return
	}
	needed := mapped(s.possible.Members(), func(n int) view { return c.Some(c.Is(x, n).Not(), s.has(n)) })
	c.all(c.result, append(needed, c.In(x, domainOf(s.possible))))
}

func (c *call) subset(x, y set) {
	c.all(c.result, mapped(universe(x), func(n int) view { return c.Some(x.has(n).Not(), y.has(n)) }))
}

func (c *call) sameSet(result view, x, y set) {
	c.Or(result.Not(), mapped(universe(x, y), func(n int) view { return c.either(x.has(n), y.has(n)) })...)
}

// setsAscend compares two sets as sorted lists. It goes down from the greatest member, and
// a set that holds the least one on which they differ is the lower, unless the other ends there.
func (c *call) setsAscend(ifEqual view) {
	x, y := c.set(0), c.set(1)
	ascend, xGoesOn, yGoesOn := ifEqual, integer.False, integer.False
	for _, n := range slices.Backward(universe(x, y)) {
		inX, inY := x.has(n), y.has(n)
		ascend = c.Choice(inX, c.Choice(inY, ascend, yGoesOn), c.Choice(inY, xGoesOn.Not(), ascend))
		xGoesOn, yGoesOn = c.Some(xGoesOn, inX), c.Some(yGoesOn, inY)
	}
	c.Equate(c.result, ascend)
}

// yields says that the third argument holds just the members for which the test is true, of those that the sets may hold.
func (c *call) yields(sets []set, test func(n int) view) {
	z := c.set(2)
	agree := mapped(universe(append(sets, z)...), func(n int) view { return c.either(z.has(n), test(n)).Not() })
	c.all(c.result, append(agree, c.conditions...))
}

func combining(combine func(c *call, x, y view) view) func(*call) {
	return func(c *call) {
		x, y := c.set(0), c.set(1)
		c.yields([]set{x, y}, func(n int) view { return combine(c, x.has(n), y.has(n)) })
	}
}

func (c *call) setElement() {
	sets, index := mapped(c.args[1].Operands, c.setOf), c.index()
	c.Restrict(index, integer.Span(1, len(c.filled(make([]view, len(sets))))))
	c.Reserve(c.set(2).possible.Size() * float64(len(sets)) / 4)
	c.yields(sets, func(n int) view {
		held := c.NewBool()
		c.Element(held, index, 1, c.filled(mapped(sets, func(s set) view { return s.has(n) })))
		return held
	})
}

package flatzinc

import (
	"slices"

	"github.com/satomata/satomata/internal/integer"
)

const top = integer.Top

var builtins = map[string]func(*call){
	"int_eq":   func(c *call) { c.Differ(c.result, c.number(0), c.number(1), 0, 0) },
	"int_ne":   func(c *call) { c.Differ(c.result.Not(), c.number(0), c.number(1), 0, 0) },
	"int_le":   func(c *call) { c.Differ(c.result, c.number(0), c.number(1), -top, 0) },
	"int_lt":   func(c *call) { c.Differ(c.result, c.number(0), c.number(1), -top, -1) },
	"bool_eq":  func(c *call) { c.Parity(c.result.Not(), c.number(0), c.number(1)) },
	"bool_not": func(c *call) { c.Parity(c.result, c.number(0), c.number(1)) },
	"bool_le":  func(c *call) { c.Or(c.result, c.number(0).Not(), c.number(1)) },
	"bool_lt":  func(c *call) { c.Or(c.result.Not(), c.number(0), c.number(1).Not()) },
	"bool2int": func(c *call) { c.Differ(c.result, c.number(0), c.number(1), 0, 0) },

	"int_lin_eq":  func(c *call) { c.linear(c.result, true) },
	"int_lin_ne":  func(c *call) { c.linear(c.result.Not(), true) },
	"int_lin_le":  func(c *call) { c.linear(c.result, false) },
	"bool_lin_eq": func(c *call) { c.linear(c.result, true) },
	"bool_lin_le": func(c *call) { c.linear(c.result, false) },

	"int_plus":  function(2, func(c *call, z view) { c.Define(z, []int{1, 1, -1}, []view{c.number(0), c.number(1), z}, 0) }),
	"int_times": function(2, func(c *call, z view) { c.Times(z, c.number(0), c.number(1)) }),
	"int_div":   function(2, func(c *call, z view) { c.Quotient(z, c.number(0), c.divisor()) }),
	"int_mod":   function(2, func(c *call, z view) { c.Remainder(z, c.number(0), c.divisor()) }),
	"int_pow":   function(2, (*call).power), "int_pow_fixed": function(2, (*call).power),
	"int_abs": function(1, func(c *call, z view) { c.Equate(z, c.Abs(c.number(0))) }),
	"int_max": function(2, func(c *call, z view) { c.Max(z, c.number(0), c.number(1)) }),
	"int_min": function(2, func(c *call, z view) { c.Min(z, c.number(0), c.number(1)) }),

	"array_int_maximum": function(0, func(c *call, z view) { c.Max(z, c.filled(c.array(1))...) }),
	"array_int_minimum": function(0, func(c *call, z view) { c.Min(z, c.filled(c.array(1))...) }),

	"array_int_element": function(2, (*call).element), "array_var_int_element": function(2, (*call).element),
	"array_bool_element": function(2, (*call).element), "array_var_bool_element": function(2, (*call).element),

	"bool_and":       gate(2, func(c *call, z view) { c.Or(z.Not(), c.number(0).Not(), c.number(1).Not()) }),
	"bool_or":        gate(2, func(c *call, z view) { c.Or(z, c.number(0), c.number(1)) }),
	"bool_xor":       gate(2, func(c *call, z view) { c.Parity(z, c.number(0), c.number(1)) }),
	"array_bool_and": gate(1, func(c *call, z view) { c.Or(z.Not(), integer.Opposites(c.array(0))...) }),
	"array_bool_or":  gate(1, func(c *call, z view) { c.Or(z, c.array(0)...) }),
	"array_bool_xor": func(c *call) { c.Parity(c.result, c.array(0)...) },
	"bool_clause":    func(c *call) { c.Or(c.result, slices.Concat(c.array(0), integer.Opposites(c.array(1)))...) },

	"set_in":       (*call).setIn,
	"set_card":     function(1, func(c *call, z view) { c.Equate(z, c.Sum(nil, c.set(0).holding())) }),
	"set_subset":   func(c *call) { c.subset(c.set(0), c.set(1)) },
	"set_superset": func(c *call) { c.subset(c.set(1), c.set(0)) },
	"set_eq":       func(c *call) { c.sameSet(c.result, c.set(0), c.set(1)) },
	"set_ne":       func(c *call) { c.sameSet(c.result.Not(), c.set(0), c.set(1)) },
	"set_le":       func(c *call) { c.setsAscend(integer.True) },
	"set_lt":       func(c *call) { c.setsAscend(integer.False) },

	"set_union":     combining(func(c *call, x, y view) view { return c.Some(x, y) }),
	"set_intersect": combining(func(c *call, x, y view) view { return c.Every(x, y) }),
	"set_diff":      combining(func(c *call, x, y view) view { return c.Every(x, y.Not()) }),
	"set_symdiff":   combining((*call).either),

	"array_set_element": (*call).setElement, "array_var_set_element": (*call).setElement,
}

func (c *call) linear(result view, equal bool) {
	factors, xs := c.constants(0), c.array(1)
	total, fixed := c.Fixed(c.number(2))
	if !fixed || max(total, -total) > top/2 { // near the ends, a bound would mean no limit
		factors, xs, total = append(factors, -1), append(xs, c.number(2)), 0
	}
	switch {
	case !equal:
		c.Linear(result, factors, xs, -top, total)
	case result != integer.True:
		c.Linear(result, factors, xs, total, total)
	case c.defines == view{} && !fixed:
		c.Define(c.number(2), factors, xs, total)
	default:
		c.Define(c.defines, factors, xs, total)
	}
}

// function lowers a predicate that works out the argument with the given index from the others.
func function(at int, define func(c *call, result view)) func(*call) {
	return func(c *call) {
		if c.result == integer.True {
			define(c, c.number(at))
			return
		}
		value := c.NewUnbounded()
		define(c, value)
		c.all(c.result, append(c.conditions, c.Same(value, c.number(at))))
	}
}

// gate is [function] for a Boolean.
func gate(at int, define func(c *call, result view)) func(*call) {
	return func(c *call) {
		if c.result == integer.True {
			define(c, c.number(at))
			return
		}
		value := c.NewBool()
		define(c, value)
		c.Parity(c.result.Not(), value, c.number(at))
	}
}

// all makes the result say that all of the Booleans are true.
func (c *call) all(result view, xs []view) { c.Or(result.Not(), integer.Opposites(xs)...) }

func (c *call) either(x, y view) view {
	result := c.NewBool()
	c.Parity(result, x, y)
	return result
}

// provided returns x. Where the condition fails, so does the call: if it is reified, 1 then stands in for x.
func (c *call) provided(condition func() view, x view) view {
	if c.result == integer.True {
		return x // the function itself rules that out
	}
	c.conditions = append(c.conditions, condition())
	return c.Choice(c.conditions[len(c.conditions)-1], x, integer.Constant(1))
}

func (c *call) divisor() view {
	return c.provided(func() view { return c.Is(c.number(1), 0).Not() }, c.number(1))
}

func (c *call) power(z view) {
	x, y := c.number(0), c.number(1)
	c.Power(z, c.provided(func() view { return c.Some(c.Is(x, 0).Not(), c.In(y, integer.Span(0, top))) }, x), y)
}

// filled fails a call whose array is empty, and gives it an entry to go on with.
func (c *call) filled(xs []view) []view {
	if len(xs) > 0 {
		return xs
	}
	c.Clause(c.result.Not())
	c.conditions = append(c.conditions, integer.False)
	return []view{integer.False}
}

func (c *call) index() view {
	return c.provided(func() view { return c.In(c.number(0), integer.Span(1, len(c.args[1].Operands))) }, c.number(0))
}

func (c *call) element(z view) { c.Element(z, c.index(), 1, c.filled(c.sharedArray(1))) }

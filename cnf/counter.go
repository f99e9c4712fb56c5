package cnf

import (
	"slices"
)

// A Counter has a literal for each bound on the number of some literals that are
// true. Adding one as a clause tightens the bound, and needs no new variable.
// The literal of a bound that always or never holds may be a constant.
type Counter struct {
	builder *Builder
	digits  unary
	// partial is set if the digits stop short of the number of literals.
	partial bool
}

// Count returns a counter that can tell apart the numbers up to most, and its size grows with that.
// It is a totalizer, unless the options choose "sequential" or "network". Each of its
// literals is true exactly when its bound holds, and unit propagation enforces a bound in full.
func (b *Builder) Count(lits []Lit, most int) Counter {
	c := Counter{builder: b, partial: most < len(lits)-1}
	b.try("Count", func() {
		b.own(lits...)
		if most < 0 {
			misuse("cannot count up to %d", most)
		}
		if len(lits) > 0 {
			count := unaryNamed(b.options.Cardinality)
			c.digits = count(b.always(), slices.Clone(lits), min(most, len(lits))+1, direction{up: true, down: true})
		}
	})
	return c
}

// AtMost returns the literal for "at most k are true", where k is at most the counter's most.
func (c Counter) AtMost(k int) Lit {
	if k >= len(c.digits) && c.partial {
		c.builder.try("Counter", func() { misuse("it counts only up to %d, which does not decide this bound", len(c.digits)-1) })
	}
	return c.digits.atLeast(min(k, len(c.digits)) + 1).Not()
}

// AtLeast returns the literal for "at least k are true", where k is at most one above the counter's most.
func (c Counter) AtLeast(k int) Lit { return c.AtMost(max(k, 0) - 1).Not() }

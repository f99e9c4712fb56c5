// Package dfa holds what several kinds do with automata, beyond what the public package automata offers.
package dfa

import (
	"github.com/satomata/satomata/automata"
)

// Between returns the automaton for the words that take d from one state to any that passes the test.
func Between(d *automata.DFA, from int, to func(state int) bool) (*automata.DFA, error) {
	return automata.Build(d.Symbols(), from, func(q, symbol int) (int, bool) {
		return d.Next(q, symbol), d.Next(q, symbol) != automata.Dead
	}, to)
}

// Rotations accepts vu wherever d accepts uv, whichever state lies between u and v.
func Rotations(d *automata.DFA) (*automata.DFA, error) {
	b := Combiner{Symbols: d.Symbols()}
	all := d
	for q := range d.States() {
		v, u := b.Keep(Between(d, q, d.Accepting)), b.Keep(Between(d, automata.Start, func(state int) bool { return state == q }))
		all = b.Union(all, b.Keep(automata.Concat(v.Minimize(), u.Minimize())))
	}
	return all, b.Err
}

// A Combiner keeps its first error, and goes on with a stand-in that costs nothing.
type Combiner struct {
	Symbols int
	Err     error
}

// Keep unwraps an automaton that has been built.
func (c *Combiner) Keep(d *automata.DFA, err error) *automata.DFA {
	if c.Err == nil {
		c.Err = err
	}
	if c.Err != nil {
		d, _ = automata.Forbid(c.Symbols, nil)
	}
	return d
}

// Union accepts what either does.
func (c *Combiner) Union(x, y *automata.DFA) *automata.DFA {
	return c.Keep(automata.Product(x.Complement(), y.Complement())).Complement().Minimize()
}

package cnf

import (
	"github.com/satomata/satomata/automata"
)

// Lex requires that one sequence of cells be at most another in lexicographic
// order or, if strict, below it. The two must be alike in their numbers of
// cells and of values, and may share cells.
func (b *Builder) Lex(first, second [][]Lit, strict bool) {
	b.try("Lex", func() {
		b.ownPair(first, second)
		b.order(valid(automata.Lex(valuesOf(first), strict)), pairTape(first, second))
	})
}

// FirstOccurrence lets each value of order occur only after the one before it has.
func (b *Builder) FirstOccurrence(cells [][]Lit, order []int) {
	b.try("FirstOccurrence", func() {
		b.ownCells(cells, valuesOf(cells))
		if len(cells) > 0 {
			b.order(valid(automata.FirstOccurrence(valuesOf(cells), order)), cellTape(cells))
		}
	})
}

// order is for automata that break symmetry. There are many of them and they
// rarely prune, so by default they get the smallest encoding.
func (b *Builder) order(d *automata.DFA, t tape) { b.unroll(d, t, false, "states") }

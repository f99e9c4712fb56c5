package ring

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/symmetry/perm"
)

// Swappable reports whether exchanging two symbols leaves d's language as it is.
func Swappable(d *automata.DFA, a, b int) bool {
	swap := perm.Swap(d.Symbols(), a, b)
	swapped, err := automata.Build(d.Symbols(), automata.Start, func(q, symbol int) (int, bool) {
		next := d.Next(q, swap[symbol])
		return next, next != automata.Dead
	}, d.Accepting)
	return err == nil && automata.Equivalent(d, swapped)
}

// Reversible reports whether factors forbid the same when read backwards.
func Reversible(factors [][]int, symbols int) bool {
	d, err := automata.Forbid(symbols, factors)
	return err == nil && !slices.ContainsFunc(factors, func(factor []int) bool {
		return d.Accepts(Turned(factor, Turn{len(factor) - 1, -1}))
	})
}

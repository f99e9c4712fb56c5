package cnf

import (
	"slices"
)

// A guard is true when both its literals are. It says that a position holds a symbol.
type guard [2]Lit

// A tape gives the guard of each symbol at each position. Exactly one guard of
// a position is true in any model.
type tape struct {
	length int
	guard  func(position, symbol int) guard
}

// cellTape reads cells, each a literal for every symbol.
func cellTape(cells [][]Lit) tape {
	return tape{len(cells), func(i, symbol int) guard { return guard{cells[i][symbol], True} }}
}

// pairTape reads two sequences side by side, as the lex automata do.
func pairTape(first, second [][]Lit) tape {
	return tape{len(first), func(i, symbol int) guard {
		x, y := first[i], second[i]
		g := guard{x[symbol/len(y)], y[symbol%len(y)]}
		// One cell cannot hold two values at once.
		if g[0] != g[1] && g[1] != True && slices.Contains(x, g[1]) {
			return guard{False, False}
		}
		return g
	}}
}

func (g guard) possible() bool { return g[0] != False && g[1] != False && g[0] != g[1].Not() }

package encode

// An automaton is unrolled into one layer of state literals for each position.
// A true state and the symbol read force the next state, so the true states
// always include a real run.
//
// Round a cycle the last layer feeds the first, and the first need only be
// non-empty. A non-empty set of states that is closed under reading the
// sequence holds a run that never dies. Nothing limits a layer to one true
// state, because that run may take several laps to come back to where it began.

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/automata"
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

// An unrolling is the part of an automaton that a tape can reach.
type unrolling struct {
	dfa    *automata.DFA
	tape   tape
	cyclic bool
	// states[i][q] is the literal for being in q before position i, or False.
	// Round a cycle, the last layer is the first.
	states [][]Lit
}

// regular requires that d accept the tape or, if cyclic, never die on it.
func (b *builder) regular(d *automata.DFA, t tape, cyclic bool) {
	b.unroll(d, t, cyclic, "transitions")
}

// order is regular for symmetry-breaking automata. There are many of them and
// they rarely prune, so by default they get the smallest encoding.
func (b *builder) order(d *automata.DFA, t tape) { b.unroll(d, t, false, "states") }

func (b *builder) unroll(d *automata.DFA, t tape, cyclic bool, encoding string) {
	if cmp.Or(b.options.Regular, auto) != auto {
		encoding = b.options.Regular
	}
	b.reserve(float64(t.length) * float64(d.States()))
	u := &unrolling{dfa: d, tape: t, cyclic: cyclic}
	u.prune(b)
	switch encoding {
	case "states":
		u.byStates(b)
	case "support":
		u.bySupport(b)
	default:
		u.byTransitions(b)
	}
}

// prune marks True the states that lie on some complete run.
func (u *unrolling) prune(b *builder) {
	n := u.tape.length
	u.states = make([][]Lit, n+1)
	for i := range u.states {
		u.states[i] = slices.Repeat([]Lit{True}, u.dfa.States())
	}
	if u.cyclic {
		u.states[n] = u.states[0]
	} else {
		for q := range u.dfa.States() {
			if q != automata.Start {
				u.states[0][q] = False
			}
			if !u.dfa.Accepting(q) {
				u.states[n][q] = False
			}
		}
	}
	left, entered := make([]bool, u.dfa.States()), make([]bool, u.dfa.States())
	sweep := func(i int) (changed bool) {
		clear(left)
		clear(entered)
		u.eachMove(b, i, func(q, _, next int) {
			if u.state(i+1, next) != False {
				left[q], entered[next] = true, true
			}
		})
		for q := range left {
			if !left[q] && u.states[i][q] == True {
				u.states[i][q], changed = False, true
			}
			if !entered[q] && u.states[i+1][q] == True {
				u.states[i+1][q], changed = False, true
			}
		}
		return changed
	}
	for again := true; again; again = again && u.cyclic {
		again = false
		for i := range n {
			again = sweep(i) || again
		}
		for i := n - 1; i >= 0; i-- {
			again = sweep(i) || again
		}
	}
}

func (u *unrolling) state(layer, q int) Lit {
	if q == automata.Dead {
		return False
	}
	return u.states[layer][q]
}

// eachMove visits each possible symbol from each live state at a position.
func (u *unrolling) eachMove(b *builder, i int, visit func(q, symbol, next int)) {
	for symbol := range u.dfa.Symbols() {
		if !u.tape.guard(i, symbol).possible() {
			continue
		}
		b.tick()
		for q, l := range u.states[i] {
			if l != False {
				visit(q, symbol, u.dfa.Next(q, symbol))
			}
		}
	}
}

// allocate gives variables to the live states. A state that is alone in its
// layer stays True, and so does one for which skip holds.
func (u *unrolling) allocate(b *builder, skip func(q int) bool) {
	layers := u.states
	if u.cyclic && u.tape.length > 0 {
		layers = layers[:u.tape.length]
	}
	for _, layer := range layers {
		live := 0
		for _, l := range layer {
			if l == True {
				live++
			}
		}
		for q, l := range layer {
			if l == True && live > 1 && (skip == nil || !skip(q)) {
				layer[q] = b.newLit()
			}
		}
	}
	b.add(u.states[0]...)
}

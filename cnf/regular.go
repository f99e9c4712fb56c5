package cnf

// An automaton is unrolled into one layer of state literals for each position.
// A true state and the symbol read force the next state, so the true states
// always include a real run.
//
// Round a cycle the last layer feeds the first, and the first need only be
// non-empty. A non-empty set of states that is closed under reading the
// sequence holds a run that never dies. Nothing limits a layer to one true
// state, because that run may take several laps to come back to where it began.

import (
	"slices"

	"github.com/satomata/satomata/automata"
)

// Regular requires that d accept the values of the cells. If cyclic, d must instead be able
// to read them round and round for ever, as [automata.DFA.AcceptsCycle] has it. A cycle
// needs a cell, and has no start or end: it does not matter which states accept.
//
// On an open sequence of distinct cells, unit propagation does this much. Under "transitions",
// the default, it removes every value that no accepted word has. Under "support" it does so once
// all other cells have their values, and under "states" it finds a word that is not accepted.
func (b *Builder) Regular(d *automata.DFA, cells [][]Lit, cyclic bool) {
	b.try("Regular", func() {
		if d == nil {
			misuse("the automaton is nil")
		}
		if cyclic && len(cells) == 0 {
			misuse("a cycle needs a cell")
		}
		b.ownCells(cells, d.Symbols())
		b.regular(d, cellTape(cells), cyclic)
	})
}

// RegularPair requires that d accept two sequences side by side. If cells have k values, the
// values a and b are the symbol a*k + b, as in [automata.Lex]. The default encoding is "states".
func (b *Builder) RegularPair(d *automata.DFA, first, second [][]Lit) {
	b.try("RegularPair", func() {
		b.ownPair(first, second)
		if k := valuesOf(first); d == nil || len(first) > 0 && d.Symbols() != k*k {
			misuse("cells of %d values need an automaton over %d symbols", k, k*k)
		}
		b.order(d, pairTape(first, second))
	})
}

func (b *Builder) ownPair(first, second [][]Lit) {
	if len(first) != len(second) {
		misuse("the sequences have %d and %d cells", len(first), len(second))
	}
	b.ownCells(first, valuesOf(first))
	b.ownCells(second, valuesOf(first))
}

// valuesOf returns how many values the first cell has, or 1.
func valuesOf(cells [][]Lit) int {
	if len(cells) == 0 {
		return 1
	}
	return len(cells[0])
}

// An unrolling is the part of an automaton that a tape can reach.
type unrolling struct {
	dfa    *automata.DFA
	tape   tape
	cyclic bool
	// states[i][q] is the literal for being in q before position i, or False.
	// Round a cycle, the last layer is the first.
	states [][]Lit
}

func (b *Builder) regular(d *automata.DFA, t tape, cyclic bool) {
	b.unroll(d, t, cyclic, "transitions")
}

func (b *Builder) unroll(d *automata.DFA, t tape, cyclic bool, encoding string) {
	if !isAuto(b.options.Regular) {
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
func (u *unrolling) prune(b *Builder) {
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
	left := make([]bool, u.dfa.States())
	entered := make([]bool, u.dfa.States())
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
func (u *unrolling) eachMove(b *Builder, i int, visit func(q, symbol, next int)) {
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
func (u *unrolling) allocate(b *Builder, skip func(q int) bool) {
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

package automata

import (
	"slices"
)

// Concat returns a minimal automaton for a word of a followed by a word of b.
func Concat(a, b *DFA) (*DFA, error) {
	if a.symbols != b.symbols {
		return nil, errAlphabets
	}
	type state struct {
		first  int
		second stateSet
	}
	enter := func(first int, second []int32) state {
		if a.Accepting(first) {
			second = append(second, Start)
		}
		return state{first, newStateSet(second)}
	}
	return minimized(Build(a.symbols, enter(Start, nil),
		func(s state, symbol int) (state, bool) {
			next := enter(a.Next(s.first, symbol), b.move(s.second, symbol))
			return next, next != state{first: Dead}
		},
		func(s state) bool { return b.acceptsAny(s.second.members()) }))
}

// Star returns a minimal automaton for any number of d's words in a row.
func (d *DFA) Star() (*DFA, error) {
	type state struct {
		states   stateSet
		boundary bool // a whole number of words has been read
	}
	return minimized(Build(d.symbols, state{newStateSet([]int32{Start}), true},
		func(s state, symbol int) (state, bool) {
			moved := d.move(s.states, symbol)
			boundary := d.acceptsAny(moved)
			if boundary {
				moved = append(moved, Start)
			}
			return state{newStateSet(moved), boundary}, len(moved) > 0
		},
		func(s state) bool { return s.boundary }))
}

// move returns where each of a set of states goes on a symbol.
func (d *DFA) move(states stateSet, symbol int) []int32 {
	var targets []int32
	for _, q := range states.members() {
		if target := d.row(int(q))[symbol]; target != Dead {
			targets = append(targets, target)
		}
	}
	return targets
}

func (d *DFA) acceptsAny(states []int32) bool {
	return slices.ContainsFunc(states, func(q int32) bool { return d.accept[q] })
}

func minimized(d *DFA, err error) (*DFA, error) {
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
}

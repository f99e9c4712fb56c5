// Package automata builds and combines deterministic finite automata over the
// symbols 0 to k-1. It knows nothing of SAT.
//
// Automata are partial: a missing transition leads to [Dead] and rejects. They
// are never changed once built, so goroutines may share them.
package automata

import (
	"errors"
	"math/big"
)

const (
	// Start is the initial state of every automaton.
	Start = 0
	// Dead is where a missing transition leads.
	Dead = -1
)

// These keep an automaton, and the map of states that builds it, within some hundreds of megabytes.
const (
	maxStates      = 500_000
	maxTransitions = 50_000_000
)

func isTooLarge(states, symbols int) bool {
	return states > maxStates || states*symbols > maxTransitions
}

// ErrTooLarge reports a construction that outgrew the size limit.
var ErrTooLarge = errors.New("an automaton needs more than 500,000 states or 50,000,000 transitions")

// A DFA is a deterministic finite automaton.
type DFA struct {
	symbols int
	next    []int32 // next[state*symbols+symbol]
	accept  []bool
}

// Build returns the automaton whose states are the values that step reaches
// from start. Step returns false where there is no transition.
func Build[S comparable](symbols int, start S, step func(S, int) (S, bool), accept func(S) bool) (*DFA, error) {
	d := &DFA{symbols: symbols}
	states := []S{start}
	number := map[S]int32{start: Start}
	for q := 0; q < len(states); q++ {
		if isTooLarge(len(states), symbols) {
			return nil, ErrTooLarge
		}
		d.accept = append(d.accept, accept(states[q]))
		for a := range symbols {
			target, ok := step(states[q], a)
			if !ok {
				d.next = append(d.next, Dead)
				continue
			}
			n, seen := number[target]
			if !seen {
				n = int32(len(states))
				number[target] = n
				states = append(states, target)
			}
			d.next = append(d.next, n)
		}
	}
	return d, nil
}

// States returns the number of states, not counting [Dead].
func (d *DFA) States() int { return len(d.accept) }

// Symbols returns the size of the alphabet.
func (d *DFA) Symbols() int { return d.symbols }

// Next returns the state after reading symbol in state.
func (d *DFA) Next(state, symbol int) int {
	if state == Dead {
		return Dead
	}
	return int(d.next[state*d.symbols+symbol])
}

// Accepting reports whether a word may end in state.
func (d *DFA) Accepting(state int) bool { return state != Dead && d.accept[state] }

// Run returns the state after reading word from state.
func (d *DFA) Run(state int, word []int) int {
	for _, a := range word {
		state = d.Next(state, a)
	}
	return state
}

// Accepts reports whether word is in the language.
func (d *DFA) Accepts(word []int) bool { return d.Accepting(d.Run(Start, word)) }

// AcceptsCycle reports whether, from some state, word can be read again and
// again without end. The state need not be the same after each lap.
func (d *DFA) AcceptsCycle(word []int) bool {
	// lap[q] is 1 + the state whose walk first met q; meeting it again closes a loop.
	lap := make([]int, d.States())
	for first := range d.States() {
		q := first
		for q != Dead && lap[q] == 0 {
			lap[q] = first + 1
			q = d.Run(q, word)
		}
		if q != Dead && lap[q] == first+1 {
			return true
		}
	}
	return false
}

// Count returns the number of accepted words of the given length.
func (d *DFA) Count(length int) *big.Int {
	ways := make([]big.Int, d.States())
	earlier := make([]big.Int, d.States())
	for q, ok := range d.accept {
		if ok {
			ways[q].SetInt64(1)
		}
	}
	for range length {
		for q := range earlier {
			earlier[q].SetInt64(0)
			for _, target := range d.row(q) {
				if target != Dead {
					earlier[q].Add(&earlier[q], &ways[target])
				}
			}
		}
		ways, earlier = earlier, ways
	}
	return &ways[Start]
}

func (d *DFA) row(state int) []int32 { return d.next[state*d.symbols : (state+1)*d.symbols] }

// always is the acceptance test of automata that reject only by dying.
func always[S any](S) bool { return true }

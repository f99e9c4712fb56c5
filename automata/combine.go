package automata

import (
	"encoding/binary"
	"errors"
	"slices"
)

var errAlphabets = errors.New("automata over different alphabets cannot be combined")

// Product returns an automaton for the words that both a and b accept.
func Product(a, b *DFA) (*DFA, error) {
	if a.symbols != b.symbols {
		return nil, errAlphabets
	}
	return Build(a.symbols, [2]int{Start, Start},
		func(s [2]int, symbol int) ([2]int, bool) {
			p, q := a.Next(s[0], symbol), b.Next(s[1], symbol)
			return [2]int{p, q}, p != Dead && q != Dead
		},
		func(s [2]int) bool { return a.accept[s[0]] && b.accept[s[1]] })
}

// Complement returns an automaton for the words that d rejects.
func (d *DFA) Complement() *DFA {
	sink := int32(d.States())
	c := &DFA{symbols: d.symbols, next: slices.Clone(d.next)}
	for i, target := range c.next {
		if target == Dead {
			c.next[i] = sink
		}
	}
	c.next = append(c.next, slices.Repeat([]int32{sink}, d.symbols)...)
	for _, ok := range d.accept {
		c.accept = append(c.accept, !ok)
	}
	c.accept = append(c.accept, true)
	return c.Trim()
}

// Factors returns a minimal automaton for the factors of d's words. It judges a
// stretch cut from the middle of a sequence, which makes it the form in which
// rules for cyclic sequences may be multiplied.
func (d *DFA) Factors() (*DFA, error) {
	d = d.Minimize()
	if d.Empty() {
		return d, nil
	}
	all := make([]int32, d.States())
	for q := range all {
		all[q] = int32(q)
	}
	return minimized(Build(d.symbols, newStateSet(all),
		func(s stateSet, symbol int) (stateSet, bool) {
			targets := d.move(s, symbol)
			return newStateSet(targets), len(targets) > 0
		}, always))
}

// Empty reports whether d accepts no word.
func (d *DFA) Empty() bool { return !d.live()[Start] }

// Equivalent reports whether a and b accept the same words.
func Equivalent(a, b *DFA) bool {
	// Minimize numbers states in breadth-first order, so its result is canonical.
	a, b = a.Minimize(), b.Minimize()
	return a.symbols == b.symbols && slices.Equal(a.next, b.next) && slices.Equal(a.accept, b.accept)
}

// A stateSet is a sorted set of states, packed so that it can key a map.
type stateSet string

func newStateSet(states []int32) stateSet {
	slices.Sort(states)
	var packed []byte
	for _, q := range slices.Compact(states) {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(q))
	}
	return stateSet(packed)
}

func (s stateSet) members() []int32 {
	states := make([]int32, len(s)/4)
	for i := range states {
		states[i] = int32(binary.LittleEndian.Uint32([]byte(s[4*i : 4*i+4])))
	}
	return states
}

package automata

import (
	"fmt"
	"slices"
	"strings"
)

// The automata here compare two sequences over k values by reading them side
// by side: the pair (a, b) is the symbol a*k + b.

// Lex accepts when the first sequence is lexicographically at most the second,
// or below it if strict.
func Lex(k int, strict bool) (*DFA, error) {
	return Build(k*k, false,
		func(below bool, pair int) (bool, bool) { return lexStep(below, pair/k, pair%k) },
		func(below bool) bool { return below || !strict })
}

// LexChain orders a list of words of one length. The first sequence is the
// list without its last word and the second is the list without its first, so
// each word is read beside the next.
func LexChain(k, length int, strict bool) (*DFA, error) {
	type state struct {
		read  int
		below bool
	}
	return Build(k*k, state{},
		func(s state, pair int) (state, bool) {
			below, ok := lexStep(s.below, pair/k, pair%k)
			if s.read+1 >= length {
				return state{}, ok && (below || !strict)
			}
			return state{s.read + 1, below}, ok
		},
		func(s state) bool { return s.read == 0 })
}

func lexStep(below bool, a, b int) (nowBelow, ok bool) { return below || a < b, below || a <= b }

// LexRenamed accepts when the first sequence is at most the minimal renaming of
// the second: the one that gives the members of each class their names in order
// of first occurrence. Classes must be disjoint and ascending. The states are
// the partial renamings, so they grow as the factorial of a class's size.
func LexRenamed(k int, classes [][]int) (*DFA, error) {
	classOf := make([][]int, k)
	for a := range classOf {
		classOf[a] = []int{a}
	}
	for _, class := range classes {
		for _, a := range class {
			if a < 0 || a >= k || !slices.IsSorted(class) {
				return nil, fmt.Errorf("renaming: the class %v is unordered or out of range", class)
			}
			classOf[a] = class
		}
	}
	// A state has a rune for each symbol: 1 + its new name, or 0 before it occurs.
	const below = ""
	return minimized(Build(k*k, strings.Repeat("\x00", k),
		func(state string, pair int) (string, bool) {
			if state == below {
				return below, true
			}
			names, a, b := []rune(state), pair/k, pair%k
			name := int(names[b]) - 1
			if name < 0 {
				class := classOf[b]
				name = class[slices.IndexFunc(class, func(c int) bool { return !slices.Contains(names, rune(c+1)) })]
				if len(class) > 1 {
					names[b] = rune(name + 1)
				}
			}
			if a < name {
				return below, true
			}
			return string(names), a == name
		}, always))
}

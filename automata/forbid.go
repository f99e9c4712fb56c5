package automata

import (
	"fmt"
)

// Forbid accepts the words that contain none of the factors. It is the
// automaton of Aho and Corasick, "Efficient string matching", with its matching
// states removed.
func Forbid(symbols int, factors [][]int) (*DFA, error) {
	next, matches := [][]int{make([]int, symbols)}, []bool{false} // a trie; 0 is no child
	for _, factor := range factors {
		node := 0
		for _, a := range factor {
			if a < 0 || a >= symbols {
				return nil, fmt.Errorf("forbidden factor: symbol %d is unknown", a)
			}
			if next[node][a] == 0 {
				if isTooLarge(len(next), symbols) {
					return nil, ErrTooLarge
				}
				next[node][a] = len(next)
				next = append(next, make([]int, symbols))
				matches = append(matches, false)
			}
			node = next[node][a]
		}
		matches[node] = true
	}
	fallback := make([]int, len(next))
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		matches[node] = matches[node] || matches[fallback[node]]
		for a, child := range next[node] {
			shorter := 0
			if node != 0 {
				shorter = next[fallback[node]][a]
			}
			if child == 0 {
				next[node][a] = shorter
			} else {
				fallback[child] = shorter
				queue = append(queue, child)
			}
		}
	}
	return Build(symbols, 0,
		func(node, a int) (int, bool) { return next[node][a], !matches[next[node][a]] },
		func(node int) bool { return !matches[node] })
}

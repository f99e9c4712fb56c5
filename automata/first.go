package automata

import (
	"fmt"
)

// FirstOccurrence accepts the words in which each symbol of order occurs only
// after the one before it has occurred. Other symbols are unrestricted.
func FirstOccurrence(symbols int, order []int) (*DFA, error) {
	rank := make([]int, symbols) // 1 + place in order; 0 if absent
	for i, a := range order {
		if a < 0 || a >= symbols || rank[a] != 0 {
			return nil, fmt.Errorf("first occurrence: symbol %d is unknown or repeated", a)
		}
		rank[a] = i + 1
	}
	// Once all but the last have occurred, nothing is restricted.
	free := max(len(order)-1, 0)
	return Build(symbols, 0,
		func(seen, a int) (int, bool) { return min(max(seen, rank[a]), free), rank[a] <= seen+1 },
		always)
}

package automata

import (
	"fmt"
)

// A Run limits the length of every maximal stretch of symbols from one group.
type Run struct {
	Symbols []int
	Min     int
	Max     int // 0 for no limit
}

// Stretch accepts the words whose stretches obey runs, the first and last
// stretch too. Groups must be disjoint; a symbol in none is unrestricted.
func Stretch(symbols int, runs []Run) (*DFA, error) {
	group := make([]int, symbols) // 0 is the unrestricted group
	limits := append([]Run{{}}, runs...)
	for g, run := range limits {
		for _, a := range run.Symbols {
			if a < 0 || a >= symbols || group[a] != 0 {
				return nil, fmt.Errorf("stretch: symbol %d is unknown or in two groups", a)
			}
			group[a] = g
		}
	}
	type state struct{ group, length int }
	longEnough := func(s state) bool { return s.length >= limits[s.group].Min }
	return Build(symbols, state{},
		func(s state, a int) (state, bool) {
			if group[a] != s.group {
				if !longEnough(s) {
					return s, false
				}
				s = state{group: group[a]}
			}
			s.length++
			run := limits[s.group]
			if run.Max == 0 {
				s.length = min(s.length, run.Min)
				return s, true
			}
			return s, s.length <= run.Max
		}, longEnough)
}

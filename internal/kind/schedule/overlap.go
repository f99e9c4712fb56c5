package schedule

// A shift is over before the next day is, so a team is in two places exactly where one shift still
// runs when the next day's begins. That is part of the [Automaton], from which every method, encoding
// and symmetry takes its rules, whether or not the problem asks for rest.

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// An overlap is two shifts that one team cannot work on one day and the next.
type overlap struct{ First, Second int }

// overlapsOf returns them all. A shift without a time has none.
func overlapsOf(p *problem.Schedule) (overlaps []overlap) {
	for a, first := range p.Shifts {
		for b, second := range p.Shifts {
			if first.Time == nil || second.Time == nil {
				continue
			}
			if first.Time.Start+first.Time.Length > wholeDay+second.Time.Start {
				overlaps = append(overlaps, overlap{a, b})
			}
		}
	}
	return overlaps
}

// keepingApart keeps the last day's symbol, and begins after a day off.
func keepingApart(symbols int, overlaps []overlap) (*automata.DFA, error) {
	barred := map[overlap]bool{}
	for _, o := range overlaps {
		barred[o] = true
	}
	return automata.Build(symbols, symbols-1, func(last, symbol int) (int, bool) {
		return symbol, !barred[overlap{last, symbol}]
	}, always)
}

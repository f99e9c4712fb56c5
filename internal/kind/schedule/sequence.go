package schedule

import (
	"slices"

	"github.com/satomata/satomata/problem"
)

// A sequence is some days in a row that must not occur, or that cost a penalty each time.
type sequence struct {
	Days int
	// Fits has, for each symbol, a bit for each of the days that it matches. The first is the lowest.
	Fits    []uint64
	Penalty int
}

func sequenceOf(p *problem.Schedule, s problem.Sequence) sequence {
	fits := make([]uint64, len(p.Shifts)+1)
	for symbol, name := range p.Names() {
		for i, place := range s.Days {
			if len(place) == 0 || slices.Contains(place, name) {
				fits[symbol] |= 1 << i
			}
		}
	}
	return sequence{len(s.Days), fits, s.Penalty}
}

// read moves on a bit for each start of the sequence that the last days match, and reports whether it has just occurred.
func (s sequence) read(matched uint64, symbol int) (next uint64, occurs bool) {
	last := uint64(1) << (s.Days - 1)
	next = (matched<<1 | 1) & s.Fits[symbol]
	return next &^ last, next&last != 0
}

// members returns 1 for each symbol that matches one of the days, and 0 for the others.
func (s sequence) members(day int) []int {
	members := make([]int, len(s.Fits))
	for symbol, fits := range s.Fits {
		members[symbol] = int(fits >> day & 1)
	}
	return members
}

// barredPatterns returns the sequences with choices that must not occur.
func barredPatterns(p *problem.Schedule) [][][]string {
	patterns := slices.Clone(p.ForbidAny)
	for _, s := range p.Sequences {
		if s.Penalty == 0 {
			patterns = append(patterns, s.Days)
		}
	}
	return patterns
}

func pricedSequences(p *problem.Schedule) (priced []sequence) {
	for _, s := range p.Sequences {
		if s.Penalty > 0 {
			priced = append(priced, sequenceOf(p, s))
		}
	}
	return priced
}

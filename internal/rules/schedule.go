// Package rules turns a problem's rules into automata and finds the symmetries
// that they allow. The encoders and the direct searches share it; the checkers
// in package problem must not.
package rules

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// Schedule returns one minimal automaton for all block and sequence rules,
// over the symbols of p.Names(). If the rules wrap, it is for cyclic use.
func Schedule(p *problem.Schedule) (*automata.DFA, error) {
	off := len(p.Shifts)
	days := p.Weeks * p.WeekLength()
	if p.Objective == problem.FewestWeeks {
		days = problem.Unbounded - 1
	}
	var each []automata.Run
	for s, shift := range p.Shifts {
		each = append(each, Run([]int{s}, shift.Block, days))
	}
	each = append(each, Run([]int{off}, p.OffBlock, days))
	shifts, err := automata.Stretch(off+1, each)
	if err != nil {
		return nil, err
	}
	work, err := automata.Stretch(off+1, []automata.Run{Run(Count(off), p.WorkBlock, days)})
	if err != nil {
		return nil, err
	}
	forbid, err := automata.Forbid(off+1, Indices(p.Forbid, p.Names()))
	if err != nil {
		return nil, err
	}
	all, err := automata.Product(shifts, work)
	if err != nil {
		return nil, err
	}
	if all, err = automata.Product(all, forbid); err != nil {
		return nil, err
	}
	if p.NoWrap {
		return all.Minimize(), nil
	}
	// Each factor of a valid cycle extends to a valid open sequence, by going
	// on round the cycle to where a block ends.
	return all.Factors()
}

// Run converts a block rule for a sequence of the given length. Limits beyond
// that length are cut down, which keeps the automaton small and its verdicts
// the same.
func Run(symbols []int, block problem.Range, length int) automata.Run {
	run := automata.Run{Symbols: symbols, Min: min(block.Min, length+1)}
	if block.Max != problem.Unbounded {
		run.Max = min(block.Max, length)
	}
	return run
}

// Demand returns how many teams may hold a symbol on a weekday. For the day
// off, that is what the shifts leave over.
func Demand(p *problem.Schedule, symbol, weekday int) problem.Range {
	if symbol < len(p.Shifts) {
		return p.Shifts[symbol].Demand[weekday]
	}
	left := problem.Range{Min: p.Weeks, Max: p.Weeks}
	for _, shift := range p.Shifts {
		left.Min = max(0, left.Min-shift.Demand[weekday].Max)
		left.Max -= shift.Demand[weekday].Min
	}
	return left
}

// Indices replaces each name by its place in names.
func Indices(lists [][]string, names []string) [][]int {
	indices := make([][]int, len(lists))
	for i, list := range lists {
		for _, name := range list {
			indices[i] = append(indices[i], slices.Index(names, name))
		}
	}
	return indices
}

// Count returns 0, 1, ..., n-1.
func Count(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

package dfa

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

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

// Symbols replaces each name by its place in names.
func Symbols(lists [][]string, names []string) [][]int {
	indices := make([][]int, len(lists))
	for i, list := range lists {
		for _, name := range list {
			indices[i] = append(indices[i], slices.Index(names, name))
		}
	}
	return indices
}

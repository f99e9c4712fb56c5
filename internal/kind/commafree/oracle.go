package commafree

import (
	"slices"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

// newOracle returns the oracle for comma-free codes.
// If members is not nil, a solution has a value for each, 1 if it is in the code. Otherwise it is its words' letters.
func newOracle(p *problem.CommaFree, members []string) *oracle.Oracle {
	letters := utf8.RuneCountInString(p.Alphabet)
	toWords := func(values []int) [][]int { return slices.Collect(slices.Chunk(values, p.Length)) }
	fromWords := func(words [][]int) []int {
		slices.SortFunc(words, slices.Compare)
		return slices.Concat(words...)
	}
	if members != nil {
		toWords, fromWords = setOfWords(p, members)
	}
	o := &oracle.Oracle{Graph: func(values []int) *sbdd.Graph { return Graph(toWords(values), letters, p.UpTo) }}
	add := func(change func(word []int) []int) {
		o.Generators = append(o.Generators, func(values []int) []int {
			words := toWords(values)
			for i, word := range words {
				words[i] = change(word)
			}
			return fromWords(words)
		})
	}
	if slices.Contains(p.UpTo, problem.Reversal) {
		add(func(word []int) []int { return ring.Turned(word, ring.Turn{Start: p.Length - 1, Direction: -1}) })
	}
	if slices.Contains(p.UpTo, problem.Letters) {
		for _, swap := range perm.Swaps(letters, [][]int{perm.Identity(letters)}) {
			add(func(word []int) []int { return perm.Renamed(word, swap) })
		}
	}
	return o
}

// setOfWords converts between a list of words and a layout with a cell for each possible word.
func setOfWords(p *problem.CommaFree, members []string) (toWords func([]int) [][]int, fromWords func([][]int) []int) {
	alphabet := []rune(p.Alphabet)
	words, cellOf := make([][]int, len(members)), map[string]int{}
	for i, member := range members {
		for _, letter := range member {
			words[i] = append(words[i], slices.Index(alphabet, letter))
		}
		cellOf[oracle.Pack(words[i])] = i
	}
	toWords = func(values []int) (code [][]int) {
		for cell, in := range values {
			if in == 1 {
				code = append(code, words[cell])
			}
		}
		return code
	}
	return toWords, func(code [][]int) []int {
		values := make([]int, len(words))
		for _, word := range code {
			values[cellOf[oracle.Pack(word)]] = 1
		}
		return values
	}
}

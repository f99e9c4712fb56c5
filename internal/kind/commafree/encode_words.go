package commafree

import (
	"fmt"
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// wordList is the model of Pearson, "Symmetry breaking in constraint
// satisfaction with graph-isomorphism: comma-free codes": a list of words,
// letter by letter, under a lex chain. Its size does not depend on the number
// of possible words.
func (b encoder) wordList(p *problem.CommaFree, size int) {
	k, letters := p.Length, utf8.RuneCountInString(p.Alphabet)
	b.Layout.Form = compile.Sequence
	if size == 0 {
		return
	}
	if p.Bound().Cmp(big.NewInt(int64(size))) < 0 {
		b.Add()
		return
	}
	b.Reserve(3 * float64(size) * float64(size) * float64(k*(k-1)*letters))
	cells := b.SequenceCells(size*k, letters, func(i int) string { return fmt.Sprintf("word %d letter %d", i/k+1, i%k+1) })
	b.lexChain(cells, k, true)

	words := slices.Collect(slices.Chunk(cells, k))
	for _, across := range words {
		for n := 1; n < k; n++ {
			someEnd, someStart := b.Formula.NewLit(), b.Formula.NewLit()
			b.Add(someEnd.Not(), someStart.Not())
			for _, other := range words {
				b.Add(append(b.differences(across[:n], other[k-n:]), someEnd)...)
				b.Add(append(b.differences(across[n:], other[:k-n]), someStart)...)
			}
		}
	}

	// The least list of a class brings in its letters in order.
	if b.Options.Keep == compile.KeepOne || b.Options.Keep == compile.KeepClasses && slices.Contains(p.UpTo, problem.Letters) {
		b.FirstOccurrence(cells, perm.Identity(letters))
	}
	b.Duplicates = len(p.UpTo) > 0
}

// differences returns, for each position, a literal that is true only if x and y differ there.
func (b encoder) differences(x, y [][]cnf.Lit) []cnf.Lit {
	differ := b.NewLits(len(x))
	for i := range x {
		for value := range x[i] {
			b.Add(differ[i].Not(), x[i][value].Not(), y[i][value].Not())
		}
	}
	return differ
}

// lexChain orders words of one length, written one after another.
func (b encoder) lexChain(cells [][]cnf.Lit, length int, strict bool) {
	if len(cells) > length {
		chain := compile.Must(automata.LexChain(len(cells[0]), length, strict))
		b.RegularPair(chain, cells[:len(cells)-length], cells[length:])
	}
}

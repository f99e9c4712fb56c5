package commafree

import (
	"context"
	"math"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

// CompileSubAlphabet returns what the formula that decides a code's size says of its first
// letters alone. If that has no model, no code has the size; a model proves nothing.
func CompileSubAlphabet(ctx context.Context, p *problem.CommaFree, letters int, options compile.Options) (*compile.Encoding, error) {
	return compile.Build(ctx, options, func(builder *compile.Builder) {
		b := encoder{builder}
		alphabet := []rune(p.Alphabet)
		if p.Length%2 == 1 || letters < 2 || letters > len(alphabet) || !usesTrie(options) || options.Cube != nil {
			compile.Refuse("a sub-alphabet takes an even length, from 2 to %d letters, the trie encoding and no cube", len(alphabet))
		}
		b.Reserve(wordsSize(p))
		levels := levelsOf(p, innermostLetters(p.Length, letters), b.codeSize(p))
		set := &wordSet{Words: NewWords(&problem.CommaFree{Length: p.Length, Alphabet: string(alphabet[:letters])})}
		b.chooseWords(set)
		b.forbidOverlaps(set)
		b.SetPivots(set.pivots())
		b.limitMisses(set, levels[len(alphabet)-letters:])
		b.leadInnermost(set, levels[len(levels)-1].Letters)
	})
}

func levelsOf(p *problem.CommaFree, innermost, size int) []missLimit {
	return missLimits(p.Length, len([]rune(p.Alphabet)), innermost, max(int(p.Bound().Int64())-size, -1))
}

// limitMisses limits the classes that are missed at each level.
// The levels share one count for each number of different letters, which grows outwards.
func (b encoder) limitMisses(set *wordSet, levels []missLimit) {
	if len(levels) == 0 {
		return
	}
	missed := map[[2]int][]cnf.Int{}
	for i, class := range set.classes {
		different, within := set.span(class[0])
		place := [2]int{different, max(within, levels[len(levels)-1].Letters)}
		missed[place] = append(missed[place], b.IntOf(set.used[i].Not()))
	}
	counts := make([]cnf.Int, len(levels[0].Weights))
	for i := len(levels) - 1; i >= 0; i-- {
		level := levels[i]
		var terms []cnf.Term
		for j := 2; j < len(level.Weights); j++ {
			most := max(level.Most/level.Weights[j], 0)
			counts[j] = b.tally([]cnf.Int{counts[j], b.tally(missed[[2]int{j, level.Letters}], most)}, most)
			terms = append(terms, counts[j].Times(level.Weights[j]))
		}
		b.With(cnf.Options{MaxSumClauses: maxLevelClauses}).Sum(terms, math.MinInt, level.Most)
		b.Notes = append(b.Notes, level.String())
	}
}

// tally returns a number that is at least the sum of some natural numbers, and requires that it be at most most.
func (b encoder) tally(numbers []cnf.Int, most int) cnf.Int {
	switch len(numbers) {
	case 0:
		return cnf.Constant(0)
	case 1:
		return numbers[0]
	}
	x, y := b.tally(numbers[:len(numbers)/2], most), b.tally(numbers[len(numbers)/2:], most)
	_, mostOfX := x.Bounds()
	_, mostOfY := y.Bounds()
	if mostOfX == 0 {
		return y
	}
	unary := b.With(cnf.Options{Integer: "order", Linear: "order"})
	sum := unary.NewInt(cnf.Range{Max: min(mostOfX+mostOfY, most)})
	unary.Sum([]cnf.Term{x.Times(1), y.Times(1), sum.Times(-1)}, math.MinInt, 0)
	b.StopIfSpoilt()
	return sum
}

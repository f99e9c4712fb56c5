package commafree

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/problem"
)

// Kind describes a problem about codes.
func Kind(p *problem.CommaFree) search.Kind {
	offer := func(name string, suits func(search.Options) bool, start func(*search.Run, *problem.CommaFree) (search.Method, error)) search.Candidate {
		return search.Candidate{Name: name, Suits: suits, Start: func(r *search.Run) (search.Method, error) { return start(r, p) }}
	}
	k := search.Kind{
		Encodings: []string{"commafree", "cardinality", "regular"},
		Encode:    func(b *compile.Builder) { encoder{b}.encode(p) },
		Decode:    func(l compile.Layout, a cnf.Assignment) (problem.Solution, error) { return decode(p, l, a) },
		Methods: []search.Candidate{
			offer("construct", nil, startConstruction), offer(search.SATName, nil, startSAT),
			offer("search", search.Never, startSearch), offer("anneal", search.Never, startAnnealing),
		},
		Oracle:         func(layout compile.Layout) (*oracle.Oracle, error) { return newOracle(p, membersOf(layout)), nil },
		Tune:           func(r *search.Run, e *compile.Encoding) sat.Backend { return tune(r, p, e) },
		DecidesInParts: true,
	}
	if p.Size != 0 {
		k.Refuted = fmt.Sprint("no code has ", p.Size, " words")
		return k
	}
	k.Objective = &search.Objective{
		Sense: 1, Value: func(s problem.Solution) int { return len(s.(problem.Code)) },
		Extremes: func() (ideal, worst int) { return mostWords(p), 0 },
	}
	return k
}

// membersOf returns the words that a layout has a cell for, or nil if its cells are letters.
func membersOf(layout compile.Layout) []string {
	if layout.Form != compile.Set {
		return nil
	}
	members := make([]string, len(layout.Cells))
	for i, cell := range layout.Cells {
		members[i] = cell.Name
	}
	return members
}

// mostWords is the Möbius bound, under a cap that no code in memory comes near.
func mostWords(p *problem.CommaFree) int {
	const limit = math.MaxInt / 4
	if bound := p.Bound(); bound.Cmp(big.NewInt(limit)) < 0 {
		return int(bound.Int64())
	}
	return limit
}

// wordsOf numbers a problem's words, unless there are too many.
func wordsOf(r *search.Run, p *problem.CommaFree) (*Words, error) {
	if err := r.Options.Encoding.Admit(wordsSize(p)); err != nil {
		return nil, err
	}
	return NewWords(p), nil
}

// wanted is the size that a question about codes asks for.
func wanted(p *problem.CommaFree, goal *int) int { return *cmp.Or(goal, &p.Size) }

// eachSize lists the codes that reach a goal, with a method that lists those of one size.
func eachSize(r *search.Run, p *problem.CommaFree, goal *int, yield search.Yield, list func(size *int, yield search.Yield) error) error {
	if r.Options.Encoding.Bound == nil { // the size is given, or the largest
		return list(goal, yield)
	}
	for size, found := max(*goal, 0), true; found && size <= mostWords(p); size++ {
		found = r.Options.Encoding.Cube != nil // elsewhere, no code of this size means no larger one
		err := list(new(size), func(s problem.Solution) error {
			found = true
			return yield(s)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// spell writes out a code, cut down to the problem's size if it has one.
func spell(p *problem.CommaFree, w *Words, words []int) problem.Code {
	code := make(problem.Code, min(len(words), cmp.Or(p.Size, len(words))))
	for i := range code {
		code[i] = w.spell(words[i])
	}
	return code
}

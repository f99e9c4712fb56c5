package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/codes"
	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/internal/sat"
	"github.com/satomata/satomata/problem"
)

// codeSearch builds codes a word at a time, with SBDD or under lex order alone.
type codeSearch struct {
	run     *run
	problem *problem.CommaFree
	search  codes.Search
}

func startCodeSearch(r *run, p *problem.CommaFree) (method, error) {
	if err := r.options.Encoding.Admit(rules.WordsSize(p)); err != nil {
		return nil, err
	}
	return codeSearch{r, p, codes.Search{Words: rules.NewWords(p), UpTo: p.UpTo, SBDD: r.options.Symmetry != "static"}}, nil
}

func (m codeSearch) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	m.search.MaxNodes = int64(budget)
	m.search.UpTo = append(slices.Clone(m.search.UpTo), problem.Letters)
	found, err := first(ctx, m, goal)
	if errors.Is(err, codes.ErrBudget) {
		err = sat.ErrGaveUp
	}
	return found, err
}

func (m codeSearch) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	s := &m.search
	if s.Size = m.problem.Size; goal != nil {
		s.Size = *goal
	}
	defer func() {
		m.run.addCounters(map[string]int64{"nodes": s.Nodes, "backtracks": s.Backtracks, "dominance_hits": s.DominanceHits})
	}()
	return s.Run(ctx, func(words []int) error { return yield(spell(s.Words, words)) })
}

func spell(w *rules.Words, words []int) problem.Code {
	code := make(problem.Code, len(words))
	for i, word := range words {
		code[i] = w.Spell(word)
	}
	return code
}

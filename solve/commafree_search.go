package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/problem"
)

// codeSearch builds codes a word at a time, with SBDD or under lex order alone.
type codeSearch struct {
	run     *run
	problem *problem.CommaFree
	search  commafree.Search
}

func startCodeSearch(r *run, p *problem.CommaFree) (method, error) {
	words, err := r.wordsOf(p)
	return codeSearch{r, p, commafree.Search{Words: words, UpTo: p.UpTo, SBDD: r.options.Symmetry != "static"}}, err
}

func (m codeSearch) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	m.search.MaxNodes = int64(budget)
	m.search.UpTo = append(slices.Clone(m.search.UpTo), problem.Letters)
	found, err := first(ctx, m, goal)
	if errors.Is(err, commafree.ErrBudget) {
		err = sat.ErrGaveUp
	}
	return found, err
}

func (m codeSearch) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	return m.run.eachSize(m.problem, goal, yield, func(size *int, yield func(problem.Solution) error) error {
		s := m.search
		s.Size = max(0, wanted(m.problem, size))
		err := s.Run(ctx, func(words []int) error { return yield(spell(m.problem, s.Words, words)) })
		m.run.addCounters(map[string]int64{"nodes": s.Nodes, "backtracks": s.Backtracks, "dominance_hits": s.DominanceHits})
		return err
	})
}

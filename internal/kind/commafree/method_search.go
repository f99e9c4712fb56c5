package commafree

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// searchMethod builds codes a word at a time, with SBDD or under lex order alone.
type searchMethod struct {
	run     *search.Run
	problem *problem.CommaFree
	tree    backtracking
}

func startSearch(r *search.Run, p *problem.CommaFree) (search.Method, error) {
	words, err := wordsOf(r, p)
	return searchMethod{r, p, backtracking{Words: words, UpTo: p.UpTo, SBDD: r.Options.Symmetry != "static"}}, err
}

func (m searchMethod) Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	m.tree.MaxNodes = int64(allowed.Buys(nodePrice))
	m.tree.UpTo = append(slices.Clone(m.tree.UpTo), problem.Letters)
	return search.First(ctx, m, goal)
}

func (m searchMethod) Each(ctx context.Context, goal *int, yield search.Yield) error {
	return eachSize(m.run, m.problem, goal, yield, func(size *int, yield search.Yield) error {
		s := m.tree
		s.Size = max(0, wanted(m.problem, size))
		err := s.run(ctx, func(words []int) error { return yield(spell(m.problem, s.Words, words)) })
		m.run.AddCounters(map[string]int64{"nodes": s.Nodes, "backtracks": s.Backtracks, "dominance_hits": s.DominanceHits})
		return err
	})
}

package solve

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/oracle"
	"github.com/satomata/satomata/internal/ring"
	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/problem"
)

func necklaceKind(p *problem.Necklace) kind {
	return kind{
		methods: []candidate{
			{name: "formula", suits: func(o Options) bool { return o.Probing == "" }, start: func(r *run) (method, error) { return necklaceFormula(r, p) }},
			{
				name: "search",
				// Chronological search can thrash where content and forbidden factors conflict.
				suits: func(o Options) bool { return o.listing() || o.Probing != "" || len(p.Forbid) == 0 },
				start: func(r *run) (method, error) { return necklaceSearch(r, p) },
			},
			satCandidate,
		},
		oracle: func(encode.Layout) (*oracle.Oracle, error) {
			n, err := rules.NewNecklace(p)
			if err != nil {
				return nil, err
			}
			return oracle.ForRing(n.Same), nil
		},
	}
}

func necklaceSearch(r *run, p *problem.Necklace) (method, error) {
	n, err := rules.NewNecklace(p)
	if err != nil {
		return nil, err
	}
	m := ringMethod{
		run: r, names: p.Colours,
		search:   ring.Search{Ring: n.Safe, Rules: n.Forbid, Cyclic: !p.NoWrap},
		solution: func(names []string) problem.Solution { return problem.Beads(names) },
	}
	if len(p.Content) > 0 {
		m.search.Quota = make([][]problem.Range, 1)
		for _, beads := range p.Content {
			m.search.Quota[0] = append(m.search.Quota[0], problem.Range{Min: beads, Max: beads})
		}
	}
	if n.Lopsided {
		m.oracle = oracle.ForRing(n.Same)
	}
	return m, nil
}

// formulaMethod only counts, so the method it embeds is never called.
type formulaMethod struct {
	method
	ring    rules.Ring
	content []int
}

func necklaceFormula(r *run, p *problem.Necklace) (method, error) {
	if !r.options.Count || len(p.Forbid) > 0 {
		return nil, errors.New("method formula only counts, and takes no forbidden factors; choose from auto, search, sat")
	}
	n, err := rules.NewNecklace(p)
	if err != nil {
		return nil, err
	}
	return formulaMethod{ring: n.Same, content: p.Content}, nil
}

func (m formulaMethod) count(ctx context.Context, _ *int) (*big.Int, error) {
	return ring.Burnside(ctx, m.ring, m.content)
}

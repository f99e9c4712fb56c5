package solve

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/necklace"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

func necklaceKind(p *problem.Necklace) kind {
	return kind{
		methods: []candidate{
			{name: "formula", suits: func(o Options) bool { return o.Probing == "" }, start: func(r *run) (method, error) { return necklaceFormula(r, p) }},
			{name: "search", start: func(r *run) (method, error) { return necklaceSearch(r, p) }},
			satCandidate,
		},
		oracle: func(encode.Layout) (*oracle.Oracle, error) {
			n, err := necklace.NewRules(p)
			if err != nil {
				return nil, err
			}
			return ring.NewOracle(n.Same), nil
		},
	}
}

func necklaceSearch(r *run, p *problem.Necklace) (method, error) {
	n, err := necklace.NewRules(p)
	if err != nil {
		return nil, err
	}
	m := searchOf(r, p, n)
	if o := r.options; isAuto(o.Method) && !o.listing() && o.Probing == "" && len(p.Forbid) > 0 {
		return briefSearch{m}, nil
	}
	return m, nil
}

func searchOf(r *run, p *problem.Necklace, n *necklace.Rules) ringMethod {
	m := ringMethod{
		run: r, names: p.Colours, dives: r.options.Probing == "",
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
		m.oracle = ring.NewOracle(n.Same)
	}
	return m
}

// briefSearch soon gives way to SAT, since chronological search can thrash where content and forbidden factors conflict.
type briefSearch struct{ ringMethod }

func (m briefSearch) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	found, err := m.ringMethod.find(ctx, goal, leapBudget)
	if !errors.Is(err, sat.ErrGaveUp) {
		return found, err
	}
	m.run.update(func(result *Result) { result.Method = "sat" })
	return satMethod{m.run, m.run.problem}.find(ctx, goal, budget)
}

// burnsideMethod counts by a formula, and leaves solutions to the search that it embeds.
type burnsideMethod struct {
	lister
	ring    ring.Ring
	content []int
	factors *ring.Factors
}

func necklaceFormula(r *run, p *problem.Necklace) (method, error) {
	if !r.options.Count {
		return nil, errors.New("method formula only counts; choose from auto, search, sat")
	}
	n, err := necklace.NewRules(p)
	if err != nil {
		return nil, err
	}
	m := burnsideMethod{lister: searchOf(r, p, n), ring: n.Same, content: p.Content}
	if n.Forbid == nil {
		return m, nil
	}
	m.factors = &ring.Factors{Forbid: n.Forbid, Cyclic: !p.NoWrap}
	if n.Lopsided {
		return nil, errors.New("method formula needs forbidden factors that every symmetry of up_to respects; choose from auto, search, sat")
	} else if !m.factors.Fit(p.Content) {
		return nil, errors.New("the forbidden factors and the content have too many states for the method formula; choose from auto, search, sat")
	}
	return m, nil
}

func (m burnsideMethod) count(ctx context.Context, _ *int) (*big.Int, error) {
	return ring.Burnside(ctx, m.ring, m.content, m.factors)
}

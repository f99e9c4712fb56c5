package necklace

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

func startSearch(r *search.Run, p *problem.Necklace) (search.Method, error) {
	n, err := NewRules(p)
	if err != nil {
		return nil, err
	}
	m := searchOf(r, p, n)
	if mayGiveWay(p, r.Options) {
		return briefSearch{m}, nil
	}
	return m, nil
}

// mayGiveWay reports a search for one solution that may thrash, and that the user has not asked for by name.
func mayGiveWay(p *problem.Necklace, o search.Options) bool {
	return search.IsAuto(o.Method) && !o.Listing() && o.Probing == "" && len(p.Forbid) > 0
}

func searchOf(r *search.Run, p *problem.Necklace, n *Rules) search.Ring {
	m := search.Ring{
		Run: r, Names: p.Colours, Dives: r.Options.Probing == "",
		Search:   ring.Search{Ring: n.Safe, Rules: n.Forbid, Cyclic: !p.NoWrap},
		Solution: func(names []string) problem.Solution { return problem.Beads(names) },
	}
	if len(p.Content) > 0 {
		m.Search.Quota = make([][]problem.Range, 1)
		for _, beads := range p.Content {
			m.Search.Quota[0] = append(m.Search.Quota[0], problem.Range{Min: beads, Max: beads})
		}
	}
	if n.Lopsided {
		m.Oracle = ring.NewOracle(n.Same)
	}
	return m
}

// briefSearch soon gives way to SAT, since chronological search can thrash where content and forbidden factors conflict.
type briefSearch struct{ search.Ring }

func (m briefSearch) Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	found, err := m.Ring.Find(ctx, goal, search.LeapEffort)
	if !errors.Is(err, sat.ErrGaveUp) {
		return found, err
	}
	m.Run.Credit(search.SATName)
	return search.SAT{Run: m.Run, Problem: m.Run.Problem}.Find(ctx, goal, allowed)
}

// burnsideMethod counts by a formula, and leaves solutions to the search that it embeds.
type burnsideMethod struct {
	search.Lister
	ring    ring.Ring
	content []int
	factors *ring.Factors
}

func startFormula(r *search.Run, p *problem.Necklace) (search.Method, error) {
	if !r.Options.Count {
		return nil, errors.New("method formula only counts; choose from auto, search, sat")
	}
	n, err := NewRules(p)
	if err != nil {
		return nil, err
	}
	m := burnsideMethod{Lister: searchOf(r, p, n), ring: n.Same, content: p.Content}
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

func (m burnsideMethod) Count(ctx context.Context, _ *int) (*big.Int, error) {
	return ring.Burnside(ctx, m.ring, m.content, m.factors)
}

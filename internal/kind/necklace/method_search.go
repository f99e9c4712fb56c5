package necklace

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

func startSearch(r *search.Run, p *problem.Necklace) (search.Method, error) {
	n, err := newRules(p)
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

func searchOf(r *search.Run, p *problem.Necklace, n *rules) search.Ring {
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

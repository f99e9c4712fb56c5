package search

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// Ring is the direct search for necklaces and schedules.
type Ring struct {
	Run      *Run
	Search   ring.Search
	Names    []string
	Solution func(names []string) problem.Solution
	Oracle   *oracle.Oracle // if the search leaves duplicates
	// Dives is set if one solution is first sought without probing, in linear time.
	Dives bool
}

// Find implements [Method].
func (m Ring) Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	m.Oracle = nil
	if m.Dives {
		dive := m
		dive.Search.Unprobed = true
		dive.Search.MaxNodes = int64(m.Search.Ring.Length) * nodesPerPosition
		if found, err := First(ctx, dive, goal); !errors.Is(err, ring.ErrBudget) {
			return found, err
		}
	}
	m.Search.MaxNodes = int64(allowed.Buys(ringNodePrice))
	found, err := First(ctx, m, goal)
	if errors.Is(err, ring.ErrBudget) {
		err = sat.ErrGaveUp
	}
	return found, err
}

// Each implements [Lister].
func (m Ring) Each(ctx context.Context, goal *int, yield Yield) error {
	defer m.report(&m.Search)
	m.Search.Probing = m.Run.Options.Probing
	reaches := m.Run.Reaches(goal)
	return m.Search.Run(ctx, func(values []int) error {
		if m.Oracle != nil {
			if isNew, err := m.Oracle.IsNew(ctx, values); !isNew {
				return err
			}
		}
		names := make([]string, len(values))
		for i, value := range values {
			names[i] = m.Names[value]
		}
		if s := m.Solution(names); reaches(s) {
			return yield(s)
		}
		return nil
	})
}

// Count implements [Counter].
func (m Ring) Count(ctx context.Context, goal *int) (*big.Int, error) {
	if goal != nil || m.Oracle != nil || m.Run.Options.Limit > 0 {
		return nil, nil
	}
	defer m.report(&m.Search)
	m.Search.Probing = m.Run.Options.Probing
	count, err := m.Search.Count(ctx)
	return big.NewInt(count), err
}

func (m Ring) report(s *ring.Search) {
	m.Run.AddCounters(map[string]int64{"nodes": s.Nodes, "leaves": s.Leaves, "periodic_leaves": s.Periodic})
}

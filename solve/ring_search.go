package solve

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// nodesPerConflict turns a budget of conflicts into nodes of a direct search.
const nodesPerConflict = 50

// nodesPerPosition lets a dive backtrack a little.
const nodesPerPosition = 8

// ringMethod is the direct search for necklaces and schedules.
type ringMethod struct {
	run      *run
	search   ring.Search
	names    []string
	solution func(names []string) problem.Solution
	oracle   *oracle.Oracle // if the search leaves duplicates
	// dives is set if one solution is first sought without probing, in linear time.
	dives bool
}

func (m ringMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	m.oracle = nil
	if m.dives {
		dive := m
		dive.search.Unprobed = true
		dive.search.MaxNodes = int64(m.search.Ring.Length) * nodesPerPosition
		if found, err := first(ctx, dive, goal); !errors.Is(err, ring.ErrBudget) {
			return found, err
		}
	}
	m.search.MaxNodes = int64(budget) * nodesPerConflict
	found, err := first(ctx, m, goal)
	if errors.Is(err, ring.ErrBudget) {
		err = sat.ErrGaveUp
	}
	return found, err
}

func (m ringMethod) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	defer m.report(&m.search)
	m.search.Probing = m.run.options.Probing
	reaches := m.run.reaches(goal)
	return m.search.Run(ctx, func(values []int) error {
		if m.oracle != nil {
			if isNew, err := m.oracle.IsNew(ctx, values); !isNew {
				return err
			}
		}
		names := make([]string, len(values))
		for i, value := range values {
			names[i] = m.names[value]
		}
		if s := m.solution(names); reaches(s) {
			return yield(s)
		}
		return nil
	})
}

func (m ringMethod) count(ctx context.Context, goal *int) (*big.Int, error) {
	if goal != nil || m.oracle != nil || m.run.options.Limit > 0 {
		return nil, nil
	}
	defer m.report(&m.search)
	m.search.Probing = m.run.options.Probing
	count, err := m.search.Count(ctx)
	return big.NewInt(count), err
}

func (m ringMethod) report(s *ring.Search) {
	m.run.addCounters(map[string]int64{"nodes": s.Nodes, "leaves": s.Leaves, "periodic_leaves": s.Periodic})
}

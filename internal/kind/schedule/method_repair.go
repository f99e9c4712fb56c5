package schedule

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// repairMethod proves a few changes to be the fewest by paths. Where they are many, annealing finds
// a roster and lazy improves it. Plain questions go to lazy.
type repairMethod struct {
	search.Lister
	run  *search.Run
	plan *plan
}

func startRepair(r *search.Run, p *problem.Schedule) (search.Method, error) {
	if p.Objective != problem.FewestChanges {
		return nil, errors.New("method path only repairs a roster; choose from auto, flow, anneal, lazy, sat, search")
	}
	propagated, err := startLazy(r, p)
	if err != nil {
		return nil, err
	}
	n, err := newPlan(p)
	return repairMethod{propagated.(search.Lister), r, n}, err
}

// Contenders implements [search.Optimiser].
func (m repairMethod) Contenders(s *search.Standing) (search.Turns, []search.Contender) {
	annealing := newAnnealing(m.plan, m.run.Options.Seed)
	anneal := func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
		if annealing.turn(ctx, new(s.Floor), turn.Allowed/annealingShare) == 0 {
			return search.Retired, nil
		} else if annealing.best == nil {
			return search.GoesOn, nil
		}
		return search.GoesOn, s.Accept(annealing.best)
	}
	_, propagating := m.Lister.(search.Optimiser).Contenders(s)
	paths := &pathSearch{Standing: s, plan: m.plan}
	return search.Turns{First: firstRepairTurn, Growth: 2}, append([]search.Contender{paths.turn, anneal}, propagating...)
}

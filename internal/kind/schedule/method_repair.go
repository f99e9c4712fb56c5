package schedule

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/internal/arith"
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

// changePrice returns what the objective counts for one change, or 0 if it is no repair. Wishes for most days, all
// at one price, are one too, unless another rule has a price.
func changePrice(p *problem.Schedule) (price int) {
	if p.Objective == problem.FewestChanges {
		return 1
	}
	others, wishes := *p, 0
	if others.Fixed = nil; p.Objective != problem.LeastPenalty || others.HasPenalties() {
		return 0
	}
	for _, f := range p.Fixed {
		if f.Penalty > 0 {
			price, wishes = arith.GCD(price, f.Penalty), wishes+1
		}
	}
	if 2*wishes < p.Weeks*p.Stagger() || slices.ContainsFunc(p.Fixed, func(f problem.FixedDay) bool { return f.Penalty > price }) {
		return 0
	}
	return price
}

// suitsPaths leaves a bound on the penalty to flow, since paths only optimise.
func suitsPaths(p *problem.Schedule, o search.Options) bool {
	return p.Objective == problem.FewestChanges || o.Encoding.Bound == nil
}

func startRepair(r *search.Run, p *problem.Schedule) (search.Method, error) {
	if changePrice(p) == 0 {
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
		allowed := turn.Allowed * annealingShare
		if s.Best != nil {
			annealing.offer(s.Best.(problem.Roster))
			allowed = turn.Allowed / annealingShare
		}
		if annealing.turn(ctx, new(s.Floor), allowed) == 0 {
			return search.Retired, nil
		} else if annealing.best == nil {
			return search.GoesOn, nil
		}
		return search.GoesOn, s.Accept(annealing.best)
	}
	_, propagating := m.Lister.(search.Optimiser).Contenders(s)
	paths := &pathSearch{Standing: s, plan: m.plan, price: changePrice(m.plan.Schedule)}
	return search.Turns{First: firstRepairTurn, Growth: 2}, append([]search.Contender{paths.turn, anneal}, propagating...)
}

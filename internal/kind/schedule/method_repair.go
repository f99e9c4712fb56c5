package schedule

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/perm"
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

// A pathSearch raises the floor by one change at a time, until a path is a roster.
type pathSearch struct {
	*search.Standing
	plan     *plan
	pricing  *pricing
	followed []*pathSum
}

// start reports false if the graph is too large.
func (s *pathSearch) start() bool {
	l := newLayers(s.plan)
	if l == nil {
		return false
	}
	l.cutFarFromChanges()
	l.raisePrices()
	var start int32
	var ok bool
	if s.pricing, start, ok = l.cheapestStart(); !ok {
		s.Refute(math.MaxInt)
		return true
	}
	s.RuleOutBelow((s.pricing.aheadOf(0)[start] + s.pricing.constant + changeCost - 1) / changeCost)
	s.followed = slices.DeleteFunc(slices.Clone(l.sums), func(sum *pathSum) bool { return sum.price == 0 })
	return true
}

func (s *pathSearch) turn(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	if s.pricing == nil && !s.start() {
		return search.Retired, nil
	}
	for until := s.pricing.spent + pathShare*turn.Allowed; !s.Proved(); {
		if s.Floor > s.Ceiling {
			s.Refute(math.MaxInt)
			break
		}
		cycle, err := newLabelling(s.pricing, s.followed, s.Floor).run(ctx, until)
		switch {
		case errors.Is(err, sat.ErrGaveUp) && s.pricing.spent > until:
			return search.GoesOn, nil
		case errors.Is(err, sat.ErrGaveUp):
			return search.Retired, nil
		case err != nil:
			return search.Over, err
		case cycle == nil:
			s.Refute(s.Floor)
		case !s.followMissed(cycle):
			return search.Retired, s.acceptIfValid(rosterOf(s.plan.Schedule, cycle))
		}
	}
	return search.Over, nil
}

// acceptIfValid takes a roster that keeps all sums. Only a rule that paths do not know can fail it.
func (s *pathSearch) acceptIfValid(roster problem.Roster) error {
	if isValid := s.plan.Check(roster) == nil; !isValid {
		return nil
	}
	return s.Accept(roster)
}

// followMissed adds the sums that a cycle misses, and reports whether there are any. Of windows that overlap, one will do.
func (s *pathSearch) followMissed(cycle []uint8) bool {
	before := len(s.followed)
	for _, sum := range s.pricing.sums {
		if sum.excess(sum.of(cycle)) > 0 {
			s.followed = append(s.followed, sum)
		}
	}
	days := perm.Identity(len(cycle))
	for _, w := range s.plan.Windows {
		for start := 0; start < s.plan.runs(len(cycle), w.Days) && w.Penalty == 0; start++ {
			if sum := (&pathSum{window: w, days: around(days, start, w.Days)}); w.excess(sum.of(cycle)) > 0 {
				s.followed = append(s.followed, sum)
				start += w.Days / 2
			}
		}
	}
	return len(s.followed) > before
}

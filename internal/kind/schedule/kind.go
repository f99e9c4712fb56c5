package schedule

import (
	"context"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// Kind describes a schedule.
func Kind(p *problem.Schedule) search.Kind {
	k := search.Kind{
		Encodings: []string{"schedule", "cardinality", "regular"},
		Encode:    func(b *compile.Builder) { encoder{b}.encode(p) },
		Decode:    func(l compile.Layout, a cnf.Assignment) (problem.Solution, error) { return decode(p, l, a) },
		Methods:   methods(p),
		Rules:     func() search.RuleSet { return ruleSet(p) },
		Refute:    func() []string { return refuteByCounting(p) },
		Oracle: func(compile.Layout) (*oracle.Oracle, error) {
			_, symmetries, err := analyse(p)
			if err != nil {
				return nil, err
			}
			return ring.NewOracle(symmetries), nil
		},
		Values: func(s problem.Solution) (values []int) {
			for _, o := range p.Objectives() {
				values = append(values, p.Measure(o, s))
			}
			return values
		},
		Polish: func(ctx context.Context, r *search.Run, s problem.Solution) problem.Solution {
			return makeFair(ctx, r, p, s)
		},
	}
	if p.Objective != "" {
		k.Objective = objective(p)
	}
	if len(p.Then) > 0 {
		k.Next = func(ctx context.Context, r *search.Run, best problem.Solution) search.Stage {
			return nextObjective(ctx, r, p, best)
		}
	}
	return k
}

func methods(p *problem.Schedule) []search.Candidate {
	suits := func(test func(*problem.Schedule, search.Options) bool) func(search.Options) bool {
		return func(o search.Options) bool { return test(p, o) }
	}
	byWeeks := func(start func(*search.Run, *problem.Schedule) (search.Lister, error)) func(*search.Run) (search.Method, error) {
		return func(r *search.Run) (search.Method, error) { return forEachWeeks(r, p, start) }
	}
	return []search.Candidate{
		{Name: "search", Suits: suits(isQuickToSearch), Probes: true, Start: byWeeks(startSearch)},
		{Name: "path", Suits: suits(suitsPaths), Start: func(r *search.Run) (search.Method, error) { return startRepair(r, p) }},
		{Name: general.LazyName, Suits: suits(suitsLazy), Start: func(r *search.Run) (search.Method, error) { return startLazy(r, p) }},
		{Name: "flow", Start: func(r *search.Run) (search.Method, error) { return startFlow(r, p) }},
		{Name: "anneal", Suits: isUnshared, Start: byWeeks(startAnneal)},
		{Name: search.SATName, Start: byWeeks(startSAT)},
	}
}

func objective(p *problem.Schedule) *search.Objective {
	o := &search.Objective{Sense: p.Objective.Sense(), Value: func(s problem.Solution) int { return p.Measure(p.Objective, s) }}
	o.Extremes = func() (ideal, worst int) {
		if p.Objective != problem.FewestWeeks {
			return extremesOf(p, p.Objective)
		}
		weeks, _ := weeksRange(p)
		return weeks.Min, weeks.Max
	}
	return o
}

// nextObjective keeps what the best roster has reached, which is known to be the best.
func nextObjective(ctx context.Context, r *search.Run, p *problem.Schedule, best problem.Solution) search.Stage {
	next := holding(p, best, 1)
	s := search.Stage{Problem: next, Objective: objective(next), Start: best}
	if next.Objective != problem.LeastWeekendGap {
		return s
	}
	if !mustBeLeast(next) {
		s.Start = arranged(ctx, r, next, best, arranging)
	}
	// Those that are required but were no objective may be beaten.
	if slices.Contains(r.Asked.(*problem.Schedule).Objectives(), problem.MostFreeWeekends) && !slices.Contains(next.Then, problem.MostFreeWeekends) {
		s.Objective.Extremes = func() (ideal, worst int) {
			return leastGap(next, next.Measure(problem.MostFreeWeekends, best)), next.RosterWeeks(next.Weeks)
		}
	}
	return s
}

package schedule

// One roster is asked for among many that are equally right, so it may as well be one that people
// would choose. Nothing here is claimed to be best, and all of it has a fixed effort.

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// holding returns the problem of matching a roster in its first so many objectives, which has the rest for its own.
func holding(p *problem.Schedule, s problem.Solution, objectives int) *problem.Schedule {
	next := withTeams(p, p.Measure(problem.FewestWeeks, s))
	for i, o := range p.Objectives() {
		switch {
		case i == objectives:
			next.Objective = o
		case i > objectives:
			next.Then = append(next.Then, o)
		case o != problem.FewestWeeks:
			next.Require = append(slices.Clip(next.Require), problem.Requirement{Objective: o, Value: p.Measure(o, s)})
		}
	}
	return next
}

// makeFair returns a roster that is as good by every objective. It tries for a low penalty, and then spreads free weekends and nights.
func makeFair(ctx context.Context, r *search.Run, p *problem.Schedule, s problem.Solution) problem.Solution {
	if r.Options.Encoding.Cube != nil || mustBeLeast(p) || p.Objective == problem.FewestChanges {
		return s
	}
	held := holding(p, s, len(p.Objectives()))
	held.UpTo = nil
	if p.HasPenalties() {
		if !slices.Contains(p.Objectives(), problem.LeastPenalty) {
			s = lowerCheaply(ctx, r, held, s, problem.LeastPenalty, 0)
		}
		held.Require = append(slices.Clip(held.Require), problem.Requirement{Objective: problem.LeastPenalty, Value: held.Measure(problem.LeastPenalty, s)})
	}
	if isPlain(held) && p.Objective == "" {
		// The textbook problem takes a few milliseconds, so more are spent only on a roster that people would object to.
		s = arranged(ctx, r, held, s, glance)
		bearable := bearableUnfairness
		for allowed := fairGrowth * glance; allowed < arranging && unfairness(held, s) > bearable; allowed *= fairGrowth {
			s = arranged(ctx, r, held, s, allowed)
			bearable *= bearableGrowth
		}
		return s
	}
	s = arranged(ctx, r, held, s, arranging)
	if slices.Contains(p.Objectives(), problem.LeastWeekendGap) || unfairness(held, s) <= bearableUnfairness {
		return s
	}
	return lowerCheaply(ctx, r, held, s, problem.LeastWeekendGap, leastGap(held, held.Measure(problem.MostFreeWeekends, s))+1)
}

// unfairness is the longest wait for a free weekend, as a multiple of the least that so many allow.
func unfairness(p *problem.Schedule, s problem.Solution) float64 {
	return float64(1+p.Measure(problem.LeastWeekendGap, s)) / float64(1+leastGap(p, p.Measure(problem.MostFreeWeekends, s)))
}

func arranged(ctx context.Context, r *search.Run, p *problem.Schedule, s problem.Solution, allowed effort.Amount) problem.Solution {
	plan, err := newPlan(p)
	if err != nil || p.WeekLength() < 2 {
		return s
	}
	gap := p.Measure(problem.LeastWeekendGap, s)
	roster := arrange(ctx, plan, s.(problem.Roster), p.Weeks, r.Options.Seed+uint64(allowed), allowed)
	// The order knows nothing of a schedule's own constraints.
	if p.Check(roster) != nil || p.Measure(problem.LeastWeekendGap, roster) > gap {
		return s
	}
	return roster
}

// lowerCheaply takes a measure that is no objective towards a value that is good enough.
func lowerCheaply(ctx context.Context, r *search.Run, p *problem.Schedule, s problem.Solution, o problem.ScheduleObjective, enough int) problem.Solution {
	if p.Measure(o, s) <= enough {
		return s
	}
	aiming := *p
	aiming.Objective = o
	aside, err := r.Aside(&aiming, search.Options{Seed: r.Options.Seed})
	if err != nil {
		return s
	}
	m, err := startBest(aside, &aiming)
	if err != nil {
		return s
	}
	return aside.Improve(ctx, m, s, enough, cheapTries, cheapEffort)
}

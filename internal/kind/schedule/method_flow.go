package schedule

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// flowMethod finds one roster from the counts of its blocks. Listing needs the
// days themselves, and is left to the method it embeds.
type flowMethod struct {
	search.Lister
	run  *search.Run
	plan *plan
	// first is the rough graph, if there is no objective.
	first     *flowGraph
	annealing *annealing
	byWeeks   *weeksMethod
}

func startFlow(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	fallback, err := forEachWeeks(r, p, startSAT)
	if err != nil {
		return nil, err
	}
	plan, err := newPlan(p)
	if err != nil {
		return nil, err
	}
	if p.Objective == problem.FewestChanges {
		return nil, errors.New("method flow does not repair a roster; choose from auto, path, anneal, lazy, sat")
	}
	if mustBeLeast(p) {
		return nil, errors.New("method flow " + cannotBeLeast)
	}
	m := flowMethod{Lister: fallback, run: r, plan: plan, annealing: newAnnealing(plan, r.Options.Seed), first: newFlowGraph(withGoal(plan, new(1)), graphDetail{})}
	if !isSearchable(m.first) {
		return nil, errors.New("the rules make too large a graph for method flow; choose from auto, anneal, lazy, sat, search")
	}
	if plan.isOpen() {
		m.byWeeks = newWeeksMethod(p, func(fixed *problem.Schedule) (search.Lister, error) { return startBest(r, fixed) })
		m.annealing.fewest = m.byWeeks.least
	}
	return m, nil
}

// startBest starts the method that auto would, for one roster.
func startBest(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	if m, err := startFlow(r, p); err == nil {
		return m, nil
	}
	return forEachWeeks(r, p, startAnneal)
}

func withGoal(plan *plan, goal *int) *plan {
	if goal == nil || plan.Objective == "" {
		return plan
	}
	return plan.reaching(plan.Objective, *goal)
}

func (m flowMethod) Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	if found := m.annealing.reached(goal); found != nil {
		return found, nil
	}
	m.plan = withGoal(m.plan, goal)
	q := &flowQuestion{flowMethod: m, goal: goal, allowed: allowed, rough: m.first}
	if m.plan.Objective != "" {
		q.rough = newFlowGraph(m.plan, graphDetail{})
	}
	q.stalls, q.regions = map[*flowGraph]int{}, map[*flowGraph][]int{}
	if !isSearchable(q.rough) {
		return annealMethod{m.Lister, m.annealing}.Find(ctx, goal, allowed)
	}
	found, err := q.answer(ctx)
	if found != nil && m.plan.Objective != "" && !q.rough.Exact {
		m.annealing.offer(found.(problem.Roster))
	}
	if found == nil && err == nil && m.byWeeks != nil {
		err = m.byWeeks.exhausted(*goal)
	}
	return found, err
}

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
	plan *Plan
	// first is the rough graph, if there is no objective.
	first *FlowGraph
	// latest is the last roster found, from which local search may reach the next goal.
	latest  *problem.Roster
	byWeeks *weeksMethod
}

func startFlow(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	fallback, err := forEachWeeks(r, p, startSAT)
	if err != nil {
		return nil, err
	}
	plan, err := NewPlan(p)
	if err != nil {
		return nil, err
	}
	if MustBeLeast(p) {
		return nil, errors.New("method flow cannot ask that a roster be the least of its rotations, as wrap false with up_to rotation does; choose from auto, sat, search")
	}
	m := flowMethod{Lister: fallback, run: r, plan: plan, latest: new(problem.Roster), first: NewFlowGraph(withGoal(plan, new(1)), Detail{})}
	if !Fits(m.first) {
		return nil, errors.New("the rules make too large a graph for method flow; choose from auto, sat, search")
	}
	if plan.IsOpen() {
		m.byWeeks = newWeeksMethod(p, func(fixed *problem.Schedule) (search.Lister, error) { return flowOrSAT(r, fixed) })
	}
	return m, nil
}

func flowOrSAT(r *search.Run, p *problem.Schedule) (search.Lister, error) {
	if m, err := startFlow(r, p); err == nil {
		return m, nil
	}
	return forEachWeeks(r, p, startSAT)
}

func withGoal(plan *Plan, goal *int) *Plan {
	if goal == nil || plan.Objective == "" {
		return plan
	}
	return plan.Reaching(plan.Objective, *goal)
}

func (m flowMethod) Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	m.plan = withGoal(m.plan, goal)
	q := &flowQuestion{flowMethod: m, goal: goal, allowed: allowed, rough: m.first}
	if m.plan.Objective != "" {
		q.rough = NewFlowGraph(m.plan, Detail{})
	}
	q.stalls, q.regions = map[*FlowGraph]int{}, map[*FlowGraph][]int{}
	if !Fits(q.rough) {
		return m.Lister.Find(ctx, goal, allowed)
	}
	found, err := q.answer(ctx)
	if found != nil {
		*m.latest = found.(problem.Roster)
	}
	if found == nil && err == nil && m.byWeeks != nil {
		err = m.byWeeks.exhausted(*goal)
	}
	return found, err
}

package solve

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/sat"
	"github.com/satomata/satomata/problem"
)

// An objective ranks solutions.
type objective struct {
	// sense is 1 to maximise and -1 to minimise.
	sense int
	// No solution is better than ideal, or worse than worst.
	ideal, worst int
	value        func(problem.Solution) int
}

// leapBudget is the conflicts spent on a goal beyond the very next value.
const leapBudget = 20_000

// optimise returns a best solution, or nil if there is no solution.
//
// Only the step from the best value to the next has to be decided, and that
// proof is usually the bulk of the work. Longer leaps save steps on the way
// up, but are given up quickly so that no second hard proof is attempted.
func (r *run) optimise(ctx context.Context, m method, o *objective) (problem.Solution, error) {
	// Values are multiplied by the sense, so that more is better.
	var best problem.Solution
	reached, possible := o.sense*o.worst-1, o.sense*o.ideal
	r.improve(nil, nil, o.ideal)
	accept := func(s problem.Solution) error {
		if err := r.check(s); err != nil {
			return err
		}
		best, reached = s, o.sense*o.value(s)
		r.improve(best, new(o.value(best)), o.sense*possible)
		return nil
	}
	if w, ok := m.(warmer); ok {
		if err := w.warmUp(ctx, accept); err != nil {
			return nil, err
		}
	}
	for leap, attempt := 1, 0; reached < possible; attempt++ {
		goal, budget := min(reached+leap, possible), 0
		if attempt == 1 {
			goal = possible // the ideal is often attained, and then no proof is needed
		}
		if goal > reached+1 {
			budget = leapBudget
		}
		found, err := m.find(ctx, new(o.sense*goal), budget)
		switch {
		case budget > 0 && errors.Is(err, sat.ErrGaveUp):
			leap = max(1, (goal-reached)/4)
		case err != nil:
			return nil, err
		case found == nil && best == nil:
			return nil, nil
		case found == nil:
			possible, leap = goal-1, max(1, (goal-reached)/2)
			r.improve(best, new(o.value(best)), o.sense*possible)
		default:
			if err, leap = accept(found), 2*leap; err != nil {
				return nil, err
			} else if reached < goal || reached > possible {
				return nil, errors.New("a solution's value contradicts its bounds, which is a fault to report")
			}
		}
	}
	return best, nil
}

func (r *run) improve(best problem.Solution, value *int, bound int) {
	r.update(func(result *Result) {
		r.best, result.Objective, result.Bound = best, value, &bound
		if best != nil {
			r.progress(true)
		}
	})
}

// Value returns the objective's value for a solution that has passed the
// problem's checker, and false if the problem has no objective.
func Value(p problem.Problem, s problem.Solution) (int, bool) {
	if o := kindOf(p).objective; o != nil {
		return o.value(s), true
	}
	return 0, false
}

// reaches returns a test of the goal, for methods that cannot aim at it.
func (r *run) reaches(goal *int) func(problem.Solution) bool {
	o := kindOf(r.problem).objective
	return func(s problem.Solution) bool { return goal == nil || o.sense*o.value(s) >= o.sense**goal }
}

// Sense returns 1 if a valid problem's objective is maximised, -1 if it is minimised, and 0 if it has none.
func Sense(p problem.Problem) int {
	if o := kindOf(p).objective; o != nil {
		return o.sense
	}
	return 0
}

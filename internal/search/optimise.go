package search

import (
	"context"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// Optimising closes the gap between the best solution and a floor. A method's own contenders
// narrow it from either side, and a ladder of plain questions closes what is left.

// optimise returns a best solution, or nil if there is no solution.
func (r *Run) optimise(ctx context.Context, m Method, question Stage) (problem.Solution, error) {
	s := r.newStanding(question)
	if o, ok := m.(Optimiser); ok {
		turns, contenders := o.Contenders(s)
		if err := s.narrow(ctx, turns, contenders...); err != nil {
			return nil, err
		}
	}
	err := s.narrow(ctx, Turns{First: LeapEffort}, (&ladder{Standing: s, method: m, leap: 1}).step)
	return s.Best, err
}

// narrow lets contenders take turns until the standing is proved, or they have done.
func (s *Standing) narrow(ctx context.Context, turns Turns, contenders ...Contender) error {
	untilProved := make([]Contender, len(contenders))
	for i, contender := range contenders {
		untilProved[i] = func(ctx context.Context, turn Turn) (outcome Outcome, err error) {
			if !s.Proved() {
				outcome, err = contender(ctx, turn)
			}
			if s.Proved() {
				outcome = Over
			}
			return outcome, err
		}
	}
	_, err := turns.Take(ctx, untilProved...)
	return err
}

// breakTies optimises each further objective in turn. It leaves the run at the last, and returns its method.
func (r *Run) breakTies(ctx context.Context, m Method, best problem.Solution) (Method, problem.Solution, error) {
	for r.kind.Next != nil {
		s := r.kind.Next(ctx, r, best)
		r.update(func(*Result) { r.Problem = s.Problem })
		r.kind = r.kinds(s.Problem)
		var err error
		if _, m, err = r.chooseMethod(); err != nil {
			return nil, nil, &InputError{err}
		}
		if best, err = r.optimise(ctx, m, s); err != nil {
			return nil, nil, err
		}
	}
	return m, best, nil
}

// Improve returns a solution that is no worse than the start, by a few brief questions. Nothing is proved.
// The run should be an aside, since a question that is given up counts as refuted.
func (r *Run) Improve(ctx context.Context, m Method, start problem.Solution, enough, questions int, each effort.Amount) problem.Solution {
	o := *r.kind.Objective
	o.Extremes = func() (ideal, worst int) { return enough, o.Value(start) }
	s := r.newStanding(Stage{Objective: &o, Start: start})
	l := &ladder{Standing: s, method: impatient{m, s, each}, asked: floorQuestion}
	_ = s.narrow(ctx, Turns{First: each, Total: effort.Of(questions, each)}, l.step) // the start is good enough
	return s.Best
}

// An impatient method takes a question that it cannot soon answer for refuted.
type impatient struct {
	Method
	standing *Standing
	allowed  effort.Amount
}

func (m impatient) Find(ctx context.Context, goal *int, _ effort.Amount) (problem.Solution, error) {
	found, _ := m.Method.Find(ctx, goal, m.allowed)
	if found != nil { // the floor is no true bound, so a solution may pass it
		m.standing.Floor = min(m.standing.Floor, m.standing.costOf(found))
	}
	return found, nil
}

// Reaches returns a test of the goal, for methods that cannot aim at it.
func (r *Run) Reaches(goal *int) func(problem.Solution) bool {
	o := r.kind.Objective
	return func(s problem.Solution) bool { return goal == nil || o.Sense*o.Value(s) >= o.Sense**goal }
}

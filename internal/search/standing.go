package search

import (
	"errors"
	"math"

	"github.com/satomata/satomata/problem"
)

// A Standing is how far an optimisation has come, in costs: values of the objective, negated if it is to be greatest.
type Standing struct {
	Objective *Objective
	Best      problem.Solution
	// No solution costs less than Floor, or more than Ceiling. -math.MaxInt and math.MaxInt are no bounds.
	Floor, Ceiling int
	// Bounded is set once the floor is known to be a true bound, whatever it is.
	Bounded bool

	run  *Run
	none bool // there is no solution
}

func (r *Run) newStanding(question Stage) *Standing {
	o := question.Objective
	ideal, worst := o.Extremes()
	s := &Standing{run: r, Objective: o, Best: question.Start, Floor: -o.Sense * ideal, Ceiling: -o.Sense * worst}
	s.publish()
	return s
}

var errBounds = errors.New("a solution's value contradicts its bounds, which is a fault to report")

func (s *Standing) costOf(solution problem.Solution) int {
	return -s.Objective.Sense * s.Objective.Value(solution)
}

// Cost is that of the best solution, which there must be.
func (s *Standing) Cost() int { return s.costOf(s.Best) }

// Gap is how far the best solution is above the floor.
func (s *Standing) Gap() uint { return uint(s.Cost() - s.Floor) }

// Aim returns the cost that is a leap below the best, but at most half-way to the floor.
func (s *Standing) Aim(leap uint) int { return s.Cost() - int(max(1, min(leap, s.Gap()/2))) }

// Goal returns the value of the objective that has a cost, or nil for no limit.
func (s *Standing) Goal(cost int) *int {
	if cost == math.MaxInt {
		return nil
	}
	return new(-s.Objective.Sense * cost)
}

// Proved reports that the best solution is known, or that there is none.
func (s *Standing) Proved() bool { return s.none || s.Best != nil && s.Cost() <= s.Floor }

// Accept checks a solution, and takes it if it is the best so far.
func (s *Standing) Accept(solution problem.Solution) error {
	if err := s.run.Check(solution); err != nil || s.Best != nil && s.costOf(solution) >= s.Cost() {
		return err
	}
	if s.costOf(solution) < s.Floor {
		return errBounds
	}
	s.Best = solution
	s.publish()
	if err := s.announce(); err != nil {
		return err
	}
	if s.seemsBottomless() {
		return Undecided("the objective seems to have no bound")
	}
	return nil
}

func (s *Standing) seemsBottomless() bool {
	return s.Floor == -math.MaxInt && !s.Bounded && s.Cost() < -math.MaxInt/2
}

// AcceptWithin is Accept for a solution that was asked to be within a cost.
func (s *Standing) AcceptWithin(solution problem.Solution, most int) error {
	if err := s.Accept(solution); err != nil || s.Cost() <= most {
		return err
	}
	return errBounds
}

// RuleOutBelow records that any solution that is better than the best costs at least so much.
func (s *Standing) RuleOutBelow(cost int) {
	if s.Best != nil {
		cost = min(cost, s.Cost())
	}
	if cost > s.Floor {
		s.Floor = cost
		s.publish()
	}
}

// Refute records that no solution is within a cost.
func (s *Standing) Refute(most int) {
	if s.none = most == math.MaxInt; !s.none {
		s.RuleOutBelow(most + 1)
	}
}

func (s *Standing) publish() {
	r := s.run
	r.update(func(result *Result) {
		var value *int
		if r.best = s.Best; s.Best != nil {
			value, result.Objectives = new(s.Objective.Value(s.Best)), r.valuesOf(s.Best)
		}
		if r.Problem != r.Asked {
			return // the result speaks of the first objective
		}
		result.Objective = value
		if max(s.Floor, -s.Floor) < math.MaxInt || s.Best != nil && s.Cost() == s.Floor {
			result.Bound = new(-s.Objective.Sense * s.Floor)
		}
		if s.Best != nil {
			r.progress(true)
		}
	})
}

func (s *Standing) announce() (err error) {
	if tell := s.run.Options.OnImprovement; tell != nil {
		s.run.update(func(*Result) { err = tell(s.Best) })
	}
	return err
}

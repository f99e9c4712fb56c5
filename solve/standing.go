package solve

import (
	"errors"
	"math"

	"github.com/satomata/satomata/problem"
)

// A standing is how far an optimisation has come, in costs: values of the objective, negated if it is to be greatest.
type standing struct {
	run       *run
	objective *objective
	best      problem.Solution
	// No solution costs less than floor. -math.MaxInt is no bound.
	floor int
	none  bool // there is no solution
	// bounded is set once the floor is known to be a true bound, whatever it is.
	bounded bool
}

var errBounds = errors.New("a solution's value contradicts its bounds, which is a fault to report")

func (s *standing) costOf(solution problem.Solution) int {
	return -s.objective.sense * s.objective.value(solution)
}

// cost is that of the best solution, which there must be.
func (s *standing) cost() int { return s.costOf(s.best) }

// goal returns the value of the objective that has a cost, or nil for no limit.
func (s *standing) goal(cost int) *int {
	if cost == math.MaxInt {
		return nil
	}
	return new(-s.objective.sense * cost)
}

func (s *standing) proved() bool { return s.none || s.best != nil && s.cost() <= s.floor }

func (s *standing) publish() {
	var value *int
	if s.best != nil {
		value = new(s.objective.value(s.best))
	}
	s.run.improve(s.best, value, -s.objective.sense*s.floor)
}

// accept checks a solution, and takes it if it is the best so far.
func (s *standing) accept(solution problem.Solution) error {
	if err := s.run.check(solution); err != nil || s.best != nil && s.costOf(solution) >= s.cost() {
		return err
	}
	if s.costOf(solution) < s.floor {
		return errBounds
	}
	s.best = solution
	s.publish()
	if err := s.run.announce(solution); err != nil {
		return err
	}
	if s.floor == -math.MaxInt && !s.bounded && s.cost() < -math.MaxInt/2 {
		return undecided("the objective seems to have no bound")
	}
	return nil
}

// ruleOutBelow records that any solution that is better than the best costs at least so much.
func (s *standing) ruleOutBelow(cost int) {
	if s.best != nil {
		cost = min(cost, s.cost())
	}
	if cost > s.floor {
		s.floor = cost
		s.publish()
	}
}

// refute records that no solution is within a cost.
func (s *standing) refute(most int) {
	if s.none = most == math.MaxInt; !s.none {
		s.ruleOutBelow(most + 1)
	}
}

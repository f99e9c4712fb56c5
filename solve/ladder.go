package solve

import (
	"errors"
	"math"

	"github.com/satomata/satomata/internal/engine/sat"
)

// leapBudget is the conflicts spent on a goal beyond the very next value.
const leapBudget = 20_000

// A ladder finds the greatest value that a solution has.
//
// Only the step from the best value to the next has to be decided, and that
// proof is usually the bulk of the work. Longer leaps save steps on the way
// up, but are given up quickly so that no second hard proof is attempted.
type ladder struct {
	// reached is the value of the best solution if found, and otherwise below every value.
	reached int
	found   bool
	// possible is the greatest value that is not ruled out.
	possible int
	// try looks for a solution that reaches the goal, and calls reach if there is one.
	try func(goal, budget int) (found bool, err error)
	// narrowed is told when possible has fallen.
	narrowed func()
}

func (l *ladder) reach(value int) { l.reached, l.found = value, true }

// climb ends without an error when the best value is proved, or that there is no solution.
func (l *ladder) climb() error {
	for leap, attempt := 1, 0; l.reached < l.possible; attempt++ {
		goal := l.reached + int(min(uint(leap), uint(l.possible-l.reached)))
		if attempt == 1 && l.possible < math.MaxInt {
			goal = l.possible // the ideal is often attained, and then no proof is needed
		}
		budget := 0
		if goal > l.reached+1 {
			budget = leapBudget
		}
		found, err := l.try(goal, budget)
		switch {
		case budget > 0 && errors.Is(err, sat.ErrGaveUp):
			leap = max(1, int(uint(goal-l.reached)/4))
		case err != nil:
			return err
		case !found && !l.found:
			return nil
		case !found:
			l.possible = goal - 1
			leap = max(1, int(uint(goal-l.reached)/2))
			l.narrowed()
		case l.reached < goal || l.reached > l.possible:
			return errBounds
		default:
			leap = 2 * min(leap, 1<<60)
		}
	}
	return nil
}

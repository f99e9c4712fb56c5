package search

import (
	"context"
	"errors"
	"math"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/problem"
)

// floorQuestion is the one, from 0, that asks for the floor. That is often attained, and then no proof is needed.
const floorQuestion = 1

// A ladder optimises with a method that can only be asked for one goal at a time.
//
// Only the step from the best cost to the next has to be decided, and that proof is usually
// the bulk of the work. Longer leaps save steps on the way, but are given up quickly.
type ladder struct {
	*Standing
	method Method
	leap   uint
	asked  int
}

// step asks one question.
func (l *ladder) step(ctx context.Context, turn Turn) (Outcome, error) {
	defer func() { l.asked++ }()
	if l.Best == nil {
		return GoesOn, l.findFirst(ctx)
	}
	before, most := l.Cost(), l.Aim(l.leap)
	if l.asked == floorQuestion && l.Floor > -math.MaxInt {
		most = l.Floor
	}
	allowed := turn.Allowed
	if most == before-1 {
		allowed = effort.Unlimited
	}
	found, err := l.method.Find(ctx, l.Goal(most), allowed)
	switch {
	case errors.Is(err, sat.ErrGaveUp) && allowed != effort.Unlimited:
		l.leap = uint(before-most) / 4
	case err != nil:
		return Over, err
	case found == nil:
		l.Refute(most)
		l.leap = uint(before-most) / 2
	default:
		l.leap = 2 * min(uint(before-most), math.MaxInt/2)
		return GoesOn, l.AcceptWithin(found, most)
	}
	return GoesOn, nil
}

func (l *ladder) findFirst(ctx context.Context) (err error) {
	var found problem.Solution
	if l.Ceiling >= l.Floor {
		found, err = l.method.Find(ctx, new(-l.Objective.Sense*l.Ceiling), effort.Unlimited)
	}
	switch {
	case err != nil:
		return err
	case found == nil:
		l.Refute(math.MaxInt)
		return nil
	}
	l.leap = 2
	return l.AcceptWithin(found, l.Ceiling)
}

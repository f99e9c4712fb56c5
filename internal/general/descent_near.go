package general

// Large neighbourhood search, after Shaw, "Using constraint programming and local search methods to solve vehicle
// routing problems". Most decisions keep their best values, so presolving leaves a small formula.

import (
	"context"
	"math"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
)

// searchNear solves neighbourhoods until they have gone so long without an improvement.
func (d *descent) searchNear(ctx context.Context) error {
	if d.neighbourhoods == nil {
		d.neighbourhoods = newNeighbourhoods(d.source, d.backend.Seed)
	}
	d.neighbourhoods.Narrow()
	began := d.spent
	for gained := began; !d.Proved() && d.spent-gained < d.patience+(gained-began)/2; {
		before := d.spent
		outcome, err := d.tryNear(ctx, max(nearEffort, d.patience/triesPerStall))
		if err != nil {
			return err
		}
		d.neighbourhoods.Report(outcome, d.spent-before)
		if outcome == improved {
			gained = d.spent
		}
		if outcome == exhausted && d.neighbourhoods.Wide() && d.Run.Options.Focus == "" {
			return nil // so the whole may be within reach
		}
	}
	return nil
}

// tryNear improves the best solution as far as one neighbourhood easily allows.
func (d *descent) tryNear(ctx context.Context, allowed effort.Amount) (ending, error) {
	c, err := d.compile(ctx, d.Goal(d.Cost()-1), nearClauses, d.neighbourhoods.Next(d.Best))
	if err != nil {
		return tooHard, err
	}
	d.spent += compileEffort(c) + nearOverhead
	allowed = max(allowed, compileEffort(c))
	var solver sat.Solver
	defer func() { sat.Release(solver) }()
	least, _ := c.Cost.Bounds()
	first, leap := d.Cost(), uint(1)
	for began := d.spent; !d.Proved() && least < d.Cost() && d.spent-began < triesPerNeighbourhood*(allowed+sat.LoadEffort(c.Formula)); {
		before := d.Cost()
		most := before - int(max(1, min(leap, uint(before-least)/2)))
		outcome, err := d.attempt(ctx, c, &solver, most, allowed)
		switch {
		case err != nil:
			return outcome, err
		case outcome == improved:
			leap = max(2*min(uint(before-d.Cost()), math.MaxInt/2), d.nearLeap)
		case first == before || outcome == overtaken:
			return outcome, nil
		case outcome == tooHard && most == before-1:
			least = before
		default:
			least, leap = most+1, uint(before-most)/4
		}
	}
	if d.Cost() == first {
		return exhausted, nil
	}
	d.nearLeap = uint(first-d.Cost()) / 4
	return improved, nil
}

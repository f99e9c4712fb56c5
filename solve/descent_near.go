package solve

// Large neighbourhood search, after Shaw, "Using constraint programming and local search methods to solve vehicle
// routing problems". Most decisions keep their best values, so presolving leaves a small formula.

import (
	"context"
	"math"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/general"
)

// nearEffort is the least that a solver gets for one neighbourhood.
const nearEffort sat.Effort = 30_000

// searchNear solves neighbourhoods until they have gone so long without an improvement.
func (d *descent) searchNear(ctx context.Context, patience sat.Effort) error {
	if d.neighbourhoods == nil {
		d.neighbourhoods = d.compiler.NewNeighbourhoods(d.backend.Seed)
	}
	d.neighbourhoods.Narrow()
	began := d.spent
	for gained := began; !d.proved() && d.spent-gained < patience+(gained-began)/2; {
		before := d.spent
		outcome, err := d.tryNear(ctx, max(nearEffort, patience/50))
		if err != nil {
			return err
		}
		d.neighbourhoods.Report(outcome, float64(d.spent-before))
		if outcome == general.Improved {
			gained = d.spent
		}
		if outcome == general.Exhausted && d.neighbourhoods.Wide() && d.run.options.Focus == "" {
			return nil // so the whole may be within reach
		}
	}
	return nil
}

// tryNear improves the best solution as far as one neighbourhood easily allows.
func (d *descent) tryNear(ctx context.Context, effort sat.Effort) (general.Outcome, error) {
	c, err := d.compile(ctx, d.goal(d.cost()-1), nearClauses, d.neighbourhoods.Next(d.best))
	if err != nil {
		return general.TooHard, err
	}
	d.spent += compileEffort(c) + 500
	effort = max(effort, compileEffort(c))
	var solver sat.Solver
	defer func() { sat.Release(solver) }()
	least, _ := c.Cost.Bounds()
	first, leap := d.cost(), uint(1)
	for began := d.spent; !d.proved() && least < d.cost() && d.spent-began < 4*effort+4*sat.LoadEffort(c.Formula); {
		before := d.cost()
		most := before - int(max(1, min(leap, uint(before-least)/2)))
		outcome, err := d.attempt(ctx, c, &solver, most, effort)
		switch {
		case err != nil:
			return outcome, err
		case outcome == general.Improved:
			leap = max(2*min(uint(before-d.cost()), math.MaxInt/2), d.nearLeap)
		case first == before || outcome == general.Overtaken:
			return outcome, nil
		case outcome == general.TooHard && most == before-1:
			least = before
		default:
			least, leap = most+1, uint(before-most)/4
		}
	}
	if d.cost() == first {
		return general.Exhausted, nil
	}
	d.nearLeap = uint(first-d.cost()) / 4
	return general.Improved, nil
}

package solve

// Tries at the whole formula leap towards the floor while that is easy, and then ask for any gain at all.

import (
	"cmp"
	"context"
	"math"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/general"
)

const (
	// firstEffort is for the first try at any solution.
	firstEffort sat.Effort = 3_000_000

	// boldStreak is how many leaps must succeed before the floor is tried.
	boldStreak = 1
	// steadyGains is how many long tries must succeed in a row before they leap too.
	steadyGains = 2
	// easyConflicts is so few that a greater gain was probably within reach.
	easyConflicts = 5000
)

// findFirst looks for any solution. If none comes soon, it tries near the floor, where presolving leaves far less.
func (d *descent) findFirst(ctx context.Context) error {
	effort := firstEffort
	if !d.backend.IsProgram() && !d.backend.Tries() {
		effort = 0 // the embedded solver has its own plan for a search without a limit
	}
	for d.best == nil && !d.proved() {
		outcome, err := d.tryWhole(ctx, math.MaxInt, effort)
		switch {
		case err != nil:
			return err
		case outcome != general.TooHard:
		case effort == firstEffort:
			_, worst := d.whole.Cost.Bounds()
			if err := d.raiseFloor(ctx, worst); err != nil {
				return err
			}
			effort = proofEffort
			d.backend.Seed++
		default:
			effort = 0
		}
	}
	return nil
}

// tryLong spends a great effort on the whole formula. It asks for any gain, unless gains keep coming.
func (d *descent) tryLong(ctx context.Context, effort sat.Effort) (general.Outcome, error) {
	d.prepareProof(effort)
	if d.gains >= steadyGains && d.bounded {
		share := uint(d.cost()-d.floor) >> max(1, 5-d.gains)
		outcome, err := d.tryWhole(ctx, d.aim(share), cmp.Or(effort, proofEffort)/4)
		if outcome == general.Improved || err != nil || d.proved() {
			d.gains++
			return outcome, err
		}
		d.gains = 0
	}
	before := d.cost()
	outcome, err := d.tryWhole(ctx, before-1, effort)
	if outcome != general.Improved || err != nil {
		return outcome, err
	}
	if d.gains++; d.conflicts < easyConflicts && d.gains < steadyGains {
		d.wholeLeap = max(d.wholeLeap, 2*uint(before-d.cost()))
		d.prepareLeaps()
		err = d.leapWhole(ctx, 1)
	}
	return outcome, err
}

// aim returns the cost that is a leap below the best, but at most half-way to the floor.
func (d *descent) aim(leap uint) int {
	if d.floor == -math.MaxInt && leap == math.MaxUint {
		leap = 1
	}
	return d.cost() - int(max(1, min(leap, uint(d.cost()-d.floor)/2)))
}

// leapWhole tightens the whole formula until so many quick tries have been in vain.
func (d *descent) leapWhole(ctx context.Context, misses int) error {
	for streak, refuted := 0, 0; misses > 0 && refuted < 3 && !d.proved(); {
		before, goal := d.cost(), d.aim(d.wholeLeap)
		// Where leaps keep succeeding, the floor is often attained, and then no proof is needed.
		if streak == boldStreak {
			streak++
			if err := d.raiseFloor(ctx, d.cost()); err != nil {
				return err
			}
			continue
		}
		outcome, err := d.tryWhole(ctx, goal, d.quick)
		switch {
		case err != nil || outcome == general.Overtaken:
			return err
		case outcome == general.Improved:
			d.wholeLeap, refuted = 2*min(uint(before-d.cost()), math.MaxInt), 0
			streak++
		case outcome == general.Exhausted:
			refuted++
		case goal == before-1:
			return nil
		default:
			d.wholeLeap = uint(before-goal) / 4
			misses--
		}
	}
	return nil
}

// raiseFloor tries costs ever further above the floor, for as long as they are quickly refuted and far below the worst.
func (d *descent) raiseFloor(ctx context.Context, worst int) error {
	began := d.spent
	for step := uint(0); d.bounded && !d.proved() && d.floor <= worst && step < uint(worst-d.floor)/4+1 && d.spent-began < 4*d.quick; step = 4*step + 3 {
		if outcome, err := d.tryWhole(ctx, d.floor+int(step), d.quick); outcome != general.Exhausted || err != nil {
			return err
		}
	}
	return nil
}

// prepareProof has the whole formula made anew, as strong and as tight as can be, unless that would lose what a solver has learned.
func (d *descent) prepareProof(effort sat.Effort) {
	clauses := proofClauses
	if effort > proofEffort || effort == 0 {
		clauses *= 3
	}
	if d.whole != nil && (d.clauses < clauses && !d.whole.Strongest() || d.solver == nil && d.ceiling != d.cost()-1) {
		d.drop()
		d.whole = nil
	}
	d.clauses = clauses
}

// prepareLeaps goes back to small formulas, and gives each try longer than in the last round.
func (d *descent) prepareLeaps() {
	if d.solver == nil {
		d.whole, d.clauses = nil, searchClauses
	}
	d.quick = min(2*d.quick, 16*quickEffort)
}

// prepare makes sure that the whole formula is there, with all solutions within a cost. Presolving under
// a far tighter bound makes it smaller, so it is then made anew, unless a solver has learned from it.
func (d *descent) prepare(ctx context.Context, most int) (err error) {
	if d.whole != nil && d.ceiling >= most {
		least, greatest := d.whole.Cost.Bounds()
		switch {
		case most < least && d.whole.Assumed: // bounds must be assumed further out
		case most < least || d.solver != nil || uint(min(most, greatest)-least) > uint(greatest-least)/4*3:
			return nil
		}
	}
	d.drop()
	if d.ceiling = most; d.best != nil && d.backend.Tries() && !d.assumed {
		d.ceiling = d.cost() - 1
	}
	if d.whole, err = d.compile(ctx, d.goal(d.ceiling), d.clauses, nil); err != nil {
		return err
	}
	d.spent += compileEffort(d.whole)
	d.assumed = d.assumed || d.whole.Assumed
	if least, _ := d.whole.Cost.Bounds(); !d.whole.Assumed {
		d.bounded = true
		d.ruleOutBelow(min(least-1, d.ceiling) + 1)
	}
	return nil
}

func (d *descent) drop() {
	sat.Release(d.solver)
	d.solver = nil
}

// tryWhole looks for any solution within a cost. An effort of 0 has no limit.
func (d *descent) tryWhole(ctx context.Context, most int, effort sat.Effort) (general.Outcome, error) {
	if err := d.prepare(ctx, most); err != nil || d.proved() {
		return general.Exhausted, err
	}
	outcome, err := d.attempt(ctx, d.whole, &d.solver, most, effort)
	switch {
	case outcome != general.Exhausted || err != nil:
	case !d.whole.Assumed:
		d.refute(most)
	case d.best != nil && most < d.cost()-1:
		outcome = general.TooHard
	default:
		// The best cost so far may give the bounds that were lacking.
		refuted := false
		if d.drop(); d.ceiling == most {
			refuted, err = d.widen(ctx, d.goal(most))
		}
		if refuted {
			d.refute(most)
		}
		d.whole = nil
	}
	return outcome, err
}

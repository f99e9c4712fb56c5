package solve

// A general model is optimised by two searches in turn. One tightens the whole formula, and
// alone can prove anything. The other solves small neighbourhoods of the best solution, and is
// usually far quicker to improve it. Each turn that finds nothing makes the next one longer.
// Turns are measured in effort and not by the clock, so one seed always gives the same answer.

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/problem"
)

const (
	// quickEffort is the first effort for a try at the whole formula that is not worth a long wait.
	quickEffort sat.Effort = 150_000
	// proofEffort is the first long try, and proofGrowth how each outgrows the last, whose work is lost.
	proofEffort sat.Effort = 16_000_000
	proofGrowth sat.Effort = 4
	// stallEffort is the least that neighbourhoods get after the last improvement.
	stallEffort sat.Effort = 800_000
	// Larger formulas propagate better. That pays in a proof, but not in many short searches.
	nearClauses, searchClauses, proofClauses = 100_000, 300_000, 700_000
	// minConflicts is the least that is worth starting a program on the whole formula for.
	minConflicts = 2000
)

// A descent lowers the cost: the objective, negated if it is to be greatest.
type descent struct {
	*generalMethod
	*standing
	backend   sat.Backend
	spent     sat.Effort
	conflicts int64 // of the last call, or negative

	// whole is the formula of all solutions that cost at most ceiling, and solver has it under a bound that is no tighter than need be.
	whole   *general.Compiled
	ceiling int
	clauses int // that it is worth
	solver  sat.Solver
	assumed bool       // some whole formula has lacked bounds, which are assumed around its ceiling
	quick   sat.Effort // for a leap
	gains   int        // by long tries in a row
	// leap is how much the next try of each search aims to gain.
	wholeLeap, nearLeap uint

	neighbourhoods *general.Neighbourhoods
}

func (m *generalMethod) optimise(ctx context.Context, s *standing) error {
	d := &descent{generalMethod: m, standing: s, backend: m.run.backend, clauses: searchClauses, quick: quickEffort, wholeLeap: math.MaxUint, nearLeap: 1}
	d.backend.Report = func(w sat.Work) {
		if d.conflicts += w.Conflicts; w.Conflicts < 0 {
			d.conflicts = math.MinInt32
		}
		m.run.backend.Report(w)
	}
	defer func() { sat.Release(d.solver) }()
	if err := d.findFirst(ctx); err != nil {
		return err
	}
	if err := d.leapWhole(ctx, 2); err != nil {
		return err
	}
	for patience, effort := stallEffort, proofEffort; !d.proved(); {
		switch d.run.options.Focus {
		case FocusOnProof:
			if patience = 0; effort != proofEffort {
				effort = 0 // a rival's news ends the try anyway
			}
		case FocusOnImprovement:
			if patience < proofEffort*1000 {
				effort = quickEffort
			}
		}
		if err := d.searchNear(ctx, patience); err != nil || d.proved() {
			return err
		}
		outcome, err := d.tryLong(ctx, effort)
		if err != nil {
			return err
		}
		if outcome == general.TooHard {
			d.backend.Seed++ // the same search would only be repeated
			patience, effort = max(2*patience, effort), min(effort*proofGrowth, math.MaxInt64/8)
		}
	}
	return nil
}

func compileEffort(c *general.Compiled) sat.Effort {
	return sat.Effort(c.Steps() + c.Formula.Literals()/12)
}

// attempt asks a formula's solver, which it loads if there is none, for a solution within a cost.
// A solver that is of no more use is dropped.
func (d *descent) attempt(ctx context.Context, c *general.Compiled, solver *sat.Solver, most int, effort sat.Effort) (general.Outcome, error) {
	if *solver == nil {
		backend := d.backend
		like := d.best
		if c == d.whole && like != nil && (effort > d.quick || d.bounded && uint(most-d.floor) < uint(d.cost()-d.floor)/4) {
			like = nil // what is near the best has been searched, or is far from the aim
		}
		backend.Prefer = d.compiler.Like(c, like)
		// The very first try is in the solver's usual way, which keeps closer to the modeller's order of search.
		backend.Brief = effort > 0 && effort <= proofEffort && (d.best != nil || effort != firstEffort)
		*solver = backend.Load(c.Formula)
		d.spent += sat.LoadEffort(c.Formula)
	}
	budget := 0
	if effort > 0 {
		budget = d.backend.Budget(c.Formula, max(effort, sat.LoadEffort(c.Formula)))
		if c == d.whole && d.backend.IsProgram() {
			budget = max(budget, minConflicts*int(d.quick/quickEffort))
		}
	}
	d.conflicts = 0
	var model cnf.Assignment
	var err error
	trier, keeps := (*solver).(sat.Trier)
	refuted := func(news News) bool { return news.Bound != nil && -d.objective.sense**news.Bound > most }
	heard, cut := d.run.listening(ctx, refuted, func(ctx context.Context) {
		if !keeps {
			addAll(*solver, c.Cost.Limit(most))
			model, err = (*solver).Solve(ctx, budget)
			keeps = model != nil && sat.Remembers(*solver)
			return
		}
		if d.best != nil {
			addAll(trier, c.Cost.Limit(d.cost()-1))
		}
		model, err = trier.Try(ctx, c.Cost.Limit(most), budget)
	})
	if errors.Is(err, sat.ErrGaveUp) || d.conflicts < 0 {
		d.conflicts = int64(budget) // how far it got past that depends on the clock
	}
	d.spent += sat.Effort(d.conflicts) * d.backend.ConflictEffort(c.Formula)
	if !keeps {
		sat.Release(*solver)
		*solver = nil
	}
	outcome := general.Exhausted
	switch {
	case model != nil:
		outcome, err = general.Improved, d.acceptWithin(c.Solution(model), most)
	case cut && err != nil:
		outcome, err = general.Overtaken, ctx.Err()
	case errors.Is(err, sat.ErrGaveUp) && budget > 0:
		outcome, err = general.TooHard, nil
	}
	return outcome, cmp.Or(d.hear(heard), err)
}

func addAll(solver sat.Solver, clauses [][]cnf.Lit) {
	for _, clause := range clauses {
		solver.Add(clause)
	}
}

func (d *descent) acceptWithin(s problem.Solution, most int) error {
	if err := d.accept(s); err != nil || d.cost() <= most {
		return err
	}
	return errBounds
}

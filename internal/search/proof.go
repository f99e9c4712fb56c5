package search

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/text"
)

var errSatisfiable = errors.New("there is a model, and so nothing to prove")

// Decide looks for a model. If there is none and a proof is asked for, it writes that and the formula.
func (r *Run) Decide(ctx context.Context, e *compile.Encoding, goal *int, allowed effort.Amount) (model cnf.Assignment, err error) {
	backend := r.backendFor(e)
	if r.Options.Proof == "" || e.Assumed {
		return backend.SolveOnce(ctx, e.Formula, allowed)
	}
	var solverErr error
	err = text.WriteFile(r.Options.Proof, func(proof io.Writer) error {
		backend.Proof = proof
		model, solverErr = backend.SolveOnce(ctx, e.Formula, allowed)
		if model != nil || solverErr != nil {
			return errSatisfiable
		}
		return text.WriteFile(r.Options.Proof+".cnf", func(w io.Writer) error {
			fmt.Fprintln(w, "c satomata refuted formula 1")
			if goal != nil {
				fmt.Fprintln(w, "c no solution reaches", *goal)
			}
			if r.kind.Refuted != "" {
				fmt.Fprintln(w, "c", r.kind.Refuted)
			}
			for _, note := range e.Notes {
				fmt.Fprintln(w, "c", note)
			}
			return e.Formula.WriteDIMACS(w)
		})
	})
	if errors.Is(err, errSatisfiable) {
		return model, solverErr
	}
	r.update(func(result *Result) { result.Proved, r.provedGoal = err == nil, goal })
	return nil, err
}

// proveOptimal refutes the next value, unless the last proof did just that.
func (r *Run) proveOptimal(ctx context.Context, next int) error {
	if r.provedGoal != nil && *r.provedGoal == next {
		return nil
	}
	better, err := SAT{r, r.Problem}.Find(ctx, &next, effort.Unlimited)
	if better != nil {
		return errors.New("a solution beats the optimum, which is a fault to report")
	}
	return err
}

func (r *Run) backendFor(e *compile.Encoding) sat.Backend {
	if r.kind.Tune == nil {
		return r.Backend
	}
	return r.kind.Tune(r, e)
}

package solve

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/text"
)

var errSatisfiable = errors.New("there is a model, and so nothing to prove")

// solveWithProof writes the proof and its formula if there is no model.
func (r *run) solveWithProof(ctx context.Context, f *encode.Formula, goal *int) (model encode.Assignment, err error) {
	var solverErr error
	err = text.WriteFile(r.options.Proof, func(proof io.Writer) error {
		backend := r.backend
		backend.Proof = proof
		model, solverErr = backend.SolveOnce(ctx, f, 0)
		if model != nil || solverErr != nil {
			return errSatisfiable
		}
		return text.WriteFile(r.options.Proof+".cnf", func(cnf io.Writer) error {
			fmt.Fprintln(cnf, "c satomata refuted formula 1")
			return f.WriteDIMACS(cnf)
		})
	})
	if errors.Is(err, errSatisfiable) {
		return model, solverErr
	}
	r.update(func(result *Result) { result.Proved, r.provedGoal = err == nil, goal })
	return nil, err
}

// proveOptimal refutes the next value, unless the last proof did just that.
func (r *run) proveOptimal(ctx context.Context, next int) error {
	if r.provedGoal != nil && *r.provedGoal == next {
		return nil
	}
	better, err := satMethod{r, r.problem}.find(ctx, &next, 0)
	if better != nil {
		return errors.New("a solution beats the optimum, which is a fault to report")
	}
	return err
}

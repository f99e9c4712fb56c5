package sat

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// ReadProjected is [ReadOutput] for an export. Given a projection, CryptoMiniSat prints
// those variables alone; the embedded solver then finds the others, or that none fit.
func ReadProjected(ctx context.Context, name, output string, f *cnf.Formula, cells [][]cnf.Lit) (cnf.Assignment, error) {
	model, fault := ReadOutput(name, output, f)
	given, lacking := errors.AsType[falseModel](fault)
	if !lacking || !isProjection(given, cells) {
		return model, fault
	}
	backend, _ := NewBackend(Embedded) // it is always there
	solver := backend.Load(f)
	for v, sign := range given {
		if sign != 0 {
			solver.Add([]cnf.Lit{cnf.Lit(sign) * cnf.Lit(v+1)})
		}
	}
	model, err := solver.Solve(ctx, 0)
	if err == nil && (model == nil || !f.SatisfiedBy(model)) {
		return nil, fault
	}
	return model, err
}

// isProjection reports whether the variables with a sign are just those of the cells.
func isProjection(signs []int8, cells [][]cnf.Lit) bool {
	shown := make([]bool, len(signs))
	for _, cell := range cells {
		for _, l := range cell {
			if l != cnf.True && l != cnf.False {
				shown[l.Var()-1] = true
			}
		}
	}
	return slices.EqualFunc(signs, shown, func(sign int8, shown bool) bool { return (sign != 0) == shown })
}

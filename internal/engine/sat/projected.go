package sat

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/encode"
)

// ReadProjected is [ReadOutput] for an export. Given a projection, CryptoMiniSat prints
// those variables alone; the embedded solver then finds the others, or that none fit.
func ReadProjected(ctx context.Context, name, output string, e *encode.Encoding) (encode.Assignment, error) {
	model, fault := ReadOutput(name, output, e.Formula)
	given, lacking := errors.AsType[falseModel](fault)
	if !lacking || !isProjection(given, e.Layout) {
		return model, fault
	}
	backend, _ := NewBackend(Embedded) // it is always there
	solver := backend.Load(e.Formula)
	for v, sign := range given {
		if sign != 0 {
			solver.Add([]encode.Lit{encode.Lit(sign) * encode.Lit(v+1)})
		}
	}
	model, err := solver.Solve(ctx, 0)
	if err == nil && (model == nil || !e.Formula.SatisfiedBy(model)) {
		return nil, fault
	}
	return model, err
}

// isProjection reports whether the variables with a sign are just those of the layout.
func isProjection(signs []int8, layout encode.Layout) bool {
	shown := make([]bool, len(signs))
	for _, cell := range layout.Cells {
		for _, l := range cell.Values {
			if l != encode.True && l != encode.False {
				shown[l.Var()-1] = true
			}
		}
	}
	return slices.EqualFunc(signs, shown, func(sign int8, shown bool) bool { return (sign != 0) == shown })
}

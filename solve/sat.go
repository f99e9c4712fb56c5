package solve

import (
	"context"

	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/oracle"
	"github.com/satomata/satomata/problem"
)

var satCandidate = candidate{name: "sat", start: func(r *run) (method, error) { return satMethod{r, r.problem}, nil }}

// satMethod is the compiler's own pipeline: encode, solve, decode.
type satMethod struct {
	run     *run
	problem problem.Problem
}

func (m satMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	e, err := m.run.compile(ctx, m.problem, goal, encode.KeepOne)
	if err != nil {
		return nil, err
	}
	model, err := m.run.backend.Load(e.Formula).Solve(ctx, budget)
	if model == nil {
		return nil, err
	}
	return decode.Solution(m.problem, e.Layout, model)
}

func (m satMethod) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	keep := encode.KeepClasses
	if m.run.options.Symmetry == "sbdd" {
		keep = encode.KeepAll
	}
	e, err := m.run.compile(ctx, m.problem, goal, keep)
	if err != nil {
		return err
	}
	var o *oracle.Oracle
	var hits int64
	if e.Duplicates {
		if o, err = kindOf(m.problem).oracle(e.Layout); err != nil {
			return err
		}
		defer func() { m.run.addCounters(map[string]int64{"dominance_hits": hits}) }()
	}
	return enumerate(ctx, m.run.backend, e, func(model encode.Assignment, values []int) (images [][]int, err error) {
		if o != nil {
			// Static constraints have removed most images already.
			if keep == encode.KeepAll {
				images = o.Images(values)
			}
			if isNew, err := o.IsNew(ctx, values); !isNew {
				hits++
				return images, err
			}
		}
		solution, err := decode.Solution(m.problem, e.Layout, model)
		if err != nil {
			return nil, err
		}
		return images, yield(solution)
	})
}

package solve

import (
	"context"

	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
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
	e, err := m.run.compile(ctx, m.problem, goal, encode.KeepClasses)
	if err != nil {
		return err
	}
	return enumerate(ctx, m.run.backend, e, func(model encode.Assignment, _ []int) ([][]int, error) {
		solution, err := decode.Solution(m.problem, e.Layout, model)
		if err != nil {
			return nil, err
		}
		return nil, yield(solution)
	})
}

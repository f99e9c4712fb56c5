package solve

import (
	"cmp"
	"context"

	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/problem"
)

var satCandidate = candidate{name: "sat", start: func(r *run) (method, error) { return satMethod{r, r.problem}, nil }}

// satMethod is the compiler's own pipeline: encode, solve, decode.
type satMethod struct {
	run     *run
	problem problem.Problem
}

// keep returns the usual choice, unless no symmetry may be broken in the formula.
func (m satMethod) keep(usual encode.Keep) encode.Keep {
	if m.run.options.Symmetry == "sbdd" {
		return encode.KeepAll
	}
	return usual
}

func (m satMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	// A budget is for a quick try, which is not worth sharing out.
	if delegate := m.run.options.Delegate; delegate != nil && budget == 0 && m.run.options.Proof == "" && m.problem == m.run.asked {
		var found problem.Solution
		taken, err := delegate(ctx, goal, false, func(s problem.Solution) error {
			found = s
			return errFound
		})
		if found != nil {
			return found, nil
		} else if taken || err != nil {
			return nil, err
		}
	}
	options := m.run.options.Encoding
	options.Bound = goal
	options.Keep = m.keep(encode.KeepOne)
	if options.Cube != nil && m.run.options.listing() {
		options.Keep = m.keep(encode.KeepClasses) // a part's best must be the best of what it will list
	}
	e, err := m.run.compile(ctx, m.problem, options)
	if err != nil {
		return nil, err
	}
	var model encode.Assignment
	if backend := m.run.backendFor(m.problem, e); budget == 0 {
		model, err = m.run.decide(ctx, backend, e, goal, 0)
	} else {
		model, err = backend.SolveOnce(ctx, e.Formula, budget)
	}
	if model == nil {
		return nil, cmp.Or(err, assumed(e))
	}
	return decode.Solution(m.problem, e.Layout, model)
}

func (m satMethod) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	if delegate := m.run.options.Delegate; delegate != nil && m.problem == m.run.asked {
		if taken, err := delegate(ctx, goal, true, yield); taken || err != nil {
			return err
		}
	}
	if code, ok := m.problem.(*problem.CommaFree); ok && m.run.options.Encoding.CommaFree == "words" {
		return m.run.eachSize(code, goal, yield, func(size *int, yield func(problem.Solution) error) error { return m.list(ctx, size, yield) })
	}
	return m.list(ctx, goal, yield)
}

// list enumerates the models of one formula.
func (m satMethod) list(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	keep := m.keep(encode.KeepClasses)
	options := m.run.options.Encoding
	options.Bound, options.Keep = goal, keep
	if options.Schedule == "flow" {
		options.Schedule = "days" // one flow stands for many rosters
	}
	e, err := m.run.compile(ctx, m.problem, options)
	if err != nil {
		return err
	}
	var o *oracle.Oracle
	var hits int64
	if e.Duplicates {
		if o, err = kindOf(m.problem).oracle(e.Layout); err != nil {
			return err
		}
		if m.run.options.Encoding.Cube != nil {
			o.OnClass = func(digest string) {
				m.run.update(func(result *Result) { result.Classes = append(result.Classes, digest) })
			}
		}
		defer func() { m.run.addCounters(map[string]int64{"dominance_hits": hits}) }()
	}
	oneSize := m.run.options.Encoding.Bound == nil
	err = enumerate(ctx, m.run.backend, e, oneSize, func(model encode.Assignment, values []int) (images [][]int, err error) {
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
	return cmp.Or(err, assumed(e))
}

// assumed returns why a formula's models may not be all the solutions, or nil.
func assumed(e *encode.Encoding) error {
	if e.Assumed {
		return errAssumed
	}
	return nil
}

package solve

import (
	"context"
	"time"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/problem"
)

var generalCandidate = candidate{name: "sat", start: func(r *run) (method, error) {
	return &generalMethod{satMethod: satMethod{r, r.problem}, reaches: reaches}, nil
}}

// reaches are the bounds that are assumed in turn, where none can be inferred.
var reaches = []int{1 << 7, 1 << 15, general.DefaultReach, 1 << 62}

// generalMethod is the method sat for models and FlatZinc. It finds a solution without a literal for each value.
type generalMethod struct {
	satMethod
	reaches []int // that are yet to be refuted
}

func (m *generalMethod) options() cnf.Options {
	o := m.run.options.Encoding
	return cnf.Options{Cardinality: o.Cardinality, Regular: o.Regular, Integer: o.Integer, Linear: o.Linear, MaxLiterals: o.MaxLiterals}
}

func (m *generalMethod) bounds(ctx context.Context, o *objective) error {
	p, ok := m.problem.(*problem.FlatZinc)
	if !ok {
		return nil
	}
	least, greatest, err := general.CostBounds(ctx, p, m.options())
	o.ideal, o.worst = -o.sense*least, -o.sense*greatest
	return err
}

func (m *generalMethod) compile(ctx context.Context, goal *int) (*general.Compiled, error) {
	request := general.Request{Options: m.options(), Goal: goal, Reach: m.reaches[0], Symmetry: general.AnySolution}
	if m.run.options.Symmetry == "sbdd" {
		request.Symmetry = general.EverySolution
	}
	began := time.Now()
	c, err := general.Compile(ctx, m.problem, request)
	if err != nil {
		m.run.addFormula(nil, time.Since(began))
		return nil, err
	}
	m.run.addFormula(&encode.Encoding{Formula: c.Formula}, time.Since(began))
	return c, nil
}

func (m *generalMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	if o := m.run.options; o.Encoding.Cube != nil || budget == 0 && (o.Delegate != nil || o.Proof != "") {
		return m.satMethod.find(ctx, goal, budget)
	}
	for {
		c, err := m.compile(ctx, goal)
		if err != nil {
			return nil, err
		}
		model, err := m.run.backend.Load(c.Formula).Solve(ctx, budget)
		switch {
		case model != nil:
			return c.Solution(model), nil
		case err != nil || !c.Assumed:
			return nil, err
		case budget > 0:
			return nil, sat.ErrGaveUp
		case len(m.reaches) == 1:
			return nil, undecided(general.AssumedBounds)
		}
		m.reaches = m.reaches[1:]
	}
}

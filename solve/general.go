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
	compiler *general.Compiler
	reaches  []int // that are yet to be refuted
}

func (m *generalMethod) options() cnf.Options {
	o := m.run.options.Encoding
	return cnf.Options{Cardinality: o.Cardinality, Regular: o.Regular, Integer: o.Integer, Linear: o.Linear, MaxLiterals: o.MaxLiterals}
}

// needsCells reports a question that only the formula with the problem's cells can answer.
func (m *generalMethod) needsCells() bool {
	o := m.run.options
	return o.Encoding.Cube != nil || o.Proof != "" || o.Delegate != nil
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

func (m *generalMethod) compile(ctx context.Context, goal *int, clauses int, near *general.Neighbourhood) (c *general.Compiled, err error) {
	request := general.Request{Options: m.options(), Goal: goal, Reach: m.reaches[0], Symmetry: general.AnySolution, Clauses: clauses, Near: near}
	if m.run.options.Symmetry == "sbdd" || near != nil {
		request.Symmetry = general.EverySolution
	}
	began := time.Now()
	if m.compiler == nil {
		m.compiler, err = general.NewCompiler(m.problem)
	}
	if err == nil {
		c, err = m.compiler.Compile(ctx, request)
	}
	if err != nil {
		m.run.addFormula(nil, time.Since(began))
		return nil, err
	}
	m.run.addFormula(&encode.Encoding{Formula: c.Formula}, time.Since(began))
	return c, nil
}

// widen moves on to the next bounds to assume, after the present ones were refuted.
func (m *generalMethod) widen() error {
	if len(m.reaches) == 1 {
		return undecided(general.AssumedBounds)
	}
	m.reaches = m.reaches[1:]
	return nil
}

func (m *generalMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	if m.needsCells() {
		return m.satMethod.find(ctx, goal, budget)
	}
	for {
		c, err := m.compile(ctx, goal, 0, nil)
		if err != nil {
			return nil, err
		}
		backend := m.run.backend
		backend.Prefer = m.compiler.Like(c, nil)
		var model cnf.Assignment
		heard, cut := m.run.listening(ctx, func(News) bool { return false }, func(ctx context.Context) {
			model, err = backend.SolveOnce(ctx, c.Formula, budget)
		})
		switch {
		case cut:
			return heard[len(heard)-1].Solution, nil
		case model != nil:
			return c.Solution(model), nil
		case err != nil || !c.Assumed:
			return nil, err
		case budget > 0:
			return nil, sat.ErrGaveUp
		}
		if err := m.widen(); err != nil {
			return nil, err
		}
	}
}

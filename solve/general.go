package solve

import (
	"context"
	"errors"
	"time"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/integer"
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

func (m *generalMethod) compile(ctx context.Context, goal *int, clauses int, near *general.Neighbourhood) (*general.Compiled, error) {
	request := general.Request{Options: m.options(), Goal: goal, Reach: m.reaches[0], Symmetry: general.AnySolution, Clauses: clauses, Near: near}
	if m.run.options.Symmetry == "sbdd" || near != nil {
		request.Symmetry = general.EverySolution
	}
	return m.compileFor(ctx, request)
}

func (m *generalMethod) compileFor(ctx context.Context, request general.Request) (c *general.Compiled, err error) {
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

// refutedAnyway reports that there is no solution, whatever the integers that lack bounds may be.
func (m *generalMethod) refutedAnyway(ctx context.Context, goal *int) (bool, error) {
	c, err := m.compileFor(ctx, general.Request{Options: m.options(), Goal: goal, Reach: integer.Relaxed})
	if err != nil || c.Assumed {
		return false, err
	}
	model, err := m.run.backend.SolveOnce(ctx, c.Formula, 0)
	return model == nil && err == nil, err
}

// widen follows a refutation under the bounds that were assumed. Unless it holds without them, it moves on to wider ones.
func (m *generalMethod) widen(ctx context.Context, goal *int) (refuted bool, err error) {
	if refuted, err = m.refutedAnyway(ctx, goal); refuted || err != nil {
		return refuted, err
	}
	if len(m.reaches) == 1 {
		return false, errAssumed
	}
	m.reaches = m.reaches[1:]
	return false, nil
}

const errAssumed = undecided(general.AssumedBounds)

// unlessRefuted takes the end of a search that has found nothing, and drops a doubt about bounds that do not matter.
func (m *generalMethod) unlessRefuted(ctx context.Context, goal *int, ending error) error {
	if !errors.Is(ending, errAssumed) || m.run.options.Proof != "" {
		return ending
	}
	if refuted, err := m.refutedAnyway(ctx, goal); refuted || err != nil {
		return err
	}
	return ending
}

func (m *generalMethod) each(ctx context.Context, goal *int, visit func(problem.Solution) error) error {
	found := false
	err := m.satMethod.each(ctx, goal, func(s problem.Solution) error {
		found = true
		return visit(s)
	})
	if found {
		return err
	}
	return m.unlessRefuted(ctx, goal, err)
}

func (m *generalMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	if m.needsCells() {
		s, err := m.satMethod.find(ctx, goal, budget)
		return s, m.unlessRefuted(ctx, goal, err)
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
		if refuted, err := m.widen(ctx, goal); refuted || err != nil {
			return nil, err
		}
	}
}

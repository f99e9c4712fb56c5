package equation

// Where a language is made of unknown words, the reduction may be loose, and its model no solution.
// That model still names words. With those in place the language is a constant, and the problem
// is either solved, or rid of those words for the next attempt.

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/problem"
)

// A looseModel is a hindrance, with values that met all but the open languages.
type looseModel struct{ values problem.Substitution }

func (looseModel) Error() string { return errOpenLanguage.Error() }

func (looseModel) Unwrap() error { return errOpenLanguage }

func (m method) solveOpen(ctx context.Context) (problem.Solution, error) {
	for range mostLooseModels {
		found, err := m.solveShortened(ctx, substitutionPasses)
		loose, isLoose := errors.AsType[looseModel](err)
		if !isLoose {
			return found, err
		}
		same := sameInLanguages(m.problem, loose.values)
		if found, err := m.asserting(same, false).solveShortened(ctx, substitutionPasses); found != nil || err != nil {
			return found, err
		}
		m = m.asserting(same, true)
	}
	return nil, errOpenLanguage
}

func (m method) asserting(formula *problem.Expr, negated bool) method {
	p := new(*m.problem)
	p.Relations, p.Lengths, p.Assertions = slices.Clip(p.Relations), slices.Clip(p.Lengths), slices.Clip(p.Assertions)
	p.Assert(formula, negated)
	m.problem = p
	return m
}

// sameInLanguages says that the unknowns and the integers which languages are made of have some values.
func sameInLanguages(p *problem.Equation, values problem.Substitution) *problem.Expr {
	parts := slices.DeleteFunc(problem.Subterms(p.Assertions...), func(e *problem.Expr) bool {
		return e.Op != problem.OpToRe && e.Op != problem.OpRange
	})
	mentioned, same := countMentions(parts...), problem.NewExpr(problem.OpAnd)
	for _, v := range p.Variables() {
		if mentioned[v.Name] == 0 || v.Sort == problem.BoolSort {
			continue
		}
		value := &problem.Expr{Op: problem.OpConstant, Sort: v.Sort, Word: values.Words[v.Name], Number: values.Integers[v.Name]}
		same.Args = append(same.Args, problem.NewExpr(problem.OpEqual, v, value))
	}
	return same
}

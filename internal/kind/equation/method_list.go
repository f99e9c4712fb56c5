package equation

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// tellLettersApart holds the functions under which letters that a problem does not name are not all alike.
var tellLettersApart = []problem.Operator{
	problem.OpToCode, problem.OpFromCode, problem.OpPrecedes, problem.OpToInt, problem.OpFromInt, problem.OpRange,
}

// Each lists within the user's bound or the one that the constraints imply. Without
// either, a limited listing goes on through ever longer solutions.
func (m method) Each(ctx context.Context, _ *int, yield search.Yield) error {
	for _, e := range problem.Subterms(m.problem.Assertions...) {
		if m.problem.Alphabet == "" && slices.Contains(tellLettersApart, e.Op) {
			return &search.InputError{Err: fmt.Errorf("%s tells all letters apart; add --alphabet to list or count over some", e.Op)}
		}
	}
	c, err := newSystem(m.run, m.problem, m.name)
	if err != nil {
		return err
	}
	if argument := c.solver.Refutation(); argument != "" || c.solver.LacksLetters() {
		_, err := m.report("simplification", c.sound(conjunction.Outcome{Refutation: argument}), nil, errSurrogates)
		return err
	}
	p, whole := c.within(func(int) int { return longestBound })
	for bound := 0; !whole && !isConjunction(p) && bound <= longestListed; bound = max(1, 2*bound) {
		if whole, err = m.staysWithin(ctx, bound); err != nil {
			return err
		}
		p, _ = c.within(func(int) int { return bound })
	}
	if !whole && m.run.Options.Limit == 0 {
		return &search.InputError{Err: errors.New("there may be infinitely many solutions; add --max-length N to list or count those within a bound")}
	}
	m.run.Credit("sat")
	m.run.Qualify(equationScope(p, true))
	if whole {
		return m.listBounded(ctx, p, yield)
	}
	for listed, bound := -1, 0; bound <= longestListed; listed, bound = bound, max(1, 2*bound) {
		p, _ = c.within(func(int) int { return bound })
		err := m.listBounded(ctx, p, func(s problem.Solution) error {
			if longestWord(s.(problem.Substitution)).Int64() <= int64(listed) {
				return nil
			}
			return yield(s)
		})
		if err != nil {
			return err
		}
	}
	return search.Undecided(fmt.Sprintf("no more solutions with unknowns of up to %d letters; add --max-length to settle for a bound", longestListed))
}

// staysWithin reports whether a quick search shows that no solution has a longer unknown.
func (m method) staysWithin(ctx context.Context, bound int) (bool, error) {
	longer := problem.NewExpr(problem.OpOr)
	for _, name := range m.problem.Unknowns {
		atom := problem.NewExpr(problem.OpLength)
		atom.Length = &problem.LengthConstraint{Coefficients: map[string]*big.Int{name: big.NewInt(1)}, Constant: big.NewInt(int64(-bound - 1))}
		longer.Args = append(longer.Args, atom)
	}
	p := new(*m.problem)
	p.Assertions = append(slices.Clip(p.Assertions), longer)
	cases := &caseSearch{run: m.run, problem: p, others: "auto"}
	outcome, err := cases.playWhile(ctx, cases.before(quickRounds))
	return outcome.Refutation != "", err
}

// listBounded lists by SAT. Assertions with functions have no encoding, and are tested on what the others allow.
func (m method) listBounded(ctx context.Context, p *problem.Equation, yield search.Yield) error {
	if conjunction.Function(p.Assertions...) == nil {
		return search.SAT{Run: m.run, Problem: p}.Each(ctx, nil, yield)
	}
	alphabet, rest := conjunction.NewAlphabet(p, true), new(*p)
	rest.Alphabet = string(alphabet.Letters[:alphabet.Usable])
	rest.Assertions = slices.DeleteFunc(slices.Clone(p.Assertions), func(e *problem.Expr) bool { return conjunction.Function(e) != nil })
	return search.SAT{Run: m.run, Problem: rest}.Each(ctx, nil, func(s problem.Solution) error {
		if err := p.Check(s); errors.Is(err, problem.ErrUnchecked) {
			return search.Undecided(err.Error())
		} else if err == nil {
			return yield(s)
		}
		return nil
	})
}

package equation

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/problem"
)

// boundedSearch solves by SAT under bounds that grow. Each unknown gets the
// least length that counting allows plus some slack, and no more than counting allows.
type boundedSearch struct {
	*system
	slack, tried, retries int
	credit                effort.Amount
}

// within returns the problem with its unknowns bounded, and whether that loses no solution.
func (c *system) within(bound func(x int) int) (bounded *problem.Equation, whole bool) {
	bounded, whole = new(*c.problem), true
	bounded.Lengths = slices.Clone(bounded.Lengths)
	for x, name := range bounded.Unknowns {
		longest, implied := c.solver.Longest(x, bound(x))
		whole = whole && implied
		bounded.Lengths = append(bounded.Lengths, problem.LengthConstraint{
			Coefficients: map[string]*big.Int{name: big.NewInt(-1)}, Constant: big.NewInt(int64(longest)),
		})
	}
	return bounded, whole
}

func (s *boundedSearch) Advance(ctx context.Context, allowed effort.Amount) (conjunction.Outcome, error) {
	// Effort is saved up until it pays for an attempt, so that a large formula does not starve the other searches.
	s.credit += allowed
	for s.alone || s.credit > 0 {
		outcome, err := s.attempt(ctx)
		switch {
		case errors.Is(err, sat.ErrGaveUp) && !s.alone:
			return conjunction.Outcome{}, nil
		case errors.As(err, new(*cnf.SizeError)) || errors.Is(err, automata.ErrTooLarge):
			return conjunction.Outcome{Stuck: true}, nil
		case err != nil || outcome.Ended():
			return outcome, err
		}
		s.tried, s.slack = s.slack, max(1, 2*s.slack)
	}
	return conjunction.Outcome{}, nil
}

// allowance is for one attempt. A formula that needs more is tried again with twice as much.
func (s *boundedSearch) allowance(f *cnf.Formula) effort.Amount {
	if s.alone {
		return effort.Unlimited
	}
	return effort.Of(firstConflicts<<min(s.retries, maxDoublings), s.run.Backend.ConflictEffort(f))
}

func (s *boundedSearch) attempt(ctx context.Context) (conjunction.Outcome, error) {
	least := s.solver.Lengths(longestBound)
	p, whole := s.within(func(x int) int { return least[x] + s.slack })
	options := s.run.Options.Encoding
	options.Keep = compile.KeepOne
	if options.MaxLiterals == 0 && (s.problem.MaxLength == nil || !s.alone) {
		options.MaxLiterals = growthLimit
	}
	e, err := s.run.Compile(ctx, p, options)
	if err != nil {
		return conjunction.Outcome{}, err
	}
	s.credit -= effort.Of(e.Formula.Literals(), literalPrice)
	allowed := s.allowance(e.Formula)
	model, err := s.run.Backend.SolveOnce(ctx, e.Formula, allowed)
	switch {
	case err != nil:
		s.credit -= allowed
		s.retries++
		return conjunction.Outcome{}, err
	case model != nil:
		solution, err := decode(p, e.Layout, model)
		return conjunction.Outcome{Solution: new(solution.(problem.Substitution))}, err
	case whole && conjunction.NewAlphabet(p, false).Enough:
		return conjunction.Outcome{Refutation: "the lengths are bounded, and SAT finds no solution of those lengths"}, nil
	}
	return conjunction.Outcome{Stuck: whole || s.slack >= longestBound}, nil
}

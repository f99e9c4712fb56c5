package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/equation"
	"github.com/satomata/satomata/problem"
)

const (
	// growthLimit ends the growing of bounds, in literals, unless the user sets a limit.
	growthLimit = 8_000_000
	// A literal and a conflict, in the other searches' units of work.
	workPerLiteral, workPerConflict = 12, 4000
	longestBound                    = 1 << 20
)

// boundedSearch solves by SAT under bounds that grow. Each unknown gets the
// least length that counting allows plus some slack, and no more than counting allows.
type boundedSearch struct {
	equationMethod
	slack, tried    int
	credit, retries int
	err             error
}

// within returns the problem with its unknowns bounded, and whether that loses no solution.
func (m equationMethod) within(bound func(x int) int) (bounded *problem.Equation, whole bool) {
	bounded, whole = new(*m.problem), true
	bounded.Lengths = slices.Clone(bounded.Lengths)
	for x, name := range bounded.Unknowns {
		longest, implied := m.solver.Longest(x, bound(x))
		whole = whole && implied
		bounded.Lengths = append(bounded.Lengths, problem.LengthConstraint{
			Coefficients: map[string]*big.Int{name: big.NewInt(-1)}, Constant: big.NewInt(int64(longest)),
		})
	}
	return bounded, whole
}

func (s *boundedSearch) Advance(ctx context.Context, work int) equation.Outcome {
	// Work is saved up until it pays for an attempt, so that a large formula does not starve the other searches.
	s.credit += work
	for alone := s.name == "sat"; alone || s.credit > 0; {
		outcome, err := s.attempt(ctx, alone)
		switch {
		case errors.Is(err, sat.ErrGaveUp) && !alone:
			return equation.Outcome{}
		case errors.As(err, new(*encode.SizeError)) || errors.Is(err, automata.ErrTooLarge):
			return equation.Outcome{Stuck: true}
		case err != nil || outcome != equation.Outcome{}:
			s.err = err
			return outcome
		}
		s.tried, s.slack = s.slack, max(1, 2*s.slack)
	}
	return equation.Outcome{}
}

func (s *boundedSearch) attempt(ctx context.Context, alone bool) (equation.Outcome, error) {
	least := s.solver.Lengths(longestBound)
	p, whole := s.within(func(x int) int { return least[x] + s.slack })
	options := s.run.options.Encoding
	options.Keep = encode.KeepOne
	if options.MaxLiterals == 0 && (s.problem.MaxLength == nil || !alone) {
		options.MaxLiterals = growthLimit
	}
	e, err := s.run.compile(ctx, p, options)
	if err != nil {
		return equation.Outcome{}, err
	}
	// A formula that needs more conflicts is tried again with twice as many.
	budget := 0
	s.credit -= workPerLiteral * e.Formula.Literals()
	if !alone {
		budget = 1000 << s.retries
	}
	model, err := s.run.backend.SolveOnce(ctx, e.Formula, budget)
	switch {
	case err != nil:
		s.credit, s.retries = s.credit-workPerConflict*budget, min(s.retries+1, 20)
		return equation.Outcome{}, err
	case model != nil:
		solution, err := decode.Solution(p, e.Layout, model)
		return equation.Outcome{Solution: new(solution.(problem.Substitution))}, err
	case whole && equation.NewAlphabet(p, false).Enough:
		return equation.Outcome{Refutation: "the lengths are bounded, and SAT finds no solution of those lengths"}, nil
	}
	return equation.Outcome{Stuck: whole || s.slack >= longestBound}, nil
}

// each lists within the user's bound or the one that the lengths imply. Without
// either, a limited listing goes on through ever longer solutions.
func (m equationMethod) each(ctx context.Context, _ *int, yield func(problem.Solution) error) error {
	if argument := m.solver.Refutation(); argument != "" {
		return m.refute("simplification", argument)
	}
	if m.solver.LacksLetters() {
		return errSurrogates
	}
	p, whole := m.within(func(int) int { return longestBound })
	if !whole && m.run.options.Limit == 0 {
		return &InputError{errors.New("there may be infinitely many solutions; add --max-length N to list or count those within a bound")}
	}
	m.run.update(func(result *Result) { result.Method, result.Reason = "sat", equationScope(p, true) })
	if whole {
		return satMethod{m.run, p}.each(ctx, nil, yield)
	}
	for listed, bound := -1, 0; ; listed, bound = bound, max(1, 2*bound) {
		p, _ = m.within(func(int) int { return bound })
		err := satMethod{m.run, p}.each(ctx, nil, func(s problem.Solution) error {
			longest := 0
			for _, word := range s.(problem.Substitution).Words {
				longest = max(longest, int(word.Len().Int64()))
			}
			if longest <= listed {
				return nil
			}
			return yield(s)
		})
		if err != nil {
			return err
		} else if bound >= 256 {
			return undecided("no more solutions with unknowns of up to 256 letters; add --max-length to settle for a bound")
		}
	}
}

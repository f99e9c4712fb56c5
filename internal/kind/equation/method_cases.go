package equation

// A SAT solver picks atoms that make the formula true, and alignment decides whether they can hold
// together. If not, a few that cannot come back as a clause.
//
// A case that alignment leaves goes to the other methods. If they leave it too, it is only set
// aside. Should no other case be left, nothing is proved, and all starts again with more effort.

import (
	"context"
	"errors"
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/kind/equation/reduce"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// caseSearch solves any problem of the kind case by case.
type caseSearch struct {
	run     *search.Run
	problem *problem.Equation
	// others is the method that takes the cases which alignment leaves, or empty for none.
	others string

	reduction *reduce.Reduction
	aligner   *align.Solver
	given     func(cnf.Lit) bool

	round   round
	refuted int
	// These say why cases were set aside in this round.
	hopeful   bool
	hindrance error

	// credit is what its turns have paid towards the next round.
	credit effort.Amount
}

// prepare reduces the problem, the first time. A problem that is beyond that leaves a hindrance.
func (s *caseSearch) prepare(ctx context.Context) error {
	if s.reduction != nil || s.hindrance != nil {
		return nil //nolint:nilerr // a hindrance is not a failure
	}
	reduction, err := reduce.New(ctx, s.problem)
	if errors.Is(err, reduce.ErrBeyond) {
		s.hindrance = search.Undecided(err.Error())
		return nil
	} else if err != nil {
		return err
	}
	s.reduction, s.aligner = reduction, align.NewSolver(&reduction.Vocabulary)
	return nil
}

// hasLargeAutomata reports whether a conjunction's automata would cost more than the next round.
func (s *caseSearch) hasLargeAutomata(ctx context.Context) bool {
	if len(s.problem.Memberships) == 0 || s.prepare(ctx) != nil || s.reduction == nil {
		return false
	}
	return !s.reduction.AutomataFit(s.problem, s.round.states())
}

// Advance lets the search take turns with others. It plays a round once its turns have paid for one.
func (s *caseSearch) Advance(ctx context.Context, allowed effort.Amount) (conjunction.Outcome, error) {
	s.credit += allowed
	if s.credit < s.round.effort() {
		return conjunction.Outcome{}, nil
	}
	s.credit -= s.round.effort()
	return s.playRound(ctx)
}

// playWhile plays rounds until one has an outcome, as the last always has, or no more are wanted.
func (s *caseSearch) playWhile(ctx context.Context, wanted func() bool) (outcome conjunction.Outcome, err error) {
	for err == nil && !outcome.Ended() && wanted() {
		outcome, err = s.playRound(ctx)
	}
	return outcome, err
}

func (s *caseSearch) before(r round) func() bool { return func() bool { return s.round < r } }

func (s *caseSearch) playRound(ctx context.Context) (conjunction.Outcome, error) {
	if err := s.prepare(ctx); err != nil || s.reduction == nil {
		return conjunction.Outcome{Stuck: true}, err
	}
	defer func() { s.round++ }()
	formula := s.reduction.Formula
	backend := s.run.Backend
	backend.Prefer = s.reduction.Likely
	solver := backend.Load(formula)
	defer sat.Release(solver)
	s.given, _ = sat.Propagate(formula, nil)
	s.hopeful, s.hindrance = false, nil
	var learned [][]cnf.Lit
	defer func() {
		for _, clause := range learned {
			formula.Add(clause...)
		}
	}()
	for patience := s.round.patience(); patience > 0; {
		model, err := solver.Solve(ctx, 0)
		switch {
		case err != nil:
			return conjunction.Outcome{}, err
		case model == nil && s.hindrance == nil:
			return conjunction.Outcome{Refutation: s.argument()}, nil
		case model == nil:
			return conjunction.Outcome{Stuck: !s.hopeful || s.round >= lastRound}, nil
		}
		v, err := s.decide(ctx, model)
		if err != nil || v.solution != nil {
			return conjunction.Outcome{Solution: v.solution}, err
		}
		clause := make([]cnf.Lit, len(v.blamed))
		for i, l := range v.blamed {
			clause[i] = l.Not()
		}
		solver.Add(clause)
		if v.refuted {
			learned = append(learned, clause)
			s.refuted++
		} else {
			patience--
		}
	}
	return conjunction.Outcome{Stuck: s.round >= lastRound}, nil
}

func (s *caseSearch) argument() string {
	switch s.refuted {
	case 0:
		return "the constraints contradict each other as they are written"
	case 1:
		return "the lengths and languages leave no way to line the words up"
	}
	return fmt.Sprintf("each choice of the atoms meets one of %d conflicts", s.refuted)
}

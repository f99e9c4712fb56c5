package equation

// One case of a formula goes to alignment, and then to the other searches.

import (
	"context"
	"errors"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/kind/equation/reduce"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// A caseVerdict is a solution, or else atoms that are refuted or are to be set aside.
type caseVerdict struct {
	solution *problem.Substitution
	blamed   []cnf.Lit
	refuted  bool
}

func (s *caseSearch) decide(ctx context.Context, model cnf.Assignment) (caseVerdict, error) {
	var given, chosen []cnf.Lit
	for _, l := range s.reduction.Case(model) {
		if s.given(l) {
			given = append(given, l)
		} else {
			chosen = append(chosen, l)
		}
	}
	atoms := slices.Concat(given, chosen)
	limits := align.Limits{Effort: s.round.effort() + effort.Of(len(atoms), atomPrice), Laps: s.round.laps(), FirstToEnd: s.round.isOdd()}
	result := s.aligner.Decide(ctx, s.reduction.Constraints(atoms), len(given), limits)
	if result.Words != nil {
		return s.accept(s.reduction.Solution(model, result.Words, result.Value), chosen)
	}
	v := caseVerdict{refuted: result.Refuted}
	for _, i := range result.Blamed {
		v.blamed = append(v.blamed, atoms[i])
	}
	if v.refuted || ctx.Err() != nil {
		return v, ctx.Err()
	}
	hindrance, hopeful := errLimits, !result.Exhausted
	if result.Surrogate {
		hindrance = errSurrogates
	}
	if s.others != "" && hindrance == errLimits {
		hopeful = true
		if s.reduction.AutomataFit(s.reduction.System(atoms).Equation, leftCaseStates*s.round.states()) {
			var err error
			if v, err = s.askOthers(ctx, model, given, chosen, v.blamed); err != nil || v.refuted || v.solution != nil {
				return v, err
			}
		}
	}
	s.hindrance, s.hopeful = hindrance, s.hopeful || hopeful
	return v, nil
}

// accept sets a case aside if the checker cannot tell whether its solution is one, or if a loose reduction has led to none.
// Any other breach is for the run to report.
func (s *caseSearch) accept(solution problem.Substitution, chosen []cnf.Lit) (caseVerdict, error) {
	if err := s.problem.Check(solution); errors.Is(err, problem.ErrUnchecked) {
		s.hindrance = search.Undecided("a solution was found, but " + err.Error())
		return caseVerdict{blamed: chosen}, nil
	} else if err != nil && s.reduction.Loose {
		s.hindrance = looseModel{solution}
		return caseVerdict{blamed: chosen}, nil
	}
	return caseVerdict{solution: &solution}, nil
}

// askOthers tries first the atoms that alignment could not settle, and then the whole case.
func (s *caseSearch) askOthers(ctx context.Context, model cnf.Assignment, given, chosen, hard []cnf.Lit) (caseVerdict, error) {
	var err error
	ask := func(atoms []cnf.Lit, allowed effort.Amount) (reduce.System, conjunction.Outcome) {
		system := s.reduction.System(slices.Concat(given, atoms))
		var outcome conjunction.Outcome
		if err == nil {
			outcome, err = s.solve(ctx, system.Equation, allowed)
		}
		return system, outcome
	}
	system, outcome := ask(hard, s.round.effort()/askingPart)
	if outcome.Solution != nil && len(hard) < len(chosen) {
		hard = chosen
		system, outcome = ask(hard, s.round.effort()/askingPart)
	}
	if outcome.Solution != nil {
		if solution := system.Solution(model, *outcome.Solution); s.problem.Check(solution) == nil {
			return caseVerdict{solution: &solution}, nil
		}
	}
	if outcome.Refutation != "" {
		hard = verdict.Shrink(hard, func(fewer []cnf.Lit) bool {
			_, outcome := ask(fewer, s.round.effort()/shrinkingPart)
			return outcome.Refutation != ""
		})
	}
	return caseVerdict{blamed: hard, refuted: outcome.Refutation != ""}, err
}

func (s *caseSearch) solve(ctx context.Context, system *problem.Equation, allowed effort.Amount) (conjunction.Outcome, error) {
	c, err := newSystem(s.run, system, s.others)
	if errors.Is(err, automata.ErrTooLarge) {
		return conjunction.Outcome{Stuck: true}, nil
	} else if err != nil {
		return conjunction.Outcome{}, err
	}
	_, outcome, err := c.solve(ctx, nil, allowed)
	return outcome, err
}

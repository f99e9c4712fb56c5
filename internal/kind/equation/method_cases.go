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
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/kind/equation/reduce"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

const (
	// Each round has this many times the work of the one before.
	roundGrowth = 4
	lastRound   = 8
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

	round, refuted int
	// These say why cases were set aside in this round.
	hopeful   bool
	hindrance error

	credit int
	err    error
}

// prepare reduces the problem, the first time. It reports whether there is a reduction.
func (s *caseSearch) prepare(ctx context.Context) bool {
	if s.reduction != nil || s.hindrance != nil || s.err != nil {
		return s.reduction != nil
	}
	reduction, err := reduce.New(ctx, s.problem)
	switch {
	case errors.Is(err, reduce.ErrBeyond):
		s.hindrance = search.Undecided(err.Error())
	case err != nil:
		s.err = err
	default:
		s.reduction, s.aligner = reduction, align.NewSolver(&reduction.Vocabulary)
	}
	return s.reduction != nil
}

// hasLargeAutomata reports whether a conjunction's automata would cost more than the next round.
func (s *caseSearch) hasLargeAutomata(ctx context.Context) bool {
	return len(s.problem.Memberships) > 0 && s.prepare(ctx) && !s.reduction.AutomataFit(s.problem, s.states())
}

// states is the size of an automaton that this round can afford to build.
func (s *caseSearch) states() int { return 20 << (3 * s.round / 2) }

func (s *caseSearch) work() int {
	work := 400_000
	for range s.round {
		work = min(work, 1<<28) * roundGrowth
	}
	return work
}

// play goes on for so many rounds, or until one has an outcome.
func (s *caseSearch) play(ctx context.Context, rounds int) (conjunction.Outcome, error) {
	if !s.prepare(ctx) {
		return conjunction.Outcome{Stuck: true}, s.err
	}
	for range rounds {
		if outcome, err := s.playRound(ctx); err != nil || outcome != (conjunction.Outcome{}) {
			return outcome, err
		}
	}
	return conjunction.Outcome{}, nil
}

func (s *caseSearch) playRound(ctx context.Context) (conjunction.Outcome, error) {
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
	// Cases that are set aside must not keep the next round waiting for ever.
	for patience := 4 << min(s.round, 20); patience > 0; {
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
	effort := align.Effort{Work: s.work() + 2000*len(atoms), Laps: 4 << s.round}
	result := s.aligner.Decide(ctx, s.reduction.Constraints(atoms), len(given), effort)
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
		if s.reduction.AutomataFit(s.reduction.System(atoms).Equation, 16*s.states()) {
			var err error
			if v, err = s.askOthers(ctx, model, given, chosen, v.blamed); err != nil || v.refuted || v.solution != nil {
				return v, err
			}
		}
	}
	s.hindrance, s.hopeful = hindrance, s.hopeful || hopeful
	return v, nil
}

// accept sets a case aside if the checker cannot tell whether its solution is one. Any other breach is for the run to report.
func (s *caseSearch) accept(solution problem.Substitution, chosen []cnf.Lit) (caseVerdict, error) {
	if err := s.problem.Check(solution); errors.Is(err, problem.ErrUnchecked) {
		s.hindrance = search.Undecided("a solution was found, but " + err.Error())
		return caseVerdict{blamed: chosen}, nil
	}
	return caseVerdict{solution: &solution}, nil
}

// askOthers tries first the atoms that alignment could not settle, and then the whole case.
func (s *caseSearch) askOthers(ctx context.Context, model cnf.Assignment, given, chosen, hard []cnf.Lit) (caseVerdict, error) {
	var err error
	ask := func(atoms []cnf.Lit, work int) (reduce.System, conjunction.Outcome) {
		system := s.reduction.System(slices.Concat(given, atoms))
		var outcome conjunction.Outcome
		if err == nil {
			outcome, err = s.solve(ctx, system.Equation, work)
		}
		return system, outcome
	}
	system, outcome := ask(hard, s.work()/8)
	if outcome.Solution != nil && len(hard) < len(chosen) {
		hard = chosen
		system, outcome = ask(hard, s.work()/8)
	}
	if outcome.Solution != nil {
		if solution := system.Solution(model, *outcome.Solution); s.problem.Check(solution) == nil {
			return caseVerdict{solution: &solution}, nil
		}
	}
	if outcome.Refutation != "" {
		hard = verdict.Shrink(hard, func(fewer []cnf.Lit) bool {
			_, outcome := ask(fewer, s.work()/100)
			return outcome.Refutation != ""
		})
	}
	return caseVerdict{blamed: hard, refuted: outcome.Refutation != ""}, err
}

func (s *caseSearch) solve(ctx context.Context, system *problem.Equation, work int) (conjunction.Outcome, error) {
	c, err := newSystem(s.run, system, s.others)
	if errors.Is(err, automata.ErrTooLarge) {
		return conjunction.Outcome{Stuck: true}, nil
	} else if err != nil {
		return conjunction.Outcome{}, err
	}
	_, outcome, err := c.solve(ctx, nil, work)
	return outcome, err
}

// Advance lets the search take turns with others. It plays a round once its turns have paid for one.
func (s *caseSearch) Advance(ctx context.Context, work int) (outcome conjunction.Outcome) {
	// A step of the others takes about as long as this many of its own.
	const rate = 4
	if s.credit += rate * work; s.credit >= s.work() {
		s.credit -= s.work()
		outcome, s.err = s.play(ctx, 1)
	}
	return outcome
}

// fault returns what ended the turns of a search, which may be nil.
func (s *caseSearch) fault() error {
	if s == nil {
		return nil
	}
	return s.err
}

package equation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// method solves a formula case by case. It simplifies a conjunction, and then lets its searches take turns.
type method struct {
	run     *search.Run
	problem *problem.Equation
	name    string
}

func isConjunction(p *problem.Equation) bool { return len(p.Assertions)+len(p.Booleans) == 0 }

func startEquation(r *search.Run, p *problem.Equation, name string) (search.Method, error) {
	if name == "recompression" && r.Options.Listing() {
		return nil, errors.New("method recompression finds one solution; to list or count, choose from auto, sat")
	}
	if len(p.Integers) > 0 && (name == "sat" && isConjunction(p) || r.Options.Listing()) {
		return nil, errors.New("integer variables have no bound, so they rule out the method sat, listing and counting; choose from auto, recompression")
	}
	if r.Options.Encoding.Cube != nil || r.Options.Proof != "" {
		if !conjunction.NewAlphabet(p, false).Enough && conjunction.Function(p.Assertions...) == nil {
			return nil, errors.New("no one formula is known to cover all the letters that a solution might need; give an alphabet")
		}
		r.Qualify(equationScope(p, r.Options.Listing()))
		return search.SAT{Run: r, Problem: p}, nil
	}
	return method{r, p, name}, nil
}

// equationScope says which words a formula covers.
func equationScope(p *problem.Equation, listing bool) string {
	var limits []string
	if p.MaxLength != nil {
		limits = append(limits, verdict.WithinLength(*p.MaxLength))
	}
	if listing {
		alphabet := conjunction.NewAlphabet(p, true)
		limits = append(limits, fmt.Sprintf("over the letters %.60q", string(alphabet.Letters[:alphabet.Usable])))
	}
	return strings.Join(limits, ", ")
}

const (
	errSurrogates   = search.Undecided("a solution could need a surrogate code point (U+D800 to U+DFFF), and those are not supported")
	errOpenLanguage = search.Undecided("a regular expression is made of unknown words, in a way that the search cannot follow")
	errLimits       = search.Undecided("the search reached its limits with neither a solution nor a refutation")
)

const alignment = "alignment"

func (m method) Find(ctx context.Context, _ *int, _ effort.Amount) (problem.Solution, error) {
	if m.name != "auto" {
		return m.solve(ctx)
	}
	return m.solveOpen(ctx)
}

// solveShortened first takes out the variables that are defined, in at most so many passes.
func (m method) solveShortened(ctx context.Context, passes int) (problem.Solution, error) {
	if passes == 0 {
		return m.solve(ctx)
	}
	s := shorten(ctx, m.problem)
	if s == nil {
		return m.solve(ctx)
	}
	found, err := method{m.run, s.rest, m.name}.solveShortened(ctx, passes-1)
	if loose, isLoose := errors.AsType[looseModel](err); isLoose {
		loose.values, _ = s.extend(loose.values) // any values will do to try next
		return nil, loose
	} else if found == nil {
		return nil, err
	}
	whole, err := s.extend(found.(problem.Substitution))
	if err != nil { // another solution may give values that can be worked out
		return m.solve(ctx)
	}
	return whole, nil
}

func (m method) solve(ctx context.Context) (problem.Solution, error) {
	if isConjunction(m.problem) {
		return m.solveConjunction(ctx)
	}
	cases := &caseSearch{run: m.run, problem: m.problem, others: m.name}
	var outcome conjunction.Outcome
	var err error
	for err == nil && !outcome.Ended() { // the last round always ends it
		played := cases.round
		outcome, err = cases.playRound(ctx)
		if err == nil && !outcome.Ended() && m.mayUnfoldForEver() {
			outcome.Solution = m.shortSolution(ctx, played.shortLength(), played)
		}
	}
	if outcome.Solution != nil {
		outcome.Solution = m.readable(ctx, outcome.Solution)
	}
	return m.report(alignment, outcome, err, cases.hindrance)
}

func (m method) solveConjunction(ctx context.Context) (problem.Solution, error) {
	var cases *caseSearch
	if m.name == "auto" {
		cases = &caseSearch{run: m.run, problem: m.problem}
		// Alignment needs no automaton built, so it goes first where one could be large.
		outcome, err := cases.playWhile(ctx, func() bool { return cases.hasLargeAutomata(ctx) })
		othersMayDoBetter := !outcome.Ended() || outcome.Stuck && !errors.Is(cases.hindrance, errSurrogates)
		if err != nil || !othersMayDoBetter {
			return m.report(alignment, outcome, err, cases.hindrance)
		}
	}
	c, err := newSystem(m.run, m.problem, m.name)
	if errors.Is(err, automata.ErrTooLarge) && cases != nil {
		return nil, errLimits
	} else if err != nil {
		return nil, err
	}
	c.alone = m.name == "sat"
	name, outcome, err := c.solve(ctx, cases, effort.Unlimited)
	return m.report(name, outcome, err, c.hindrance())
}

// readable returns a solution of short words instead, if one is quickly found. The first case to succeed may ask for long ones.
func (m method) readable(ctx context.Context, found *problem.Substitution) *problem.Substitution {
	if longestWord(*found).Cmp(big.NewInt(unreadableLength)) < 0 {
		return found
	}
	return cmp.Or(m.shortSolution(ctx, readableLength, 0), found)
}

// shortSolution plays one round with the unknowns bounded. It is a search on the side, so whatever goes wrong gives nil.
func (m method) shortSolution(ctx context.Context, length int, r round) *problem.Substitution {
	if bound := m.problem.MaxLength; bound != nil && *bound <= length {
		return nil
	}
	bounded := new(*m.problem)
	bounded.MaxLength = &length
	outcome, _ := (&caseSearch{run: m.run, problem: bounded, round: r}).playRound(ctx)
	return outcome.Solution
}

// mayUnfoldForEver reports whether the search can lose itself among ever more matches, and miss a short solution.
func (m method) mayUnfoldForEver() bool {
	return slices.ContainsFunc(problem.Subterms(m.problem.Assertions...), func(e *problem.Expr) bool {
		return e.Op == problem.OpReplaceAll || e.Op == problem.OpReplaceReAll
	})
}

func longestWord(s problem.Substitution) *big.Int {
	longest := new(big.Int)
	for _, word := range s.Words {
		if word.Len().Cmp(longest) > 0 {
			longest = word.Len()
		}
	}
	return longest
}

// report records which method found a solution, or found none and by what argument.
func (m method) report(name string, outcome conjunction.Outcome, err, hindrance error) (problem.Solution, error) {
	if outcome.Solution != nil {
		m.run.Credit(name)
		return *outcome.Solution, nil
	} else if err != nil || outcome.Refutation == "" {
		return nil, cmp.Or(err, hindrance, error(errLimits))
	}
	argument := outcome.Refutation
	if m.problem.Alphabet != "" {
		argument += fmt.Sprintf(", over the letters %.60q", m.problem.Alphabet)
	}
	if bound := m.problem.MaxLength; bound != nil {
		argument = verdict.WithinLength(*bound) + ": " + argument
	}
	m.run.Credit(name)
	m.run.Qualify(argument)
	return nil, nil
}

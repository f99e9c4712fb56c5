package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/kind/equation"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

func equationKind(p *problem.Equation) kind {
	offer := func(name string) candidate {
		return candidate{name: name, start: func(r *run) (method, error) { return startEquation(r, p, name) }}
	}
	return kind{methods: []candidate{offer("auto"), offer("sat"), offer("recompression")}, rules: func() ruleSet { return equationRules(p) }}
}

// equationMethod solves a formula case by case. It simplifies a conjunction, and then lets its searches take turns.
type equationMethod struct {
	run     *run
	problem *problem.Equation
	name    string
}

func isConjunction(p *problem.Equation) bool { return len(p.Assertions)+len(p.Booleans) == 0 }

func startEquation(r *run, p *problem.Equation, name string) (method, error) {
	if name == "recompression" && r.options.listing() {
		return nil, errors.New("method recompression finds one solution; to list or count, choose from auto, sat")
	}
	if len(p.Integers) > 0 && (name == "sat" && isConjunction(p) || r.options.listing()) {
		return nil, errors.New("integer variables have no bound, so they rule out the method sat, listing and counting; choose from auto, recompression")
	}
	if r.options.Encoding.Cube != nil || r.options.Proof != "" {
		if !equation.NewAlphabet(p, false).Enough && equation.Function(p.Assertions...) == nil {
			return nil, errors.New("no one formula is known to cover all the letters that a solution might need; give an alphabet")
		}
		r.update(func(result *Result) { result.Reason = equationScope(p, r.options.listing()) })
		return satMethod{r, p}, nil
	}
	return equationMethod{r, p, name}, nil
}

// equationScope says which words a formula covers.
func equationScope(p *problem.Equation, listing bool) string {
	var limits []string
	if p.MaxLength != nil {
		limits = append(limits, verdict.WithinLength(*p.MaxLength))
	}
	if listing {
		alphabet := equation.NewAlphabet(p, true)
		limits = append(limits, fmt.Sprintf("over the letters %.60q", string(alphabet.Letters[:alphabet.Usable])))
	}
	return strings.Join(limits, ", ")
}

const (
	errSurrogates = undecided("a solution could need a surrogate code point (U+D800 to U+DFFF), and those are not supported")
	errLimits     = undecided("the search reached its limits with neither a solution nor a refutation")
)

const alignment = "alignment"

func (m equationMethod) find(ctx context.Context, _ *int, _ int) (problem.Solution, error) {
	if !isConjunction(m.problem) {
		cases := &caseSearch{run: m.run, problem: m.problem, others: m.name}
		outcome, err := cases.play(ctx, lastRound+1)
		if outcome.Solution != nil {
			outcome.Solution = m.shortened(ctx, outcome.Solution)
		}
		return m.report(alignment, outcome, err, cases.hindrance)
	}
	var cases *caseSearch
	if m.name == "auto" {
		cases = &caseSearch{run: m.run, problem: m.problem}
		// Alignment needs no automaton built, so it goes first where one could be large.
		for cases.round <= lastRound && cases.hasLargeAutomata(ctx) {
			outcome, err := cases.play(ctx, 1)
			if outcome.Stuck && !errors.Is(cases.hindrance, errSurrogates) {
				break
			} else if err != nil || outcome != (equation.Outcome{}) {
				return m.report(alignment, outcome, err, cases.hindrance)
			}
		}
	}
	c, err := newConjunction(m.run, m.problem, m.name)
	if errors.Is(err, automata.ErrTooLarge) && cases != nil {
		return nil, errLimits
	} else if err != nil {
		return nil, err
	}
	c.alone = m.name == "sat"
	name, outcome, err := c.search(ctx, cases, math.MaxInt)
	return m.report(name, outcome, err, c.hindrance())
}

// shortened returns a solution of short words instead, if one is quickly found. The first case to succeed may ask for long ones.
func (m equationMethod) shortened(ctx context.Context, found *problem.Substitution) *problem.Substitution {
	const short, long = 200, 10_000
	if longestWord(*found).Cmp(big.NewInt(long)) < 0 {
		return found
	}
	bounded := new(*m.problem)
	bounded.MaxLength = new(short)
	outcome, _ := (&caseSearch{run: m.run, problem: bounded}).play(ctx, 1) // whatever goes wrong, there is an answer
	return cmp.Or(outcome.Solution, found)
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
func (m equationMethod) report(name string, outcome equation.Outcome, err, hindrance error) (problem.Solution, error) {
	if outcome.Solution != nil {
		m.run.update(func(result *Result) { result.Method = name })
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
	m.run.update(func(result *Result) { result.Method, result.Reason = name, argument })
	return nil, nil
}

// A conjunction is a problem's plain constraints, simplified, with the searches that a method allows.
type conjunction struct {
	run     *run
	problem *problem.Equation
	solver  *equation.Solver
	method  string
	// alone is set if bounded solving has no other search to make way for.
	alone   bool
	bounded *boundedSearch
}

func newConjunction(r *run, p *problem.Equation, method string) (*conjunction, error) {
	solver, err := equation.NewSolver(p)
	c := &conjunction{run: r, problem: p, solver: solver, method: method}
	c.bounded = &boundedSearch{conjunction: c}
	return c, err
}

// A turn is a search and its share of the work.
type turn struct {
	name   string
	search equation.Search
	share  int
}

func (c *conjunction) turns() (turns []turn) {
	if c.method == "auto" {
		for i, search := range c.solver.Nielsen() {
			turns = append(turns, turn{"nielsen", search, max(1, 3-2*i)})
		}
	}
	if c.method != "recompression" && len(c.problem.Integers) == 0 {
		turns = append(turns, turn{"sat", c.bounded, 2})
	}
	if c.method != "sat" {
		turns = append(turns, turn{"recompression", c.solver.Recompression(c.run.trace()), 1})
	}
	return turns
}

// search lets the searches, and that by cases unless it is nil, take turns until one has an outcome or each has done so much work.
func (c *conjunction) search(ctx context.Context, cases *caseSearch, limit int) (name string, outcome equation.Outcome, err error) {
	if argument := c.solver.Refutation(); argument != "" {
		return "simplification", c.sound(equation.Outcome{Refutation: argument}), nil
	}
	turns := c.turns()
	if cases != nil {
		turns = append(turns, turn{alignment, cases, 1})
	}
	for work := min(50_000, limit); len(turns) > 0 && limit > 0; work = min(2*work, 5_000_000) {
		limit -= work
		for i := 0; i < len(turns); i++ {
			outcome := turns[i].search.Advance(ctx, work*turns[i].share)
			err := cmp.Or(ctx.Err(), c.bounded.err, cases.fault())
			switch {
			case outcome.Solution != nil:
				return turns[i].name, outcome, nil
			case err != nil:
				return "", equation.Outcome{}, err
			case outcome.Refutation != "" && turns[i].name == alignment:
				return alignment, outcome, nil
			case outcome.Refutation != "":
				return turns[i].name, c.sound(outcome), nil
			case outcome.Stuck:
				turns = slices.Delete(turns, i, i+1)
				i--
			}
		}
	}
	return "", equation.Outcome{Stuck: len(turns) == 0}, nil
}

// sound withdraws a refutation that lacked some letters.
func (c *conjunction) sound(refuted equation.Outcome) equation.Outcome {
	if c.solver.LacksLetters() {
		return equation.Outcome{Stuck: true}
	}
	return refuted
}

// hindrance says why the searches could come to nothing.
func (c *conjunction) hindrance() error {
	switch {
	case c.solver.LacksLetters():
		return errSurrogates
	case c.method == "sat":
		return undecided(fmt.Sprintf("no solution with unknowns up to %d letters longer than they must be, and the formula outgrew its limit", c.bounded.tried))
	}
	return errLimits
}

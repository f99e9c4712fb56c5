package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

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

// equationMethod simplifies, and then lets its searches take turns.
type equationMethod struct {
	run     *run
	problem *problem.Equation
	solver  *equation.Solver
	name    string
}

func startEquation(r *run, p *problem.Equation, name string) (method, error) {
	if name == "recompression" && r.options.listing() {
		return nil, errors.New("method recompression finds one solution; to list or count, choose from auto, sat")
	}
	if len(p.Integers) > 0 && (name == "sat" || r.options.listing()) {
		return nil, errors.New("integer variables have no bound, so they rule out the method sat, listing and counting; choose from auto, recompression")
	}
	if r.options.Encoding.Cube != nil || r.options.Proof != "" {
		if !equation.NewAlphabet(p, false).Enough {
			return nil, errors.New("no one formula is known to cover all the letters that a solution might need; give an alphabet")
		}
		r.update(func(result *Result) { result.Reason = equationScope(p, r.options.listing()) })
		return satMethod{r, p}, nil
	}
	solver, err := equation.NewSolver(p)
	return equationMethod{r, p, solver, name}, err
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

// A turn is a search and its share of the work.
type turn struct {
	name   string
	search equation.Search
	share  int
}

func (m equationMethod) turns(bounded *boundedSearch) []turn {
	recompression := turn{"recompression", m.solver.Recompression(m.run.trace()), 1}
	switch m.name {
	case "sat":
		return []turn{{"sat", bounded, 1}}
	case "recompression":
		return []turn{recompression}
	}
	var turns []turn
	for i, search := range m.solver.Nielsen() {
		turns = append(turns, turn{"nielsen", search, max(1, 3-2*i)})
	}
	if len(m.problem.Integers) == 0 {
		turns = append(turns, turn{"sat", bounded, 2})
	}
	return append(turns, recompression)
}

func (m equationMethod) find(ctx context.Context, _ *int, _ int) (problem.Solution, error) {
	if argument := m.solver.Refutation(); argument != "" {
		return nil, m.refute("simplification", argument)
	}
	bounded := &boundedSearch{equationMethod: m}
	turns := m.turns(bounded)
	for work := 50_000; len(turns) > 0; work = min(2*work, 5_000_000) {
		for i := 0; i < len(turns); i++ {
			outcome := turns[i].search.Advance(ctx, work*turns[i].share)
			switch {
			case outcome.Solution != nil:
				m.run.update(func(result *Result) { result.Method = turns[i].name })
				return *outcome.Solution, nil
			case ctx.Err() != nil || bounded.err != nil:
				return nil, cmp.Or(ctx.Err(), bounded.err)
			case outcome.Refutation != "":
				return nil, m.refute(turns[i].name, outcome.Refutation)
			case outcome.Stuck:
				turns = slices.Delete(turns, i, i+1)
				i--
			}
		}
	}
	if m.solver.LacksLetters() {
		return nil, errSurrogates
	}
	if m.name == "sat" {
		return nil, undecided(fmt.Sprintf("no solution with unknowns up to %d letters longer than they must be, and the formula outgrew its limit", bounded.tried))
	}
	return nil, undecided("the search reached its limits with neither a solution nor a refutation")
}

const errSurrogates = undecided("a solution could need a surrogate code point (U+D800 to U+DFFF), and those are not supported")

// refute records which method found no solution, and by what argument.
func (m equationMethod) refute(name, argument string) error {
	if m.solver.LacksLetters() {
		return errSurrogates
	}
	if bound := m.problem.MaxLength; bound != nil {
		argument = verdict.WithinLength(*bound) + ": " + argument
	}
	m.run.update(func(result *Result) { result.Method, result.Reason = name, argument })
	return nil
}

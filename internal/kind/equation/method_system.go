package equation

import (
	"context"
	"fmt"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// A system is a problem's plain constraints, simplified, with the searches that a method allows.
type system struct {
	run     *search.Run
	problem *problem.Equation
	solver  *conjunction.Solver
	method  string
	// alone is set if bounded solving has no other search to make way for.
	alone   bool
	bounded *boundedSearch
}

func newSystem(r *search.Run, p *problem.Equation, method string) (*system, error) {
	solver, err := conjunction.NewSolver(p)
	c := &system{run: r, problem: p, solver: solver, method: method}
	c.bounded = &boundedSearch{system: c}
	return c, err
}

// A turn is a search and its share of the work.
type turn struct {
	name   string
	search conjunction.Search
	share  int
}

func (c *system) turns() (turns []turn) {
	if c.method == "auto" {
		for i, nielsen := range c.solver.Nielsen() {
			turns = append(turns, turn{"nielsen", nielsen, nielsenShare(i)})
		}
	}
	if c.method != "recompression" && len(c.problem.Integers) == 0 {
		turns = append(turns, turn{"sat", c.bounded, boundedShare})
	}
	if c.method != "sat" {
		turns = append(turns, turn{"recompression", c.solver.Recompression(c.run.Trace()), 1})
	}
	return turns
}

// solve lets the searches, and that by cases unless it is nil, take turns until one has an outcome or each share is spent.
func (c *system) solve(ctx context.Context, cases *caseSearch, perShare effort.Amount) (name string, outcome conjunction.Outcome, err error) {
	if argument := c.solver.Refutation(); argument != "" {
		return "simplification", c.sound(conjunction.Outcome{Refutation: argument}), nil
	}
	turns := c.turns()
	if cases != nil {
		turns = append(turns, turn{alignment, cases, 1})
	}
	var contenders []search.Contender
	for _, t := range turns {
		contenders = append(contenders, func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
			ended, err := t.search.Advance(ctx, effort.Of(t.share, turn.Allowed))
			switch {
			case err != nil || !ended.Ended():
				return search.GoesOn, err
			case ended.Stuck:
				return search.Retired, nil
			case ended.Refutation != "" && t.name != alignment: // which alone ranges over all letters
				ended = c.sound(ended)
			}
			name, outcome = t.name, ended
			return search.Over, nil
		})
	}
	last, err := search.Turns{First: firstTurn, Growth: turnGrowth, Longest: longestTurn, Total: perShare}.Take(ctx, contenders...)
	outcome.Stuck = outcome.Stuck || last == search.Retired
	return name, outcome, err
}

// sound withdraws a refutation that lacked some letters.
func (c *system) sound(refuted conjunction.Outcome) conjunction.Outcome {
	if c.solver.LacksLetters() {
		return conjunction.Outcome{Stuck: true}
	}
	return refuted
}

// hindrance says why the searches could come to nothing.
func (c *system) hindrance() error {
	switch {
	case c.solver.LacksLetters():
		return errSurrogates
	case c.method == "sat":
		return search.Undecided(fmt.Sprintf("no solution with unknowns up to %d letters longer than they must be, and the formula outgrew its limit", c.bounded.tried))
	}
	return errLimits
}

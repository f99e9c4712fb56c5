package commafree

// The largest code is closed in from both sides, in turns that grow: local search raises the
// best code, and refutations lower the bound, so that a time-out has both to show. The first
// refutations are of a few letters alone, which are small formulas. Those just above the best
// code cost nearly as much as the last, so the last is tried early.

import (
	"context"
	"errors"
	"math"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// annealingFirst leaves to SAT what local search does not find.
type annealingFirst struct {
	annealing
	sat satMethod
}

func (m annealingFirst) Each(ctx context.Context, goal *int, yield search.Yield) error {
	return m.sat.Each(ctx, goal, yield)
}

// innermost returns the fewest letters that a size is put to.
func (m annealingFirst) innermost() int {
	if m.run.Options.Symmetry == "sbdd" {
		return m.words.Letters
	}
	return innermostLetters(m.words.Length, m.words.Letters)
}

// Find lets local search and the sub-alphabets take turns on a size that was given, before the whole formula has it.
func (m annealingFirst) Find(ctx context.Context, goal *int, allowed effort.Amount) (found problem.Solution, err error) {
	size, letters := wanted(m.problem, goal), m.innermost()
	if !m.isOptimising(goal) && size <= mostWords(m.problem) {
		c, refuted := m.newClimber(), false
		climb := func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
			err := c.climbFor(ctx, turn.Allowed, size, keepIfReaching(size, &found))
			return search.OverIf(found != nil || c.idle >= c.patience), err
		}
		refute := func(ctx context.Context, turn search.Turn) (_ search.Outcome, err error) {
			for ; letters < m.words.Letters && !refuted && err == nil; letters++ {
				if refuted, _, err = m.ask(ctx, letters, goal, turn.Allowed); errors.Is(err, sat.ErrGaveUp) {
					return search.GoesOn, nil
				}
			}
			return search.OverIf(refuted), err
		}
		if _, err := turns.Take(ctx, climb, refute); found != nil || refuted || err != nil {
			return found, err
		}
	}
	m.run.Backend.ExpectUnsat = true // local search would very likely have found such a code
	return m.sat.Find(ctx, goal, allowed)
}

// ask puts a size to the first letters, or to all; only then can it return a code. It gives up on a large formula.
func (m annealingFirst) ask(ctx context.Context, letters int, goal *int, allowed effort.Amount) (refuted bool, code problem.Solution, err error) {
	r, whole := m.run, letters == m.words.Letters
	if !isWorthEncoding(m.words.Length, letters, allowed) {
		return false, nil, sat.ErrGaveUp
	}
	options := r.Options.Encoding
	options.Bound, options.Keep = goal, r.Options.Keep(compile.KeepOne)
	e, err := r.Compiling(func() (*compile.Encoding, error) {
		if whole {
			return Kind(m.problem).Compile(ctx, options)
		}
		return CompileSubAlphabet(ctx, m.problem, letters, options)
	})
	if _, large := errors.AsType[*cnf.SizeError](err); large {
		return false, nil, sat.ErrGaveUp
	} else if err != nil {
		return false, nil, err
	}
	r.Backend.ExpectUnsat = true
	model, err := r.Decide(ctx, e, goal, allowed)
	if model != nil && whole {
		code, err = decode(m.problem, e.Layout, model)
	}
	return model == nil && err == nil, code, err
}

// isWorthEncoding reports a formula that is small enough to take turns, and can be written within this one.
func isWorthEncoding(length, letters int, allowed effort.Amount) bool {
	words := math.Pow(float64(letters), float64(length))
	return words <= maxRefutable && effort.Of(int(words), wordPrice) <= allowed
}

// A narrowing is the state of the turns that close in on the largest code.
type narrowing struct {
	annealingFirst
	standing *search.Standing
	climber  *climber
	// letters is the sub-alphabet that is being refuted, and leap how far the next goal is below the bound.
	letters, leap int
	triedEarly    bool
}

func (m annealingFirst) Contenders(s *search.Standing) (search.Turns, []search.Contender) {
	n := &narrowing{annealingFirst: m, standing: s, climber: m.newClimber(), letters: m.innermost(), leap: 1}
	return turns, []search.Contender{n.raise, n.lower, n.tryTheLast}
}

func (n *narrowing) raise(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	return search.GoesOn, n.climber.climbFor(ctx, turn.Allowed, n.bound(), n.standing.Accept)
}

// tryTheLast waits until local search has lost patience. It then leaves the last refutation to the ladder, or tries it early.
func (n *narrowing) tryTheLast(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	c := n.climber
	if n.bound() == n.best()+1 {
		c.patience = min(c.patience, fewRounds+n.patience/lastQuestionGain)
	}
	switch {
	case c.idle < c.patience:
	case n.bound() <= n.best()+lastGap || turn.Allowed == longestTurn:
		return search.Over, nil
	case n.bound() > n.near():
	case n.run.Options.Delegate != nil:
		return search.Over, nil
	default:
		n.triedEarly = true
		if _, err := n.try(ctx, n.words.Letters, n.best()+1, earlyTry); !errors.Is(err, sat.ErrGaveUp) {
			return search.GoesOn, err
		}
	}
	return search.GoesOn, nil
}

func (n *narrowing) best() int  { return -n.standing.Cost() }
func (n *narrowing) bound() int { return -n.standing.Floor }

// near is the bound from which the last refutation is next.
func (n *narrowing) near() int {
	if n.triedEarly {
		return n.best() + lastGap
	}
	return n.best() + max(lastGap, (mostWords(n.problem)-n.best()+earlyShare-1)/earlyShare)
}

// lower goes on until one question takes more than the turn.
func (n *narrowing) lower(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	for n.bound() > n.near() {
		goal := max(n.bound()+1-n.leap, n.near()+1)
		step := n.bound() + 1 - goal
		refuted, err := n.try(ctx, n.letters, goal, turn.Allowed)
		n.leap = max(1, step/2)
		switch {
		case errors.Is(err, sat.ErrGaveUp):
			return search.GoesOn, nil
		case err != nil:
			return search.Over, err
		case refuted:
			n.leap = 2 * step
		case step == 1:
			n.letters = min(n.letters+1, n.words.Letters)
		}
	}
	return search.GoesOn, nil
}

// try asks for a size, and records what follows.
func (n *narrowing) try(ctx context.Context, letters, goal int, allowed effort.Amount) (refuted bool, err error) {
	refuted, code, err := n.ask(ctx, letters, &goal, allowed)
	if refuted {
		n.standing.Refute(-goal)
	} else if code != nil && err == nil {
		err = n.standing.Accept(code)
	}
	return refuted, err
}

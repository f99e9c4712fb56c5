package solve

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/problem"
)

// A method is a way to find one solution. A goal, if not nil, is a value that the
// objective must reach. An error means that nothing has been proved.
type method interface {
	// find returns a solution, or nil if there is none. With a positive budget
	// it may return sat.ErrGaveUp after about that many conflicts' worth of work.
	find(ctx context.Context, goal *int, budget int) (problem.Solution, error)
}

// A lister is a method that can list solutions too. Any other declines to start if that is asked.
type lister interface {
	method
	// each yields one solution from each class, until yield returns an error.
	each(ctx context.Context, goal *int, yield func(problem.Solution) error) error
}

// A counter is a method that can count faster than it can list. With an error,
// it may return the count so far. With neither, the solutions must be listed.
type counter interface {
	count(ctx context.Context, goal *int) (*big.Int, error)
}

// A warmer is a method that can offer good solutions before any is asked of it, each better than the last.
type warmer interface {
	warmUp(ctx context.Context, offer func(problem.Solution) error) error
}

// A narrower is a method that can improve both the best solution and the bound before any is asked of it. It takes a warmer's place.
type narrower interface {
	narrow(ctx context.Context, s *standing) error
}

// A bounder is a method that knows better bounds on the objective than its kind does.
type bounder interface {
	bounds(ctx context.Context, o *objective) error
}

// A kind is all that the shared plan needs to know of a problem.
type kind struct {
	objective *objective // nil if any solution will do
	// methods are in the order that auto prefers.
	methods []candidate
	// oracle detects the duplicates that up_to means, among solutions in a layout.
	oracle func(encode.Layout) (*oracle.Oracle, error)
	// count, if not nil, is tried before a count by listing.
	count shortcut
	// rules takes the problem apart for an explanation; nil if it has no parts.
	rules func() ruleSet
	// next, if not nil, returns the question that breaks ties among the solutions that are as good as the best.
	next func(ctx context.Context, r *run, best problem.Solution) stage
	// polish, if not nil, returns a solution that is as good as the one answer, and likelier to please.
	polish func(context.Context, *run, problem.Solution) problem.Solution
}

// A stage is a problem to optimise, with a solution to start from, or nil.
type stage struct {
	problem   problem.Problem
	objective *objective
	start     problem.Solution
}

// A candidate is a method on offer.
type candidate struct {
	name string
	// suits reports whether auto should pick it; nil means always.
	suits func(Options) bool
	// start may decline, with the reason.
	start func(*run) (method, error)
}

func never(Options) bool { return false }

// kindOf is the one place that tells the kinds apart.
func kindOf(p problem.Problem) kind {
	switch p := p.(type) {
	case *problem.CommaFree:
		return commaFreeKind(p)
	case *problem.Necklace:
		return necklaceKind(p)
	case *problem.Equation:
		return equationKind(p)
	case *problem.Model:
		return modelKind(p)
	case *problem.FlatZinc:
		return flatZincKind(p)
	case *problem.Formula:
		return formulaKind(p)
	case *problem.Schedule:
		return scheduleKind(p)
	}
	return kind{}
}

// Methods returns the names of the methods for a valid problem's kind.
func Methods(p problem.Problem) []string {
	var names []string
	for _, c := range kindOf(p).methods {
		if !isAuto(c.name) {
			names = append(names, c.name)
		}
	}
	return names
}

func (r *run) chooseMethod() (name string, m method, err error) {
	name = r.options.Method
	if isAuto(name) && r.options.wantsSAT() {
		name = "sat"
	}
	err = undecided("no method takes this problem")
	for _, c := range kindOf(r.problem).methods {
		if c.name == name || isAuto(name) && (c.suits == nil || c.suits(r.options)) {
			if m, err = c.start(r); err == nil {
				return c.name, m, nil
			}
		}
	}
	return name, nil, err
}

var errFound = errors.New("a solution was found")

// first makes find out of each.
func first(ctx context.Context, m lister, goal *int) (found problem.Solution, err error) {
	err = m.each(ctx, goal, func(s problem.Solution) error {
		found = s
		return errFound
	})
	if found != nil {
		return found, nil
	}
	return nil, err
}

// Package search is the plan that all kinds and methods share. It holds the one loop for letting
// methods take turns (turns.go), the one for optimising (optimise.go) and the one for listing a formula's
// models (enumerate.go). A method just finds solutions: they reach the caller only through the problem's checker.
package search

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A Method is a way to find one solution. An error means that nothing has been proved.
type Method interface {
	// Find returns a solution, or nil if there is none. A goal, if not nil, is a value that the objective
	// must reach. Find may return sat.ErrGaveUp once the effort is spent.
	Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error)
}

// A Yield takes one solution of a listing. An error ends that.
type Yield = func(problem.Solution) error

// A Lister is a method that can list solutions too. Any other declines to start if that is asked.
type Lister interface {
	Method
	// Each yields one solution from each class.
	Each(ctx context.Context, goal *int, yield Yield) error
}

// A Counter is a method that can count faster than it can list. With an error,
// it may return the count so far. With neither, the solutions must be listed.
type Counter interface {
	Count(ctx context.Context, goal *int) (*big.Int, error)
}

// An Optimiser is a method with ways of its own to find better solutions and bounds.
type Optimiser interface {
	// Contenders work on the standing in turns. What they leave open is asked of Find.
	Contenders(s *Standing) (Turns, []Contender)
}

// An Undecided is the reason why a method stopped without an answer.
type Undecided string

func (u Undecided) Error() string { return string(u) }

// ErrFound ends a listing of which one solution was wanted.
var ErrFound = errors.New("a solution was found")

// First makes Find out of Each.
func First(ctx context.Context, m Lister, goal *int) (found problem.Solution, err error) {
	err = m.Each(ctx, goal, func(s problem.Solution) error {
		found = s
		return ErrFound
	})
	if found != nil {
		return found, nil
	}
	return nil, err
}

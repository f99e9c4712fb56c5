// Package solve is the front door: it reads problems, chooses a method,
// optimises, enumerates, and hands over solutions that have passed the
// problem's checker.
//
// All functions may be called from several goroutines. The embedded SAT solver
// runs one search at a time in a process, so such calls take turns.
package solve

import (
	"context"
	"math/big"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// Load reads a problem file of any format. Errors name the file and the line.
func Load(path string) (problem.Problem, error) { return format.Load(path) }

// Parse reads the content of a problem file; name is used in errors.
func Parse(name string, content []byte) (problem.Problem, error) { return format.Parse(name, content) }

// Solve answers a problem. If ctx ends first, the result is [Unknown], with
// the best that was found, and the error is nil. An error is an [*InputError],
// a solver's failure, or what a callback returned.
func Solve(ctx context.Context, p problem.Problem, options Options) (Result, error) {
	if err := options.validateFor(p); err != nil {
		return search.Conclude(Result{Count: new(big.Int)}, &InputError{Err: err})
	}
	return search.Solve(ctx, kind.Of, p, options.inner())
}

// Methods returns the names of the methods for a valid problem's kind.
func Methods(p problem.Problem) []string { return kind.Of(p).MethodNames() }

// Sense returns 1 if a valid problem's objective is maximised, -1 if it is minimised, and 0 if it has none.
func Sense(p problem.Problem) int {
	if o := kind.Of(p).Objective; o != nil {
		return o.Sense
	}
	return 0
}

// Value returns the objective's value for a solution that has passed the
// problem's checker, and false if the problem has no objective.
func Value(p problem.Problem, s problem.Solution) (int, bool) {
	if o := kind.Of(p).Objective; o != nil {
		return o.Value(s), true
	}
	return 0, false
}

// Values returns the value of each of a schedule's objectives, in order of priority, for a solution that has passed the checker.
// For other kinds it is nil.
func Values(p problem.Problem, s problem.Solution) []int {
	if values := kind.Of(p).Values; values != nil {
		return values(s)
	}
	return nil
}

// Package solve is the front door: it reads problems, chooses a method,
// optimises, enumerates, and hands over solutions that have passed the
// problem's checker.
//
// All functions may be called from several goroutines. The embedded SAT solver
// runs one search at a time in a process, so such calls take turns.
package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// Load reads a problem file of any format. Errors name the file and the line.
func Load(path string) (problem.Problem, error) { return format.Load(path) }

// Parse reads the content of a problem file; name is used in errors.
func Parse(name string, content []byte) (problem.Problem, error) { return format.Parse(name, content) }

// grace is how long a cancelled method may take to stop before Solve returns without it.
const grace = 300 * time.Millisecond

// Solve answers a problem. If ctx ends first, the result is [Unknown], with
// the best that was found, and the error is nil. An error is an [*InputError],
// a solver's failure, or what a callback returned.
func Solve(ctx context.Context, p problem.Problem, options Options) (Result, error) {
	r, err := newRun(p, options)
	if err != nil {
		return Result{Status: Error, Reason: err.Error(), Count: new(big.Int)}, &InputError{err}
	}
	done := inBackground(func() error { return r.answerAndExplain(ctx) })
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			err = ctx.Err()
		}
	}
	result, answered := r.close()
	if answered {
		err = nil
	}
	return conclude(result, err)
}

// inBackground starts some work that may be left behind. A panic in it becomes its error.
func inBackground(work func() error) <-chan error {
	done := make(chan error, 1)
	go func() {
		defer func() {
			if fault := recover(); fault != nil {
				done <- fmt.Errorf("internal fault, please report it: %v", fault)
			}
		}()
		done <- work()
	}()
	return done
}

// conclude sorts the ways in which a run can end.
func conclude(result Result, err error) (Result, error) {
	var size *encode.SizeError
	switch {
	case result.Status == Unsat && (errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)):
		return result, nil // the verdict stands; only its explanation was cut short
	case err == nil:
		result.Complete = true
		return result, nil
	case errors.Is(err, context.DeadlineExceeded):
		result.Status, result.Reason = Unknown, verdict.TimedOut
		return result, nil
	case errors.Is(err, context.Canceled):
		result.Status, result.Reason = Unknown, verdict.Interrupted
		return result, nil
	case errors.Is(err, sat.ErrGaveUp) || errors.As(err, new(undecided)):
		result.Status = Unknown
		result.Reason = err.Error()
		return result, nil
	case errors.As(err, &size) || errors.Is(err, encode.ErrUnsuited) || errors.Is(err, automata.ErrTooLarge):
		err = &InputError{err}
	}
	result.Status = Error
	result.Reason = err.Error()
	return result, err
}

// undecided is the reason why a method stopped without an answer.
type undecided string

func (u undecided) Error() string { return string(u) }

// An InputError is a problem or an option that cannot be taken as given.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *InputError) Unwrap() error { return e.Err }

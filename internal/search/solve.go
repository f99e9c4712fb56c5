package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// Solve answers a valid problem under options that suit it.
func Solve(ctx context.Context, kinds Kinds, p problem.Problem, options Options) (Result, error) {
	r, err := newRun(kinds, p, options)
	if err != nil {
		return Conclude(Result{Count: new(big.Int)}, &InputError{err})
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
	return Conclude(result, err)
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

// Conclude sorts the ways in which a run can end.
func Conclude(result Result, err error) (Result, error) {
	var size *cnf.SizeError
	switch {
	case result.Status == Unsat && (errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) || errors.As(err, new(Undecided))):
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
	case errors.Is(err, sat.ErrGaveUp) || errors.As(err, new(Undecided)):
		result.Status = Unknown
		result.Reason = err.Error()
		return result, nil
	case errors.As(err, &size) || errors.Is(err, compile.ErrUnsuited) || errors.Is(err, automata.ErrTooLarge):
		err = &InputError{err}
	}
	result.Status = Error
	result.Reason = err.Error()
	return result, err
}

func (r *Run) chooseMethod() (name string, m Method, err error) {
	name = r.Options.Method
	err = Undecided("no method takes this problem")
	for _, c := range r.kind.Methods {
		if IsAuto(name) && r.Options.suits(c) || !IsAuto(name) && c.Name == name {
			if m, err = c.Start(r); err == nil {
				return c.Name, m, nil
			}
		}
	}
	return name, nil, err
}

func (r *Run) answerAndExplain(ctx context.Context) error {
	defer func() {
		for _, cleanup := range r.cleanups {
			cleanup()
		}
	}()
	err := r.answer(ctx)
	unsat := false
	r.update(func(result *Result) { unsat = result.Status == Unsat })
	if err != nil || !unsat || !r.Options.Explain {
		return err
	}
	return r.explain(ctx, r.askedKind.Rules())
}

func (r *Run) answer(ctx context.Context) error {
	name, m, err := r.chooseMethod()
	if err != nil {
		return &InputError{err}
	}
	r.update(func(result *Result) { result.Method = cmp.Or(result.Method, name) })

	goal := r.Options.Encoding.Bound
	var one problem.Solution
	evidence := verdict.Evidence{Listing: r.Options.Listing(), Goal: goal}
	if r.Options.Proof == "" && r.countedConflict() != nil {
		return r.settle(evidence, nil)
	}
	if objective := r.kind.Objective; objective != nil && goal == nil {
		one, err = r.optimise(ctx, m, Stage{r.Problem, objective, nil})
		if err != nil || one == nil {
			return r.settle(evidence, err)
		}
		if m, one, err = r.breakTies(ctx, m, one); err != nil {
			return err
		}
		goal = new(r.kind.Objective.Value(one))
		evidence.Optimising = true
		if r.Options.Proof != "" {
			if err := r.proveOptimal(ctx, *goal+objective.Sense); err != nil {
				return err
			}
		}
	}
	switch {
	case r.Options.Listing():
		err = r.list(ctx, m, goal)
	case one == nil:
		one, err = m.Find(ctx, goal, effort.Unlimited)
		if err != nil || one == nil {
			return r.settle(evidence, err)
		}
		fallthrough
	default:
		return r.deliverOne(ctx, one, evidence)
	}
	return r.settle(evidence, err)
}

func (r *Run) list(ctx context.Context, m Method, goal *int) error {
	r.update(func(*Result) { r.best = nil })
	if r.Options.Count {
		return r.count(ctx, m, goal)
	}
	return r.listEach(ctx, m, goal)
}

func (r *Run) listEach(ctx context.Context, m Method, goal *int) error {
	l, ok := m.(Lister)
	if !ok {
		return errors.New("the method cannot list, which is a fault to report")
	}
	return l.Each(ctx, goal, r.deliver)
}

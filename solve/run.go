package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// A run is one call of Solve. Methods report to it, and it is the only way by
// which a solution reaches the caller.
type run struct {
	// problem is the one that was asked, until a later objective takes its place.
	asked, problem problem.Problem
	options        Options
	backend        sat.Backend
	start          time.Time

	mutex  sync.Mutex // Solve may give up waiting for a method and close the run
	closed bool
	// answered is set once the one solution that was asked for has been handed over.
	answered   bool
	result     Result
	listed     int64
	best       problem.Solution // found while optimising, and not yet handed over
	work       sat.Work
	reported   time.Duration
	provedGoal *int
}

func newRun(p problem.Problem, options Options) (*run, error) {
	if p == nil {
		return nil, errors.New("there is no problem to solve")
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := options.validateFor(p); err != nil {
		return nil, err
	}
	backend, err := sat.NewBackend(options.Solver)
	r := &run{asked: p, problem: p, options: options, backend: backend, start: time.Now()}
	r.backend.Seed, r.backend.Report = options.Seed, r.addWork
	return r, err
}

var errLimit = errors.New("the limit was reached")

func (r *run) answerAndExplain(ctx context.Context) error {
	err := r.answer(ctx)
	unsat := false
	r.update(func(result *Result) { unsat = result.Status == Unsat })
	if err != nil || !unsat || !r.options.Explain {
		return err
	}
	return r.explain(ctx, kindOf(r.asked).rules())
}

// answer is the plan that all kinds and methods share.
func (r *run) answer(ctx context.Context) error {
	name, m, err := r.chooseMethod()
	if err != nil {
		return &InputError{err}
	}
	r.update(func(result *Result) { result.Method = name })

	goal := r.options.Encoding.Bound
	var one problem.Solution
	evidence := verdict.Evidence{Listing: r.options.listing(), Goal: goal}
	if objective := kindOf(r.problem).objective; objective != nil && goal == nil {
		one, err = r.optimise(ctx, m, stage{r.problem, objective, nil})
		if err != nil || one == nil {
			return r.settle(evidence, err)
		}
		if m, one, err = r.breakTies(ctx, m, one); err != nil {
			return err
		}
		goal = new(kindOf(r.problem).objective.value(one))
		evidence.Optimising = true
		if r.options.Proof != "" {
			if err := r.proveOptimal(ctx, *goal+objective.sense); err != nil {
				return err
			}
		}
	}
	switch {
	case r.options.listing():
		err = r.list(ctx, m, goal)
	case one == nil:
		one, err = m.find(ctx, goal, 0)
		if err != nil || one == nil {
			return r.settle(evidence, err)
		}
		fallthrough
	default:
		return r.deliverOne(ctx, one, evidence)
	}
	return r.settle(evidence, err)
}

// deliverOne hands a solution over and settles the verdict in one step, so that a slow receiver cannot cost the verdict.
func (r *run) deliverOne(ctx context.Context, s problem.Solution, evidence verdict.Evidence) error {
	s, err := r.checkedAndPolished(ctx, s)
	if err != nil {
		return err
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.closed {
		return context.Canceled
	}
	if err := r.handOver(s); err != nil {
		return err
	}
	r.decideStatus(evidence)
	r.answered = true
	return nil
}

func (r *run) checkedAndPolished(ctx context.Context, s problem.Solution) (problem.Solution, error) {
	polish := kindOf(r.asked).polish
	if err := r.check(s); err != nil || polish == nil {
		return s, err
	}
	var polished problem.Solution
	done := inBackground(func() error {
		polished = polish(ctx, r, s)
		return r.check(polished)
	})
	select {
	case err := <-done:
		return polished, err
	case <-ctx.Done(): // the answer stands already, so a time-out takes it as it is
		return s, nil
	}
}

func (r *run) list(ctx context.Context, m method, goal *int) error {
	r.update(func(*Result) { r.best = nil })
	if r.options.Count {
		count, err := r.countQuickly(ctx, m, goal)
		limit := big.NewInt(int64(r.options.Limit))
		if count != nil && r.options.Limit > 0 && count.Cmp(limit) >= 0 {
			count, err = limit, errLimit
		}
		if count != nil || err != nil {
			r.update(func(result *Result) { result.Count = count })
			return err
		}
	}
	l, ok := m.(lister)
	if !ok {
		return errors.New("the method cannot list, which is a fault to report")
	}
	return l.each(ctx, goal, r.deliver)
}

// settle records the verdict of a run that has ended well.
func (r *run) settle(evidence verdict.Evidence, err error) error {
	limited := errors.Is(err, errLimit)
	if err != nil && !limited {
		return err
	}
	r.update(func(result *Result) {
		r.decideStatus(evidence)
		result.Limited = limited
	})
	return nil
}

// decideStatus needs the mutex.
func (r *run) decideStatus(evidence verdict.Evidence) {
	result := &r.result
	evidence.Found = r.listed > 0 || result.Count != nil && result.Count.Sign() > 0
	evidence.Exhausted, evidence.Scope = true, result.Reason
	status, reason := evidence.Decide()
	result.Status, result.Reason = Status(status), reason
	if !evidence.Found {
		result.Bound = nil
	}
}

func (r *run) check(s problem.Solution) error {
	if err := r.asked.Check(s); err != nil {
		return fmt.Errorf("a solution was withheld because it failed the checker, which is a fault to report: %w", err)
	}
	return nil
}

// deliver checks a solution and adds it to the answer.
func (r *run) deliver(s problem.Solution) error {
	if err := r.check(s); err != nil {
		return err
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.closed {
		return context.Canceled
	}
	if r.options.Limit > 0 && r.listed >= int64(r.options.Limit) {
		return errLimit // a delegate's other workers have yet to stop
	}
	return r.handOver(s)
}

func (r *run) handOver(s problem.Solution) error {
	r.best = nil
	r.listed++
	if !r.options.Count {
		if r.result.Solution == nil {
			r.result.Solution = s
			if value, ok := Value(r.asked, s); ok {
				r.result.Objective, r.result.Objectives = &value, Values(r.asked, s)
			}
		}
		if r.options.OnSolution != nil {
			if err := r.options.OnSolution(s); err != nil {
				return err
			}
		}
	}
	if r.listed < 16 || r.listed%16 == 0 {
		r.progress(r.listed == 1 && r.options.listing())
	}
	if r.listed == int64(r.options.Limit) {
		return errLimit
	}
	return nil
}

// update changes the result, unless Solve has already returned it.
func (r *run) update(change func(*Result)) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.closed {
		change(&r.result)
	}
}

// close ends the run. If it was cut short while optimising, the best so far is its answer.
func (r *run) close() (result Result, answered bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.closed = true
	if r.best != nil && !r.options.Count {
		_ = r.handOver(r.best) // the run has ended for another reason already
	}
	result = r.result
	result.Count = cmp.Or(result.Count, big.NewInt(r.listed))
	result.Stats.SolveTime = time.Since(r.start) - result.Stats.EncodeTime
	result.Stats.SolverMemory = r.work.PeakMemory
	if r.work.Conflicts >= 0 {
		result.Stats.Conflicts = new(r.work.Conflicts)
	}
	if r.work.Decisions >= 0 {
		result.Stats.Decisions = new(r.work.Decisions)
	}
	return result, r.answered
}

// compile encodes a problem and records the cost.
func (r *run) compile(ctx context.Context, p problem.Problem, options encode.Options) (*encode.Encoding, error) {
	began := time.Now()
	e, err := encode.Compile(ctx, p, options)
	r.addFormula(e, time.Since(began))
	return e, err
}

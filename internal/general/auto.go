package general

// The two methods lose on different problems. Propagation finds solutions at once and takes any size, and a
// compiled formula often gives the shorter proof. So lazy starts, and they take turns that grow. A formula is
// given up, even half built, if it is too large for its turn.

import (
	"context"
	"errors"
	"math"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// Candidates offers the methods for a problem with a source, which is lowered only if it is needed.
func Candidates(source func() (Source, error)) (auto, compiled, propagated search.Candidate) {
	start := func(r *search.Run) *method {
		return &method{SAT: search.SAT{Run: r, Problem: r.Problem}, newSource: source, reaches: reaches}
	}
	auto = search.Candidate{Name: "auto", Compiles: true, Start: func(r *search.Run) (search.Method, error) {
		r.Credit(LazyName)
		return &autoMethod{compiled: start(r), lazy: &lazyMethod{method: start(r)}}, nil
	}}
	compiled = search.Candidate{Name: search.SATName, Start: func(r *search.Run) (search.Method, error) { return start(r), nil }}
	propagated = search.Candidate{Name: LazyName, Suits: search.Never, Start: func(r *search.Run) (search.Method, error) {
		return &lazyMethod{method: start(r)}, nil
	}}
	return auto, compiled, propagated
}

type autoMethod struct {
	compiled *method
	lazy     *lazyMethod
	// isAlone is set once the formula is all that is left.
	isAlone bool
}

var autoTurns = search.Turns{First: firstTurn, Growth: turnGrowth}

func isTooLarge(err error) bool { return errors.As(err, new(*cnf.SizeError)) }

// lazyTurn retires the method lazy where it cannot go on.
func (m *autoMethod) lazyTurn(contender search.Contender) search.Contender {
	return func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
		if m.isAlone {
			return search.Retired, nil
		}
		outcome, err := contender(ctx, turn)
		if m.isAlone = errors.Is(err, errStuck) || isTooLarge(err); m.isAlone {
			return search.Retired, nil
		}
		return outcome, err
	}
}

// compiledTurn gives the formula its share of a round, and as much room as that is worth.
func (m *autoMethod) compiledTurn(try func(context.Context, effort.Amount) (search.Outcome, error)) search.Contender {
	// needed is the literals that the formula has been found to exceed.
	needed := 0
	return func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
		if m.isAlone {
			return try(ctx, turn.Allowed*strongShare)
		}
		backend, allowed := m.compiled.Run.Backend, turn.Allowed/embeddedShare
		if backend.IsProgram() || backend.Tries() {
			allowed = turn.Allowed * strongShare
		}
		room := min(allowed.Buys(effortPerLiteral), maxTurnLiterals)
		if room <= needed {
			return search.GoesOn, nil
		}
		m.compiled.room = room
		defer func() { m.compiled.room = 0 }()
		outcome, err := try(ctx, allowed)
		var size *cnf.SizeError
		if !errors.As(err, &size) {
			return outcome, err
		}
		needed = max(room, int(min(size.Estimate, math.MaxInt32)))
		return search.GoesOn, nil
	}
}

// Find implements [search.Method].
func (m *autoMethod) Find(ctx context.Context, goal *int, allowed effort.Amount) (found problem.Solution, err error) {
	found, _, err = m.find(ctx, goal, allowed)
	return found, err
}

// find also returns the method that has answered.
func (m *autoMethod) find(ctx context.Context, goal *int, allowed effort.Amount) (found problem.Solution, winner search.Lister, err error) {
	ask := func(ctx context.Context, name string, method search.Lister, allowed effort.Amount) (_ search.Outcome, err error) {
		if found, err = method.Find(ctx, goal, allowed); errors.Is(err, sat.ErrGaveUp) {
			return search.GoesOn, nil
		} else if err == nil {
			winner = method
			m.compiled.Run.Credit(name)
		}
		return search.Over, err
	}
	turns := autoTurns
	turns.Total = allowed
	outcome, err := turns.Take(ctx,
		m.lazyTurn(func(ctx context.Context, turn search.Turn) (search.Outcome, error) {
			return ask(ctx, LazyName, m.lazy, turn.Allowed)
		}),
		m.compiledTurn(func(ctx context.Context, allowed effort.Amount) (search.Outcome, error) {
			defer func() { m.compiled.Run.Backend.Seed++ }() // the same search would only be repeated
			return ask(ctx, search.SATName, m.compiled, allowed)
		}),
	)
	if outcome != search.Over {
		err = sat.ErrGaveUp
	}
	return found, winner, err
}

// Contenders implements [search.Optimiser].
func (m *autoMethod) Contenders(s *search.Standing) (search.Turns, []search.Contender) {
	d := newDescent(m.compiled, s)
	return autoTurns, []search.Contender{m.lazyTurn(newLazyDescent(m.lazy, s).turn), m.compiledTurn(d.sharedTurn)}
}

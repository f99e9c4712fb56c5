package search

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

// A costly method knows solutions of some costs. The problem is a formula without constraints, and a solution is its cost in binary.
type costly struct {
	*rand.Rand
	costs []int
	sense int
	// fickle makes it give up on half of the questions that allow that.
	fickle bool
	// unlimited counts the questions that it was not allowed to give up, and refuted.
	unlimited int
}

const costBits = 12

func solutionOf(cost int) problem.Literals {
	s := make(problem.Literals, costBits)
	for i := range s {
		s[i] = int32((i + 1) * (cost>>i&1*2 - 1))
	}
	return s
}

func costIn(s problem.Solution) (cost int) {
	for i, l := range s.(problem.Literals) {
		if l > 0 {
			cost |= 1 << i
		}
	}
	return cost
}

func (m *costly) Find(_ context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	if m.fickle && allowed != effort.Unlimited && m.IntN(2) == 0 {
		return nil, sat.ErrGaveUp
	}
	within := slices.DeleteFunc(slices.Clone(m.costs), func(cost int) bool { return cost > -m.sense**goal })
	if len(within) > 0 {
		return solutionOf(slices.Max(within)), nil
	}
	if allowed == effort.Unlimited {
		m.unlimited++
	}
	return nil, nil
}

func kindOf(m Method, sense int) Kinds {
	return func(problem.Problem) Kind {
		return Kind{
			Methods: []Candidate{{Name: "test", Start: func(*Run) (Method, error) { return m, nil }}},
			Objective: &Objective{
				Sense: sense, Value: func(s problem.Solution) int { return -sense * costIn(s) },
				Extremes: func() (ideal, worst int) { return 0, -sense << costBits },
			},
		}
	}
}

var anyBits = &problem.Formula{Variables: costBits}

func TestTheLadderProvesTheOptimumWithOneHardRefutation(t *testing.T) {
	r := testkit.Rand(1)
	for round := range 300 {
		m := &costly{Rand: r, sense: 1 - round%2*2, fickle: round%3 == 0}
		for range r.IntN(40) {
			m.costs = append(m.costs, r.IntN(1<<costBits))
		}
		result := testkit.Must(Solve(t.Context(), kindOf(m, m.sense), anyBits, Options{}))
		switch {
		case m.unlimited > 1:
			t.Fatalf("%v took %d proofs", m.costs, m.unlimited)
		case m.costs == nil:
			if result.Status != Unsat {
				t.Fatalf("%+v", result)
			}
		case result.Status != Optimal || costIn(result.Solution) != slices.Min(m.costs) || *result.Bound != *result.Objective:
			t.Fatalf("%v: %+v", m.costs, result)
		}
	}
}

// A scripted method has contenders of its own.
type scripted struct {
	*costly
	work func(*Standing) error
}

func (m scripted) Contenders(s *Standing) (Turns, []Contender) {
	return Turns{}, []Contender{Once(func(context.Context) error { return m.work(s) })}
}

func TestWhatContendersLeaveGoesToTheLadder(t *testing.T) {
	for name, c := range map[string]struct {
		work   func(*Standing) error
		status Status
		proofs int
	}{
		"a solution":          {func(s *Standing) error { return s.Accept(solutionOf(8)) }, Optimal, 1},
		"a proof":             {func(s *Standing) error { s.Refute(6); return s.Accept(solutionOf(7)) }, Optimal, 0},
		"a false bound":       {func(s *Standing) error { s.Refute(7); return s.Accept(solutionOf(7)) }, Error, 0},
		"a false solution":    {func(s *Standing) error { return s.Accept(problem.Literals{1}) }, Error, 0},
		"a missed goal":       {func(s *Standing) error { return s.AcceptWithin(solutionOf(8), 7) }, Error, 0},
		"a reason to give up": {func(*Standing) error { return Undecided("why") }, Unknown, 0},
	} {
		m := scripted{&costly{costs: []int{7, 8, 90}, sense: -1}, c.work}
		if result, _ := Solve(t.Context(), kindOf(m, -1), anyBits, Options{}); result.Status != c.status || m.unlimited > c.proofs {
			t.Errorf("%s: %+v after %d proofs", name, result, m.unlimited)
		}
	}
}

func TestImprovingStopsAtWhatIsEnough(t *testing.T) {
	m := &costly{costs: []int{2, 10, 60, 100}, sense: -1}
	for enough, want := range map[int]int{10: 10, 20: 10, 100: 100} {
		r := testkit.Must(newRun(kindOf(m, -1), anyBits, Options{}))
		// A solution that beats what is enough is as good.
		if got := costIn(r.Improve(t.Context(), m, solutionOf(100), enough, 4, effort.Second)); got > want {
			t.Errorf("aiming at %d gives %d", enough, got)
		}
	}
}

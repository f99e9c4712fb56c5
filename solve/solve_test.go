package solve_test

import (
	"context"
	"errors"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/satomata/satomata/internal/testkit/solvetest"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var handed []problem.Solution
	p := code(4, 6, 0)
	result, err := solve.Solve(ctx, p, solve.Options{
		OnSolution: func(s problem.Solution) error { handed = append(handed, s); return nil },
		OnProgress: func(now solve.Progress) {
			if now.Objective != nil && *now.Objective > 100 {
				cancel()
			}
		},
	})
	if err != nil || result.Status != solve.Unknown || result.Complete || result.Reason != "interrupted" || *result.Bound < 291 {
		t.Fatalf("got %+v, %v", result, err)
	}
	if len(handed) != 1 || p.Check(handed[0]) != nil || len(handed[0].(problem.Code)) != *result.Objective {
		t.Fatalf("handed over %v", handed)
	}
}

func TestConcurrentCalls(t *testing.T) {
	var group sync.WaitGroup
	for range 6 {
		group.Go(func() {
			if result, err := solve.Solve(t.Context(), code(3, 4, 20), solve.Options{Count: true}); err != nil || result.Count.Int64() != 408 {
				t.Errorf("got %+v, %v", result, err)
			}
		})
	}
	group.Wait()
}

func TestLimitAndCallbackErrorsStopAListing(t *testing.T) {
	if result := solvetest.Answer(t, code(3, 3, 4), solve.Options{Limit: 5}); result.Count.Int64() != 5 || !result.Limited {
		t.Errorf("got %+v", result)
	}
	full := errors.New("disk full")
	if _, err := solve.Solve(t.Context(), code(3, 3, 4), solve.Options{All: true, OnSolution: func(problem.Solution) error { return full }}); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
}

func TestASeedFixesTheOutput(t *testing.T) {
	run := func(seed uint64) []problem.Solution {
		return solvetest.Listed(t, code(3, 3, 8), solve.Options{Seed: seed})
	}
	if first := run(7); !reflect.DeepEqual(first, run(7)) || reflect.DeepEqual(first, run(8)) {
		t.Fatal("one seed should repeat its order, and another should not")
	}
}

func TestBadInputIsAnInputError(t *testing.T) {
	for _, options := range []solve.Options{{Method: "tagging"}, {Symmetry: "some"}, {Solver: "no-such-solver"}, {Limit: -1}} {
		if _, err := solve.Solve(t.Context(), code(3, 2, 0), options); !errors.As(err, new(*solve.InputError)) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}

func TestALimitHoldsAgainstAnEagerDelegate(t *testing.T) {
	eager := func(_ context.Context, _ *int, _ bool, yield func(problem.Solution) error) (bool, error) {
		return true, errors.Join(yield(problem.Beads{"a"}), yield(problem.Beads{"b"}), yield(problem.Beads{"c"}))
	}
	p := &problem.Necklace{Length: 1, Colours: []string{"a", "b", "c"}}
	if result := solvetest.Answer(t, p, solve.Options{Method: "sat", Limit: 2, Delegate: eager}); result.Count.Int64() != 2 {
		t.Fatalf("%v were listed", result.Count)
	}
}

func TestASlowReceiverDoesNotCostTheVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := solve.Solve(ctx, &problem.CommaFree{Length: 3, Alphabet: "01"}, solve.Options{OnSolution: func(problem.Solution) error {
		cancel()
		time.Sleep(500 * time.Millisecond) // longer than Solve waits for a method
		return nil
	}})
	if err != nil || result.Status != solve.Optimal || !result.Complete {
		t.Errorf("%+v, %v", result, err)
	}
}

func code(length, letters, size int) *problem.CommaFree {
	return &problem.CommaFree{Length: length, Alphabet: "0123456789"[:letters], Size: size}
}

package general

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A chain is a source whose variables are each joined to the next.
type chain struct {
	Source
	length int
}

func (c chain) Graph() *Graph {
	g := NewGraph(c.length, 0)
	for v := range int32(c.length) {
		g.Decisions = append(g.Decisions, v)
		g.Join([]int32{v, (v + 1) % int32(c.length)})
	}
	g.Values = func(problem.Solution) func(int32) int { return func(v int32) int { return int(v % 7) } }
	return g
}

func TestNeighbourhoodsGrowWhenRefutedAndShrinkWhenTooHard(t *testing.T) {
	const variables = 200
	for report, isRight := range map[ending]func(freed int) bool{
		exhausted: func(freed int) bool { return freed > variables*wideShare },
		tooHard:   func(freed int) bool { return 2 <= freed && freed < 5 },
		improved:  func(freed int) bool { return freed == 2+firstFreed*variables/(variables+1) },
	} {
		n, freed := newNeighbourhoods(chain{length: variables}, 1), 0
		for range 300 {
			kept := slices.Sorted(slices.Values(n.Next(nil).Kept))
			if freed = variables - len(kept); len(slices.Compact(kept)) != variables-freed {
				t.Fatalf("a variable is kept twice: %v", kept)
			}
			n.Report(report, effort.Millisecond)
		}
		if !isRight(freed) {
			t.Errorf("after many endings %d, it frees %d", report, freed)
		}
	}
}

func TestTheWayThatGainsIsPickedMost(t *testing.T) {
	n, picked := newNeighbourhoods(chain{length: 50}, 1), 0
	for range 200 {
		if n.Next(nil); n.last != connected {
			n.Report(tooHard, effort.Second)
			continue
		}
		n.Report(improved, effort.Second)
		picked++
	}
	if picked < 100 {
		t.Errorf("it was picked %d times of 200", picked)
	}
}

package lazy

// Constraints in a circle can raise each other's bounds in tiny steps, across all of a wide range. An
// inference may always be left out unless it is a conflict, so such steps are, and the search halves the range instead.

import (
	"math"

	"github.com/satomata/satomata/internal/effort"
)

// nudge is infer for a bound that may be creeping.
func (s *Solver) nudge(f fact, why reason) bool {
	if s.holds(f) {
		return true
	}
	state := &s.sides[f.side]
	if state.nudgedIn != s.propagations {
		state.nudgedIn, state.nudges = s.propagations, 0
	}
	state.nudges++
	if state.nudges <= maxNudges || s.fails(f) || uint(f.bound-s.lower[f.side]) >= s.size(f.side)/leastStrideShare {
		return s.raise(f.side, f.bound, why)
	}
	s.noteCreeping()
	s.failures[f.side>>1] = max(s.failures[f.side>>1], creepingFailures+1)
	return why.kind != byEdge || s.checkForCycle(f.side)
}

func (s *Solver) noteCreeping() {
	s.stuck = s.stuck || s.CreepsUntil != effort.Unlimited && s.Spent() > s.CreepsUntil
}

// checkForCycle follows back the edges that last raised each side. If they raise one above itself, their conditions are a conflict.
func (s *Solver) checkForCycle(x side) bool {
	type visit struct{ edges, gap int }
	seen, total := map[side]visit{}, 0
	s.conflict = s.conflict[:0]
	for s.sides[x].raisedBy != none && len(seen) < maxCycleEdges {
		e := &s.edges[s.sides[x].raisedBy]
		if s.truth[e.condition] <= 0 || max(total, -total) > math.MaxInt/4 {
			break
		}
		seen[x] = visit{len(s.conflict), total}
		s.conflict, total, x = append(s.conflict, s.meaning[e.condition]), total+e.gap, e.from
		if first, again := seen[x]; again {
			s.conflict = s.conflict[first.edges:]
			return total <= first.gap
		}
	}
	return true
}

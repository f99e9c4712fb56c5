package sat

// gophersat can stall for minutes on a formula that it solves at once with its variables in
// another order. It cannot be paused, so a search that is cut short is lost. Hence a few short
// shuffled tries come first, and then one so long that most proofs fit in it.

import (
	"context"
	"errors"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
)

// A try is a search with the seed's own order or another, and its effort.
type try struct {
	shuffled bool
	allowed  effort.Amount
}

func (s *embedded) solveWithRestarts(ctx context.Context) (cnf.Assignment, error) {
	backend, added := s.backend, s.pending
	shuffles := uint64(0)
	for scale := 1; ; scale = min(scale*roundGrowth, largestScale) {
		for _, t := range round {
			allowed := effort.Of(scale, t.allowed)
			if allowed < effort.Of(loadsPerTry, LoadEffort(s.formula)) {
				continue
			}
			*s = embedded{backend: backend, formula: s.formula, fixed: s.fixed, pending: added}
			if t.shuffled {
				shuffles++
				s.backend.Seed += shuffles << 32
				s.backend.Prefer = nil
			}
			if model, err := s.solve(ctx, backend.Budget(s.formula, allowed)); !errors.Is(err, ErrGaveUp) {
				return model, err
			}
		}
	}
}

package sat

// gophersat can stall for minutes on a formula that it solves at once with its variables in
// another order. It cannot be paused, so a search that is cut short is lost. Hence a few short
// shuffled tries come first, and then one so long that most proofs fit in it.

import (
	"context"
	"errors"

	"github.com/satomata/satomata/encode"
)

// A try is a search with the seed's own order or another, and its effort.
type try struct {
	shuffled bool
	effort   Effort
}

var round = []try{{false, 400_000}, {true, 200_000}, {true, 200_000}, {true, 400_000}, {true, 400_000}, {true, 800_000}, {false, 600_000_000}}

// roundGrowth multiplies the efforts from one round to the next.
const roundGrowth = 30

func (s *embedded) solveWithRestarts(ctx context.Context) (encode.Assignment, error) {
	backend, added := s.backend, s.pending
	shuffles := uint64(0)
	for scale := Effort(1); ; scale = min(scale*roundGrowth, 1<<30) {
		for _, t := range round {
			effort := scale * t.effort
			if effort < 2*LoadEffort(s.formula) {
				continue
			}
			*s = embedded{backend: backend, formula: s.formula, fixed: s.fixed, pending: added}
			if t.shuffled {
				shuffles++
				s.backend.Seed += shuffles << 32
				s.backend.Prefer = nil
			}
			if model, err := s.solve(ctx, backend.Budget(s.formula, effort)); !errors.Is(err, ErrGaveUp) {
				return model, err
			}
		}
	}
}

package necklace

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// burnsideMethod counts by a formula, and leaves solutions to the search that it embeds.
type burnsideMethod struct {
	search.Lister
	ring    ring.Ring
	content []int
	factors *ring.Factors
}

func startFormula(r *search.Run, p *problem.Necklace) (search.Method, error) {
	if !r.Options.Count {
		return nil, errors.New("method formula only counts; choose from auto, search, sat")
	}
	n, err := newRules(p)
	if err != nil {
		return nil, err
	}
	m := burnsideMethod{Lister: searchOf(r, p, n), ring: n.Same, content: p.Content}
	if n.Forbid == nil {
		return m, nil
	}
	m.factors = &ring.Factors{Forbid: n.Forbid, Cyclic: !p.NoWrap}
	if n.Lopsided {
		return nil, errors.New("method formula needs forbidden factors that every symmetry of up_to respects; choose from auto, search, sat")
	} else if !m.factors.Fit(p.Content) {
		return nil, errors.New("the forbidden factors and the content have too many states for the method formula; choose from auto, search, sat")
	}
	return m, nil
}

func (m burnsideMethod) Count(ctx context.Context, _ *int) (*big.Int, error) {
	return ring.Burnside(ctx, m.ring, m.content, m.factors)
}

package model

import (
	"context"
	"errors"
	"math/big"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// A counting leaves to SAT the cells that dynamic programming cannot count. Either may be far the faster, so they take turns.
type counting struct {
	*tally
	run  *search.Run
	goal *int
	// alone is set once dynamic programming can do no more.
	alone bool
	// known is the count or, until there is one, the most solutions that are known.
	known *big.Int
}

func count(ctx context.Context, r *search.Run, goal *int) (*big.Int, error) {
	p := r.Problem.(*problem.Model)
	if len(p.UpTo) > 0 {
		return nil, nil
	}
	lowered, err := Lower(p)
	if err != nil {
		return nil, err
	}
	c := &counting{tally: lowered.newTally(goal), run: r, goal: goal}
	_, err = countingTurns.Take(ctx, c.byStates, c.byListing)
	return c.known, err
}

func (c *counting) byStates(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	goesOn, err := c.advance(ctx, turn.Allowed)
	if err == nil && c.isDone() {
		c.known = c.Product
		return search.Over, nil
	}
	c.alone = !goesOn
	return search.GoesOn, err
}

func (c *counting) byListing(ctx context.Context, turn search.Turn) (search.Outcome, error) {
	if c.alone {
		turn.Allowed = effort.Unlimited
	}
	rest, err := c.run.CountRest(ctx, c.goal, c.Counted, turn.Allowed)
	if rest != nil {
		rest.Mul(rest, c.Product)
	}
	if err == nil || rest != nil && (c.known == nil || rest.Cmp(c.known) > 0) {
		c.known = rest
	}
	if errors.Is(err, sat.ErrGaveUp) && !c.alone {
		return search.GoesOn, nil
	}
	return search.Over, err
}

package ring

import (
	"context"
)

// necklaceCounter is Algorithm 2 with nothing else to do, stripped for speed.
type necklaceCounter struct {
	ctx                      context.Context
	x                        []int
	colours                  int
	divides                  []int64 // by period: 1 if it divides the length
	nodes, leaves, necklaces int64
	stopped                  bool
}

// isOfPlainNecklaces reports a search with rotation alone and no rule, which is long enough for a necklaceCounter.
func (s *Search) isOfPlainNecklaces() bool {
	r := s.Ring
	return r.Step == 1 && r.Length > 2 && r.Mirror == NoMirror && len(r.Classes) == 0 && s.Rules == nil && s.Quota == nil
}

func (s *Search) countNecklaces(ctx context.Context) error {
	n := s.Ring.Length
	c := necklaceCounter{ctx: ctx, x: make([]int, n), colours: s.Ring.Symbols, divides: make([]int64, n+1)}
	for period := 1; period <= n; period++ {
		if n%period == 0 {
			c.divides[period] = 1
		}
	}
	for c.x[0] = range c.colours {
		c.extend(1, 1)
	}
	s.Nodes, s.Leaves, s.Periodic = c.nodes+1, c.leaves, c.necklaces
	if c.stopped {
		return ctx.Err()
	}
	return nil
}

// isWorthChecking is false near the leaves, where a look at the context would cost more than the work that it guards.
func (c *necklaceCounter) isWorthChecking(j int) bool {
	return j < len(c.x)-uncheckedLevels || c.colours > fewColours
}

func (c *necklaceCounter) extend(j, period int) {
	x := c.x
	c.nodes++
	if j < len(x)-2 {
		if c.isWorthChecking(j) {
			c.stopped = c.stopped || c.ctx.Err() != nil
			if c.stopped {
				return
			}
		}
		for value := x[j-period]; value < c.colours; value, period = value+1, j+1 {
			x[j] = value
			c.extend(j+1, period)
		}
		return
	}
	// At the last position, the least value keeps the period and any other makes it the length.
	var tried, leaves, necklaces int64
	for value := x[j-period]; value < c.colours; value, period = value+1, j+1 {
		x[j] = value
		last := int64(c.colours - x[j+1-period])
		tried, leaves, necklaces = tried+1, leaves+last, necklaces+last-1+c.divides[period]
	}
	c.nodes, c.leaves, c.necklaces = c.nodes+tried, c.leaves+leaves, c.necklaces+necklaces
}

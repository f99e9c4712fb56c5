package commafree

import (
	"context"
	"errors"
	"math"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// annealing runs local search for as long as it makes progress.
type annealing struct {
	run     *search.Run
	problem *problem.CommaFree
	words   *Words
	// patience is the rounds without a larger code after which it gives up.
	patience int
}

func startAnnealing(r *search.Run, p *problem.CommaFree) (search.Method, error) {
	if p.Length < 3 || r.Options.Listing() {
		return nil, errors.New("method anneal looks for one code, of length 3 or more; choose from auto, sat, search")
	}
	words, err := wordsOf(r, p)
	return annealing{run: r, problem: p, words: words, patience: math.MaxInt}, err
}

// A climber is a local search that can be taken up again.
type climber struct {
	annealing
	annealer *annealer
	// offered is the size of its last code, and idle the rounds since.
	offered, idle int
}

func (m annealing) newClimber() *climber {
	return &climber{annealing: m, annealer: newAnnealer(m.words, m.run.Options.Seed), offered: -1}
}

// climbFor offers ever larger codes, up to the goal, until the effort or its patience is spent.
func (c *climber) climbFor(ctx context.Context, allowed effort.Amount, goal int, offer search.Yield) error {
	for ; allowed > 0 && c.offered < goal && c.idle < c.patience; c.idle++ {
		allowed -= effort.Of(c.words.total(), roundPrice)
		c.annealer.round(ctx, goal)
		c.run.AddCounters(map[string]int64{"rounds": 1})
		if best := c.annealer.best; len(best) > c.offered {
			if err := offer(spell(c.problem, c.words, best)); err != nil {
				return err
			}
			c.idle, c.offered = 0, len(best)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (m annealing) climb(ctx context.Context, goal int, offer search.Yield) error {
	return m.newClimber().climbFor(ctx, math.MaxInt64, goal, offer)
}

// isOptimising reports a goal that is a step towards the largest code, for which local search has had its turn already.
func (m annealing) isOptimising(goal *int) bool {
	return goal != nil && m.run.Options.Encoding.Bound == nil
}

func (m annealing) Contenders(s *search.Standing) (search.Turns, []search.Contender) {
	return search.Turns{}, []search.Contender{search.Once(func(ctx context.Context) error { return m.climb(ctx, mostWords(m.problem), s.Accept) })}
}

func (m annealing) Find(ctx context.Context, goal *int, _ effort.Amount) (found problem.Solution, err error) {
	size := wanted(m.problem, goal)
	if !m.isOptimising(goal) && size <= mostWords(m.problem) {
		err = m.climb(ctx, size, keepIfReaching(size, &found))
	}
	return found, err
}

// keepIfReaching takes the offers of a local search, and keeps one that has the size.
func keepIfReaching(size int, found *problem.Solution) func(problem.Solution) error {
	return func(s problem.Solution) error {
		if len(s.(problem.Code)) >= size {
			*found = s
		}
		return nil
	}
}

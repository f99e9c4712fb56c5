package solve

// Parts of a formula that share no variable are independent, so their counts multiply. Each part is
// listed beside one solution of the rest, and so every solution that is met passes the checker.

import (
	"context"
	"math/big"
	"time"

	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/problem"
)

// A shortcut counts without listing every solution. It returns neither a count nor an error if it sees no way to.
// With an error, a count is of the solutions that are known so far.
type shortcut func(ctx context.Context, r *run, goal *int) (*big.Int, error)

const (
	// Dynamic programming gets so many steps in its first turn, and listing at least so long in each.
	firstSteps, leastListing = 200_000, 50 * time.Millisecond
	// countMethod names the shortcuts in a result.
	countMethod = "count"
)

func countByParts(ctx context.Context, r *run, goal *int) (*big.Int, error) {
	return partCounter{run: r, goal: goal}.count(ctx)
}

// countModel leaves to SAT the cells that dynamic programming cannot count. Either may be far the faster, so they take ever longer turns.
func countModel(ctx context.Context, r *run, goal *int) (*big.Int, error) {
	p := r.problem.(*problem.Model)
	if len(p.UpTo) > 0 {
		return nil, nil
	}
	lowered, err := model.Lower(p)
	if err != nil {
		return nil, err
	}
	tally := lowered.NewTally(goal)
	var known *big.Int
	for steps := firstSteps; ; steps *= 4 {
		began := time.Now()
		goesOn, err := tally.Advance(ctx, steps)
		if err != nil {
			return known, err
		} else if tally.Done() {
			return tally.Product, nil
		}
		turn, endTurn := ctx, func() {}
		if goesOn {
			turn, endTurn = context.WithTimeout(ctx, max(leastListing, time.Since(began)))
		}
		count, err := partCounter{run: r, goal: goal, skip: tally.Counted, brief: goesOn}.count(turn)
		endedTurn := err != nil && turn.Err() != nil && ctx.Err() == nil
		endTurn()
		if count != nil {
			count.Mul(count, tally.Product)
		}
		if err == nil {
			return count, nil
		} else if count != nil && (known == nil || count.Cmp(known) > 0) {
			known = count
		}
		if !endedTurn {
			return known, err
		}
	}
}

type partCounter struct {
	run  *run
	goal *int
	// skip holds, by cell, whether it has been counted in another way.
	skip []bool
	// brief is set if the count will soon be cut short.
	brief bool
}

func (c partCounter) count(ctx context.Context) (*big.Int, error) {
	options := c.run.options.Encoding
	options.Bound, options.Keep = c.goal, encode.KeepAll
	e, err := c.run.compile(ctx, c.run.problem, options)
	if err != nil {
		return nil, err
	}
	var cells [][]encode.Lit
	for i, cell := range e.Layout.Cells {
		if i >= len(c.skip) || !c.skip[i] {
			cells = append(cells, cell.Values)
		}
	}
	parts, free := sat.Separate(e.Formula, cells)
	// A plain listing shows its progress, and can be shared out.
	if e.Assumed || len(parts)+free <= 1 && !c.brief && len(cells) == len(e.Layout.Cells) {
		return nil, nil
	}
	base, err := c.run.backend.SolveOnce(ctx, e.Formula, 0)
	if base == nil {
		return new(big.Int), err
	}
	if err := c.check(e, base); err != nil {
		return nil, err
	}
	product := new(big.Int).Lsh(big.NewInt(1), uint(free))
	for _, part := range parts {
		piece := &encode.Encoding{Formula: part.Formula}
		for _, values := range part.Cells {
			piece.Layout.Cells = append(piece.Layout.Cells, encode.Cell{Values: values})
		}
		count := 0
		err := enumerate(ctx, c.run.backend, piece, false, func(model encode.Assignment, _ []int) ([][]int, error) {
			part.Insert(model, base)
			if err := c.check(e, base); err != nil {
				return nil, err
			}
			if count++; count == c.run.options.Limit {
				return nil, errLimit
			}
			return nil, ctx.Err()
		})
		if product.Mul(product, big.NewInt(int64(max(count, 1)))); err != nil {
			return product, err
		}
	}
	return product, nil
}

func (c partCounter) check(e *encode.Encoding, model encode.Assignment) error {
	solution, err := decode.Solution(c.run.problem, e.Layout, model)
	if err != nil {
		return err
	}
	return c.run.check(solution)
}

// countQuickly returns neither a count nor an error if the solutions must be listed.
func (r *run) countQuickly(ctx context.Context, m method, goal *int) (*big.Int, error) {
	if c, ok := m.(counter); ok {
		return c.count(ctx, goal)
	}
	short := kindOf(r.problem).count
	if short == nil || !isAuto(r.options.Method) || r.options.wantsSAT() {
		return nil, nil
	}
	count, err := short(ctx, r, goal)
	if count != nil {
		r.update(func(result *Result) { result.Method = countMethod })
	}
	return count, err
}

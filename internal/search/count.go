package search

import (
	"context"
	"math/big"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
)

// Parts of a formula that share no variable are independent, so their counts multiply. Each part is
// listed beside one solution of the rest, and so every solution that is met can be checked.

// countMethod names the shortcuts in a result.
const countMethod = "count"

// A PartCount counts the assignments that an enumeration would visit.
type PartCount struct {
	Enumeration
	// Check is shown a model of the whole formula for each assignment of each part.
	Check func(cnf.Assignment) error
	// Limit, if positive, ends the count at a part with so many.
	Limit int
}

// Product multiplies the counts of the parts, and of so many bits that are free. With an error, it is the count so far.
func (c PartCount) Product(ctx context.Context, parts []*sat.Part, free int) (*big.Int, error) {
	solver := c.Backend.Load(c.Formula)
	base, err := c.next(ctx, solver)
	if sat.Release(solver); base == nil {
		return new(big.Int), err
	}
	if err := c.Check(base); err != nil {
		return new(big.Int), err
	}
	product := new(big.Int).Lsh(big.NewInt(1), uint(free))
	for _, part := range parts {
		count := 0
		c.Formula, c.Cells = part.Formula, part.Cells
		err := c.Each(ctx, func(model cnf.Assignment, _ []int) ([][]int, error) {
			part.Insert(model, base)
			if err := c.Check(base); err != nil {
				return nil, err
			}
			if count++; count == c.Limit {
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

// CountByParts is a [Kind.Count].
func CountByParts(ctx context.Context, r *Run, goal *int) (*big.Int, error) {
	return r.CountRest(ctx, goal, nil, effort.Unlimited)
}

// CountRest counts by parts, over the cells that have not been counted in another way.
func (r *Run) CountRest(ctx context.Context, goal *int, counted []bool, allowed effort.Amount) (*big.Int, error) {
	options := r.Options.Encoding
	options.Bound, options.Keep = goal, compile.KeepAll
	e, err := r.Compile(ctx, r.Problem, options)
	if err != nil {
		return nil, err
	}
	c := PartCount{Enumeration: Enumeration{Backend: r.Backend, Formula: e.Formula}, Limit: r.Options.Limit}
	if allowed != effort.Unlimited {
		c.Left = &allowed
	}
	for i, cell := range e.Layout.Cells {
		if i >= len(counted) || !counted[i] {
			c.Cells = append(c.Cells, cell.Values)
		}
	}
	parts, free := sat.Separate(e.Formula, c.Cells)
	// A plain listing shows its progress, and can be shared out.
	isPlainListing := len(parts)+free <= 1 && c.Left == nil && len(c.Cells) == len(e.Layout.Cells)
	if e.Assumed || isPlainListing {
		return nil, nil
	}
	c.Check = func(model cnf.Assignment) error {
		solution, err := r.kind.Decode(e.Layout, model)
		if err != nil {
			return err
		}
		return r.Check(solution)
	}
	return c.Product(ctx, parts, free)
}

// countQuickly returns neither a count nor an error if the solutions must be listed.
func (r *Run) countQuickly(ctx context.Context, m Method, goal *int) (*big.Int, error) {
	if c, ok := m.(Counter); ok {
		return c.Count(ctx, goal)
	}
	if r.kind.Count == nil || !IsAuto(r.Options.Method) || r.Options.wantsSAT() {
		return nil, nil
	}
	count, err := r.kind.Count(ctx, r, goal)
	if count != nil {
		r.Credit(countMethod)
	}
	return count, err
}

package general

import (
	"context"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/problem"
)

// maxLeaderBits limits the comparisons of a complete lex-leader, summed over the group.
const maxLeaderBits = 100_000

func (c *Compiled) model(ctx context.Context, p *problem.Model, r Request) error {
	n, err := model.Lower(p)
	if err != nil {
		return err
	}
	var stated *model.Stated
	system, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		if stated = n.State(s); n.Objective != nil {
			c.cost = s.Aim(stated.Total(n.Objective), p.Objective.Maximize, r.Goal)
		}
	})
	if err != nil {
		return err
	}
	c.Duplicates = len(p.UpTo) > 0
	leading := c.Duplicates && r.Symmetry != EverySolution
	needs := integer.Needs{Least: c.cost}
	if r.Cells || leading {
		needs.Exact, needs.Valued = stated.Cells, true
	}
	c.encoding = system.Encode(c.Formula, needs)
	cells := make([][]cnf.Lit, len(needs.Exact))
	for i, x := range needs.Exact {
		cells[i] = c.cell(x, stated.Numbers[i])
		c.Cells = append(c.Cells, Cell{n.Cells[i].Label(), cells[i]})
	}
	if leading {
		c.Duplicates = !lead(cnf.NewBuilder(ctx, c.Formula, r.Options), n, cells, r.Symmetry)
	}
	c.Solution = func(a cnf.Assignment) problem.Solution {
		value := c.encoding.Values(a)
		places := make([]int, len(stated.Cells))
		for i, x := range stated.Cells {
			places[i] = slices.Index(stated.Numbers[i], value(x))
		}
		return model.Assignment(p, places)
	}
	return nil
}

func (c *Compiled) cell(x integer.View, values []int) []cnf.Lit {
	number := c.encoding.Int(x)
	cell := make([]cnf.Lit, len(values))
	for i, value := range values {
		cell[i] = number.Equals(value)
	}
	return cell
}

// lead keeps the solutions that are least under the symmetries that the
// constraints respect, and reports whether that leaves one of each class.
func lead(b *cnf.Builder, n *model.Lowered, cells [][]cnf.Lit, keep Symmetry) (exact bool) {
	// Without its first value's literal, and from the last, a cell compares as its value does.
	flatten := func(cells [][]cnf.Lit) (bits []cnf.Lit) {
		for _, cell := range cells {
			for value := len(cell) - 1; value > 0; value-- {
				bits = append(bits, cell[value])
			}
		}
		return bits
	}
	bits := flatten(cells)
	declared := n.Generators()
	moves := n.Respected(declared)
	exact = len(moves) == len(declared)
	limit := min(leader.MaxListingGroup, maxLeaderBits/(1+len(bits)))
	if keep == AnySolution {
		limit = min(limit, leader.MaxDecidingGroup)
	}
	group, small := n.Group(moves, limit)
	if small {
		moves = group
	}
	for _, m := range moves {
		leader.Lex(b, bits, flatten(model.Image(m, cells)), len(bits))
	}
	return exact && small
}

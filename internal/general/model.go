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

type modelSource struct {
	problem *problem.Model
	lowered *model.Lowered
}

func (m modelSource) variables() int { return len(m.lowered.Cells) }

func (m modelSource) decisions() []problem.FlatDecision {
	all := make([]problem.FlatDecision, m.variables())
	for i := range all {
		all[i].Variable = int32(i + 1)
	}
	return all
}

// place returns which of its values a cell has in a solution.
func (m modelSource) place(s problem.Solution, cell int32) int {
	c := m.lowered.Cells[cell]
	return slices.Index(c.Values, s.(problem.Assignment)[c.Name][c.Index])
}

// graph has one more variable than the model has cells, which is the objective.
func (m modelSource) graph() *graph {
	g := &graph{objective: int32(m.variables()), constraintsOf: make([][]int32, m.variables()+1)}
	scope := func(c *model.Constraint) (cells []int32) {
		for _, cell := range c.Scope {
			cells = append(cells, int32(cell))
		}
		return cells
	}
	for i := range m.lowered.Constraints {
		g.join(scope(&m.lowered.Constraints[i]))
	}
	g.join(append(scope(m.lowered.Objective), g.objective))
	for cell := range g.objective {
		g.decisions = append(g.decisions, cell)
	}
	g.values = func(s problem.Solution) func(int32) int {
		places := make([]int, m.variables())
		for cell := range g.objective {
			places[cell] = m.place(s, cell)
		}
		return func(cell int32) int { return places[cell] }
	}
	return g
}

func (m modelSource) compile(ctx context.Context, c *Compiled, r Request) error {
	p, n := m.problem, m.lowered
	var stated *model.Stated
	var cost integer.View
	c.settings = func(s problem.Solution, cell int32, visit func(integer.View, int)) {
		place := 0
		if s != nil {
			place = m.place(s, cell)
		}
		visit(stated.Cells[cell], stated.Numbers[cell][place])
	}
	system, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		if stated = n.State(s); n.Objective != nil {
			cost = s.Aim(stated.Total(n.Objective), p.Objective.Maximize, r.Goal)
		}
		c.keep(s, r.Near)
	})
	if err != nil {
		return err
	}
	c.Duplicates = len(p.UpTo) > 0
	leading := c.Duplicates && r.Symmetry != EverySolution
	needs := integer.Needs{Least: cost, Clauses: r.Clauses}
	if r.Cells || leading {
		needs.Exact, needs.Valued = stated.Cells, true
	}
	c.encoding = system.Encode(c.Formula, needs)
	c.Cost = c.encoding.Int(cost)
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

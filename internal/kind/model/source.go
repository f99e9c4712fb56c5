package model

import (
	"context"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/problem"
)

type source struct {
	problem *problem.Model
	lowered *Lowered
}

// NewSource lowers a valid model.
func NewSource(p *problem.Model) (general.Source, error) {
	lowered, err := Lower(p)
	return source{p, lowered}, err
}

func (m source) Variables() int { return len(m.lowered.Cells) }

func (m source) Decisions() []problem.FlatDecision {
	all := make([]problem.FlatDecision, m.Variables())
	for i := range all {
		all[i].Variable = int32(i + 1)
	}
	return all
}

// place returns which of its values a cell has in a solution.
func (m source) place(s problem.Solution, cell int32) int {
	c := m.lowered.Cells[cell]
	return slices.Index(c.Values, s.(problem.Assignment)[c.Name][c.Index])
}

// Graph has one more variable than the model has cells, which is the objective.
func (m source) Graph() *general.Graph {
	g := general.NewGraph(m.Variables()+1, int32(m.Variables()))
	scope := func(c *constraint) (cells []int32) {
		for _, cell := range c.Scope {
			cells = append(cells, int32(cell))
		}
		return cells
	}
	for i := range m.lowered.Constraints {
		g.Join(scope(&m.lowered.Constraints[i]))
	}
	g.Join(append(scope(m.lowered.Objective), g.Objective))
	for cell := range g.Objective {
		g.Decisions = append(g.Decisions, cell)
	}
	g.Values = func(s problem.Solution) func(int32) int {
		places := make([]int, m.Variables())
		for cell := range g.Objective {
			places[cell] = m.place(s, cell)
		}
		return func(cell int32) int { return places[cell] }
	}
	return g
}

func (m source) Compile(ctx context.Context, c *general.Compiled, r general.Request) error {
	p, n := m.problem, m.lowered
	var stated *statement
	var cost integer.View
	c.Settings = func(s problem.Solution, cell int32, visit func(integer.View, int)) {
		place := 0
		if s != nil {
			place = m.place(s, cell)
		}
		visit(stated.Cells[cell], stated.Numbers[cell][place])
	}
	system, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		if stated = n.state(s); n.Objective != nil {
			cost = s.Aim(stated.total(n.Objective), p.Objective.Maximize, r.Goal)
		}
		c.Keep(s, r.Near)
	})
	if err != nil {
		return err
	}
	c.Duplicates = len(p.UpTo) > 0
	leading := c.Duplicates && r.Keep != compile.KeepAll
	needs := integer.Needs{Least: cost, Clauses: r.Clauses}
	if r.Cells || leading {
		needs.Exact, needs.Valued = stated.Cells, true
	}
	c.Integers = system.Encode(c.Formula, needs)
	c.Cost = c.Integers.Int(cost)
	cells := make([][]cnf.Lit, len(needs.Exact))
	for i, x := range needs.Exact {
		cells[i] = c.Cell(x, stated.Numbers[i])
		c.Cells = append(c.Cells, compile.Cell{Name: n.Cells[i].label(), Values: cells[i]})
	}
	if leading {
		c.Duplicates = !lead(cnf.NewBuilder(ctx, c.Formula, r.Options), n, cells, r.Keep)
	}
	c.Solution = func(a cnf.Assignment) problem.Solution {
		value := c.Integers.Values(a)
		places := make([]int, len(stated.Cells))
		for i, x := range stated.Cells {
			places[i] = slices.Index(stated.Numbers[i], value(x))
		}
		return assignmentOf(p, places)
	}
	return nil
}

// lead keeps the solutions that are least under the symmetries that the
// constraints respect, and reports whether that leaves one of each class.
func lead(b *cnf.Builder, n *Lowered, cells [][]cnf.Lit, keep compile.Keep) (exact bool) {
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
	declared := n.generators()
	moves := n.Respected(declared)
	exact = len(moves) == len(declared)
	limit := min(leader.MaxListingGroup, maxLeaderBits/(1+len(bits)))
	if keep == compile.KeepOne {
		limit = min(limit, leader.MaxDecidingGroup)
	}
	group, small := n.group(moves, limit)
	if small {
		moves = group
	}
	for _, m := range moves {
		leader.Lex(b, bits, flatten(imageOf(m, cells)), len(bits))
	}
	return exact && small
}

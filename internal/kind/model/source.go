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
		all[i] = problem.FlatDecision{Variable: int32(i + 1), Pick: "dom_w_deg"}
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

func (m source) Lower(ctx context.Context, r general.Request) (*general.Lowered, error) {
	p, n, g := m.problem, m.lowered, new(general.Lowered)
	var stated *statement
	g.Settings = func(s problem.Solution, cell int32, visit func(view, int)) {
		place := 0
		if s != nil {
			place = m.place(s, cell)
		}
		visit(stated.Cells[cell], stated.Numbers[cell][place])
	}
	_, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		g.Begin(s, r)
		if stated = n.state(s); n.Objective != nil {
			g.Cost = s.Aim(stated.total(n.Objective), p.Objective.Maximize, r.Goal)
		}
		g.Keep(r.Near)
	})
	if err != nil {
		return nil, err
	}
	g.Solution = func(value func(view) int) problem.Solution { return assignmentOf(p, stated.places(value)) }
	g.Shown = func() []view { return stated.Cells }
	g.Encode = func(c *general.Compiled, needs integer.Needs) { m.encode(ctx, c, r, stated, needs) }
	if len(p.UpTo) > 0 {
		g.Places = stated.places
	}
	return g, nil
}

// places returns which of its values each cell has.
func (m *statement) places(value func(view) int) []int {
	places := make([]int, len(m.Cells))
	for i, x := range m.Cells {
		places[i] = slices.Index(m.Numbers[i], value(x))
	}
	return places
}

func (m source) encode(ctx context.Context, c *general.Compiled, r general.Request, stated *statement, needs integer.Needs) {
	c.Duplicates = len(m.problem.UpTo) > 0
	leading := c.Duplicates && r.Keep != compile.KeepAll
	if r.Cells || leading {
		needs.Exact, needs.Valued = stated.Cells, true
	}
	c.Integers = stated.Encode(c.Formula, needs)
	cells := make([][]cnf.Lit, len(needs.Exact))
	for i, x := range needs.Exact {
		cells[i] = c.Cell(x, stated.Numbers[i])
		c.Cells = append(c.Cells, compile.Cell{Name: m.lowered.Cells[i].label(), Values: cells[i]})
	}
	if leading {
		c.Duplicates = !lead(cnf.NewBuilder(ctx, c.Formula, r.Options), m.lowered, cells, r.Keep)
	}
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

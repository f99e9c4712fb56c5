package search

// Enumeration blocks each solution with a clause over the cells. A
// solver slows down as such clauses pile up, so once a region of the search
// space holds enough of them it is cut in two, and each half gets a fresh
// solver with only its own share. The time per solution then stays level.

import (
	"context"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/engine/sat"
)

// A condition says that a cell does, or does not, hold a value.
type condition struct {
	cell, value int
	holds       bool
}

// A region is the solutions that meet some conditions.
type region struct {
	conditions []condition
	blocked    [][]int // the cell values of solutions that are dealt with
}

func (g *region) contains(values []int) bool {
	return !slices.ContainsFunc(g.conditions, func(c condition) bool { return (values[c.cell] == c.value) != c.holds })
}

// A Visitor takes a model and its cell values, and returns the values of any
// other solutions to leave out.
type Visitor func(model cnf.Assignment, values []int) ([][]int, error)

// An Enumeration lists the assignments to some cells that extend to a model.
type Enumeration struct {
	Backend sat.Backend
	Formula *cnf.Formula
	Cells   [][]cnf.Lit
	// SetsOfOneSize says that each cell is a member, and that all solutions have as many.
	SetsOfOneSize bool
	// Left, if not nil, is the effort that may still be spent. Once it is gone the listing ends with sat.ErrGaveUp.
	Left *effort.Amount

	visit   Visitor
	waiting []*region
}

// Each visits them.
func (n Enumeration) Each(ctx context.Context, visit Visitor) error {
	n.visit, n.waiting = visit, []*region{{}}
	if report := n.Backend.Report; n.Left != nil {
		n.Backend.Report = func(w sat.Work) {
			*n.Left -= effort.Of(int(max(w.Conflicts, 0)), n.Backend.ConflictEffort(n.Formula))
			report(w)
		}
	}
	for len(n.waiting) > 0 {
		g := n.waiting[len(n.waiting)-1]
		n.waiting = n.waiting[:len(n.waiting)-1]
		exhausted, err := n.search(ctx, g)
		if err != nil {
			return err
		}
		if !exhausted {
			n.waiting = append(n.waiting, g.halves()...)
		}
	}
	return nil
}

// search visits a region's solutions until there are no more or too many are blocked.
func (n *Enumeration) search(ctx context.Context, g *region) (exhausted bool, err error) {
	var fixed []cnf.Lit
	for _, c := range g.conditions {
		l := n.Cells[c.cell][c.value]
		if !c.holds {
			l = l.Not()
		}
		fixed = append(fixed, l)
	}
	solver := n.Backend.Load(n.Formula, fixed...)
	defer sat.Release(solver)
	for added := 0; len(g.blocked) < maxBlocked; {
		for ; added < len(g.blocked); added++ {
			solver.Add(n.blockingClause(g.blocked[added]))
		}
		model, err := n.next(ctx, solver)
		if model == nil {
			return true, err
		}
		values := make([]int, len(n.Cells))
		for i, cell := range n.Cells {
			values[i] = slices.IndexFunc(cell, model.Holds)
		}
		others, err := n.visit(model, values)
		if err != nil {
			return false, err
		}
		g.blocked = append(g.blocked, values)
		for _, other := range others {
			n.block(g, other)
		}
	}
	return false, nil
}

func (n *Enumeration) next(ctx context.Context, solver sat.Solver) (cnf.Assignment, error) {
	if n.Left == nil {
		return solver.Solve(ctx, 0)
	}
	if *n.Left -= n.Backend.ConflictEffort(n.Formula) + sat.LoadEffort(n.Formula)/solutionsPerLoad; *n.Left <= 0 {
		return nil, sat.ErrGaveUp
	}
	return solver.Solve(ctx, n.Backend.Budget(n.Formula, *n.Left))
}

// block files a solution under its region, unless that one is finished.
func (n *Enumeration) block(current *region, values []int) {
	if current.contains(values) {
		current.blocked = append(current.blocked, values)
	} else if i := slices.IndexFunc(n.waiting, func(g *region) bool { return g.contains(values) }); i >= 0 {
		n.waiting[i].blocked = append(n.waiting[i].blocked, values)
	}
}

func (n *Enumeration) blockingClause(values []int) []cnf.Lit {
	clause := make([]cnf.Lit, 0, len(values))
	for i, value := range values {
		// Sets of one size are told apart by their members.
		if !n.SetsOfOneSize || value == 1 {
			clause = append(clause, n.Cells[i][value].Not())
		}
	}
	return clause
}

// halves cuts a region on the earliest cell that parts its blocked solutions
// fairly. Early cells decide lex constraints, which then drop out.
func (g *region) halves() []*region {
	slices.SortFunc(g.blocked, slices.Compare)
	g.blocked = slices.CompactFunc(g.blocked, slices.Equal)
	if len(g.blocked) < maxBlocked/2 {
		return []*region{g}
	}
	var cut condition
	for cell, fairest := 0, 0; cell < len(g.blocked[0]) && fairest < len(g.blocked)/fairShare; cell++ {
		value, with := g.blocked[len(g.blocked)/2][cell], 0
		for _, values := range g.blocked {
			if values[cell] == value {
				with++
			}
		}
		if fewer := min(with, len(g.blocked)-with); fewer > fairest {
			cut, fairest = condition{cell: cell, value: value}, fewer
		}
	}
	without := &region{conditions: append(slices.Clone(g.conditions), cut)}
	cut.holds = true
	with := &region{conditions: append(g.conditions, cut)}
	for _, values := range g.blocked {
		half := without
		if values[cut.cell] == cut.value {
			half = with
		}
		half.blocked = append(half.blocked, values)
	}
	return []*region{without, with}
}

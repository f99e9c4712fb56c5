// Package general solves the kinds that are lowered to a system of integer constraints: it compiles
// the system to a formula, and optimises it by tightening that and by searching neighbourhoods.
package general

import (
	"context"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// A Request says which formula is wanted.
type Request struct {
	Options cnf.Options
	// Goal, if not nil, is a value that the objective must reach.
	Goal *int
	// Reach is the bound to assume where none can be inferred.
	Reach int
	Keep  compile.Keep
	// Cells asks for the cells by which solutions are told apart.
	Cells bool
	// Clauses, if set, is the size above which the formula is worth making weaker.
	Clauses int
	// Near, if not nil, keeps only the solutions in a neighbourhood.
	Near *Neighbourhood
}

// A Compiled is a problem as a formula.
type Compiled struct {
	Formula *cnf.Formula
	Cells   []compile.Cell
	// Duplicates is set if several solutions of one class may satisfy the formula.
	Duplicates bool
	// Assumed is set if the formula may lack solutions, because some bound had to be assumed.
	Assumed bool
	// Cost is never below the objective, negated if that is to be greatest.
	Cost cnf.Int
	// Solution returns what a model of the formula stands for.
	Solution func(cnf.Assignment) problem.Solution
	// Numbers, for FlatZinc, returns enough numbers to work a solution out from.
	Numbers func() []compile.Number

	Integers *integer.Encoding
	Settings Settings
}

// Settings visits the views of a variable, each with its value in a solution. For one of the decisions, the solution may be nil.
type Settings func(s problem.Solution, variable int32, visit func(x integer.View, value int))

// A Source is a valid problem that can be lowered.
type Source interface {
	// Compile fills in c, whose Formula is there and empty.
	Compile(ctx context.Context, c *Compiled, r Request) error
	Variables() int
	// Decisions are what the modeller would have a search try first.
	Decisions() []problem.FlatDecision
	Graph() *Graph
}

// Compile makes one formula.
func Compile(ctx context.Context, source Source, r Request) (*Compiled, error) {
	compiled := &Compiled{Formula: new(cnf.Formula)}
	if err := source.Compile(ctx, compiled, r); err != nil {
		return nil, err
	}
	return compiled, compiled.Formula.Err()
}

// Encode makes a source's formula the builder's, with a cell for each of its variables.
func Encode(b *compile.Builder, source Source, hasObjective bool) {
	request := Request{Options: b.Options.Options, Reach: usualReach, Keep: b.Options.Keep, Cells: true}
	if hasObjective {
		request.Goal = new(b.Goal())
	}
	c := compile.Must(Compile(b.Context, source, request))
	b.Adopt(c.Formula)
	b.Duplicates, b.Assumed = c.Duplicates, c.Assumed
	b.Layout.Form, b.Layout.Cells = compile.Sequence, c.Cells
	if c.Numbers != nil {
		b.Layout.Form, b.Layout.Numbers = compile.Integers, c.Numbers()
		b.SetSolution(c.Solution)
	}
}

// Cell returns a literal for each of some values of x.
func (c *Compiled) Cell(x integer.View, values []int) []cnf.Lit {
	number := c.Integers.Int(x)
	cell := make([]cnf.Lit, len(values))
	for i, value := range values {
		cell[i] = number.Equals(value)
	}
	return cell
}

// Keep confines a system, whose settings are known by now, to a neighbourhood.
func (c *Compiled) Keep(s *integer.System, near *Neighbourhood) {
	if near == nil {
		return
	}
	var kept []integer.Setting
	for _, variable := range near.Kept {
		c.Settings(near.Around, variable, func(x integer.View, value int) { kept = append(kept, integer.Setting{View: x, Value: value}) })
	}
	s.Keep(kept, near.Slack)
}

// like returns literals of a formula that make its variables as they are in a solution, the decisions first.
// Without a solution, they give the decisions their first values. The list is never nil.
func like(source Source, f *Compiled, s problem.Solution) []cnf.Lit {
	lits := []cnf.Lit{}
	set := func(x integer.View, value int) { lits = f.Integers.AppendSetting(lits, x, value) }
	for _, d := range source.Decisions() {
		f.Settings(s, d.Variable-1, func(x integer.View, value int) {
			if lo, hi := f.Integers.Bounds(x); s == nil && d.High {
				value = hi
			} else if s == nil {
				value = lo
			}
			set(x, value)
		})
	}
	for variable := 0; variable < source.Variables() && s != nil; variable++ {
		f.Settings(s, int32(variable), set)
	}
	return lits
}

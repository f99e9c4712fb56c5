// Package general compiles the two kinds of general model, a model file and FlatZinc, by the one integer encoder.
package general

import (
	"context"
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/problem"
)

// DefaultReach is the bound that one formula assumes where none can be inferred.
const DefaultReach = 1 << 31

// AssumedBounds is the reason why the lack of a solution then proves nothing.
const AssumedBounds = "some integers have no bounds, and nothing more was found within those that were assumed"

// Symmetry says which of the solutions that a model's up_to counts as the same a formula must keep.
type Symmetry uint8

// The choices of symmetry.
const (
	OneOfEachClass Symmetry = iota
	EverySolution
	AnySolution
)

// A Request says which formula is wanted.
type Request struct {
	Options cnf.Options
	// Goal, if not nil, is a value that the objective must reach.
	Goal *int
	// Reach is the bound to assume where none can be inferred.
	Reach    int
	Symmetry Symmetry
	// Cells asks for the cells by which solutions are told apart.
	Cells bool
	// Clauses, if set, is the size above which the formula is worth making weaker.
	Clauses int
	// Near, if not nil, keeps only the solutions in a neighbourhood.
	Near *Neighbourhood
}

// A Cell holds value i when Values[i] is true.
type Cell struct {
	Name   string
	Values []cnf.Lit
}

// A Number is one of FlatZinc's variables, or whether a set holds a member.
type Number struct {
	Name string
	cnf.Int
}

// A Compiled is a problem as a formula.
type Compiled struct {
	Formula *cnf.Formula
	Cells   []Cell
	// Duplicates is set if several solutions of one class may satisfy the formula.
	Duplicates bool
	// Assumed is set if the formula may lack solutions, because some bound had to be assumed.
	Assumed bool
	// Cost is never below the objective, negated if that is to be greatest.
	Cost cnf.Int
	// Solution returns what a model of the formula stands for.
	Solution func(cnf.Assignment) problem.Solution
	// Numbers, for FlatZinc, returns enough numbers to work a solution out from.
	Numbers func() []Number

	encoding *integer.Encoding
	settings settings
}

// settings visits the views of a variable, each with its value in a solution. For one of the decisions, the solution may be nil.
type settings func(s problem.Solution, variable int32, visit func(x integer.View, value int))

// A source is a problem of one of the two kinds.
type source interface {
	compile(ctx context.Context, c *Compiled, r Request) error
	variables() int
	// decisions are what the modeller would have a search try first.
	decisions() []problem.FlatDecision
	graph() *graph
}

// A Compiler makes formulas of one problem.
type Compiler struct{ source source }

// NewCompiler takes a valid problem of either kind, or a formula that [Takes] accepts.
func NewCompiler(p problem.Problem) (*Compiler, error) {
	switch p := p.(type) {
	case *problem.Model:
		lowered, err := model.Lower(p)
		return &Compiler{modelSource{p, lowered}}, err
	case *problem.FlatZinc:
		return &Compiler{flatSource{p}}, nil
	case *problem.Formula:
		return &Compiler{formulaSource{p}}, nil
	}
	return nil, fmt.Errorf("%T is no general model", p)
}

// Compile makes one formula.
func (c *Compiler) Compile(ctx context.Context, r Request) (*Compiled, error) {
	compiled := &Compiled{Formula: new(cnf.Formula)}
	if err := c.source.compile(ctx, compiled, r); err != nil {
		return nil, err
	}
	return compiled, compiled.Formula.Err()
}

// keep confines a system, whose settings are known by now, to a neighbourhood.
func (c *Compiled) keep(s *integer.System, near *Neighbourhood) {
	if near == nil {
		return
	}
	var kept []integer.Setting
	for _, variable := range near.Kept {
		c.settings(near.Around, variable, func(x integer.View, value int) { kept = append(kept, integer.Setting{View: x, Value: value}) })
	}
	s.Keep(kept, near.Slack)
}

// Like returns literals of a formula that make its variables as they are in a solution, the decisions first.
// Without a solution, they give the decisions their first values. The list is never nil.
func (c *Compiler) Like(f *Compiled, s problem.Solution) []cnf.Lit {
	lits := []cnf.Lit{}
	set := func(x integer.View, value int) { lits = f.encoding.AppendSetting(lits, x, value) }
	for _, d := range c.source.decisions() {
		f.settings(s, d.Variable-1, func(x integer.View, value int) {
			if lo, hi := f.encoding.Bounds(x); s == nil && d.High {
				value = hi
			} else if s == nil {
				value = lo
			}
			set(x, value)
		})
	}
	for variable := 0; variable < c.source.variables() && s != nil; variable++ {
		f.settings(s, int32(variable), set)
	}
	return lits
}

// Steps measures what it took to presolve the problem.
func (c *Compiled) Steps() int { return c.encoding.Steps() }

// Strongest reports whether more clauses would have bought nothing.
func (c *Compiled) Strongest() bool { return c.encoding.Strongest() }

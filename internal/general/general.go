// Package general compiles the two kinds of general model, a model file and FlatZinc, by the one integer encoder.
package general

import (
	"context"
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/integer"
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
	// Solution returns what a model of the formula stands for.
	Solution func(cnf.Assignment) problem.Solution
	// Numbers, for FlatZinc, returns enough numbers to work a solution out from.
	Numbers func() []Number

	encoding *integer.Encoding
	// cost is the objective, negated if it is to be greatest.
	cost integer.View
}

// Compile takes a valid problem of either kind.
func Compile(ctx context.Context, p problem.Problem, r Request) (c *Compiled, err error) {
	c = &Compiled{Formula: new(cnf.Formula)}
	switch p := p.(type) {
	case *problem.Model:
		err = c.model(ctx, p, r)
	case *problem.FlatZinc:
		err = c.flatZinc(ctx, p, r)
	default:
		err = fmt.Errorf("%T is no general model", p)
	}
	if err != nil {
		return nil, err
	}
	return c, c.Formula.Err()
}

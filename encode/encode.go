// Package encode compiles a problem to CNF, and reads and writes DIMACS.
//
// The result of [Compile] is a formula and a layout. The layout lists the
// problem's own variables as cells; every other variable is auxiliary.
package encode

import (
	"context"
	"errors"
	"fmt"

	"github.com/satomata/satomata/problem"
)

// ErrNeedsBound reports a problem with an objective but no [Options.Bound].
// One formula can only ask whether a given value can be reached.
var ErrNeedsBound = errors.New("a problem with an objective needs a bound to become one formula")

// ErrUnsuited is wrapped by the errors for a problem that cannot be one formula as it is given.
var ErrUnsuited = errors.New("no formula")

// An Encoding is a compiled problem.
type Encoding struct {
	Formula *Formula
	Layout  Layout
	// Duplicates is set if solutions that the problem's up_to counts as the
	// same may each satisfy the formula.
	Duplicates bool
	// Assumed is set if bounds were assumed for some integers. The formula may then lack solutions.
	Assumed bool
	// Notes state, for a reader of the formula, the limits that averaging has put on a code.
	Notes []string

	pivots []Cell
}

// Compile encodes a problem. It stops early if ctx is cancelled.
func Compile(ctx context.Context, p problem.Problem, options Options) (*Encoding, error) {
	if err := errors.Join(p.Validate(), options.Validate(p)); err != nil {
		return nil, err
	}
	// Parts must all break symmetry as the formula that was cut did. Only a code's two ways agree.
	if options.Cube != nil && options.Keep == KeepOne && p.Kind() != "commafree" {
		options.Keep = KeepClasses
	}
	e := new(Encoding)
	formula, err := build(ctx, options, func(b *builder) {
		switch p := p.(type) {
		case *problem.CommaFree:
			b.commaFree(p, e)
		case *problem.Necklace:
			b.necklace(p, e)
		case *problem.Equation:
			b.equation(p, e)
		case *problem.Model:
			b.generalModel(p, p.Objective != nil, e)
		case *problem.FlatZinc:
			b.generalModel(p, p.Objective != nil, e)
		case *problem.Formula:
			b.clauses(p, e)
		case *problem.Schedule:
			b.schedule(p, e)
		default:
			refuse("%T is not a kind of problem", p)
		}
		b.restrict(e, options.Cube)
		if options.Bound != nil && !b.bounded {
			refuse("a bound was given, but the problem has no objective")
		}
	})
	if err != nil {
		return nil, err
	}
	e.Formula = formula
	return e, nil
}

// refuse stops the build of a problem that cannot be one formula.
func refuse(format string, args ...any) {
	panic(stop{fmt.Errorf("%w: %s", ErrUnsuited, fmt.Sprintf(format, args...))})
}

// bound returns the value that the objective must reach.
func (b *builder) bound() int {
	if b.options.Bound == nil {
		panic(stop{ErrNeedsBound})
	}
	b.bounded = true
	return *b.options.Bound
}

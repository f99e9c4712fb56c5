package encode

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
)

type (
	// A Var is a [cnf.Var].
	Var = cnf.Var
	// A Lit is a [cnf.Lit].
	Lit = cnf.Lit
	// An Assignment is a [cnf.Assignment].
	Assignment = cnf.Assignment
	// A Formula is a [cnf.Formula].
	Formula = cnf.Formula
	// A SizeError is a [cnf.SizeError].
	SizeError = cnf.SizeError

	// An Encoding is a compiled problem: its Formula, and the Layout that decodes it.
	Encoding = compile.Encoding
	// A Layout says where a solution lies in an assignment.
	Layout = compile.Layout
	// A Form says what a layout's cells stand for.
	Form = compile.Form
	// A Cell is one of the problem's own variables. It holds value i when Values[i] is true.
	Cell = compile.Cell
	// A Number is the base plus the weight of each of its literals that is true.
	Number = compile.Number
	// A Condition says that a cell does, or does not, hold a value.
	Condition = compile.Condition
	// Keep says which solutions the formula must have among its models.
	Keep = compile.Keep
)

// The constant literals of package cnf.
const (
	True  = cnf.True
	False = cnf.False
)

// The forms of layout.
const (
	Sequence = compile.Sequence // a cell for each position
	Set      = compile.Set      // a cell for each possible member
	Flow     = compile.Flow     // a cell for each bit of each arc's count
	Padded   = compile.Padded   // a cell for each letter of each unknown
	Integers = compile.Integers // numbers, from which the constraints work out the rest
)

// The solutions to keep.
const (
	KeepClasses = compile.KeepClasses // one from each class under up_to, or more where Duplicates says so
	KeepAll     = compile.KeepAll     // every one
	KeepOne     = compile.KeepOne     // some one, which allows any symmetry to be broken
)

var (
	// ErrNeedsBound reports a problem with an objective but no [Options.Bound].
	ErrNeedsBound = compile.ErrNeedsBound
	// ErrUnsuited is wrapped by the errors for a problem that cannot be one formula as it is given.
	ErrUnsuited = compile.ErrUnsuited
)

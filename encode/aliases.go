package encode

import (
	"github.com/satomata/satomata/cnf"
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
)

// The constant literals of package cnf.
const (
	True  = cnf.True
	False = cnf.False
)

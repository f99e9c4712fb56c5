package conjunction

import (
	"slices"

	"github.com/satomata/satomata/problem"
)

// A Use is a part of a formula, which the whole may need to be true or, if Negated, false.
type Use struct {
	*problem.Expr
	Negated bool
}

// Uses returns the ways in which the parts of some assertions may be needed.
func Uses(assertions []*problem.Expr) map[Use]bool {
	uses := map[Use]bool{}
	var visit func(Use)
	visit = func(u Use) {
		if uses[u] {
			return
		}
		uses[u] = true
		for i, arg := range u.Args {
			monotone := u.Op == problem.OpAnd || u.Op == problem.OpOr || u.Op == problem.OpIte && u.Sort == problem.BoolSort && i > 0
			if u.Op != problem.OpNot {
				visit(Use{arg, u.Negated})
			}
			if !monotone {
				visit(Use{arg, !u.Negated})
			}
		}
	}
	for _, e := range assertions {
		visit(Use{e, false})
	}
	return uses
}

// Function returns the first part of some assertions that is neither Boolean structure nor a plain constraint, or nil.
func Function(assertions ...*problem.Expr) *problem.Expr {
	parts := problem.Subterms(assertions...)
	at := slices.IndexFunc(parts, func(e *problem.Expr) bool {
		return slices.ContainsFunc(e.Args, func(arg *problem.Expr) bool { return arg.Sort != problem.BoolSort }) &&
			e.Op != problem.OpConcat && e.Op != problem.OpLen && e.Op != problem.OpPlus && e.Op != problem.OpTimes
	})
	if at < 0 {
		return nil
	}
	return parts[at]
}

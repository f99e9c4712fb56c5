package equation

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/problem"
)

// assertions gives each part of a formula a literal. A constraint's literal binds it only in the directions that are needed.
func (q *encoder) assertions(p *problem.Equation) {
	booleans := map[string]cnf.Lit{}
	for _, name := range p.Booleans {
		booleans[name] = q.Formula.NewLit()
		q.Layout.Cells = append(q.Layout.Cells, compile.Cell{Name: name, Values: cnf.Bit(booleans[name])})
	}
	uses, lits := conjunction.Uses(p.Assertions), map[*problem.Expr]cnf.Lit{}
	for _, part := range problem.Subterms(p.Assertions...) {
		var args []cnf.Lit
		for _, arg := range part.Args {
			args = append(args, lits[arg])
		}
		switch part.Op {
		case problem.OpVariable:
			lits[part] = booleans[part.Name]
		case problem.OpNot:
			lits[part] = args[0].Not()
		case problem.OpAnd:
			lits[part] = q.And(args...)
		case problem.OpOr:
			lits[part] = q.Or(args...)
		case problem.OpEqual:
			lits[part] = q.Xor(args[0], args[1]).Not()
		case problem.OpIte:
			lits[part] = q.Or(q.And(args[0], args[1]), q.And(args[0].Not(), args[2]))
		default:
			lits[part] = q.Formula.NewLit()
			if uses[conjunction.Use{Expr: part}] {
				q.constraintIf(lits[part], part, false)
			}
			if uses[conjunction.Use{Expr: part, Negated: true}] {
				q.constraintIf(lits[part].Not(), part, true)
			}
		}
	}
	for _, assertion := range p.Assertions {
		q.Add(lits[assertion])
	}
}

func (q *encoder) constraintIf(condition cnf.Lit, e *problem.Expr, negated bool) {
	q.Builder.Builder = q.always.If(condition)
	defer func() { q.Builder.Builder = q.always }()
	var one problem.Equation
	one.Assert(e, negated)
	q.constraints(&one)
}

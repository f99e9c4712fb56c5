package encode

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/kind/equation"
	"github.com/satomata/satomata/problem"
)

// assertions gives each part of a formula a literal. A constraint's literal binds it only in the directions that are needed.
func (q *equationEncoder) assertions(p *problem.Equation, e *Encoding) {
	booleans := map[string]Lit{}
	for _, name := range p.Booleans {
		booleans[name] = q.formula.NewLit()
		e.Layout.Cells = append(e.Layout.Cells, Cell{name, cnf.Bit(booleans[name])})
	}
	uses, lits := equation.Uses(p.Assertions), map[*problem.Expr]Lit{}
	for _, part := range problem.Subterms(p.Assertions...) {
		var args []Lit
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
			lits[part] = q.formula.NewLit()
			if uses[equation.Use{Expr: part}] {
				q.constraintIf(lits[part], part, false)
			}
			if uses[equation.Use{Expr: part, Negated: true}] {
				q.constraintIf(lits[part].Not(), part, true)
			}
		}
	}
	for _, assertion := range p.Assertions {
		q.Add(lits[assertion])
	}
}

func (q *equationEncoder) constraintIf(condition Lit, e *problem.Expr, negated bool) {
	q.Builder = q.always.If(condition)
	defer func() { q.Builder = q.always }()
	var one problem.Equation
	one.Assert(e, negated)
	q.constraints(&one)
}

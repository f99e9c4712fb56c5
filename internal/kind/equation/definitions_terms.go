package equation

// A definition is a term, a sum or an expression. These turn one into another.

import (
	"math/big"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

func termExpr(term problem.Term) *problem.Expr {
	var parts []*problem.Expr
	for _, piece := range term {
		if piece.Word != nil {
			parts = append(parts, &problem.Expr{Op: problem.OpConstant, Sort: problem.StringSort, Word: piece.Word})
		} else {
			parts = append(parts, &problem.Expr{Op: problem.OpVariable, Sort: problem.StringSort, Name: piece.Unknown})
		}
	}
	switch len(parts) {
	case 0:
		return termExpr(problem.Term{{Word: problem.Text("")}})
	case 1:
		return parts[0]
	}
	return problem.NewExpr(problem.OpConcat, parts...)
}

// plainTerm undoes termExpr.
func plainTerm(e *problem.Expr) (term problem.Term, ok bool) {
	parts := []*problem.Expr{e}
	if e.Op == problem.OpConcat {
		parts = e.Args
	}
	for _, part := range parts {
		if part.Op != problem.OpConstant && part.Op != problem.OpVariable {
			return nil, false
		}
		term = append(term, problem.Piece{Unknown: part.Name, Word: part.Word})
	}
	return term, true
}

// variables numbers those of a problem. In a sum, an unknown stands for its length.
type variables struct {
	all     []*problem.Expr
	numbers map[string]int
}

func variablesOf(p *problem.Equation) variables {
	v := variables{p.Variables(), map[string]int{}}
	for i, variable := range v.all {
		v.numbers[variable.Name] = i
	}
	return v
}

func (v variables) sumOf(c *problem.LengthConstraint) lia.Form {
	var terms []lia.Term
	for name, coefficient := range c.Coefficients {
		terms = append(terms, lia.Term{Var: v.numbers[name], Coef: lia.OfBig(coefficient)})
	}
	return lia.Sum(terms, lia.OfBig(c.Constant))
}

func (v variables) withSum(c problem.LengthConstraint, sum lia.Form) *problem.LengthConstraint {
	c.Coefficients, c.Constant = map[string]*big.Int{}, sum.Const.Big()
	for _, t := range sum.Terms {
		c.Coefficients[v.all[t.Var].Name] = t.Coef.Big()
	}
	return &c
}

func (v variables) lengthOf(term problem.Term) (sum lia.Form) {
	for _, piece := range term {
		if piece.Word != nil {
			sum.Const = sum.Const.Add(lia.OfBig(piece.Word.Len()))
		} else {
			sum.Terms = append(sum.Terms, lia.Term{Var: v.numbers[piece.Unknown], Coef: lia.Of(1)})
		}
	}
	return lia.Sum(sum.Terms, sum.Const)
}

func (v variables) sumExpr(sum lia.Form) *problem.Expr {
	number := func(n lia.Int) *problem.Expr {
		return &problem.Expr{Op: problem.OpConstant, Sort: problem.IntSort, Number: n.Big()}
	}
	parts := []*problem.Expr{number(sum.Const)}
	for _, t := range sum.Terms {
		variable := v.all[t.Var]
		if variable.Sort == problem.StringSort {
			variable = problem.NewExpr(problem.OpLen, variable)
		}
		parts = append(parts, problem.NewExpr(problem.OpTimes, number(t.Coef), variable))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return problem.NewExpr(problem.OpPlus, parts...)
}

package equation

import (
	"context"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// often is any number of mentions above one.
const often = 2

// A substituter rewrites constraints without the variables that have been replaced.
type substituter struct {
	ctx context.Context
	variables
	// terms holds what unknowns stand for. A long term still has replaced unknowns in it.
	terms map[string]problem.Term
	long  map[string]bool
	// sums holds what integers stand for, and the lengths of the short terms.
	sums      map[string]lia.Form
	rewritten map[*problem.Expr]*problem.Expr
	// spellable is how many more letters of joined constants may be spelt out: about as many as their parts had.
	spellable int
}

// substitute returns what is left of some constraints, without its lists of variables.
func substitute(ctx context.Context, constraints []*problem.Expr, definitions []*definition, v variables) *problem.Equation {
	gone := map[*problem.Expr]bool{}
	for _, d := range definitions {
		gone[d.constraint] = true
	}
	uses := countMentions(slices.DeleteFunc(slices.Clone(constraints), func(c *problem.Expr) bool { return gone[c] })...)
	for _, d := range slices.Backward(definitions) {
		if uses[d.name] > 0 && ctx.Err() == nil {
			for name, count := range countMentions(d.constraint) {
				if name != d.name {
					uses[name] += count
				}
			}
		}
	}
	s := &substituter{
		ctx: ctx, variables: v, terms: map[string]problem.Term{}, long: map[string]bool{},
		sums: map[string]lia.Form{}, rewritten: map[*problem.Expr]*problem.Expr{},
	}
	for _, d := range definitions {
		gone[d.constraint] = uses[d.name] == 0 || s.replace(d, uses[d.name])
	}
	rest := new(problem.Equation)
	for _, c := range constraints {
		if gone[c] {
			continue
		}
		rewritten := s.rewrite(c)
		if isValue(rewritten) && rewritten.Op == problem.OpOr && c.Op != problem.OpLength {
			// As plain false, it would be reported as a conflict of lengths.
			rest.Relations = append(rest.Relations, problem.Relation{Negated: true})
		} else {
			rest.Assert(rewritten, false)
		}
	}
	return rest
}

// replace reports whether a variable can be replaced: by what is short, or by a long term where it has one use.
func (s *substituter) replace(d *definition, uses int) bool {
	if d.sort == problem.IntSort {
		return s.replaceInteger(d)
	}
	value := d.value
	if d.constraint.Op != problem.OpRelation {
		value = s.rewrite(value)
	}
	term, isPlain := plainTerm(value)
	if !isPlain {
		return false
	}
	for _, piece := range term {
		if piece.Word != nil {
			text, _, _ := piece.Word.Rule()
			s.spellable += max(len(text), lia.OfBig(piece.Word.Len()).Clamp(shortText))
		}
	}
	if !slices.ContainsFunc(term, func(piece problem.Piece) bool { return piece.Word == nil && s.long[piece.Unknown] }) {
		if short := s.appendTerm(nil, term); len(short) <= shortTerm {
			s.terms[d.name], s.sums[d.name] = short, s.lengthOf(short)
			return true
		}
	}
	if uses < often {
		s.terms[d.name], s.long[d.name] = term, true
	}
	return uses < often
}

func (s *substituter) replaceInteger(d *definition) bool {
	var sum lia.Form
	if d.constraint.Op == problem.OpLength {
		sum = s.sum(d.sum)
	} else if value := s.rewrite(d.value); value.Op == problem.OpConstant {
		sum.Const = lia.OfBig(value.Number)
	} else {
		return false
	}
	if len(sum.Terms) > shortTerm {
		return false
	}
	s.sums[d.name] = sum
	return true
}

// appendTerm writes a term out, and joins the constants that meet.
func (s *substituter) appendTerm(out, term problem.Term) problem.Term {
	for _, piece := range term {
		last := len(out) - 1
		switch inner, isReplaced := s.terms[piece.Unknown]; {
		case piece.Word == nil && isReplaced:
			out = s.appendTerm(out, inner)
		case piece.Word != nil && last >= 0 && out[last].Word != nil:
			out[last].Word = problem.Concat(out[last].Word, piece.Word)
		case piece.Word == nil || piece.Word.Len().Sign() > 0:
			out = append(out, piece)
		}
	}
	return out
}

// term is for a constraint that stays. The searches are quicker on a text than on a deep grammar.
func (s *substituter) term(term problem.Term) problem.Term {
	out := s.appendTerm(nil, term)
	for i, piece := range out {
		if piece.Word == nil {
			continue
		}
		if _, parts, times := piece.Word.Rule(); parts == nil || times != nil {
			continue
		}
		if text, ok := piece.Word.Expand(s.spellable); ok {
			out[i].Word = problem.Text(text)
			s.spellable -= int(piece.Word.Len().Int64())
		}
	}
	return out
}

func (s *substituter) sum(f lia.Form) lia.Form {
	var terms []lia.Term
	for _, t := range f.Terms {
		inner, isReplaced := s.sums[s.all[t.Var].Name]
		if !isReplaced {
			inner = lia.Var(t.Var)
		}
		part := lia.Form{}.Plus(t.Coef, inner)
		terms, f.Const = append(terms, part.Terms...), f.Const.Add(part.Const)
	}
	return lia.Sum(terms, f.Const)
}

func (s *substituter) rewrite(e *problem.Expr) *problem.Expr {
	if s.rewritten[e] == nil {
		s.rewritten[e] = s.workedOut(s.rewriteParts(e))
	}
	return s.rewritten[e]
}

func (s *substituter) rewriteParts(e *problem.Expr) *problem.Expr {
	result := new(*e)
	switch e.Op {
	case problem.OpVariable:
		if term, isReplaced := s.terms[e.Name]; isReplaced {
			return termExpr(s.term(term))
		} else if sum, isReplaced := s.sums[e.Name]; isReplaced {
			return s.sumExpr(sum)
		}
	case problem.OpLen:
		if sum, isReplaced := s.sums[e.Args[0].Name]; isReplaced && e.Args[0].Op == problem.OpVariable {
			return s.sumExpr(sum)
		}
	case problem.OpRelation:
		result.Relation = new(*e.Relation)
		result.Relation.Left, result.Relation.Right = s.term(e.Relation.Left), s.term(e.Relation.Right)
	case problem.OpMembership:
		result.Membership = new(*e.Membership)
		result.Membership.Term = s.term(e.Membership.Term)
	case problem.OpLength:
		result.Length = s.withSum(*e.Length, s.sum(s.sumOf(e.Length)))
	case problem.OpIte:
		if condition := s.rewrite(e.Args[0]); isValue(condition) && condition.Op == problem.OpAnd {
			return s.rewrite(e.Args[1])
		} else if isValue(condition) {
			return s.rewrite(e.Args[2])
		}
	}
	result.Args = make([]*problem.Expr, len(e.Args))
	for i, arg := range e.Args {
		result.Args[i] = s.rewrite(arg)
	}
	return result
}

func isValue(e *problem.Expr) bool {
	return e.Op == problem.OpConstant || len(e.Args) == 0 && (e.Op == problem.OpAnd || e.Op == problem.OpOr)
}

// workedOut returns the value of an expression whose arguments are values. Languages are left to the search, which counts its effort.
func (s *substituter) workedOut(e *problem.Expr) *problem.Expr {
	isOpen := func(arg *problem.Expr) bool {
		return !isValue(arg) || arg.Sort == problem.LanguageSort && e.Op == problem.OpEqual
	}
	if isValue(e) || e.Sort == problem.LanguageSort || slices.ContainsFunc(e.Args, isOpen) || len(countMentions(e)) > 0 || s.ctx.Err() != nil {
		return e
	}
	value, err := problem.Substitution{}.Evaluate(e)
	if err != nil {
		return e
	}
	return value
}

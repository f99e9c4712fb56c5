package reduce

import (
	"maps"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/problem"
)

func (r *reducer) constantWord(c *problem.Word) align.Word {
	w, known := r.constants[c]
	if known {
		return w
	}
	text, base, parts := symbolic.Unfold(c, longestSpelt)
	if base == "" && parts == nil {
		w = align.Spell(text)
	} else {
		// A long word is an unknown that can take no other value.
		w = r.newWord(lia.Form{Const: lia.OfBig(c.Len())})
		var body []align.Word
		for _, part := range parts {
			body = append(body, r.constantWord(part))
			r.spend(len(body[len(body)-1])) // one long part may stand many times
		}
		if parts == nil {
			r.assert(r.member(w, r.Languages.Load(&problem.Regex{Op: problem.RegexLoop, Max: problem.Unbounded, Sub: []*problem.Regex{{Text: base}}})))
		} else {
			r.assert(r.claimEqual(w, body...))
		}
	}
	r.constants[c] = w
	return w
}

func (r *reducer) term(t problem.Term) (w align.Word) {
	for _, piece := range t {
		part := r.words[piece.Unknown]
		if piece.Word != nil {
			part = r.constantWord(piece.Word)
		}
		r.spend(len(part))
		w = append(w, part...)
	}
	return w
}

func (r *reducer) relation(c problem.Relation) cnf.Lit {
	return signed(r.related(align.NotEqual+align.Kind(c.Op), r.term(c.Left), r.term(c.Right)), c.Negated)
}

func (r *reducer) membership(m problem.Membership) cnf.Lit {
	return signed(r.matches(r.term(m.Term), m.Regex), m.Negated)
}

func (r *reducer) lengthConstraint(c problem.LengthConstraint) cnf.Lit {
	var terms []lia.Term
	for _, name := range slices.Sorted(maps.Keys(c.Coefficients)) {
		variable, isInteger := r.integers[name]
		if !isInteger {
			variable = r.Length(r.words[name])
		}
		terms = append(terms, lia.Term{Var: variable.Terms[0].Var, Coef: lia.OfBig(c.Coefficients[name])})
	}
	f := lia.Sum(terms, lia.OfBig(c.Constant))
	if c.Equal {
		return signed(r.isZero(f), c.Negated)
	}
	return signed(r.atLeastZero(f), c.Negated)
}

// valueOf is for an expression of any sort but a language.
func (r *reducer) valueOf(e *problem.Expr) value {
	v, ok := r.known[e]
	if ok {
		return v
	}
	args := make([]value, len(e.Args))
	for i, arg := range e.Args {
		if arg.Sort != problem.LanguageSort {
			args[i] = r.valueOf(arg)
			r.spend(1 + len(args[i].word) + len(args[i].number.Terms))
		}
	}
	switch e.Sort {
	case problem.BoolSort:
		v.truth = r.truthOf(e, args)
	case problem.IntSort:
		v.number = r.numberOf(e, args)
	default:
		v.word = r.wordOf(e, args)
	}
	r.known[e] = v
	return v
}

func (r *reducer) truthOf(e *problem.Expr, args []value) cnf.Lit {
	var lits []cnf.Lit
	for _, arg := range args {
		lits = append(lits, arg.truth)
	}
	switch e.Op {
	case problem.OpVariable:
		return r.booleans[e.Name]
	case problem.OpRelation:
		return r.relation(*e.Relation)
	case problem.OpLength:
		return r.lengthConstraint(*e.Length)
	case problem.OpMembership:
		return r.membership(*e.Membership)
	case problem.OpNot:
		return lits[0].Not()
	case problem.OpAnd:
		return r.and(lits...)
	case problem.OpOr:
		return r.or(lits...)
	case problem.OpIte:
		return r.ite(lits[0], lits[1], lits[2])
	case problem.OpAtLeast:
		return r.atLeastZero(args[0].number.Minus(args[1].number))
	case problem.OpPrefixOf:
		return r.related(align.NotPrefix, args[0].word, args[1].word)
	case problem.OpSuffixOf:
		return r.related(align.NotSuffix, args[0].word, args[1].word)
	case problem.OpContains:
		return r.related(align.NotFactor, args[1].word, args[0].word)
	case problem.OpPrecedes:
		return r.precedes(args[0].word, args[1].word)
	case problem.OpIn:
		return r.in(args[0].word, e.Args[1])
	}
	switch e.Args[0].Sort {
	case problem.BoolSort:
		return r.ite(lits[0], lits[1], lits[1].Not())
	case problem.IntSort:
		return r.isZero(args[0].number.Minus(args[1].number))
	case problem.StringSort:
		return r.related(align.NotEqual, args[0].word, args[1].word)
	}
	if r.isOpen(e) {
		return r.undecided()
	}
	return forLanguage(r, e.Args[0], r.ite, func(a *problem.Regex) cnf.Lit {
		return forLanguage(r, e.Args[1], r.ite, func(b *problem.Regex) cnf.Lit { return r.sameLanguage(a, b) })
	})
}

func (r *reducer) numberOf(e *problem.Expr, args []value) lia.Form {
	switch e.Op {
	case problem.OpVariable:
		return r.integers[e.Name]
	case problem.OpConstant:
		return lia.Form{Const: lia.OfBig(e.Number)}
	case problem.OpIte:
		return r.chooseNumber(args[0].truth, args[1].number, args[2].number)
	case problem.OpTimes:
		return r.product(args[0].number, args[1].number)
	case problem.OpDiv:
		return r.quotient(args[0].number, args[1].number)
	case problem.OpMod:
		return r.remainder(args[0].number, args[1].number)
	case problem.OpAbs:
		return r.absolute(args[0].number)
	case problem.OpLen:
		return r.Length(args[0].word)
	case problem.OpIndexOf:
		return r.indexOf(args[0].word, args[1].word, args[2].number)
	case problem.OpToInt:
		return r.toInt(args[0].word)
	case problem.OpToCode:
		return r.toCode(args[0].word)
	}
	var terms []lia.Term
	var sum lia.Int
	for _, arg := range args {
		terms = append(terms, arg.number.Terms...)
		sum = sum.Add(arg.number.Const)
	}
	return lia.Sum(terms, sum)
}

func (r *reducer) wordOf(e *problem.Expr, args []value) (w align.Word) {
	switch e.Op {
	case problem.OpVariable:
		return r.words[e.Name]
	case problem.OpConstant:
		return r.constantWord(e.Word)
	case problem.OpIte:
		return r.chooseWord(args[0].truth, args[1].word, args[2].word)
	case problem.OpSubstr:
		return r.substring(args[0].word, args[1].number, args[2].number)
	case problem.OpReplace:
		return r.replace(args[0].word, args[1].word, args[2].word)
	case problem.OpReplaceAll:
		return r.replaceAll(args[0].word, args[1].word, args[2].word)
	case problem.OpReplaceRe, problem.OpReplaceReAll:
		return r.replaceByLanguage(e.Op, args[0].word, e.Args[1], args[2].word)
	case problem.OpFromInt:
		return r.fromInt(args[0].number)
	case problem.OpFromCode:
		return r.fromCode(args[0].number)
	}
	for _, arg := range args {
		w = append(w, arg.word...)
	}
	return w
}

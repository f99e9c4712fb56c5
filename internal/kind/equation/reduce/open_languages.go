package reduce

// A language is open if it is made of words that are not known. Where the lengths say which part of
// a word meets which part of the language, membership is exact. Elsewhere the reduction is loose.

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

func (r *reducer) isOpen(e *problem.Expr) bool {
	open, known := r.open[e]
	if !known {
		open = slices.ContainsFunc(e.Args, func(arg *problem.Expr) bool {
			return arg.Sort == problem.StringSort && !r.valueOf(arg).word.Ground() || arg.Sort == problem.LanguageSort && r.isOpen(arg)
		})
		r.open[e] = open
	}
	return open
}

// undecided returns a literal that stands for what has no clauses.
func (r *reducer) undecided() cnf.Lit {
	r.Loose = true
	return r.Formula.NewLit()
}

// in says that a word is in a language, open or not.
func (r *reducer) in(w align.Word, e *problem.Expr) cnf.Lit {
	if !r.isOpen(e) {
		return forLanguage(r, e, r.ite, func(l *problem.Regex) cnf.Lit { return r.matches(w, l) })
	}
	r.spend(stepsPerLanguage)
	switch e.Op {
	case problem.OpToRe:
		return r.related(align.NotEqual, w, r.valueOf(e.Args[0]).word)
	case problem.OpRange:
		first, last, code := r.toCode(r.valueOf(e.Args[0]).word), r.toCode(r.valueOf(e.Args[1]).word), r.toCode(w)
		return r.and(r.atLeastZero(first), r.atLeastZero(code.Minus(first)), r.atLeastZero(last.Minus(code)))
	case problem.OpIte:
		return r.ite(r.valueOf(e.Args[0]).truth, r.in(w, e.Args[1]), r.in(w, e.Args[2]))
	}
	switch e.Regex.Op {
	case problem.RegexComplement:
		return r.in(w, e.Args[0]).Not()
	case problem.RegexConcat:
		return r.inConcatenation(w, r.factorsOf(e))
	case problem.RegexLoop:
		return r.inLoop(w, e.Args[0], e.Regex.Min, e.Regex.Max)
	}
	var lits []cnf.Lit
	for _, part := range e.Args {
		lits = append(lits, r.in(w, part))
	}
	if e.Regex.Op == problem.RegexUnion {
		return r.or(lits...)
	}
	return r.and(lits...)
}

func (r *reducer) factorsOf(e *problem.Expr) (factors []*problem.Expr) {
	r.spend(stepsPerLookUp)
	if e.Op != problem.OpRegex || e.Regex.Op != problem.RegexConcat {
		return []*problem.Expr{e}
	}
	for _, part := range e.Args {
		factors = append(factors, r.factorsOf(part)...)
	}
	return factors
}

// onlyWord returns the word of a language that plainly has just one.
func (r *reducer) onlyWord(e *problem.Expr) (w align.Word, ok bool) {
	if e.Op == problem.OpToRe {
		return r.valueOf(e.Args[0]).word, true
	} else if e.Op == problem.OpConstant && e.Regex.Op == problem.RegexText {
		return align.Spell(e.Regex.Text), true
	}
	return nil, false
}

// widthOf returns the length that all words of a language plainly have.
func (r *reducer) widthOf(e *problem.Expr) (width lia.Form, fixed bool) {
	if w, ok := r.onlyWord(e); ok {
		return r.Length(w), true
	} else if e.Op == problem.OpConstant {
		letters, fixed := r.width(e.Regex)
		return lia.Constant(letters), fixed
	}
	return lia.Constant(1), e.Op == problem.OpRange
}

func (r *reducer) inConcatenation(w align.Word, factors []*problem.Expr) cnf.Lit {
	if l, ok := r.asRelation(w, factors); ok {
		return l
	}
	isVarying := func(e *problem.Expr) bool {
		_, fixed := r.widthOf(e)
		return !fixed
	}
	// Factors of a fixed width are cut off both ends.
	var lits []cnf.Lit
	var from lia.Form
	spare := r.Length(w)
	for len(factors) > 0 && !isVarying(factors[0]) {
		width, _ := r.widthOf(factors[0])
		lits = append(lits, r.in(r.substring(w, from, width), factors[0]))
		from, spare, factors = from.Plus(lia.Of(1), width), spare.Minus(width), factors[1:]
	}
	for last := len(factors) - 1; last >= 0 && !isVarying(factors[last]); last-- {
		width, _ := r.widthOf(factors[last])
		spare = spare.Minus(width)
		lits = append(lits, r.in(r.substring(w, from.Plus(lia.Of(1), spare), width), factors[last]))
		factors = factors[:last]
	}
	return r.and(r.atLeastZero(spare), r.and(lits...), r.inMiddle(r.substring(w, from, spare), factors))
}

// inMiddle is for a concatenation whose first and last factors vary in width.
func (r *reducer) inMiddle(w align.Word, factors []*problem.Expr) cnf.Lit {
	if len(factors) == 0 {
		return r.isZero(r.Length(w))
	} else if len(factors) == 1 {
		return r.in(w, factors[0])
	} else if l, ok := r.asRelation(w, factors); ok {
		return l
	}
	return r.and(r.undecided(), r.cutSomehow(w, factors))
}

// asRelation is for words in a row, perhaps with anything before them or after them.
func (r *reducer) asRelation(w align.Word, factors []*problem.Expr) (l cnf.Lit, ok bool) {
	isAll := func(e *problem.Expr) bool {
		return e.Op == problem.OpConstant && r.Languages.Load(e.Regex) == regular.All
	}
	kind := align.NotEqual
	switch first, last := isAll(factors[0]), isAll(factors[len(factors)-1]); {
	case first && last:
		kind, factors = align.NotFactor, factors[1:len(factors)-1]
	case first:
		kind, factors = align.NotSuffix, factors[1:]
	case last:
		kind, factors = align.NotPrefix, factors[:len(factors)-1]
	}
	var part align.Word
	for _, factor := range factors {
		only, ok := r.onlyWord(factor)
		if !ok {
			return 0, false
		}
		part = append(part, only...)
	}
	return r.related(kind, part, w), true
}

// cutSomehow can be made true exactly if the word is in the concatenation. Its negation says nothing.
func (r *reducer) cutSomehow(w align.Word, factors []*problem.Expr) cnf.Lit {
	var parts []align.Word
	var lits []cnf.Lit
	for _, factor := range factors {
		part, known := r.onlyWord(factor)
		if !known {
			part = r.newWord(r.newVariable(true))
			lits = append(lits, r.in(part, factor))
		}
		parts = append(parts, part)
	}
	return r.and(append(lits, r.claimEqual(w, parts...))...)
}

func (r *reducer) inLoop(w align.Word, body *problem.Expr, least, most int) cnf.Lit {
	if least > most {
		return cnf.False
	}
	isEmpty := r.isZero(r.Length(w))
	if base, ok := r.onlyWord(body); ok && most > 1 {
		// Words that commute are powers of one word.
		commute := r.related(align.NotEqual, slices.Concat(w, base), slices.Concat(base, w))
		width := r.Length(base)
		lits := []cnf.Lit{r.atLeastZero(r.Length(w).Plus(lia.Of(-least), width)), commute, r.isZero(r.remainder(r.Length(w), width))}
		if most != problem.Unbounded {
			lits = append(lits, r.atLeastZero(lia.Form{}.Plus(lia.Of(most), width).Minus(r.Length(w))))
		}
		return r.ite(r.isZero(width), isEmpty, r.or(r.and(isEmpty, constant(least == 0)), r.and(lits...)))
	}
	whenEmpty, oneLap := r.or(constant(least == 0), r.in(nil, body)), r.and(constant(least <= 1 && most >= 1), r.in(w, body))
	if most <= 1 {
		return r.ite(isEmpty, whenEmpty, oneLap)
	}
	return r.ite(isEmpty, whenEmpty, r.or(oneLap, r.undecided()))
}

package reduce

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// forLanguage applies a function to a language that is not open. Where that holds an ite, it chooses among the results.
func forLanguage[T any](r *reducer, e *problem.Expr, choose func(condition cnf.Lit, then, otherwise T) T, apply func(*problem.Regex) T) T {
	r.spend(stepsPerLanguage)
	switch e.Op {
	case problem.OpConstant:
		return apply(e.Regex)
	case problem.OpToRe:
		return apply(&problem.Regex{Text: string(r.valueOf(e.Args[0]).word.Letters())})
	case problem.OpRange:
		first, last := r.valueOf(e.Args[0]).word, r.valueOf(e.Args[1]).word
		if len(first) != 1 || len(last) != 1 {
			return apply(&problem.Regex{Op: problem.RegexUnion})
		}
		return apply(&problem.Regex{Op: problem.RegexRange, Min: int(first[0]), Max: int(last[0])})
	case problem.OpIte:
		return choose(r.valueOf(e.Args[0]).truth, forLanguage(r, e.Args[1], choose, apply), forLanguage(r, e.Args[2], choose, apply))
	}
	var with func(parts []*problem.Regex) T
	with = func(parts []*problem.Regex) T {
		if len(parts) == len(e.Args) {
			return apply(&problem.Regex{Op: e.Regex.Op, Min: e.Regex.Min, Max: e.Regex.Max, Sub: parts})
		}
		return forLanguage(r, e.Args[len(parts)], choose, func(part *problem.Regex) T { return with(append(slices.Clip(parts), part)) })
	}
	return with(nil)
}

func (r *reducer) sameLanguage(a, b *problem.Regex) cnf.Lit {
	store := r.Languages
	x, y := store.Load(a), store.Load(b)
	difference := store.Union(store.Intersect(x, store.Complement(y)), store.Intersect(y, store.Complement(x)))
	sample := store.Sample(difference)
	return constant(!sample.Found && (!sample.Unsure || store.PlainlyEmpty(difference, regular.Endless)))
}

func hasLongLoop(e *problem.Regex) bool {
	return e.Op == problem.RegexLoop && (e.Min >= longLoop || e.Max >= longLoop && e.Max != problem.Unbounded) || slices.ContainsFunc(e.Sub, hasLongLoop)
}

// width returns the length of every word of an expression, if a glance shows that there is one.
func (r *reducer) width(e *problem.Regex) (width int, fixed bool) {
	shortest, longest := r.Languages.Lengths(r.Languages.Load(e))
	return shortest, shortest == longest && longest < regular.Endless
}

// matches counts a long loop by the length of its word where that tells the count, and not by states.
func (r *reducer) matches(w align.Word, e *problem.Regex) cnf.Lit {
	if w.Ground() || !hasLongLoop(e) {
		return r.member(w, r.Languages.Load(e))
	}
	switch e.Op {
	case problem.RegexComplement:
		return r.matches(w, e.Sub[0]).Not()
	case problem.RegexUnion, problem.RegexIntersect:
		var lits []cnf.Lit
		for _, part := range e.Sub {
			lits = append(lits, signed(r.matches(w, part), e.Op == problem.RegexUnion))
		}
		return signed(r.and(lits...), e.Op == problem.RegexUnion)
	case problem.RegexLoop:
		if width, fixed := r.width(e.Sub[0]); fixed && width > 0 {
			past := func(count int) lia.Form { return r.Length(w).Plus(lia.Of(-count), lia.Constant(width)) }
			within := cnf.True
			if e.Max != problem.Unbounded {
				within = r.atLeastZero(lia.Form{}.Minus(past(e.Max)))
			}
			return r.and(r.atLeastZero(past(e.Min)), within, r.member(w, r.Languages.Loop(r.Languages.Load(e.Sub[0]), 0, regular.Endless)))
		}
	case problem.RegexConcat:
		if l, ok := r.matchesByEnds(w, regular.Operands(e)); ok {
			return l
		}
	}
	return r.member(w, r.Languages.Load(e))
}

// matchesByEnds cuts a word where the parts of a concatenation meet, if all but one have a fixed width.
func (r *reducer) matchesByEnds(w align.Word, parts []*problem.Regex) (l cnf.Lit, ok bool) {
	spare, open := r.Length(w), 0
	for _, part := range parts {
		if width, fixed := r.width(part); fixed {
			spare = spare.Shift(-width)
		} else {
			open++
		}
	}
	if open > 1 {
		return 0, false
	}
	lits := []cnf.Lit{r.atLeastZero(spare)}
	if open == 0 {
		lits[0] = r.isZero(spare)
	}
	var at lia.Form
	for len(parts) > 0 {
		// Parts without a long loop stay together.
		n := slices.IndexFunc(parts, hasLongLoop)
		if n < 0 {
			n = len(parts)
		}
		group := &problem.Regex{Op: problem.RegexConcat, Sub: parts[:max(n, 1)]}
		var length lia.Form
		for _, part := range group.Sub {
			if width, fixed := r.width(part); fixed {
				length = length.Shift(width)
			} else {
				length = length.Plus(lia.Of(1), spare)
			}
		}
		parts = parts[len(group.Sub):]
		if n == 0 {
			group = group.Sub[0]
		}
		lits = append(lits, r.matches(r.substring(w, at, length), group))
		at = at.Plus(lia.Of(1), length)
	}
	return r.and(lits...), true
}

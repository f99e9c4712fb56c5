package reduce

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
)

// A ladder holds the atoms that say how large one sum is at least.
type ladder struct{ rungs []rung }

type rung struct {
	limit lia.Int
	lit   cnf.Lit
}

// A choice is a variable that stands for one of a few constants.
type choice struct {
	condition       cnf.Lit
	then, otherwise lia.Form
	leaves          int
}

func (r *reducer) atLeastZero(f lia.Form) cnf.Lit {
	allOf := func(sign int) bool {
		return !slices.ContainsFunc(f.Terms, func(t lia.Term) bool { return !r.Natural[t.Var] || t.Coef.Sign() != sign })
	}
	switch {
	case f.Const.Sign() >= 0 && allOf(1):
		return cnf.True
	case f.Const.Sign() < 0 && allOf(-1):
		return cnf.False
	}
	if l, ok := r.signOf(f); ok {
		return l
	}
	if c, ok := r.choiceIn(f); ok {
		v := f.Terms[0].Var
		return r.ite(c.condition, r.atLeastZero(f.Substitute(v, c.then)), r.atLeastZero(f.Substitute(v, c.otherwise)))
	}
	terms, limit, isLower := f.Oriented()
	if !isLower {
		limit = limit.Add(lia.Of(1))
	}
	bound := lia.Form{Terms: terms, Const: limit.Neg()}
	return signed(once(r, r.literals, key("bound").forms(bound), func() cnf.Lit {
		l := r.mean(r.Formula.NewLit(), align.Constraint{Form: bound})
		r.mean(l.Not(), align.Constraint{Form: bound.Negated()})
		steps := once(r, r.bySum, key(nil).forms(lia.Form{Terms: terms}), func() *ladder {
			r.ladders = append(r.ladders, new(ladder))
			return r.ladders[len(r.ladders)-1]
		})
		steps.rungs = append(steps.rungs, rung{limit, l})
		return l
	}), !isLower)
}

// choiceIn returns the choice that is a form's only variable.
func (r *reducer) choiceIn(f lia.Form) (c choice, ok bool) {
	if len(f.Terms) == 1 {
		c, ok = r.choices[f.Terms[0].Var]
	}
	return c, ok
}

func (r *reducer) isZero(f lia.Form) cnf.Lit {
	return r.and(r.atLeastZero(f), r.atLeastZero(lia.Form{}.Minus(f)))
}

// linkLadders lets the SAT solver see that one bound on a sum implies another.
func (r *reducer) linkLadders() {
	for _, l := range r.ladders {
		slices.SortFunc(l.rungs, func(a, b rung) int { return a.limit.Cmp(b.limit) })
		for i, higher := range l.rungs[1:] {
			r.Formula.Add(higher.lit.Not(), l.rungs[i].lit)
		}
	}
}

package reduce

import (
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
)

// A key tells gates, atoms and the values of functions apart.
type key []byte

func (k key) number(n int) key { return binary.AppendVarint(k, int64(n)) }

func (k key) forms(forms ...lia.Form) key {
	for _, f := range forms {
		k = f.AppendKey(k)
	}
	return k
}

func (k key) words(words ...align.Word) key {
	for _, w := range words {
		k = k.number(len(w))
		for _, s := range w {
			k = k.number(int(s))
		}
	}
	return k
}

// once returns what was made under a key, making it the first time.
func once[T any](r *reducer, made map[string]T, k key, build func() T) T {
	r.spend(10 + len(k))
	result, ok := made[string(k)]
	if !ok {
		result = build()
		made[string(k)] = result
	}
	return result
}

func constant(holds bool) cnf.Lit { return signed(cnf.True, !holds) }

func signed(l cnf.Lit, negated bool) cnf.Lit {
	if negated {
		return l.Not()
	}
	return l
}

// and keeps the order of its inputs. The first that is false is the one that a case rests on.
func (r *reducer) and(lits ...cnf.Lit) cnf.Lit {
	var inputs []cnf.Lit
	seen := map[cnf.Lit]bool{cnf.True: true}
	k := key("and")
	for _, l := range lits {
		if seen[l.Not()] {
			return cnf.False
		} else if !seen[l] {
			seen[l] = true
			inputs = append(inputs, l)
			k = k.number(int(l))
		}
	}
	if len(inputs) < 2 {
		return append(inputs, cnf.True)[0]
	}
	return once(r, r.literals, k, func() cnf.Lit {
		gate := r.builder.And(inputs...)
		r.gates[gate] = inputs
		return gate
	})
}

func (r *reducer) or(lits ...cnf.Lit) cnf.Lit {
	opposite := make([]cnf.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return r.and(opposite...).Not()
}

func (r *reducer) ite(condition, then, otherwise cnf.Lit) cnf.Lit {
	switch {
	case then == otherwise:
		return then
	case then == cnf.False:
		return r.and(condition.Not(), otherwise)
	case otherwise == cnf.False:
		return r.and(condition, then)
	}
	return r.and(r.or(condition.Not(), then), r.or(condition, otherwise))
}

// mean gives a literal its meaning, and asks for the definitions that this rests on.
func (r *reducer) mean(l cnf.Lit, c align.Constraint) cnf.Lit {
	r.meanings[l] = c
	r.variablesOf(c, func(v int) {
		if r.waiting[v] != nil {
			r.needed = append(r.needed, v)
		}
	})
	return l
}

func keyOf(c align.Constraint) key {
	return key("atom").number(int(c.Kind)).number(int(c.Language)).words(c.Left, c.Right).forms(c.Form)
}

// claim returns an atom of a definition, whose negation says nothing.
func (r *reducer) claim(c align.Constraint) cnf.Lit {
	return once(r, r.literals, append(keyOf(c), '!'), func() cnf.Lit { return r.mean(r.Formula.NewLit(), c) })
}

func (r *reducer) claimEqual(a align.Word, parts ...align.Word) cnf.Lit {
	return r.claim(align.Constraint{Kind: align.Equation, Left: a, Right: slices.Concat(parts...)})
}

// atom returns the literal that is false where a constraint holds. The opposite constraint is made only once.
func (r *reducer) atom(whenFalse align.Constraint, whenTrue func() align.Constraint) cnf.Lit {
	return once(r, r.literals, keyOf(whenFalse), func() cnf.Lit {
		l := r.mean(r.Formula.NewLit(), whenTrue())
		r.mean(l.Not(), whenFalse)
		return l
	})
}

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

func (r *reducer) member(w align.Word, l regular.Language) cnf.Lit {
	store := r.Languages
	for len(w) > 0 && w[0].IsLetter() {
		l = store.Derive(l, rune(w[0]))
		w = w[1:]
	}
	if len(w) == 0 || l == regular.None || l == regular.All {
		return constant(store.Nullable(l))
	}
	// A language and its complement share an atom.
	opposite := store.Complement(l)
	in := func(l regular.Language) align.Constraint {
		return align.Constraint{Kind: align.Member, Left: w, Language: l}
	}
	return signed(r.atom(in(max(l, opposite)), func() align.Constraint { return in(min(l, opposite)) }), l > opposite)
}

// related returns the literal for the relation that a kind of constraint denies.
func (r *reducer) related(kind align.Kind, part, whole align.Word) cnf.Lit {
	denial := align.Constraint{Kind: kind, Left: part, Right: whole}
	if settled, holds := denial.Cancel(); settled {
		return constant(!holds)
	}
	if kind == align.NotEqual && slices.Compare(denial.Left, denial.Right) > 0 {
		denial.Left, denial.Right = denial.Right, denial.Left
	}
	part, whole = denial.Left, denial.Right
	spare := r.Length(whole).Minus(r.Length(part))
	switch {
	case len(part) == 0 || len(whole) == 0:
		return r.isZero(spare)
	case kind != align.NotEqual && part.Ground():
		member, _ := denial.AsMember(r.Languages)
		return r.member(member.Left, member.Language).Not()
	}
	return r.atom(denial, func() align.Constraint {
		switch kind {
		case align.NotPrefix:
			part = slices.Concat(part, r.newWord(spare))
		case align.NotSuffix:
			part = slices.Concat(r.newWord(spare), part)
		case align.NotFactor:
			part = r.around(whole, part).joined(part)
		}
		return align.Constraint{Kind: align.Equation, Left: whole, Right: part}
	})
}

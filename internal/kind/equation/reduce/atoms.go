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
	r.spend(stepsPerLookUp + len(k))
	result, ok := made[string(k)]
	if !ok {
		result = build()
		made[string(k)] = result
	}
	return result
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
	return key("atom").number(int(c.Kind)).number(int(c.Language)).words(c.Words()...).forms(c.Forms()...)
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

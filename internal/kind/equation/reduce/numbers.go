package reduce

// Numbers as words, and arithmetic that is not linear.

import (
	"bytes"
	"math/big"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
)

var digits = regular.Span('0', '9')

func (r *reducer) toInt(s align.Word) lia.Form {
	absent := lia.Constant(-1)
	if source, ok := r.written[string(key(nil).words(s))]; ok {
		return r.chooseNumber(r.atLeastZero(source), source, absent)
	}
	isNumeral := r.and(r.atLeastZero(r.Length(s).Shift(-1)), r.member(s, r.Languages.Star(digits)))
	if isNumeral == cnf.False {
		return absent
	} else if s.Ground() {
		n, _ := new(big.Int).SetString(string(s.Letters()), 10)
		return lia.Form{Const: lia.OfBig(n)}
	}
	n := r.definedNumber(key("to_int").words(s), func(n lia.Form) cnf.Lit {
		value := r.claim(align.Constraint{Kind: align.Decimal, Left: s, Form: n})
		return r.ite(isNumeral, value, r.claimZero(n.Minus(absent)))
	})
	r.isNatural[n.Terms[0].Var] = isNumeral
	return n
}

// signOf returns the literal of a bound on a value of str.to_int that asks only whether there is a number.
func (r *reducer) signOf(f lia.Form) (l cnf.Lit, ok bool) {
	if len(f.Terms) != 1 || r.isNatural[f.Terms[0].Var] == 0 {
		return 0, false
	}
	isNumeral := r.isNatural[f.Terms[0].Var]
	_, limit, isLower := f.Oriented()
	if !isLower {
		limit = limit.Add(lia.Of(1))
	}
	if limit.Sign() < 0 {
		isNumeral = cnf.True
	}
	return signed(isNumeral, !isLower), limit.Sign() <= 0
}

func (r *reducer) fromInt(n lia.Form) align.Word {
	natural := r.atLeastZero(n)
	if natural == cnf.False {
		return nil
	} else if len(n.Terms) == 0 {
		return align.Spell(n.Const.String())
	}
	w := r.definedWord(key("from_int").forms(n), func(w align.Word, length lia.Form) cnf.Lit {
		store := r.Languages
		leading := store.Concat(store.Letters(regular.Span('1', '9')), regular.All)
		isZero := r.isZero(n)
		shape := r.ite(isZero, r.claimEqual(w, align.Spell("0")), r.and(r.member(w, store.Star(digits)), r.member(w, leading)))
		value := r.claim(align.Constraint{Kind: align.Decimal, Left: w, Form: n})
		// Each digit but one adds at least ten, which no count of digits could show.
		isShort := r.atLeastZero(n.Plus(lia.Of(-10), length.Shift(-1)))
		return r.ite(r.likely(natural), r.and(shape, value, isShort), r.isZero(length))
	})
	r.written[string(key(nil).words(w))] = n
	return w
}

func (r *reducer) product(a, b lia.Form) lia.Form {
	aKey, bKey := a.AppendKey(nil), b.AppendKey(nil)
	r.spend(len(aKey) * len(bKey) / bytePairsPerStep)
	if len(a.Terms) == 0 {
		return lia.Form{}.Plus(a.Const, b)
	} else if len(b.Terms) == 0 || bytes.Compare(aKey, bKey) > 0 {
		return r.product(b, a)
	}
	return r.definedNumber(key("product").forms(a, b), func(n lia.Form) cnf.Lit {
		value := r.claim(align.Constraint{Kind: align.Product, Form: n, With: &align.Operands{Factors: [2]lia.Form{a, b}}})
		isPositive := r.ite(r.atLeastZero(a), r.atLeastZero(b), r.atLeastZero(b).Not())
		sign := r.ite(isPositive, r.atLeastZero(n.Shift(-1)), r.atLeastZero(n).Not())
		outgrows := func(factor lia.Form) cnf.Lit { return r.atLeastZero(r.absolute(n).Minus(r.absolute(factor))) }
		return r.ite(r.or(r.isZero(a), r.isZero(b)), r.isZero(n), r.and(sign, outgrows(a), outgrows(b), value))
	})
}

func (r *reducer) absolute(n lia.Form) lia.Form {
	return r.chooseNumber(r.atLeastZero(n), n, lia.Form{}.Minus(n))
}

// quotient leaves the value open where the divisor is 0.
func (r *reducer) quotient(dividend, divisor lia.Form) lia.Form {
	if len(divisor.Terms) == 0 && divisor.Const.Sign() < 0 {
		return lia.Form{}.Minus(r.quotient(dividend, lia.Form{}.Minus(divisor)))
	}
	if len(dividend.Terms)+len(divisor.Terms) == 0 && !divisor.Is(0) {
		whole, _ := dividend.Const.DivMod(divisor.Const)
		return lia.Form{Const: whole}
	}
	return r.definedNumber(key("div").forms(dividend, divisor), func(n lia.Form) cnf.Lit {
		rest := dividend.Minus(r.product(divisor, n))
		return r.or(r.isZero(divisor), r.and(r.atLeastZero(rest), r.atLeastZero(rest.Minus(r.absolute(divisor))).Not()))
	})
}

func (r *reducer) remainder(dividend, divisor lia.Form) lia.Form {
	rest := dividend.Minus(r.product(divisor, r.quotient(dividend, divisor)))
	if isZero := r.isZero(divisor); isZero != cnf.False {
		return r.chooseNumber(isZero, r.newVariable(false), rest)
	}
	return rest
}

// Package lia decides linear constraints over whole numbers, exactly and
// without any bound on their size.
package lia

import (
	"encoding/binary"
	"slices"
)

// A Term is a coefficient times a variable.
type Term struct {
	Var  int
	Coef Int
}

// A Form is a sum of terms, in the order of their variables, and a constant.
// Its methods leave it unchanged.
type Form struct {
	Terms []Term
	Const Int
}

// Var returns the form of one variable.
func Var(v int) Form { return Form{Terms: []Term{{v, Of(1)}}} }

// Constant returns the form that is always n.
func Constant(n int) Form { return Form{Const: Of(n)} }

// Is reports whether f is always n.
func (f Form) Is(n int) bool { return len(f.Terms) == 0 && f.Const == Of(n) }

// Sum returns the sum of terms in any order, which it may reorder, and a constant.
func Sum(terms []Term, constant Int) Form {
	slices.SortFunc(terms, func(a, b Term) int { return a.Var - b.Var })
	f := Form{Terms: terms[:0], Const: constant}
	for _, t := range terms {
		if last := len(f.Terms) - 1; last >= 0 && f.Terms[last].Var == t.Var {
			f.Terms[last].Coef = f.Terms[last].Coef.Add(t.Coef)
		} else {
			f.Terms = append(f.Terms, t)
		}
	}
	f.Terms = slices.DeleteFunc(f.Terms, func(t Term) bool { return t.Coef.Sign() == 0 })
	return f
}

// Plus returns f + times·g.
func (f Form) Plus(times Int, g Form) Form {
	terms := append(make([]Term, 0, len(f.Terms)+len(g.Terms)), f.Terms...)
	for _, t := range g.Terms {
		terms = append(terms, Term{t.Var, t.Coef.Mul(times)})
	}
	return Sum(terms, f.Const.Add(g.Const.Mul(times)))
}

// Minus returns f - g.
func (f Form) Minus(g Form) Form { return f.Plus(Of(-1), g) }

// Shift returns f + n.
func (f Form) Shift(n int) Form { return Form{f.Terms, f.Const.Add(Of(n))} }

// Negated returns the form that is at least zero exactly when f is not.
func (f Form) Negated() Form { return Form{}.Minus(f).Shift(-1) }

// Substitute replaces a variable by a form, which may hold the variable again.
func (f Form) Substitute(v int, by Form) Form {
	if i := slices.IndexFunc(f.Terms, func(t Term) bool { return t.Var == v }); i >= 0 {
		return f.Plus(f.Terms[i].Coef, by.Minus(Var(v)))
	}
	return f
}

// At evaluates the form.
func (f Form) At(values map[int]Int) Int {
	sum := f.Const
	for _, t := range f.Terms {
		sum = sum.Add(t.Coef.Mul(values[t.Var]))
	}
	return sum
}

// A Constraint says that a form is at least zero or, if Equal, exactly zero.
type Constraint struct {
	Form
	Equal bool
}

// Zero says that f is zero.
func Zero(f Form) Constraint { return Constraint{f, true} }

// Natural says that f is at least zero.
func Natural(f Form) Constraint { return Constraint{Form: f} }

// Reduce divides by the coefficients' common factor. It returns false if that,
// or the signs alone, show that the constraint cannot hold.
func (c Constraint) Reduce() (Constraint, bool) {
	var factor Int
	up, down := false, false
	for _, t := range c.Terms {
		factor = gcd(factor, t.Coef)
		up = up || t.Coef.Sign() > 0
		down = down || t.Coef.Sign() < 0
	}
	if c.Const.Sign() < 0 && !up || c.Equal && c.Const.Sign() > 0 && !down {
		return c, false
	}
	if factor.Cmp(Of(1)) <= 0 {
		return c, true
	}
	constant, rest := c.Const.DivMod(factor)
	c.Form = Form{slices.Clone(c.Terms), constant}
	for i, t := range c.Terms {
		c.Terms[i].Coef = t.Coef.div(factor)
	}
	return c, !c.Equal || rest.Sign() == 0
}

// Oriented writes a form that has terms as ±(sum − limit), rounded so that it is at least zero for the same whole values.
// The sum has no common factor, and a positive first coefficient.
func (f Form) Oriented() (sum []Term, limit Int, isLower bool) {
	var factor Int
	for _, t := range f.Terms {
		factor = gcd(factor, t.Coef)
	}
	isLower = f.Terms[0].Coef.Sign() > 0
	limit = f.Const.div(factor)
	if isLower && factor == Of(1) {
		return f.Terms, limit.Neg(), true
	}
	sum = slices.Clone(f.Terms)
	for i := range sum {
		if sum[i].Coef = sum[i].Coef.div(factor); !isLower {
			sum[i].Coef = sum[i].Coef.Neg()
		}
	}
	if isLower {
		limit = limit.Neg()
	}
	return sum, limit, isLower
}

// AppendKey appends bytes that are the same only for the same form.
func (f Form) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(f.Terms)))
	for _, t := range f.Terms {
		key = t.Coef.appendKey(binary.AppendVarint(key, int64(t.Var)))
	}
	return f.Const.appendKey(key)
}

func (x Int) appendKey(key []byte) []byte {
	if x.large == nil {
		return binary.AppendVarint(append(key, 0), x.small)
	}
	return append(x.large.Append(append(key, 1), 16), ' ')
}

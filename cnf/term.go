package cnf

import (
	"math"
	"slices"
)

// A Term is one of the numbers in a sum. [Weighted], [ValueOf] and [Int.Times] make one.
type Term struct {
	cell    []Lit
	weights []int
	// A term without a cell is a multiple of a number.
	number   Int
	factor   int
	multiple bool
}

// Weighted returns the term that is worth weight if l is true, and otherwise nothing.
// A pseudo-Boolean constraint has one for each of its literals.
func Weighted(weight int, l Lit) Term { return Term{cell: Bit(l), weights: []int{0, weight}} }

// ValueOf returns the term that is worth values[i] when the cell holds i. The cell must be
// one from [Builder.OneOf], or the formula must otherwise make exactly one of its literals true.
func ValueOf(cell []Lit, values []int) Term {
	return Term{cell: slices.Clone(cell), weights: slices.Clone(values)}
}

// Times returns the term that is worth factor times x.
func (x Int) Times(factor int) Term { return Term{number: x, factor: factor, multiple: true} }

func termsOf(numbers []Int) []Term {
	terms := make([]Term, len(numbers))
	for i, x := range numbers {
		terms[i] = x.Times(1)
	}
	return terms
}

// Bounds returns the least and the most that the term can be worth. Beyond an int, they are math.MinInt and math.MaxInt.
func (t Term) Bounds() (least, most int) {
	if len(t.weights) > 0 {
		return slices.Min(t.weights), slices.Max(t.weights)
	}
	least, most = t.number.Bounds()
	if !fits(t.factor, least, 0) || !fits(t.factor, most, 0) {
		return math.MinInt, math.MaxInt
	}
	return t.number.scaled(t.factor, 0).Bounds()
}

// Digits returns the term as a base plus the weight of each of some literals that is true.
func (t Term) Digits() (base int, lits []Lit, weights []int) {
	if t.multiple {
		return t.number.scaled(t.factor, 0).Digits()
	}
	base, _ = t.Bounds()
	for _, weight := range t.weights {
		weights = append(weights, weight-base)
	}
	return base, slices.Clone(t.cell), weights
}

// Under returns what the term is worth under an assignment. It is not ok if the
// cell holds no value or several, or if the worth does not fit in an int.
func (t Term) Under(a Assignment) (worth int, ok bool) {
	if t.multiple {
		value := t.number.Under(a)
		return t.factor * value, fits(t.factor, value, 0)
	}
	i := slices.IndexFunc(t.cell, a.Holds)
	if i < 0 || i >= len(t.weights) || slices.ContainsFunc(t.cell[i+1:], a.Holds) {
		return 0, false
	}
	return t.weights[i], true
}

// ownTerms looks terms over, and returns each as a multiple of a number.
func (b *Builder) ownTerms(terms []Term) []Term {
	owned := make([]Term, len(terms))
	reach := 0.0
	for i, t := range terms {
		switch {
		case t.multiple:
			owned[i] = b.ownInt(t.number).Times(t.factor)
			continue
		case len(t.cell) != len(t.weights) || len(t.cell) == 0:
			misuse("term %d has %d weights for %d values", i, len(t.weights), len(t.cell))
		case len(t.cell) == 1 && t.cell[0] != True:
			misuse("term %d has a lone literal for its cell; Weighted gives a literal a weight", i)
		}
		b.own(t.cell...)
		if reach += max(float64(slices.Max(t.weights)), -float64(slices.Min(t.weights))); reach > 1<<61 {
			misuse("the sum could pass 2^61, which only multiples of an Int may")
		}
		owned[i] = b.always().cellAsInt(t.cell, t.weights).Times(1)
	}
	return owned
}

func (b *Builder) ownInt(x Int) Int {
	if x.of != nil {
		x.of = x.of.on(b)
	}
	return x
}

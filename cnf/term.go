package cnf

import (
	"slices"
)

// A Term is one of the numbers in a sum. [Weighted] and [ValueOf] make one.
type Term struct {
	cell    []Lit
	weights []int
}

// Weighted returns the term that is worth weight if l is true, and otherwise nothing.
// A pseudo-Boolean constraint has one for each of its literals.
func Weighted(weight int, l Lit) Term { return Term{Bit(l), []int{0, weight}} }

// ValueOf returns the term that is worth values[i] when the cell holds i. The cell must be
// one from [Builder.OneOf], or the formula must otherwise make exactly one of its literals true.
func ValueOf(cell []Lit, values []int) Term { return Term{slices.Clone(cell), slices.Clone(values)} }

// Bounds returns the least and the most that the term can be worth.
func (t Term) Bounds() (least, most int) {
	if len(t.weights) == 0 {
		return 0, 0
	}
	return slices.Min(t.weights), slices.Max(t.weights)
}

// Under returns what the term is worth under an assignment. It is not ok if the cell holds no value, or several.
func (t Term) Under(a Assignment) (worth int, ok bool) {
	i := slices.IndexFunc(t.cell, a.Holds)
	if i < 0 || i >= len(t.weights) || slices.ContainsFunc(t.cell[i+1:], a.Holds) {
		return 0, false
	}
	return t.weights[i], true
}

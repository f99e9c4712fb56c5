package compile

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
)

// A Layout says where a solution lies in an assignment.
type Layout struct {
	Form  Form
	Cells []Cell
	// Alphabet holds the letters that the values of a Padded layout stand for.
	Alphabet string
	// Numbers belong to an Integers layout.
	Numbers []Number

	solution func(cnf.Assignment) problem.Solution
}

// A Number is the base plus the weight of each of its literals that is true.
type Number struct {
	Name    string
	Base    int
	Lits    []cnf.Lit
	Weights []int
}

// Under returns the number's value.
func (n Number) Under(a cnf.Assignment) int {
	value := n.Base
	for i, l := range n.Lits {
		if a.Holds(l) {
			value += n.Weights[i]
		}
	}
	return value
}

// Solution is a short cut for decoding an Integers layout that has just been compiled. For any other it returns nil.
//
// Deprecated: It serves only package decode, which takes any layout.
func (l Layout) Solution(a cnf.Assignment) problem.Solution {
	if l.solution == nil {
		return nil
	}
	return l.solution(a)
}

// A Form says what a layout's cells stand for.
type Form string

// The forms of layout.
const (
	// Sequence has a cell for each position, in order.
	Sequence Form = "sequence"
	// Set has a cell named after each possible member; value 1 means it is in.
	Set Form = "set"
	// Flow has a cell for each bit of each arc's count. Its name gives the arc's two nodes, first
	// weekday, whether it opens the roster, the bit's worth, and the symbols of its days.
	Flow Form = "flow"
	// Padded has cells X[0], X[1], ... for each unknown X. The last value of a cell is no letter. A cell for each Boolean follows.
	Padded Form = "padded"
	// Integers has numbers, from which the constraints work out the other variables. It also has
	// a cell for each output, whose values are those declared, or cells x#0, x#1, ... for its bits.
	Integers Form = "integers"
)

// A Cell is one of the problem's own variables. It holds value i when
// Values[i] is true, and exactly one of those is true in any model.
type Cell struct {
	Name   string
	Values []cnf.Lit
}

// Values returns the value of each cell, or -1 where it has none.
func (l Layout) Values(a cnf.Assignment) []int {
	values := make([]int, len(l.Cells))
	for i, cell := range l.Cells {
		values[i] = slices.IndexFunc(cell.Values, a.Holds)
	}
	return values
}

// SequenceCells allocates n cells over the same number of values.
func (b *Builder) SequenceCells(n, values int, name func(int) string) [][]cnf.Lit {
	b.Reserve(float64(n) * float64(values))
	b.Layout.Form = Sequence
	cells := make([][]cnf.Lit, n)
	for i := range cells {
		cells[i] = b.OneOf(values)
		b.Layout.Cells = append(b.Layout.Cells, Cell{name(i), cells[i]})
	}
	return cells
}

// Holding returns, for every step-th cell, the literal for one value.
func Holding(cells [][]cnf.Lit, step, value int) []cnf.Lit {
	var lits []cnf.Lit
	for i := 0; i < len(cells); i += step {
		lits = append(lits, cells[i][value])
	}
	return lits
}

// SetSolution gives the layout its short cut.
func (b *Builder) SetSolution(solution func(cnf.Assignment) problem.Solution) {
	b.Layout.solution = solution
}

// Literals returns the values of each cell.
func Literals(cells []Cell) [][]cnf.Lit {
	lits := make([][]cnf.Lit, len(cells))
	for i, cell := range cells {
		lits[i] = cell.Values
	}
	return lits
}

// ErrLayout reports a layout that was not made for the problem that it is decoded for.
var ErrLayout = errors.New("the variable map does not fit the problem")

// Named replaces each value of a cell by its name.
func Named[T any](values []int, names []T) ([]T, error) {
	sequence := make([]T, len(values))
	for i, value := range values {
		if value < 0 || value >= len(names) {
			return nil, ErrLayout
		}
		sequence[i] = names[value]
	}
	return sequence, nil
}

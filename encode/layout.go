package encode

import (
	"slices"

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

	solution func(Assignment) problem.Solution
}

// A Number is the base plus the weight of each of its literals that is true.
type Number struct {
	Name    string
	Base    int
	Lits    []Lit
	Weights []int
}

// Under returns the number's value.
func (n Number) Under(a Assignment) int {
	value := n.Base
	for i, l := range n.Lits {
		if a.Holds(l) {
			value += n.Weights[i]
		}
	}
	return value
}

// Solution is a short cut that package decode takes for an Integers layout fresh from [Compile]. For any other it returns nil.
func (l Layout) Solution(a Assignment) problem.Solution {
	if l.solution == nil {
		return nil
	}
	return l.solution(a)
}

// projection returns the variables that tell solutions apart, each once.
func (l Layout) projection() (variables []Var) {
	seen := map[Var]bool{True.Var(): true}
	add := func(lits []Lit) {
		for _, lit := range lits {
			if !seen[lit.Var()] {
				seen[lit.Var()] = true
				variables = append(variables, lit.Var())
			}
		}
	}
	for _, cell := range l.Cells {
		add(cell.Values)
	}
	return variables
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
	Values []Lit
}

// Values returns the value of each cell, or -1 where it has none.
func (l Layout) Values(a Assignment) []int {
	values := make([]int, len(l.Cells))
	for i, cell := range l.Cells {
		values[i] = slices.IndexFunc(cell.Values, a.Holds)
	}
	return values
}

// sequenceCells allocates n cells over the same number of values.
func (b *builder) sequenceCells(e *Encoding, n, values int, name func(int) string) [][]Lit {
	b.reserve(float64(n) * float64(values))
	e.Layout.Form = Sequence
	cells := make([][]Lit, n)
	for i := range cells {
		cells[i] = b.OneOf(values)
		e.Layout.Cells = append(e.Layout.Cells, Cell{name(i), cells[i]})
	}
	return cells
}

// holding returns, for every step-th cell, the literal for one value.
func holding(cells [][]Lit, step, value int) []Lit {
	var lits []Lit
	for i := 0; i < len(cells); i += step {
		lits = append(lits, cells[i][value])
	}
	return lits
}

// Package lp solves small linear programs in floating point, and believes that
// one is infeasible only after checking a certificate in exact arithmetic.
//
// The method is the dual simplex, on sparse rows and a dense inverse of the basis. Every
// variable has two bounds, so any basis can be made dual feasible, and after a change of
// bounds the work goes on from where it was.
package lp

import (
	"slices"

	"github.com/satomata/satomata/internal/effort"
)

// A Verdict is the outcome of [Program.Solve].
type Verdict int

// The verdicts. Infeasible is proved; Feasible is within rounding.
const (
	Feasible Verdict = iota
	Infeasible
	Unsure
)

// An entry is a weight in a row or a column, at a place along it.
type entry struct {
	at     int32
	weight float64 // a whole number
}

// A Program has variables numbered from 0: first the columns, and then one for the value of each row.
type Program struct {
	Pivots int
	// Once more is Spent than is Allowed, it is Unsure.
	Spent, Allowed effort.Amount

	// Each row says that its entries, of which one is its own variable with the weight -1, add up to 0.
	rows, columns [][]entry
	weight        int // no column's weights add up to more, signs aside
	lo, hi        []int
	values        []float64
	costs         []float64 // reduced

	basic   []int // by row of the inverse
	isBasic []bool
	inverse [][]float64
	norms   []float64 // of the inverse's rows, squared

	// Scratch: one row and one column of the tableau, and the candidates for entering.
	across, down []float64
	candidates   []int
}

// New minimises the costs over columns that lie from 0 to most.
func New(costs []float64, most []int) *Program {
	n := len(most)
	return &Program{
		lo: make([]int, n), hi: slices.Clone(most), values: make([]float64, n), costs: slices.Clone(costs),
		columns: make([][]entry, n), isBasic: make([]bool, n), across: make([]float64, n),
	}
}

// AddRow adds a weighted sum of the columns, and returns its variable.
func (p *Program) AddRow(weights []int, lo, hi int) int {
	r, own := len(p.rows), len(p.values)
	var row []entry
	heaviest, value := 1, 0.0
	for v, weight := range weights {
		if weight != 0 {
			row = append(row, entry{int32(v), float64(weight)})
			p.columns[v] = append(p.columns[v], entry{int32(r), float64(weight)})
			value += float64(weight) * p.values[v]
			heaviest = max(heaviest, weight, -weight)
		}
	}
	inverse := make([]float64, r+1, 2*(r+1))
	for i, v := range p.basic {
		if v < len(weights) && weights[v] != 0 {
			addMultiple(inverse, p.inverse[i], float64(weights[v]))
		}
		p.inverse[i] = append(p.inverse[i], 0)
	}
	inverse[r] = -1
	p.weight += heaviest
	p.spend(len(weights) + newRowSteps*r)
	p.rows, p.columns = append(p.rows, append(row, entry{int32(own), -1})), append(p.columns, []entry{{int32(r), -1}})
	p.inverse, p.norms = append(p.inverse, inverse), append(p.norms, addMultiple(inverse, inverse, 0))
	p.basic, p.isBasic = append(p.basic, own), append(p.isBasic, true)
	p.lo, p.hi = append(p.lo, lo), append(p.hi, hi)
	p.values, p.costs = append(p.values, value), append(p.costs, 0)
	p.across, p.down = append(p.across, 0), append(p.down, 0)
	return own
}

// addMultiple adds a multiple of one vector to the start of another, and returns the squared length of that.
func addMultiple(to, from []float64, factor float64) (norm float64) {
	to = to[:len(from)]
	var even, odd float64 // two sums, so that neither waits for the other
	k := 0
	for ; k+1 < len(from); k += 2 {
		x, y := to[k]+factor*from[k], to[k+1]+factor*from[k+1]
		to[k], to[k+1] = x, y
		even += x * x
		odd += y * y
	}
	if k < len(from) {
		to[k] += factor * from[k]
		even += to[k] * to[k]
	}
	return even + odd
}

// Bounds returns a variable's bounds.
func (p *Program) Bounds(v int) (lo, hi int) { return p.lo[v], p.hi[v] }

// SetBounds changes them.
func (p *Program) SetBounds(v, lo, hi int) { p.lo[v], p.hi[v] = lo, hi }

// Value returns a variable's value after a feasible solve.
func (p *Program) Value(v int) float64 { return p.values[v] }

// ReducedCost returns what raising a variable would cost, after a feasible solve.
func (p *Program) ReducedCost(v int) float64 { return p.costs[v] }

// Holds reports, exactly, whether whole values for the columns are within all bounds.
func (p *Program) Holds(columns []int) bool {
	values := slices.Clone(columns)
	for _, row := range p.rows {
		sum := 0
		for _, e := range row[:len(row)-1] {
			sum += int(e.weight) * columns[e.at]
		}
		values = append(values, sum)
	}
	for v, value := range values {
		if value < p.lo[v] || value > p.hi[v] {
			return false
		}
	}
	return true
}

// Dot returns the sum of each weight times its value.
func Dot(weights, values []int) (sum int) {
	for i, weight := range weights {
		sum += weight * values[i]
	}
	return sum
}

// spend counts operations on single numbers.
func (p *Program) spend(operations int) { p.Spent += effort.Of(operations, effort.Nanosecond) }

// Package lp solves small linear programs in floating point, and believes that
// one is infeasible only after checking a certificate in exact arithmetic.
//
// The method is the dual simplex on a dense tableau. Every variable has two
// bounds, so any basis can be made dual feasible, and after a change of bounds
// the work goes on from where it was.
package lp

import (
	"context"
	"math"
	"math/big"
	"slices"
)

const (
	feasibleWithin = 1e-7
	smallestPivot  = 1e-7
	negligible     = 1e-11
)

// A Verdict is the outcome of [Program.Solve].
type Verdict int

// The verdicts. Infeasible is proved; Feasible is within rounding.
const (
	Feasible Verdict = iota
	Infeasible
	Unsure
)

// A Program has variables numbered from 0: first the columns, and then one for the value of each row.
type Program struct {
	// Pivots counts the work done.
	Pivots int

	rows   [][]int
	weight int // no column's weights add up to more, signs aside
	lo, hi []int
	values []float64

	tableau  [][]float64 // basic[i] is the sum of tableau[i][j] times nonbasic[j]
	basic    []int
	nonbasic []int
	costs    []float64 // reduced, by place in nonbasic
	nonzero  []int     // scratch
}

// New minimises the costs over columns that lie from 0 to most.
func New(costs []float64, most []int) *Program {
	p := &Program{lo: make([]int, len(most)), hi: slices.Clone(most), values: make([]float64, len(most)), costs: slices.Clone(costs)}
	for column := range most {
		p.nonbasic = append(p.nonbasic, column)
	}
	return p
}

// AddRow adds a weighted sum of the columns, and returns its variable.
func (p *Program) AddRow(weights []int, lo, hi int) int {
	row, value := make([]float64, len(p.nonbasic)), 0.0
	for j, v := range p.nonbasic {
		if v < len(weights) {
			row[j] = float64(weights[v])
		}
	}
	for i, v := range p.basic {
		if v < len(weights) && weights[v] != 0 {
			for j, entry := range p.tableau[i] {
				row[j] += float64(weights[v]) * entry
			}
		}
	}
	heaviest := 1
	for v, weight := range weights {
		value += float64(weight) * p.values[v]
		heaviest = max(heaviest, weight, -weight)
	}
	p.weight += heaviest
	p.rows = append(p.rows, weights)
	p.tableau = append(p.tableau, row)
	p.basic = append(p.basic, len(p.values))
	p.lo = append(p.lo, lo)
	p.hi = append(p.hi, hi)
	p.values = append(p.values, value)
	return len(p.values) - 1
}

// Bounds returns a variable's bounds.
func (p *Program) Bounds(v int) (lo, hi int) { return p.lo[v], p.hi[v] }

// SetBounds changes them.
func (p *Program) SetBounds(v, lo, hi int) { p.lo[v], p.hi[v] = lo, hi }

// Value returns a variable's value after a feasible solve.
func (p *Program) Value(v int) float64 { return p.values[v] }

// Holds reports, exactly, whether whole values for the columns are within all bounds.
func (p *Program) Holds(columns []int) bool {
	values := slices.Clone(columns)
	for _, row := range p.rows {
		values = append(values, Dot(row, columns))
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

// Solve looks for the cheapest values within the bounds.
func (p *Program) Solve(ctx context.Context) Verdict {
	for v := range p.lo {
		if p.lo[v] > p.hi[v] {
			return Infeasible
		}
	}
	for j, v := range p.nonbasic {
		bound := p.lo[v]
		if p.costs[j] < -negligible || p.costs[j] <= negligible && p.values[v] >= float64(p.hi[v]) {
			bound = p.hi[v]
		}
		p.shift(j, float64(bound)-p.values[v])
		p.values[v] = float64(bound)
	}
	for range 20*len(p.basic) + 1000 {
		i, target := p.leaving()
		if i < 0 {
			return Feasible
		}
		j := p.entering(i, target > p.values[p.basic[i]])
		if j < 0 && p.refutes(i) {
			return Infeasible
		} else if j < 0 || ctx.Err() != nil {
			break
		}
		p.shift(j, (target-p.values[p.basic[i]])/p.tableau[i][j])
		p.values[p.basic[i]] = target
		p.pivot(i, j)
	}
	return Unsure
}

// shift moves a nonbasic variable, and the basic ones with it.
func (p *Program) shift(j int, by float64) {
	if by == 0 {
		return
	}
	p.values[p.nonbasic[j]] += by
	for i, v := range p.basic {
		p.values[v] += by * p.tableau[i][j]
	}
}

// leaving returns the row whose variable is furthest outside its bounds, and the bound it has passed.
func (p *Program) leaving() (row int, target float64) {
	row, worst := -1, feasibleWithin
	for i, v := range p.basic {
		bound := max(float64(p.lo[v]), min(p.values[v], float64(p.hi[v])))
		if by := math.Abs(bound - p.values[v]); by > worst {
			row, target, worst = i, bound, by
		}
	}
	return row, target
}

// entering is Harris's ratio test: of the columns that nearly tie, it takes the largest pivot.
func (p *Program) entering(i int, rise bool) int {
	p.nonzero = p.nonzero[:0]
	limit := math.Inf(1)
	for j, entry := range p.tableau[i] {
		if math.Abs(entry) < smallestPivot {
			continue
		}
		if v := p.nonbasic[j]; p.lo[v] < p.hi[v] && (entry > 0 == rise) == (p.values[v] == float64(p.lo[v])) {
			p.nonzero = append(p.nonzero, j)
			limit = min(limit, (math.Abs(p.costs[j])+1e-9)/math.Abs(entry))
		}
	}
	best := -1
	for _, j := range p.nonzero {
		if size := math.Abs(p.tableau[i][j]); math.Abs(p.costs[j]) <= limit*size && (best < 0 || size > math.Abs(p.tableau[i][best])) {
			best = j
		}
	}
	return best
}

func (p *Program) pivot(i, j int) {
	p.Pivots++
	row := p.tableau[i]
	scale := -1 / row[j]
	row[j], p.nonzero = -1, p.nonzero[:0]
	for k, entry := range row {
		row[k] = entry * scale
		if math.Abs(row[k]) < negligible {
			row[k] = 0
		} else {
			p.nonzero = append(p.nonzero, k)
		}
	}
	eliminate := func(other []float64) {
		factor := other[j]
		other[j] = 0
		if math.Abs(factor) < negligible {
			return
		}
		for _, k := range p.nonzero {
			other[k] += factor * row[k]
		}
	}
	for other := range p.tableau {
		if other != i {
			eliminate(p.tableau[other])
		}
	}
	eliminate(p.costs)
	p.basic[i], p.nonbasic[j] = p.nonbasic[j], p.basic[i]
}

// refutes checks a tableau row as a Farkas certificate. The row suggests a
// multiple of each original row; rounded to whole numbers, any multiples give a
// sum that is exactly zero at every solution. If the bounds keep that sum away
// from zero, there is no solution, whatever rounding has happened.
func (p *Program) refutes(i int) bool {
	columns := len(p.nonbasic)
	multiples, largest := make([]float64, len(p.values)), 1.0
	multiples[p.basic[i]] = 1
	for j, v := range p.nonbasic {
		multiples[v] = -p.tableau[i][j]
		largest = max(largest, math.Abs(p.tableau[i][j]))
	}
	scale := math.Ldexp(1, 61) / float64(1+p.weight) / largest // so that no coefficient overflows
	coefficients := make([]int64, len(p.values))
	for r, row := range p.rows {
		if y := multiples[columns+r]; math.Abs(y) > negligible && math.Abs(y) <= largest {
			coefficients[columns+r] = int64(y * scale)
			for v, weight := range row {
				coefficients[v] -= coefficients[columns+r] * int64(weight)
			}
		}
	}
	var least, most, c, term big.Int
	for v, coefficient := range coefficients {
		lo, hi := p.lo[v], p.hi[v]
		if coefficient < 0 {
			lo, hi = hi, lo
		}
		c.SetInt64(coefficient)
		if coefficient != 0 {
			least.Add(&least, term.Mul(&c, term.SetInt64(int64(lo))))
			most.Add(&most, term.Mul(&c, term.SetInt64(int64(hi))))
		}
	}
	return least.Sign() > 0 || most.Sign() < 0
}

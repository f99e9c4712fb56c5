package lia

// The method is the lexicographic dual simplex with Gomory's cuts, as in
// Feautrier, "Parametric integer programming". Every column of the tableau
// stays lexicographically positive, so the point only ever rises, and the first
// feasible whole point is the least. All arithmetic is on integers.

import (
	"slices"
)

// A Verdict says whether constraints have a solution.
type Verdict int

// The verdicts. Cuts need not end on an unbounded problem, so one is "undecided".
const (
	Feasible Verdict = iota
	Infeasible
	Undecided
)

// A row is the value (cells[0] + Σ cells[j]·column j) / divisor.
type row struct {
	cells   []Int
	divisor Int
}

// A tableau's rows are the sum of the variables, each variable, and then the slacks.
type tableau []row

// Solve returns natural numbers of least sum that meet the constraints.
// Variables left out of the result are 0. It gives up after so many cuts.
func Solve(constraints []Constraint, maxCuts int) (map[int]Int, Verdict) {
	var vars []int
	reduced := make([]Constraint, 0, len(constraints))
	for _, c := range constraints {
		c, ok := c.Reduce()
		if !ok {
			return nil, Infeasible
		}
		for _, t := range c.Terms {
			vars = append(vars, t.Var)
		}
		reduced = append(reduced, c)
	}
	slices.Sort(vars)
	vars = slices.Compact(vars)
	if len(vars)*(len(vars)+2*len(reduced)) > maxCells {
		return nil, Undecided
	}
	t := newTableau(reduced, vars)
	for cuts := 0; ; cuts++ {
		if !t.restore() {
			return nil, Infeasible
		}
		fractional := slices.IndexFunc(t[:1+len(vars)], func(r row) bool { return r.cells[0].mod(r.divisor).Sign() != 0 })
		switch {
		case fractional < 0:
			values := make(map[int]Int, len(vars))
			for i, v := range vars {
				values[v] = t[1+i].cells[0].div(t[1+i].divisor)
			}
			return values, Feasible
		case cuts == 0 && !SolvableInIntegers(reduced):
			return nil, Infeasible
		case cuts == maxCuts:
			return nil, Undecided
		}
		t = append(t, t[fractional].cut())
	}
}

func newTableau(constraints []Constraint, vars []int) tableau {
	t := make(tableau, 0, 1+len(vars)+2*len(constraints))
	width := 1 + len(vars)
	arena := make([]Int, cap(t)*width)
	add := func() []Int {
		t = append(t, row{arena[len(t)*width:][:width], Of(1)})
		return t[len(t)-1].cells
	}
	sum := add()
	for j := range vars {
		sum[1+j], add()[1+j] = Of(1), Of(1)
	}
	for _, c := range constraints {
		cells := add()
		cells[0] = c.Const
		for _, term := range c.Terms {
			j, _ := slices.BinarySearch(vars, term.Var)
			cells[1+j] = term.Coef
		}
		if c.Equal {
			opposite := add()
			for j := range opposite {
				opposite[j] = cells[j].Neg()
			}
		}
	}
	return t
}

// restore pivots until no row is negative, and returns false if one must be.
func (t tableau) restore() bool {
	for {
		i := slices.IndexFunc(t, func(r row) bool { return r.cells[0].Sign() < 0 })
		if i < 0 {
			return true
		}
		best := 0
		for j, cell := range t[i].cells {
			if j > 0 && cell.Sign() > 0 && (best == 0 || t.cheaper(t[i], j, best)) {
				best = j
			}
		}
		if best == 0 {
			return false
		}
		t.pivot(row{slices.Clone(t[i].cells), t[i].divisor}, best)
	}
}

// cheaper reports whether raising r by column j moves the point less than by column k.
func (t tableau) cheaper(r row, j, k int) bool {
	for _, other := range t {
		if order := other.cells[j].Mul(r.cells[k]).Cmp(other.cells[k].Mul(r.cells[j])); order != 0 {
			return order < 0
		}
	}
	return false
}

// pivot makes r the new column j.
func (t tableau) pivot(r row, j int) {
	one := Of(1)
	for i := range t {
		other := &t[i]
		weight := other.cells[j]
		if weight.Sign() == 0 {
			continue
		}
		other.divisor = other.divisor.Mul(r.cells[j])
		factor := other.divisor
		for k, cell := range other.cells {
			if k == j {
				other.cells[k] = weight.Mul(r.divisor)
			} else if cell != (Int{}) || r.cells[k] != (Int{}) {
				other.cells[k] = cell.Mul(r.cells[j]).Sub(weight.Mul(r.cells[k]))
			}
			if factor != one {
				factor = gcd(other.cells[k], factor)
			}
		}
		if factor != one {
			other.divisor = other.divisor.div(factor)
			for k, cell := range other.cells {
				other.cells[k] = cell.div(factor)
			}
		}
	}
}

// cut returns a row that is negative now and natural wherever r is whole.
func (r row) cut() row {
	c := row{make([]Int, len(r.cells)), r.divisor}
	for j, cell := range r.cells {
		c.cells[j] = cell.mod(r.divisor)
	}
	c.cells[0] = c.cells[0].Sub(r.divisor)
	return c
}

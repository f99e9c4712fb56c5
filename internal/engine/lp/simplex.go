package lp

import (
	"context"
	"math"
	"math/big"

	"github.com/satomata/satomata/internal/effort"
)

// Solve looks for the cheapest values within the bounds.
func (p *Program) Solve(ctx context.Context) Verdict {
	for v := range p.lo {
		if p.lo[v] > p.hi[v] {
			return Infeasible
		}
	}
	for v, isBasic := range p.isBasic {
		bound := p.lo[v]
		if p.costs[v] < -negligible || p.costs[v] <= negligible && p.values[v] >= float64(p.hi[v]) {
			bound = p.hi[v]
		}
		if !isBasic && p.values[v] != float64(bound) {
			p.findDown(v)
			p.shift(v, float64(bound)-p.values[v])
			p.values[v] = float64(bound)
		}
	}
	p.spend(settingUpSteps * len(p.lo))
	for range pivotsPerRow*len(p.basic) + leastPivots {
		i, target := p.leaving()
		if i < 0 {
			return Feasible
		}
		p.findAcross(i)
		v := p.entering(target > p.values[p.basic[i]])
		if v < 0 && p.refutes(i) {
			return Infeasible
		} else if v < 0 || ctx.Err() != nil || p.Allowed != effort.Unlimited && p.Spent > p.Allowed {
			break
		}
		p.findDown(v)
		p.shift(v, (target-p.values[p.basic[i]])/p.down[i])
		p.values[p.basic[i]] = target
		p.pivot(i, v)
	}
	return Unsure
}

// findAcross works out how a basic variable changes with each that is not.
func (p *Program) findAcross(i int) {
	across := p.across
	clear(across)
	for r, multiple := range p.inverse[i] {
		if math.Abs(multiple) < negligible {
			p.inverse[i][r] = 0
			continue
		}
		for _, e := range p.rows[r] {
			across[e.at] -= multiple * e.weight
		}
		p.spend(len(p.rows[r]))
	}
}

// findDown works out how each basic variable changes with one that is not.
func (p *Program) findDown(v int) {
	column := p.columns[v]
	for i, row := range p.inverse {
		sum := 0.0
		for _, e := range column {
			sum -= row[e.at] * e.weight
		}
		p.down[i] = sum
	}
	p.spend(columnSteps * len(column) * len(p.inverse))
}

// shift moves the variable of findDown, and the basic ones with it.
func (p *Program) shift(v int, by float64) {
	p.values[v] += by
	for i, basic := range p.basic {
		p.values[basic] += by * p.down[i]
	}
}

// leaving returns the row whose variable is outside its bounds by the steepest edge, and the bound it has passed.
func (p *Program) leaving() (row int, target float64) {
	row, steepest := -1, 0.0
	for i, v := range p.basic {
		bound := max(float64(p.lo[v]), min(p.values[v], float64(p.hi[v])))
		if by := math.Abs(bound - p.values[v]); by > feasibleWithin && by*by > steepest*p.norms[i] {
			row, target, steepest = i, bound, by*by/p.norms[i]
		}
	}
	return row, target
}

// entering is Harris's ratio test: of the columns that nearly tie, it takes the largest pivot.
func (p *Program) entering(rise bool) int {
	p.candidates = p.candidates[:0]
	limit := math.Inf(1)
	for v, entry := range p.across {
		size := math.Abs(entry)
		if size < smallestPivot || p.isBasic[v] || p.lo[v] == p.hi[v] || (entry > 0 == rise) != (p.values[v] == float64(p.lo[v])) {
			continue
		}
		if cost := math.Abs(p.costs[v]); cost <= limit*size {
			p.candidates = append(p.candidates, v)
			limit = min(limit, (cost+tiedWithin)/size)
		}
	}
	best := -1
	for _, v := range p.candidates {
		if size := math.Abs(p.across[v]); math.Abs(p.costs[v]) <= limit*size && (best < 0 || size > math.Abs(p.across[best])) {
			best = v
		}
	}
	return best
}

// pivot makes a variable basic in a row, after findAcross and findDown.
func (p *Program) pivot(i, v int) {
	p.Pivots++
	// The variable that leaves has -1 across, and the other basic ones 0, so this gives them their costs too.
	addMultiple(p.costs, p.across, -p.costs[v]/p.across[v])
	p.costs[v] = 0
	row := p.inverse[i]
	for other, change := range p.down {
		if other != i && math.Abs(change) >= negligible {
			p.norms[other] = addMultiple(p.inverse[other], row, -change/p.down[i])
			p.spend(len(row))
		}
	}
	p.norms[i] = addMultiple(row, row, -1/p.down[i]-1)
	p.spend(pivotSteps * len(p.costs))
	p.isBasic[p.basic[i]], p.isBasic[v] = false, true
	p.basic[i] = v
}

// refutes checks a row of the inverse as a Farkas certificate. The row suggests a
// multiple of each original row; rounded to whole numbers, any multiples give a
// sum that is exactly zero at every solution. If the bounds keep that sum away
// from zero, there is no solution, whatever rounding has happened.
func (p *Program) refutes(i int) bool {
	largest := 1.0
	for _, multiple := range p.inverse[i] {
		largest = max(largest, math.Abs(multiple))
	}
	scale := math.Ldexp(1, 61) / float64(1+p.weight) / largest // so that no coefficient overflows
	coefficients := make([]int64, len(p.values))
	for r, y := range p.inverse[i] {
		if math.Abs(y) > negligible && math.Abs(y) <= largest {
			multiple := int64(y * scale)
			for _, e := range p.rows[r] {
				coefficients[e.at] += multiple * int64(e.weight)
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
	p.spend(certificateSteps * len(coefficients))
	return least.Sign() > 0 || most.Sign() < 0
}

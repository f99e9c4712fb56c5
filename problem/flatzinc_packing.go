package problem

import (
	"cmp"
	"math/big"
	"slices"
)

// liesBefore reports whether start plus length is at most a place. The length may be negative.
func liesBefore(start, length, place int) bool {
	end := big.NewInt(int64(start))
	return end.Add(end, big.NewInt(int64(length))).Cmp(big.NewInt(int64(place))) <= 0
}

func rectanglesAreApart(a args) bool {
	xs, ys, widths, heights := a.numbers(0), a.numbers(1), a.numbers(2), a.numbers(3)
	precedes := func(i, j int) bool {
		return liesBefore(xs[i], widths[i], xs[j]) || liesBefore(ys[i], heights[i], ys[j])
	}
	for j := range xs {
		for i := range j {
			if !precedes(i, j) && !precedes(j, i) {
				return false
			}
		}
	}
	return true
}

func packingFault(a args) string {
	if slices.ContainsFunc(a.given[3].Operands, func(o Operand) bool { return o.Number < 0 }) {
		return "has a negative weight"
	}
	return cmp.Or(sameLengths(2, 3)(a), firstIndexFault(1)(a))
}

func binsHaveTheirLoads(a args) bool {
	left, bins := a.numbers(0), fromZero(a.numbers(2), a.number(1), a.length(0))
	if len(bins) != a.length(2) {
		return false
	}
	for item, bin := range bins {
		weight := a.entry(3, item).Number
		if left[bin] < weight {
			return false
		}
		left[bin] -= weight
	}
	return !slices.ContainsFunc(left, func(load int) bool { return load != 0 })
}

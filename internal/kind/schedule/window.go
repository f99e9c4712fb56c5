package schedule

import (
	"cmp"
	"slices"
	"time"

	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/problem"
)

// A window limits the sum of the weights of any so many days in a row. It stands for a limit on days or on hours.
type window struct {
	Days    int
	Weights []int // by symbol; they have no common divisor
	// Max is at most the greatest sum. Min is above Max if no sum will do.
	Min, Max int
	// Penalty is the price of each run of days that breaks it, or 0 if it must hold.
	Penalty int
}

// windowOf gives a limit on each week the days of one.
func windowOf(p *problem.Schedule, l problem.Limit) window {
	w := window{Days: cmp.Or(l.Window, p.WeekLength()), Weights: weightsOf(p, l), Min: l.Range.Min, Max: l.Range.Max, Penalty: l.Penalty}
	if l.Hours != nil {
		unit := divideOut(w.Weights)
		w.Min, w.Max = arith.CeilDiv(int(l.Hours.Min/time.Second), unit), int(l.Hours.Max/time.Second)/unit
	}
	greatest := w.Days * slices.Max(w.Weights)
	w.Min, w.Max = min(w.Min, greatest+1), min(w.Max, greatest)
	return w
}

// weightsOf returns what each symbol adds to a limit's sum, in days or in seconds.
func weightsOf(p *problem.Schedule, l problem.Limit) []int {
	weights := membersOf(p, l.Count)
	if l.Hours != nil {
		for symbol, seconds := range paidSeconds(p) {
			weights[symbol] *= seconds
		}
	}
	return weights
}

// divideOut divides weights by their common divisor, and returns that.
func divideOut(weights []int) (unit int) {
	for _, weight := range weights {
		unit = arith.GCD(unit, weight)
	}
	unit = max(unit, 1)
	for i := range weights {
		weights[i] /= unit
	}
	return unit
}

// excess returns by how much a sum misses the range.
func (w window) excess(sum int) int { return max(w.Min-sum, sum-w.Max, 0) }

// daysToMove returns how many days at least must change to move a sum by so much, so that hours and counts weigh alike.
func daysToMove(excess, heaviest int) int {
	if heaviest <= 1 || excess == 0 {
		return excess
	}
	return (excess + heaviest - 1) / heaviest
}

// isCount reports that each day weighs 1 or nothing.
func (w window) isCount() bool { return slices.Max(w.Weights) <= 1 }

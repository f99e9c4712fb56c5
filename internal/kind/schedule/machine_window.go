package schedule

import (
	"math/bits"
	"slices"
)

// A trackedWindow keeps a window's last days in one number: after a leading one, a digit for each that says which weight it has.
type trackedWindow struct {
	window
	digits []uint // by symbol
	values []int  // by digit
	width  int    // of a digit, in bits
}

const (
	// noDaysYet is the leading one alone.
	noDaysYet = 1
	// maxTrackedBits is what a state can hold of a window.
	maxTrackedBits = 62
)

func track(w window) trackedWindow {
	t := trackedWindow{window: w, values: slices.Compact(slices.Sorted(slices.Values(w.Weights)))}
	t.width = max(1, bits.Len(uint(len(t.values)-1)))
	for _, weight := range w.Weights {
		t.digits = append(t.digits, uint(slices.Index(t.values, weight)))
	}
	return t
}

func (t trackedWindow) isTooLong() bool { return t.Days*t.width > maxTrackedBits }

// read adds a day, and reports whether a window that ends with it is broken.
func (t trackedWindow) read(last, symbol int) (next int, broken bool) {
	days := uint(last)<<t.width | t.digits[symbol]
	if bits.Len(days) <= t.Days*t.width {
		return int(days), false
	}
	sum := 0
	for rest := days; rest > noDaysYet; rest >>= t.width {
		sum += t.values[rest&(1<<t.width-1)]
	}
	lead := uint(1) << ((t.Days - 1) * t.width)
	return int(days&(lead-1) | lead), t.excess(sum) > 0
}

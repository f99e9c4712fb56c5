package schedule

// A sum that a graph does not keep gets a price, for each unit by which a path is above or below its range. Whatever the
// prices are, the cheapest path costs no more than the changes of any cycle that keeps the sums: see Fisher,
// "The Lagrangian relaxation method for solving integer programming problems". Prices follow subgradients.

import (
	"slices"

	"github.com/satomata/satomata/internal/symmetry/perm"
)

// changeCost is that of one change. Prices are whole numbers, so that bounds are exact.
const changeCost = 1 << 24

// A pathSum limits the weights of some days of the cycle.
type pathSum struct {
	window
	days  []int
	price int
	// slope is the way in which the price is moving. missed is how often paths have missed the range lately.
	slope, missed float64
}

// wholeSums returns the demand and the averages.
func wholeSums(n *plan) (sums []pathSum) {
	all := perm.Identity(n.cycleDays())
	for column := range n.Stagger() {
		days := slices.DeleteFunc(slices.Clone(all), func(day int) bool { return day%n.Stagger() != column })
		for s, shift := range n.Shifts {
			demand := Demand(n.Schedule, s, column)
			w := window{Weights: membersOf(n.Schedule, []string{shift.Name}), Min: demand.Min, Max: min(demand.Max, len(days))}
			sums = append(sums, pathSum{window: w, days: days})
		}
	}
	for _, average := range n.averages() {
		w := window{Weights: average.Weights}
		w.Min, w.Max = average.over(n.Weeks, len(all))
		sums = append(sums, pathSum{window: w, days: all})
	}
	return sums
}

// missedWindows returns runs of days on which a cycle breaks a window. Of those that overlap, a few will do.
func missedWindows(n *plan, cycle []uint8) (sums []pathSum) {
	all := perm.Identity(len(cycle))
	for _, w := range n.Windows {
		// A window that is longer than the cycle meets a day twice, which a path's sum cannot.
		if w.Penalty > 0 || w.Days > len(cycle) {
			continue
		}
		sum := 0
		for _, day := range around(all, 0, w.Days-1) {
			sum += w.Weights[cycle[day]]
		}
		for start, next := 0, 0; start < n.runs(len(cycle), w.Days); start++ {
			if sum += w.Weights[cycle[(start+w.Days-1)%len(cycle)]]; w.excess(sum) > 0 && start >= next {
				sums, next = append(sums, pathSum{window: w, days: around(all, start, w.Days)}), start+w.Days/2
			}
			sum -= w.Weights[cycle[start]]
		}
	}
	return sums
}

func (s *pathSum) of(cycle []uint8) (sum int) {
	for _, day := range s.days {
		sum += s.Weights[cycle[day]]
	}
	return sum
}

func (s *pathSum) heaviest() float64 { return float64(max(slices.Max(s.Weights), 1)) }

// pricedEnd is the end of the range from which the price counts, so that a sum within it is never charged.
func (s *pathSum) pricedEnd() int {
	if s.price > 0 {
		return s.Max
	}
	return s.Min
}

// withPrices returns the costs of the days, and what each path costs besides.
func withPrices(changes dayCosts, sums []pathSum) (costs dayCosts, constant int) {
	costs = slices.Collect(slices.Chunk(slices.Concat(changes...), len(changes[0])))
	for _, s := range sums {
		constant -= s.price * s.pricedEnd()
		for i := 0; i < len(s.days) && s.price != 0; i++ {
			for symbol, weight := range s.Weights {
				costs[s.days[i]][symbol] += s.price * weight
			}
		}
	}
	return costs, constant
}

// movePrices takes a step that would gain so much if the cycle stayed the cheapest. It reports whether that keeps all sums.
func movePrices(sums []pathSum, cycle []uint8, gain float64) (keepsAll bool) {
	keepsAll = true
	squares := 0.0
	for i := range sums {
		s := &sums[i]
		sum := s.of(cycle)
		end := min(max(sum, s.Min), s.Max)
		if s.price != 0 {
			end = s.pricedEnd()
		}
		s.slope = slopeMemory*s.slope + float64(sum-end)/s.heaviest()
		squares += s.slope * s.slope
		if s.missed *= missMemory; s.excess(sum) > 0 {
			s.missed, keepsAll = s.missed+1, false
		}
	}
	for i := range sums {
		s := &sums[i]
		before, most := s.price, mostPrice*changeCost/s.heaviest()
		s.price = int(min(max(float64(before)+gain*s.slope/max(squares, 1)/s.heaviest(), -most), most))
		if changesEnd := before != 0 && before > 0 != (s.price > 0); changesEnd && s.Min != s.Max {
			s.price, s.slope = 0, 0
		}
	}
	return keepsAll
}

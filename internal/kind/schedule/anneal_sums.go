package schedule

import (
	"slices"

	"github.com/satomata/satomata/internal/effort"
)

// A slidingWindow has the sum of the days from each start.
type slidingWindow struct {
	window
	sums []int
	// missed adds up by how much each sum misses, up to the worst. That is 1 if there is a price, which is the same for any miss.
	missed, worst, heaviest int
	// steps is all 0 between two changes.
	steps []int
}

// A pricedSequence knows from which days it occurs.
type pricedSequence struct {
	sequence
	occurs []bool
}

func (s *score) sumWindows() {
	for _, w := range s.Windows {
		if s.matters(w.Penalty) {
			s.windows = append(s.windows, s.sumWindow(w))
		}
	}
	for _, q := range s.Priced {
		if s.matters(q.Penalty) {
			s.priced = append(s.priced, pricedSequence{q, make([]bool, s.runs(len(s.days), q.Days))})
		}
	}
	s.rematch(stretch{0, s.days})
}

func (s *score) sumWindow(w window) slidingWindow {
	sliding := slidingWindow{window: w, worst: maxGoal, heaviest: slices.Max(w.Weights), steps: make([]int, len(s.days)+w.Days)}
	if w.Penalty > 0 {
		sliding.worst = 1
	}
	sum, missed := 0, 0
	for _, symbol := range s.days[:w.Days-1] {
		sum += w.Weights[symbol]
	}
	for start := range s.runs(len(s.days), w.Days) {
		sum += w.Weights[s.days[s.wrap(start+w.Days-1)]]
		sliding.sums, missed = append(sliding.sums, sum), missed+sliding.miss(sum)
		sum -= w.Weights[s.days[start]]
	}
	s.charge(&sliding, missed)
	return sliding
}

func (w *slidingWindow) miss(sum int) int { return min(w.excess(sum), w.worst) }

func (s *score) charge(w *slidingWindow, more int) {
	if w.Penalty == 0 {
		s.counts[windowFault] += daysToMove(w.missed+more, w.heaviest) - daysToMove(w.missed, w.heaviest)
	} else {
		s.counts[penaltyFault] += more * w.Penalty * s.week / s.stride
	}
	w.missed += more
}

// slideWindows moves each sum by what the days of a stretch that lie in its window have gained.
func (s *score) slideWindows(old stretch) {
	for i := range s.windows {
		w := &s.windows[i]
		first, last := -1, -1
		for day, before := range old.days {
			if gain := w.Weights[s.days[s.wrap(old.start+day)]] - w.Weights[before]; gain != 0 {
				w.steps[day] += gain
				w.steps[day+w.Days] -= gain
				if last = day; first < 0 {
					first = day
				}
			}
		}
		if s.spent += effort.Of(len(old.days), slidePrice); first >= 0 {
			steps := w.steps[first : last+w.Days+1]
			s.charge(w, w.slide(s.wrap(old.start+first-w.Days+1), len(s.days), steps))
			s.spent += effort.Of(len(steps), slidePrice)
			clear(steps)
		}
	}
	s.rematch(old)
}

// slide takes by how much each sum from a start gains more than the one before, and returns how much more they miss.
func (w *slidingWindow) slide(start, days int, steps []int) (more int) {
	gain := 0
	for _, step := range steps {
		if gain += step; gain != 0 && start < len(w.sums) {
			sum := w.sums[start]
			more += w.miss(sum+gain) - w.miss(sum)
			w.sums[start] = sum + gain
		}
		if start++; start == days {
			start = 0
		}
	}
	return more
}

// rematch finds where the priced sequences occur, of those places that reach into a stretch.
func (s *score) rematch(c stretch) {
	for _, q := range s.priced {
		price := q.Penalty * s.week / s.stride
		var matched uint64
		var occurs bool
		at := s.wrap(c.start - q.Days + 1)
		for read := range len(c.days) + 2*(q.Days-1) {
			matched, occurs = q.read(matched, int(s.days[at]))
			if start := s.wrap(at - q.Days + 1); read >= q.Days-1 && start < len(q.occurs) && occurs != q.occurs[start] {
				if q.occurs[start] = occurs; occurs {
					s.counts[penaltyFault] += price
				} else {
					s.counts[penaltyFault] -= price
				}
			}
			at = s.wrap(at + 1)
		}
		s.spent += effort.Of(len(c.days)+2*q.Days, slidePrice)
	}
}

package schedule

import (
	"cmp"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A cost is how bad an order of days is. Each figure outranks those after it.
type cost struct{ broken, penalty, gaps, nights int }

func (c cost) less(other cost) bool {
	return cmp.Or(c.broken-other.broken, c.penalty-other.penalty, c.gaps-other.gaps, c.nights-other.nights) < 0
}

func (c *cost) charge(penalty, by int) {
	if penalty == 0 {
		c.broken += by
	} else if by > 0 {
		c.penalty += penalty
	}
}

// A judge weighs what the machine does not see. Only differences between its costs mean anything.
type judge struct {
	*plan
	days               []uint8
	week, stride       int
	every, pricedEvery int
	// longest is the gap beyond which a longer one counts as no worse.
	longest     int
	late, night []int // 1 or 0, by symbol
	wanted      [][]int
	spent       effort.Amount
}

func newJudge(n *plan, days []uint8) *judge {
	j := &judge{plan: n, days: days, week: n.WeekLength(), stride: strideOf(n.Schedule), every: n.freeEvery(), pricedEvery: n.pricedEvery()}
	j.late, j.night = make([]int, len(n.Shifts)+1), make([]int, len(n.Shifts)+1)
	for _, s := range lateShifts(n.Schedule) {
		j.late[s] = 1
	}
	for s, shift := range n.Shifts {
		if isNight(shift) {
			j.night[s] = 1
		}
	}
	for _, f := range n.Fixed {
		j.wanted = append(j.wanted, membersOf(n.Schedule, f.Shifts))
	}
	weeks, free := len(days)/j.stride, 0
	for monday := 0; monday < len(days); monday += j.stride {
		if j.isFree(monday) {
			free++
		}
	}
	if free > 0 || j.every > 0 || j.pricedEvery > 0 {
		j.longest = max(j.every, j.pricedEvery, min(worstGap(weeks, free), weeks))
	}
	return j
}

// worstGap is a little over twice the mean. Telling longer ones apart would only slow each move.
func worstGap(weeks, free int) int { return 2*weeks/max(free, 1) + 2 }

// isNight goes by the time if there is one, and otherwise by the letter that night starts with in most of Europe.
func isNight(shift problem.Shift) bool {
	if t := shift.Time; t != nil {
		return t.Start+t.Length > wholeDay+latestEvening || t.Start < earliestMorning
	}
	return strings.HasPrefix(strings.ToLower(shift.Name), "n")
}

func (j *judge) wrap(at int) int {
	if uint(at) < uint(len(j.days)) {
		return at
	}
	if at %= len(j.days); at < 0 {
		return at + len(j.days)
	}
	return at
}

func (j *judge) isFree(monday int) bool {
	off, sunday := uint8(len(j.Shifts)), monday+j.week-1
	return j.days[j.wrap(sunday)] == off && j.days[j.wrap(sunday-1)] == off && j.late[j.days[j.wrap(sunday-2)]] == 0
}

// starts returns the first and the end of the multiples of a step from which so many days reach into a stretch, each once.
func (j *judge) starts(from, to, days, step int) (first, end int) {
	first = from - days + 1
	if j.NoWrap {
		first, to = max(first, 0), min(to, len(j.days))
	}
	first += (step - first%step) % step
	return first, min(to, first+len(j.days))
}

// gapFrom counts the weeks without a free weekend from a Monday on.
func (j *judge) gapFrom(monday int) (weeks int) {
	for ; weeks < j.longest && (!j.NoWrap || monday < len(j.days)) && !j.isFree(monday); monday += j.week {
		weeks++
	}
	j.spent += effort.Of(1+weeks, weekendPrice)
	return weeks
}

// cost adds up all that depends on the days of a stretch.
func (j *judge) cost(from, to int) cost {
	c := j.fixedCost(from, to, 0)
	first, end := j.starts(from, to, j.longest*j.week, j.stride)
	for monday := first; monday < end && j.longest > 0; monday += j.stride {
		gap := j.gapFrom(monday)
		c.gaps += gap * gap
		if j.every > 0 && gap >= j.every {
			c.broken++
		}
		if j.isPriced(gap) {
			c.penalty += j.Weekends.Penalty
		}
	}
	if slices.Contains(j.night, 1) {
		j.slide(from, to, nightWeeks*j.week, j.night, func(_, nights int) { c.nights += nights * nights })
	}
	for _, w := range j.Windows {
		heaviest := slices.Max(w.Weights)
		j.slide(from, to, w.Days, w.Weights, func(_, sum int) { c.charge(w.Penalty, daysToMove(w.excess(sum), heaviest)) })
	}
	return c
}

func (j *judge) isPriced(gap int) bool { return j.pricedEvery > 0 && gap >= j.pricedEvery }

// slide shows the sum of each window that reaches into a stretch.
func (j *judge) slide(from, to, days int, weights []int, visit func(start, count int)) {
	first, end := j.starts(from, to, days, 1)
	if j.NoWrap {
		end = min(end, len(j.days)-days+1)
	}
	count := 0
	for at := first; at < first+days-1; at++ {
		count += weights[j.days[j.wrap(at)]]
	}
	for start := first; start < end; start++ {
		count += weights[j.days[j.wrap(start+days-1)]]
		visit(start, count)
		count -= weights[j.days[j.wrap(start)]]
	}
	j.spent += effort.Of(max(end-first, 0)+days, slidePrice)
}

// fixedCost is for the fixed days within a stretch, if the cycle began so many days later.
func (j *judge) fixedCost(from, to, turn int) (c cost) {
	for i, f := range j.Fixed {
		if place := placeOf(j.Schedule, f); j.wrap(place-from) < to-from {
			c.charge(f.Penalty, 1-j.wanted[i][j.days[j.wrap(place+turn)]])
		}
	}
	j.spent += effort.Of(len(j.Fixed), fixedDayPrice)
	return c
}

// troubles returns places at which a rule is broken or, if there are none, where the longest gaps begin.
func (j *judge) troubles() (places []int) {
	for i, f := range j.Fixed {
		if place := j.wrap(placeOf(j.Schedule, f)); j.wanted[i][j.days[place]] == 0 {
			places = append(places, place)
		}
	}
	for _, w := range j.Windows {
		j.slide(0, len(j.days), w.Days, w.Weights, func(start, sum int) {
			if w.excess(sum) > 0 {
				places = append(places, start+w.Days/2)
			}
		})
	}
	var worst []int
	longest := 1
	for monday := 0; monday < len(j.days) && j.longest > 0; monday += j.stride {
		gap := j.gapFrom(monday)
		middle := monday + gap*j.week/2
		if j.every > 0 && gap >= j.every || j.isPriced(gap) {
			places = append(places, middle)
		}
		if gap > longest {
			longest, worst = gap, nil
		}
		if gap == longest {
			worst = append(worst, middle)
		}
	}
	if places == nil {
		return worst
	}
	return places
}

package schedule

// A score counts the faults of any cycle of days, and follows a change to it in the time that the change's own
// surroundings take to read. A goal is a rule like any other, so a cycle without a fault is what was asked for.

import (
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/problem"
)

// A fault is a sort of rule that can be broken.
type fault uint8

const (
	sequenceFault fault = iota
	demandFault
	averageFault
	fixedFault
	weekFault
	gapFault
	windowFault
	// From here on they are measures, for all lanes together. Only what is above its goal is a fault.
	changesFault
	workFault
	busyFault
	penaltyFault
	sortsOfFault

	firstMeasure = changesFault
)

type score struct {
	*plan
	days                  []uint8
	symbols, week, stride int
	counts, allowed       [sortsOfFault]int
	spent                 effort.Amount

	// staff and demand are by column and symbol.
	staff  []int
	demand []problem.Range
	totals []total
	// prices is by day and symbol, or nil if no rule names a day.
	prices []dayPrice

	reader *faultReader
	// states holds the reader's after each day.
	states  []int32
	weeks   weekScores
	windows []slidingWindow
	priced  []pricedSequence
}

// A total is a sum over the whole cycle.
type total struct {
	window
	sum, heaviest int
}

type dayPrice struct{ broken, penalty, changes int }

// A stretch is some days in a row, from a place in the cycle.
type stretch struct {
	start int
	days  []uint8
}

// newScore takes a plan that is not open, and whose windows and weeks are shorter than the cycle. That becomes its own.
func newScore(n *plan, reader *faultReader, days []uint8) *score {
	s := &score{plan: n, reader: reader, days: days, symbols: len(n.Shifts) + 1, week: n.WeekLength(), stride: strideOf(n.Schedule)}
	for sort := firstMeasure; sort < sortsOfFault; sort++ {
		s.allowed[sort] = maxGoal
	}
	for o, goal := range n.Goals {
		s.allow(o, goal)
	}
	s.countDays()
	s.readSequence()
	s.readWeeks()
	s.sumWindows()
	return s
}

// measureOf returns the sort that holds an objective. The gap has none, since it is a rule.
func measureOf(o problem.ScheduleObjective) (sort fault, ok bool) {
	switch o {
	case problem.FewestChanges:
		return changesFault, true
	case problem.LeastSurplus:
		return workFault, true
	case problem.MostFreeWeekends:
		return busyFault, true
	}
	return penaltyFault, o == problem.LeastPenalty
}

func (s *score) allow(o problem.ScheduleObjective, goal int) {
	if sort, ok := measureOf(o); ok {
		s.allowed[sort] = min(s.allowed[sort], s.countAt(o, goal))
	}
}

// countAt returns the most that a measure's sort may count if it is to reach a goal.
func (n *plan) countAt(o problem.ScheduleObjective, goal int) int {
	switch o {
	case problem.LeastSurplus:
		return n.mostWork(goal)
	case problem.MostFreeWeekends:
		return n.lanes() * (n.RosterWeeks(n.Weeks) - goal)
	case problem.LeastPenalty:
		return n.lanes() * goal
	}
	return goal
}

func (s *score) faults(sort fault) int { return max(0, s.counts[sort]-s.allowed[sort]) }

// countDays sets up all that single days decide: the staffing, the totals and the days that rules name.
func (s *score) countDays() {
	for column := range s.Stagger() {
		for symbol := range s.symbols {
			demand := problem.Range{Max: problem.Unbounded} // that for days off follows from the rest
			if symbol < len(s.Shifts) {
				demand = Demand(s.Schedule, symbol, column)
			}
			s.staff, s.demand = append(s.staff, 0), append(s.demand, demand)
			s.counts[demandFault] += missOf(demand, 0)
		}
	}
	for _, average := range s.averages() {
		t := total{window: window{Weights: average.Weights}, heaviest: slices.Max(average.Weights)}
		t.Min, t.Max = average.over(s.Weeks, len(s.days))
		s.totals = append(s.totals, t)
		s.counts[averageFault] += t.miss()
	}
	if s.namesDays() {
		s.prices = dayPrices(s.plan)
	}
	for day, symbol := range s.days {
		s.countDay(day, symbol, 1)
	}
}

func missOf(demand problem.Range, staff int) int { return max(demand.Min-staff, staff-demand.Max, 0) }

func (t *total) miss() int { return daysToMove(t.excess(t.sum), t.heaviest) }

// dayPrices returns what each symbol costs on each day of the cycle, for all lanes together.
func dayPrices(n *plan) []dayPrice {
	days, symbols := n.cycleDays(), len(n.Shifts)+1
	prices := make([]dayPrice, days*symbols)
	for _, f := range n.Fixed {
		for symbol, isWanted := range membersOf(n.Schedule, f.Shifts) {
			if price := &prices[placeOf(n.Schedule, f)%days*symbols+symbol]; isWanted == 0 && f.Penalty == 0 {
				price.broken++
			} else if isWanted == 0 {
				price.penalty += n.lanes() * f.Penalty
			}
		}
	}
	for day, before := range symbolsOf(n.Schedule, n.Near) {
		for symbol := range symbols {
			if symbol != before {
				prices[day%days*symbols+symbol].changes++
			}
		}
	}
	return prices
}

// countDay adds a day, or with a sign of -1 takes it away.
func (s *score) countDay(day int, symbol uint8, sign int) {
	cell := day%s.Stagger()*s.symbols + int(symbol)
	s.counts[demandFault] += missOf(s.demand[cell], s.staff[cell]+sign) - missOf(s.demand[cell], s.staff[cell])
	s.staff[cell] += sign
	for i := range s.totals {
		t := &s.totals[i]
		s.counts[averageFault] -= t.miss()
		t.sum += sign * t.Weights[symbol]
		s.counts[averageFault] += t.miss()
	}
	if int(symbol) < len(s.Shifts) {
		s.counts[workFault] += sign
	}
	if s.prices != nil {
		price := s.prices[day*s.symbols+int(symbol)]
		s.counts[fixedFault] += sign * price.broken
		s.counts[penaltyFault] += sign * price.penalty
		s.counts[changesFault] += sign * price.changes
	}
}

// wrap takes a place that is less than a cycle beyond either end.
func (s *score) wrap(at int) int {
	if at >= len(s.days) {
		return at - len(s.days)
	} else if at < 0 {
		return at + len(s.days)
	}
	return at
}

// exchange puts a stretch into the cycle, and leaves it with the days that were there. Each part of the score must then follow.
func (s *score) exchange(c stretch) {
	for i, symbol := range c.days {
		at := s.wrap(c.start + i)
		s.days[at], c.days[i] = symbol, s.days[at]
	}
}

func (s *score) recountDays(old stretch) {
	for i, before := range old.days {
		if at := s.wrap(old.start + i); s.days[at] != before {
			s.countDay(at, before, -1)
			s.countDay(at, s.days[at], 1)
			s.spent += recountPrice
		}
	}
}

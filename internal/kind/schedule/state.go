package schedule

// The method lazy takes a plan as constraints on one number for each day, so its sums are propagated and never written out.

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

type view = integer.View

// A statement is a plan that is not open, as variables of a system.
type statement struct {
	*integer.System
	*plan
	days         []view
	week, stride int
	// prices holds the penalties that all lanes pay, and weekPrices each lane's own.
	prices     []view
	weekPrices [][]view
}

// state adds all of a plan but its schedule's own constraints.
func state(s *integer.System, n *plan) *statement {
	t := &statement{System: s, plan: n, week: n.WeekLength(), stride: strideOf(n.Schedule), weekPrices: make([][]view, n.lanes())}
	s.ReserveGates(n.cycleDays(), n.Rules.States())
	for range n.cycleDays() {
		t.days = append(t.days, s.NewVar(integer.Span(0, len(n.Shifts))))
	}
	t.accept(n.Rules, t.days, !n.NoWrap)
	t.demand()
	for _, r := range n.WeekRules {
		t.weeks(r)
	}
	t.weekends()
	for _, w := range n.Windows {
		t.windows(w)
	}
	for _, s := range n.Priced {
		t.sequences(s)
	}
	for _, f := range n.Fixed {
		if isKept, matters := t.priced(f.Penalty, &t.prices); matters {
			t.Equate(isKept, t.weight(placeOf(n.Schedule, f), membersOf(n.Schedule, f.Shifts)))
		}
	}
	for _, average := range n.averages() {
		least, most := average.over(n.Weeks, len(t.days))
		t.Linear(integer.True, nil, t.weighed(average.Weights), least, most)
	}
	for _, r := range n.Require {
		t.Clause(t.AtMost(integer.Constant(r.Objective.Sense()*r.Value), t.Scaled(t.measure(r.Objective), r.Objective.Sense(), 0)))
	}
	return t
}

func (t *statement) accept(d *automata.DFA, symbols []view, isCyclic bool) {
	t.Regular(d, symbols, slices.Repeat([][]int{perm.Identity(d.Symbols())}, len(symbols)), isCyclic)
}

// day takes one beyond either end too. Before a roster that does not wrap, that is a day off.
func (t *statement) day(i int) view {
	if i < 0 && t.NoWrap {
		return integer.Constant(len(t.Shifts))
	}
	return t.days[(i+len(t.days))%len(t.days)]
}

func (t *statement) weight(day int, weights []int) view {
	var factors []int
	var holds []view
	for _, weight := range slices.Compact(slices.Sorted(slices.Values(weights))) {
		symbols := slices.DeleteFunc(perm.Identity(len(weights)), func(symbol int) bool { return weights[symbol] != weight })
		if weight != 0 {
			factors, holds = append(factors, weight), append(holds, t.In(t.day(day), integer.Of(symbols...)))
		}
	}
	return t.Sum(factors, holds)
}

func (t *statement) weighed(weights []int) []view {
	days := make([]view, len(t.days))
	for day := range days {
		days[day] = t.weight(day, weights)
	}
	return days
}

// priced returns whether a rule is kept, which it is unless its price is paid. That may not matter.
func (t *statement) priced(penalty int, prices *[]view) (isKept view, matters bool) {
	if penalty == 0 || !t.asks(problem.LeastPenalty) {
		return integer.True, penalty == 0
	}
	isKept = t.NewBool()
	*prices = append(*prices, t.Scaled(isKept, -penalty, penalty))
	return isKept, true
}

func (t *statement) demand() {
	for column := range t.Stagger() {
		for symbol := range t.Names() {
			var staff []view
			for day := column; day < len(t.days); day += t.Stagger() {
				staff = append(staff, t.Is(t.days[day], symbol))
			}
			demand := Demand(t.Schedule, symbol, column)
			t.Linear(integer.True, nil, staff, demand.Min, demand.Max)
		}
	}
}

func (t *statement) weeks(r weekRule) {
	judged, err := withVerdict(r.DFA, t.week, r.Eve)
	if err != nil {
		t.Abandon(err)
	}
	for monday := 0; monday < t.runs(len(t.days), r.Start+t.week); monday += t.stride {
		var days []view
		if r.Eve {
			days = append(days, t.day(monday+r.Start-1))
		}
		days = append(days, around(t.days, monday+r.Start, t.week)...)
		if isKept, matters := t.priced(r.Penalty, &t.weekPrices[t.lane(monday)]); matters {
			t.accept(judged, append(days, isKept), false)
		}
	}
}

// withVerdict returns an automaton that reads any week, and then 1 if a rule accepts it and 0 if not.
func withVerdict(rule *automata.DFA, days int, hasEve bool) (*automata.DFA, error) {
	if hasEve {
		days++
	}
	type reading struct{ day, state int }
	return automata.Build(rule.Symbols(), reading{0, automata.Start}, func(r reading, symbol int) (reading, bool) {
		if r.day < days {
			return reading{r.day + 1, rule.Next(r.state, symbol)}, true
		}
		return reading{day: days + 1}, r.day == days && symbol <= 1 && rule.Accepting(r.state) == (symbol == 1)
	}, func(r reading) bool { return r.day > days })
}

// freeWeekends returns, for each lane, whether each of its weeks has one.
func (t *statement) freeWeekends() [][]view {
	lanes, off := make([][]view, t.lanes()), len(t.Shifts)
	inTime := integer.Of(lateShifts(t.Schedule)...).Complement()
	for lane := range lanes {
		for week := range t.RosterWeeks(t.Weeks) {
			sunday := lane*t.stride + (week+1)*t.week - 1
			lanes[lane] = append(lanes[lane], t.Every(t.Is(t.day(sunday), off), t.Is(t.day(sunday-1), off), t.In(t.day(sunday-2), inTime)))
		}
	}
	return lanes
}

func (t *statement) weekends() {
	every := t.withinRoster(t.Weekends.FreeEvery)
	if every == 0 {
		return
	}
	for lane, free := range t.freeWeekends() {
		t.ReserveGates(len(free), every)
		for week := range t.runs(len(free), every) {
			if isKept, matters := t.priced(t.Weekends.Penalty, &t.weekPrices[lane]); matters {
				t.Or(isKept, around(free, week, every)...)
			}
		}
	}
}

func (t *statement) windows(w window) {
	t.ReserveGates(len(t.days), w.Days)
	weighed := t.weighed(w.Weights)
	for start := range t.runs(len(t.days), w.Days) {
		if isKept, matters := t.priced(w.Penalty*t.laps(), &t.prices); matters {
			t.Linear(isKept, nil, around(weighed, start, w.Days), w.Min, w.Max)
		}
	}
}

func (t *statement) sequences(s sequence) {
	for start := range t.runs(len(t.days), s.Days) {
		isKept, matters := t.priced(s.Penalty*t.laps(), &t.prices)
		if !matters {
			return
		}
		differs := make([]view, s.Days)
		for i := range differs {
			differs[i] = t.weight(start+i, s.members(i)).Not()
		}
		t.Or(isKept, differs...)
	}
}

// measure is that of the lane which is worst off.
func (t *statement) measure(o problem.ScheduleObjective) view {
	var lanes []view
	switch o {
	case problem.FewestChanges:
		return t.changes()
	case problem.LeastSurplus:
		work := t.Sum(nil, t.weighed(membersOf(t.Schedule, shiftNames(t.Schedule))))
		return t.Scaled(work, t.week/t.stride, -t.leastWork())
	case problem.LeastPenalty:
		for _, own := range t.weekPrices {
			lanes = append(lanes, t.Sum(nil, slices.Concat(own, t.prices)))
		}
	case problem.MostFreeWeekends:
		for _, free := range t.freeWeekends() {
			lanes = append(lanes, t.Sum(nil, free).Negated())
		}
		return t.greatest(lanes).Negated()
	default:
		for _, free := range t.freeWeekends() {
			lanes = append(lanes, t.gaps(free)...)
		}
	}
	return t.greatest(lanes)
}

func (t *statement) greatest(values []view) view {
	if len(values) == 1 {
		return values[0]
	}
	greatest := t.NewVar(integer.Span(-maxGoal, maxGoal))
	t.Max(greatest, values...)
	return greatest
}

func (t *statement) changes() view {
	var changed []view
	for day, before := range symbolsOf(t.Schedule, t.Near) {
		changed = append(changed, t.Is(t.day(day), before).Not())
	}
	return t.Sum(nil, changed)
}

// gaps returns the weeks without a free weekend up to each week. A second lap takes in the gap that wraps.
func (t *statement) gaps(free []view) (gaps []view) {
	weeks, gap := len(free), integer.False
	if !t.NoWrap {
		free = slices.Concat(free, free)
	}
	for _, isFree := range free {
		longer := t.Choice(t.Is(gap, weeks), gap, t.Scaled(gap, 1, 1))
		gap = t.Choice(isFree, integer.False, longer)
		gaps = append(gaps, gap)
	}
	return gaps
}

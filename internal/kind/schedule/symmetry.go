package schedule

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// An invariance tells which changes a schedule's rules, demand and objectives cannot see.
type invariance struct {
	*problem.Schedule
	days     int
	measures []problem.ScheduleObjective
	lowered  *model.Lowered // nil without constraints
}

// symmetriesOf returns the symmetries of the cycle that p's up_to asks for and that its
// rules, demand and objective cannot tell apart.
func symmetriesOf(p *problem.Schedule, rules *automata.DFA) (r ring.Ring, err error) {
	v := invariance{Schedule: p, days: max(p.Weeks, 1) * p.Stagger(), measures: p.Objectives()}
	r = ring.Ring{Length: v.days, Symbols: len(p.Shifts) + 1, Step: v.days, Mirror: ring.NoMirror}
	for _, required := range p.Require {
		v.measures = append(v.measures, required.Objective)
	}
	if len(p.Constraints) > 0 && len(p.UpTo) > 0 {
		if v.lowered, err = model.Lower(p.Model()); err != nil {
			return r, err
		}
	}
	if slices.Contains(p.UpTo, problem.Rotation) {
		for r.Step = 1; r.Step < v.days && (v.days%r.Step != 0 || !v.keeps(ring.Turn{Start: r.Step, Direction: 1})); {
			r.Step++
		}
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		for mirror := r.Length - 1; mirror >= r.Length-v.period() && r.Mirror == ring.NoMirror; mirror-- {
			// Without wrapping or rotation, the two ends must change places.
			if (!p.NoWrap || r.Step < r.Length || mirror == r.Length-1) && v.keeps(ring.Turn{Start: mirror, Direction: -1}) {
				r.Mirror = mirror
			}
		}
		if r.Mirror == ring.NoMirror || !v.isReversible() {
			return r, errors.New("up_to: reflection is no symmetry here: the demand, the weekend or the forbidden sequences differ when read backwards, or another rule does")
		}
	}
	if slices.Contains(p.UpTo, problem.Shifts) {
		r.Classes = perm.Refine([][]int{perm.Identity(len(p.Shifts))}, func(a, b int) bool { return v.areAlike(a, b) && ring.Swappable(rules, a, b) })
	}
	return r, nil
}

// period is after how many days the rules are the same again.
func (v invariance) period() int {
	if len(v.Fixed)+len(v.Constraints) > 0 {
		return v.days
	}
	return v.Stagger()
}

func (v invariance) matters(penalty int) bool {
	return penalty == 0 || slices.Contains(v.measures, problem.LeastPenalty)
}

func (v invariance) countsWeekends() bool {
	return v.Weekends.FreeEvery > 0 && v.matters(v.Weekends.Penalty) ||
		slices.Contains(v.measures, problem.MostFreeWeekends) || slices.Contains(v.measures, problem.LeastWeekendGap)
}

func (v invariance) keeps(t ring.Turn) bool {
	stride, week := strideOf(v.Schedule), v.WeekLength()
	// A span of weekdays stays where it is if its first day takes the place of its last, or of itself.
	stays := func(first, last int) bool {
		if t.Direction == 1 {
			return t.Start%stride == 0
		}
		return (t.Start-first-last)%stride == 0
	}
	byWeek := v.WeeklyRest > 0 || v.WeekHours != nil || v.DaysOffTogether > 0 ||
		slices.ContainsFunc(v.Limits, func(l problem.Limit) bool { return l.Window == 0 && v.matters(l.Penalty) })
	byWeekend := v.Weekends.Whole && v.matters(v.Weekends.Penalty) || v.countsWeekends()
	if byWeek && !stays(v.WeekStart, v.WeekStart+week-1) || byWeekend && !stays(week-2, week-1) {
		return false
	}
	for s := range v.Shifts {
		for column := range stride {
			if Demand(v.Schedule, s, column) != Demand(v.Schedule, s, t.At(column, v.days)) {
				return false
			}
		}
	}
	return v.keepsDays(t, nil)
}

// keepsDays tests the rules that name days, under a turn and a renaming, which may be nil.
func (v invariance) keepsDays(t ring.Turn, rename []int) bool {
	var fixed, images []string
	for _, f := range v.Fixed {
		if place, members := placeOf(v.Schedule, f)%v.days, membersOf(v.Schedule, f.Shifts); v.matters(f.Penalty) {
			fixed = append(fixed, fmt.Sprint(place, members, f.Penalty))
			images = append(images, fmt.Sprint(t.At(place, v.days), renamed(members, rename), f.Penalty))
		}
	}
	if !sameItems(fixed, images) {
		return false
	}
	if v.lowered == nil {
		return true
	}
	cells := len(v.lowered.Cells)
	m := model.Move{From: ring.Turned(perm.Identity(cells), t), Rename: slices.Repeat([][]int{rename}, cells)}
	return len(v.lowered.Respected([]model.Move{m})) == 1
}

func renamed(bySymbol, rename []int) []int {
	if rename == nil {
		return bySymbol
	}
	return perm.Renamed(rename, bySymbol)
}

func sameItems(a, b []string) bool {
	slices.Sort(a)
	slices.Sort(b)
	return slices.Equal(a, b)
}

// isReversible tests the rules that have a direction, wherever they stand.
func (v invariance) isReversible() bool {
	if v.countsWeekends() && len(lateShifts(v.Schedule)) > 0 {
		return false
	}
	if !v.keepsPriced(reversed) || v.mirrorPartsPrices() {
		return false
	}
	// Read backwards, a shift is the same only if it lies as far from either midnight.
	backwards := *v.Schedule
	backwards.Shifts, backwards.Forbid, backwards.ForbidAny, backwards.Sequences = slices.Clone(v.Shifts), nil, nil, nil
	for _, shift := range v.Shifts {
		if v.WeeklyRest > 0 && 2*shift.Time.Start+shift.Time.Length != wholeDay {
			return false
		}
	}
	for s, shift := range v.Shifts {
		if v.DailyRest > 0 {
			// A day later, so that none starts before its day does.
			backwards.Shifts[s].Time = &problem.ShiftTime{Start: 2*wholeDay - shift.Time.Start - shift.Time.Length, Length: shift.Time.Length}
		}
	}
	for _, sequence := range v.Forbid {
		backwards.Forbid = append(backwards.Forbid, reversed(sequence))
	}
	for _, pattern := range barredPatterns(v.Schedule) {
		backwards.ForbidAny = append(backwards.ForbidAny, reversed(pattern))
	}
	overlaps := overlapsOf(v.Schedule)
	var turned []overlap
	for _, o := range overlaps {
		turned = append(turned, overlap{First: o.Second, Second: o.First})
	}
	forth, err := sequences(v.Schedule, overlaps)
	back, failed := sequences(&backwards, turned)
	return err == nil && failed == nil && automata.Equivalent(forth, back)
}

// mirrorPartsPrices reports that a reflection would hand a team's priced weeks to one team, and its priced weekends to another.
func (v invariance) mirrorPartsPrices() bool {
	pricesWeeks := slices.ContainsFunc(v.Limits, func(l problem.Limit) bool { return l.Window == 0 && l.Penalty > 0 })
	if !pricesWeeks || v.Weekends.Penalty == 0 || !v.matters(v.Weekends.Penalty) {
		return false
	}
	// A span of days is mirrored about its middle. Those of a week and of a weekend lie WeekStart+1 days apart, give or take half weeks.
	return 2*(v.WeekStart+1)%arith.GCD(v.days, v.WeekLength()) != 0
}

// keepsPriced tests the priced sequences under a change to the members of their days.
func (v invariance) keepsPriced(change func(days [][]int) [][]int) bool {
	var priced, images []string
	for _, s := range pricedSequences(v.Schedule) {
		days := make([][]int, s.Days)
		for i := range days {
			days[i] = s.members(i)
		}
		if v.matters(s.Penalty) {
			priced = append(priced, fmt.Sprint(days, s.Penalty))
			images = append(images, fmt.Sprint(change(days), s.Penalty))
		}
	}
	return sameItems(priced, images)
}

func reversed[T any](items []T) []T {
	return ring.Turned(items, ring.Turn{Start: len(items) - 1, Direction: -1})
}

// areAlike reports whether two shifts are the same to all rules but those of the automaton.
func (v invariance) areAlike(a, b int) bool {
	x, y := v.Shifts[a], v.Shifts[b]
	paid, late := paidSeconds(v.Schedule), lateShifts(v.Schedule)
	switch {
	case !slices.Equal(x.Demand, y.Demand),
		(v.WeekHours != nil || v.AverageHours != nil) && paid[a] != paid[b],
		v.WeeklyRest > 0 && *x.Time != *y.Time,
		v.countsWeekends() && slices.Contains(late, a) != slices.Contains(late, b):
		return false
	}
	swap := perm.Swap(len(v.Shifts)+1, a, b)
	var limits, images []string
	for _, l := range v.Limits {
		if w := windowOf(v.Schedule, l); v.matters(l.Penalty) {
			limits = append(limits, fmt.Sprint(w.Weights, l.Window, w.Min, w.Max, l.Penalty))
			images = append(images, fmt.Sprint(renamed(w.Weights, swap), l.Window, w.Min, w.Max, l.Penalty))
		}
	}
	swapEach := func(days [][]int) (images [][]int) {
		for _, members := range days {
			images = append(images, renamed(members, swap))
		}
		return images
	}
	return sameItems(limits, images) && v.keepsPriced(swapEach) && v.keepsDays(ring.Turn{Direction: 1}, swap)
}

// mustBeLeast reports that being the least of its rotations is part of being a roster. Nothing may then ignore or change the order of its weeks.
func mustBeLeast(p *problem.Schedule) bool {
	return p.NoWrap && slices.Contains(p.UpTo, problem.Rotation)
}

const cannotBeLeast = "cannot ask that a roster be the least of its rotations, as wrap false with up_to rotation does; choose from auto, sat, search"

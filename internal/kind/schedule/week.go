package schedule

import (
	"slices"
	"time"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/problem"
)

// A weekRule is an automaton that reads one week, and accepts if the week keeps the rule.
type weekRule struct {
	*automata.DFA
	// Start is the weekday on which its weeks begin. If the roster does not wrap, only whole weeks count.
	Start int
	// Eve is set if it first reads the day before.
	Eve bool
	// Penalty is the price of breaking it, or 0 if it must hold.
	Penalty int
}

// weekly builds the automaton of a rule that carries a value through the given days. Step is told the day, from 0.
func weekly[S comparable](c *dfa.Combiner, days int, start S, step func(value S, day, symbol int) (S, bool), accept func(S) bool) *automata.DFA {
	type state struct {
		day   int
		value S
	}
	return c.Keep(automata.Build(c.Symbols, state{0, start}, func(s state, symbol int) (state, bool) {
		if s.day == days {
			return s, false
		}
		value, ok := step(s.value, s.day, symbol)
		return state{s.day + 1, value}, ok
	}, func(s state) bool { return s.day == days && accept(s.value) })).Minimize()
}

// sumWithin is the rule that the weights of a week's symbols add up to within a range.
func sumWithin(c *dfa.Combiner, days int, weights []int, least, most int) *automata.DFA {
	heaviest := slices.Max(weights)
	return weekly(c, days, 0, func(sum, day, symbol int) (int, bool) {
		sum += weights[symbol]
		return sum, sum <= most && sum+heaviest*(days-1-day) >= least
	}, always)
}

func weekRules(p *problem.Schedule, c *dfa.Combiner) (rules []weekRule) {
	week, off := p.WeekLength(), len(p.Shifts)
	if h := p.WeekHours; h != nil {
		rules = append(rules, weekRule{DFA: sumWithin(c, week, paidSeconds(p), int(h.Min/time.Second), int(h.Max/time.Second)), Start: p.WeekStart})
	}
	for _, l := range p.Limits {
		if l.Window == 0 {
			w := windowOf(p, l)
			rules = append(rules, weekRule{DFA: sumWithin(c, week, w.Weights, w.Min, w.Max), Start: p.WeekStart, Penalty: l.Penalty})
		}
	}
	if wanted := p.DaysOffTogether; wanted > 0 {
		rules = append(rules, weekRule{Start: p.WeekStart, DFA: weekly(c, week, 0, func(run, _, symbol int) (int, bool) {
			if run < wanted && symbol != off {
				return 0, true
			}
			return min(run+1, wanted), true
		}, func(run int) bool { return run == wanted })})
	}
	if p.Weekends.Whole {
		rules = append(rules, weekRule{Penalty: p.Weekends.Penalty, DFA: weekly(c, week, false, func(wasOff bool, day, symbol int) (bool, bool) {
			return symbol == off, day < week-1 || wasOff == (symbol == off)
		}, always)})
	}
	if p.WeeklyRest > 0 {
		rules = append(rules, weekRule{DFA: weeklyRest(p, c), Start: p.WeekStart, Eve: true})
	}
	return rules
}

// weeklyRest carries the rest that has been had at each midnight, which is negative while a shift runs on.
func weeklyRest(p *problem.Schedule, c *dfa.Combiner) *automata.DFA {
	enough := p.WeeklyRest
	return weekly(c, 1+p.WeekLength(), 0, func(had time.Duration, day, symbol int) (time.Duration, bool) {
		after := had + wholeDay
		if symbol < len(p.Shifts) {
			t := p.Shifts[symbol].Time
			if day > 0 && had+t.Start >= enough {
				return enough, true
			}
			after = min(after, wholeDay-t.Start-t.Length)
		}
		if day == 0 {
			return min(after, 0), true // the week before adds no rest
		}
		return min(after, enough), true
	}, func(had time.Duration) bool { return had == enough })
}

// freeWeekend accepts the weeks whose weekend is free.
func freeWeekend(p *problem.Schedule, c *dfa.Combiner) *automata.DFA {
	week, late := p.WeekLength(), lateShifts(p)
	return weekly(c, week, false, func(_ bool, day, symbol int) (bool, bool) {
		return false, day < week-3 || day == week-3 && !slices.Contains(late, symbol) || symbol == len(p.Shifts)
	}, always)
}

// lateShifts returns the shifts that spoil a free weekend when worked on the day before it.
func lateShifts(p *problem.Schedule) (late []int) {
	for s, shift := range p.Shifts {
		if p.Weekends.NoNightBefore && shift.Time.Start+shift.Time.Length > wholeDay {
			late = append(late, s)
		}
	}
	return late
}

// paidSeconds returns the paid time of each symbol, or 0 where that is not known.
func paidSeconds(p *problem.Schedule) []int {
	seconds := make([]int, len(p.Shifts)+1)
	for s, shift := range p.Shifts {
		paid, _ := shift.Hours()
		seconds[s] = int(paid / time.Second)
	}
	return seconds
}

// membersOf returns 1 for each symbol that is among the names, and 0 for the others.
func membersOf(p *problem.Schedule, names []string) []int {
	members := make([]int, len(p.Shifts)+1)
	for symbol, name := range p.Names() {
		if slices.Contains(names, name) {
			members[symbol] = 1
		}
	}
	return members
}

package problem

import (
	"fmt"
)

// A RosterBreach is a rule that a roster breaks, and where. Each error that
// [Breaches] and [Schedule.Check] return for a schedule is one.
type RosterBreach struct {
	// Rule is the rule's key in a problem file, such as demand or work_block. It is empty for a roster of the wrong shape.
	Rule string
	// Days are places in the roster's weeks as given, joined end to end, from 0. They are in the order in which they are worked.
	// A rule on the whole roster, such as its average hours, has none. Demand has all those that staff its column.
	Days []int
	// Shift and Column place a breach of demand in [Schedule.Coverage]. Shift is empty for any other.
	Shift  string
	Column int
	// Penalty is the price of one of [Schedule.Misses], and otherwise 0.
	Penalty int

	text string
}

func (b *RosterBreach) Error() string { return b.text }

// A span is some days in a row.
type span struct{ start, days int }

// daysIn lists each day of a span that the roster holds, once.
func (c *calendar) daysIn(s span) (days []int) {
	for day := s.start; day < s.start+s.days && len(days) < len(c.days); day++ {
		if c.holds(day) {
			days = append(days, c.wrapped(day))
		}
	}
	return days
}

// record keeps a breach, whose text begins with its rule.
func (c rosterCheck) record(b RosterBreach, format string, args ...any) {
	if c.enough() {
		return
	}
	b.text = fmt.Sprintf(format, args...)
	if b.Rule != "" {
		b.text = b.Rule + ": " + b.text
	}
	c.found = append(c.found, &b)
}

func (c rosterCheck) report(rule string, where span, format string, args ...any) {
	if !c.enough() {
		c.record(RosterBreach{Rule: rule, Days: c.daysIn(where)}, format, args...)
	}
}

// A miss is one breach of a rule that may have a price. Its words are made only if they are wanted.
type miss struct {
	rule  string
	where span
	price int
	words func() string
}

func (c rosterCheck) reportMiss(m miss) {
	if !c.enough() {
		c.record(RosterBreach{Rule: m.rule, Days: c.daysIn(m.where), Penalty: m.price}, "%s", m.words())
	}
}

// Misses lists what a [Roster] or a [RosterFrom] of the right shape pays for. The prices add up to its
// measure under [LeastPenalty], so they are those of the team that is worst off.
func (p *Schedule) Misses(s Solution) (misses []*RosterBreach) {
	c := rosterCheck{p.calendarOf(s), &breaches{all: true}}
	team, _ := c.worstOff(LeastPenalty)
	c.pricedMisses(team, c.reportMiss)
	for _, err := range c.found {
		misses = append(misses, err.(*RosterBreach)) //nolint:errorlint // record made it
	}
	return misses
}

// A Cover is how many teams work a shift on one day, and how many should.
type Cover struct {
	Teams  int
	Demand Range
}

// Coverage returns the cover of each shift, in their order, for a [Roster] or a [RosterFrom] of the right shape.
// It has a column for each day, from the roster's first, until the staffing repeats. That is a week, unless there is an Offset.
func (p *Schedule) Coverage(s Solution) [][]Cover {
	c := p.calendarOf(s)
	coverage := make([][]Cover, len(p.Shifts))
	for i, shift := range p.Shifts {
		for day := range c.staffingDays() {
			coverage[i] = append(coverage[i], c.cover(shift, day))
		}
	}
	return coverage
}

func (c *calendar) cover(shift Shift, day int) Cover {
	return Cover{c.onDuty(shift.Name, day), shift.Demand[c.weekday(day)]}
}

// column lists the days whose teams are on duty together with the first team's day.
func (c *calendar) column(day int) (days []int) {
	for place := day % c.Stagger(); place < len(c.days); place += c.Stagger() {
		days = append(days, place)
	}
	return days
}

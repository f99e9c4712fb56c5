package schedule

import (
	"math"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

// A calendar writes the rules of a roster that know weeks, hours or single days.
type calendar struct {
	b encoder
	*plan
	days         [][]cnf.Lit
	week, stride int
	// prices holds the penalties that all lanes pay, and weekPrices each lane's own.
	prices     []cnf.Term
	weekPrices [][]cnf.Term
}

func newCalendar(b encoder, n *plan, days [][]cnf.Lit) *calendar {
	return &calendar{b: b, plan: n, days: days, week: n.WeekLength(), stride: strideOf(n.Schedule), weekPrices: make([][]cnf.Term, n.lanes())}
}

func (c *calendar) writeRules() {
	c.weeks()
	c.weekends()
	for _, l := range c.Windows {
		c.windows(l)
	}
	for _, f := range c.Fixed {
		if rule, ok := c.priced(f.Penalty, &c.prices); ok {
			rule.Add(c.among(placeOf(c.Schedule, f), membersOf(c.Schedule, f.Shifts)))
		}
	}
	for _, average := range c.averages() {
		terms := make([]cnf.Term, len(c.days))
		for i, cell := range c.days {
			terms[i] = cnf.ValueOf(cell, average.Weights)
		}
		least, most := average.over(c.Weeks, len(c.days))
		c.b.Sum(terms, least, most)
	}
	if surplus, asked := c.Goals[problem.LeastSurplus]; asked {
		c.b.AtLeast(compile.Holding(c.days, 1, len(c.Shifts)), len(c.days)-c.mostWork(surplus))
	}
	if penalty, asked := c.Goals[problem.LeastPenalty]; asked {
		for _, own := range c.weekPrices {
			c.b.Sum(append(own, c.prices...), math.MinInt, penalty)
		}
	}
}

// priced returns where a rule is to be written: always, or unless its price is paid. It is not ok if the rule does not matter.
func (c *calendar) priced(penalty int, prices *[]cnf.Term) (rule *cnf.Builder, ok bool) {
	c.b.StopIfSpoilt()
	if penalty == 0 || !c.asks(problem.LeastPenalty) {
		return c.b.Builder.Builder, penalty == 0
	}
	broken := c.b.Formula.NewLit()
	*prices = append(*prices, cnf.Weighted(penalty, broken))
	return c.b.If(broken.Not()), true
}

// day returns the cell of a day beyond either end too. Before a roster that does not wrap, that is a day off.
func (c *calendar) day(i int) []cnf.Lit {
	if i < 0 && c.NoWrap {
		return append(slices.Repeat([]cnf.Lit{cnf.False}, len(c.Shifts)), cnf.True)
	}
	return c.days[(i+len(c.days))%len(c.days)]
}

func (c *calendar) among(day int, members []int) cnf.Lit {
	var in, out []cnf.Lit
	for symbol, l := range c.day(day) {
		if members[symbol] == 1 {
			in = append(in, l)
		} else {
			out = append(out, l)
		}
	}
	if len(out) == 1 {
		return out[0].Not()
	}
	return c.b.Or(in...)
}

func (c *calendar) lane(monday int) int { return monday / c.stride % c.lanes() }

func (c *calendar) weeks() {
	for _, r := range c.WeekRules {
		for monday := 0; monday < len(c.days); monday += c.stride {
			var cells [][]cnf.Lit
			if r.Eve {
				cells = append(cells, c.day(monday-1))
			}
			for day := range c.week {
				cells = append(cells, c.day(monday+day))
			}
			if rule, ok := c.priced(r.Penalty, &c.weekPrices[c.lane(monday)]); ok {
				rule.Regular(r.DFA, cells, false)
			}
		}
	}
}

func (c *calendar) weekends() {
	wanted, asked := c.Goals[problem.MostFreeWeekends]
	every := c.freeEvery()
	if every < 0 {
		c.b.Add()
	}
	if !asked && every <= 0 {
		return
	}
	weeks, off := c.RosterWeeks(c.Weeks), len(c.Shifts)
	c.b.Reserve(float64(weeks) * float64(every))
	for lane := range c.lanes() {
		free := make([]cnf.Lit, weeks)
		for week := range free {
			sunday := lane*c.stride + (week+1)*c.week - 1
			conditions := []cnf.Lit{c.day(sunday - 1)[off], c.day(sunday)[off]}
			for _, late := range lateShifts(c.Schedule) {
				conditions = append(conditions, c.day(sunday - 2)[late].Not())
			}
			free[week] = c.b.And(conditions...)
		}
		if asked {
			c.b.AtLeast(free, wanted)
		}
		twice := slices.Concat(free, free)
		for week := 0; week < weeks && every > 0 && (!c.NoWrap || week+every <= weeks); week++ {
			c.b.Add(twice[week : week+every]...)
		}
	}
}

func (c *calendar) windows(l problem.Limit) {
	if l.Penalty > 0 && !c.asks(problem.LeastPenalty) {
		return
	}
	c.b.Reserve(float64(len(c.days)) * float64(l.Window))
	members, counted := membersOf(c.Schedule, l.Count), make([]cnf.Lit, len(c.days))
	for day := range counted {
		counted[day] = c.among(day, members)
	}
	// The first team's weeks may hold each window of the cycle several times.
	laps := c.RosterWeeks(c.Weeks) * c.week / len(c.days)
	for start := 0; start < len(c.days) && (!c.NoWrap || start+l.Window <= len(c.days)); start++ {
		window := make([]cnf.Lit, l.Window)
		for i := range window {
			window[i] = counted[(start+i)%len(counted)]
		}
		rule, _ := c.priced(l.Penalty*laps, &c.prices)
		rule.Between(window, l.Range.Min, l.Range.Max)
	}
}

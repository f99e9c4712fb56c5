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
	for _, w := range c.Windows {
		c.windows(w)
	}
	for _, s := range c.Priced {
		c.sequences(s)
	}
	for _, f := range c.Fixed {
		if rule, ok := c.priced(f.Penalty, &c.prices); ok {
			rule.Add(c.among(placeOf(c.Schedule, f), membersOf(c.Schedule, f.Shifts)))
		}
	}
	for _, average := range c.averages() {
		least, most := average.over(c.Weeks, len(c.days))
		c.b.Sum(c.weighed(average.Weights), least, most)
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

// weighed returns the weight of each day.
func (c *calendar) weighed(weights []int) []cnf.Term {
	terms := make([]cnf.Term, len(c.days))
	for i, cell := range c.days {
		terms[i] = cnf.ValueOf(cell, weights)
	}
	return terms
}

// counted returns, for each day, whether it holds one of some symbols.
func (c *calendar) counted(members []int) []cnf.Lit {
	lits := make([]cnf.Lit, len(c.days))
	for day := range lits {
		lits[day] = c.among(day, members)
	}
	return lits
}

// around returns some items of a cycle in a row.
func around[T any](cycle []T, start, length int) []T {
	items := make([]T, length)
	for i := range items {
		items[i] = cycle[(start+i)%len(cycle)]
	}
	return items
}

func (c *calendar) weeks() {
	for _, r := range c.WeekRules {
		for monday := 0; monday < c.runs(len(c.days), r.Start+c.week); monday += c.stride {
			var cells [][]cnf.Lit
			if r.Eve {
				cells = append(cells, c.day(monday+r.Start-1))
			}
			for day := range c.week {
				cells = append(cells, c.day(monday+r.Start+day))
			}
			if rule, ok := c.priced(r.Penalty, &c.weekPrices[c.lane(monday)]); ok {
				rule.Regular(r.DFA, cells, false)
			}
		}
	}
}

func (c *calendar) weekends() {
	wanted, asked := c.Goals[problem.MostFreeWeekends]
	every, pricedEvery := c.freeEvery(), c.pricedEvery()
	if every < 0 {
		c.b.Add()
	}
	if !asked && every <= 0 && pricedEvery == 0 {
		return
	}
	weeks, off := c.RosterWeeks(c.Weeks), len(c.Shifts)
	c.b.Reserve(float64(weeks) * float64(every+pricedEvery))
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
		c.gaps(free, every, 0, lane)
		c.gaps(free, pricedEvery, c.Weekends.Penalty, lane)
	}
}

// gaps asks any so many of a lane's weeks in a row for a free weekend.
func (c *calendar) gaps(free []cnf.Lit, every, penalty, lane int) {
	for week := 0; every > 0 && week < c.runs(len(free), every); week++ {
		rule, _ := c.priced(penalty, &c.weekPrices[lane])
		rule.Add(around(free, week, every)...)
	}
}

func (c *calendar) windows(w window) {
	if !c.matters(w.Penalty) {
		return
	}
	c.b.Reserve(float64(len(c.days)) * float64(w.Days))
	var counted []cnf.Lit
	var weighed []cnf.Term
	if w.isCount() {
		counted = c.counted(w.Weights)
	} else {
		weighed = c.weighed(w.Weights)
	}
	for start := range c.runs(len(c.days), w.Days) {
		if rule, _ := c.priced(w.Penalty*c.laps(), &c.prices); w.isCount() {
			rule.Between(around(counted, start, w.Days), w.Min, w.Max)
		} else {
			rule.Sum(around(weighed, start, w.Days), w.Min, w.Max)
		}
	}
}

func (c *calendar) sequences(s sequence) {
	if !c.asks(problem.LeastPenalty) {
		return
	}
	c.b.Reserve(float64(len(c.days)) * float64(s.Days))
	matches := make([][]cnf.Lit, s.Days)
	for i := range matches {
		matches[i] = c.counted(s.members(i))
	}
	for start := range c.runs(len(c.days), s.Days) {
		differs := make([]cnf.Lit, s.Days)
		for i := range differs {
			differs[i] = matches[i][(start+i)%len(c.days)].Not()
		}
		rule, _ := c.priced(s.Penalty*c.laps(), &c.prices)
		rule.Add(differs...)
	}
}

package schedule

import (
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/problem"
)

type encoder struct{ *compile.Builder }

func (b encoder) encode(p *problem.Schedule) {
	n := compile.Must(newPlan(p))
	if p.Objective != "" {
		bound := b.Goal()
		if n.isOpen() {
			bound = min(bound, maxWeeks)
		}
		n = n.reaching(p.Objective, bound)
	}
	if prefersFlow(n, b.Options) {
		b.Reserve(literalsPerState * float64(n.Rules.States()) * float64(p.Stagger()))
		if g := newFlowGraph(n, graphDetail{Gap: true, Windows: allWindows}); g != nil && g.Exact {
			b.flow(g)
			return
		}
	}
	if n.isOpen() {
		compile.Refuse("the days encoding needs a fixed number of weeks, so it cannot minimise them in one formula")
	}
	b.days(n)
}

// prefersFlow is the default only where the days cannot be written out.
func prefersFlow(n *plan, o compile.Options) bool {
	return !mustBeLeast(n.Schedule) && (o.Schedule == "flow" || o.Schedule == "" && n.isOpen())
}

// days has a cell for each day of the cycle, the rules' automaton unrolled along them, and
// a count for each shift and column.
func (b encoder) days(n *plan) {
	p := n.Schedule
	days := b.dayCells(n)
	ring := compile.Must(symmetriesOf(p, n.Rules))
	b.Regular(n.Rules, days, !p.NoWrap)
	for column := range p.Stagger() {
		// The count of days off follows from the rest, but solvers are slow to see it.
		for symbol := range p.Names() {
			demand := Demand(p, symbol, column)
			b.Between(compile.Holding(days[column:], p.Stagger(), symbol), demand.Min, demand.Max)
		}
	}
	newCalendar(b, n, days).writeRules()
	b.limitChanges(n, days)
	switch {
	case p.NoWrap && ring.Step < ring.Length:
		// Rotation is then no symmetry, and being the least of its rotations is part of being a solution.
		leader.Ring(b.Builder, days, ring, true)
	case b.Options.Keep == compile.KeepClasses:
		b.Duplicates = !leader.Ring(b.Builder, days, ring, false)
	default:
		b.Duplicates = !ring.Trivial()
		if b.Options.Keep == compile.KeepOne && !p.NoWrap && !n.namesDays() {
			b.pinFirstWeek(p, days)
		}
	}
}

// dayCells takes the cells from the formula of the schedule's own constraints, if it has any.
func (b encoder) dayCells(n *plan) [][]cnf.Lit {
	name := func(i int) string { return fmt.Sprintf("week %d %s", i/n.WeekLength()+1, n.Weekday(i%n.WeekLength())) }
	if len(n.Constraints) == 0 {
		return b.SequenceCells(n.cycleDays(), len(n.Shifts)+1, name)
	}
	request := general.Request{Options: b.Options.Options, Keep: compile.KeepAll, Cells: true}
	c := compile.Must(general.Compile(b.Context, compile.Must(model.NewSource(n.Model())), request))
	b.Adopt(c.Formula)
	// Presolving may give several cells one literal, so the days get their own.
	days := b.SequenceCells(n.cycleDays(), len(n.Shifts)+1, name)
	for i, cell := range c.Cells {
		for symbol, l := range cell.Values {
			b.Add(l.Not(), days[i%len(days)][symbol])
			b.Add(l, days[i%len(days)][symbol].Not())
		}
	}
	return days
}

// pinFirstWeek gives the rarest duty to the first team. Any roster can be
// turned by whole teams until that holds.
func (b encoder) pinFirstWeek(p *problem.Schedule, days [][]cnf.Lit) {
	rarest, fewest := cnf.True, problem.Unbounded
	for column := range p.Stagger() {
		for symbol, l := range days[column] {
			if demand := Demand(p, symbol, column); demand.Min > 0 && demand.Min < fewest {
				rarest, fewest = l, demand.Min
			}
		}
	}
	b.Add(rarest)
}

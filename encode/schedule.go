package encode

import (
	"fmt"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/problem"
)

func (b *builder) schedule(p *problem.Schedule, e *Encoding) {
	dfa := must(schedule.Automaton(p))
	// Counts say nothing of the order of weeks, which being the least of its rotations is about.
	counts := !p.NoWrap || !slices.Contains(p.UpTo, problem.Rotation)
	switch {
	case counts && (b.options.Schedule == "flow" || b.options.Schedule == "" && p.Objective == problem.FewestWeeks):
		b.flow(p, dfa, e)
	case p.Objective == problem.FewestWeeks:
		refuse("the days encoding needs a fixed number of weeks, so it cannot minimise them in one formula")
	default:
		b.days(p, dfa, e)
	}
}

// days has a cell for each day, the rules' automaton unrolled along them, and
// a count for each shift and weekday.
func (b *builder) days(p *problem.Schedule, dfa *automata.DFA, e *Encoding) {
	week, off := p.WeekLength(), len(p.Shifts)
	days := b.sequenceCells(e, p.Weeks*week, off+1, func(i int) string {
		return fmt.Sprintf("week %d %s", i/week+1, p.Weekday(i%week))
	})
	ring := must(schedule.Symmetries(p, dfa))
	b.Regular(dfa, days, !p.NoWrap)
	for weekday := range week {
		// The count of days off follows from the rest, but solvers are slow to see it.
		for symbol := range off + 1 {
			demand := schedule.Demand(p, symbol, weekday)
			b.Between(holding(days[weekday:], week, symbol), demand.Min, demand.Max)
		}
	}
	if p.Objective == problem.MostFreeWeekends {
		var free []Lit
		for end := week; end <= len(days); end += week {
			free = append(free, b.And(days[end-2][off], days[end-1][off]))
		}
		b.AtLeast(free, b.bound())
	}
	switch {
	case p.NoWrap && ring.Step < ring.Length:
		// Rotation is then no symmetry, and being the least of its rotations is part of being a solution.
		b.leadRing(days, ring, true)
	case b.options.Keep == KeepClasses:
		e.Duplicates = !b.leadRing(days, ring, false)
	default:
		e.Duplicates = !ring.Trivial()
		if b.options.Keep == KeepOne && !p.NoWrap {
			b.pinFirstWeek(p, days)
		}
	}
}

// pinFirstWeek gives the rarest duty to the first week. Any roster can be
// turned by whole weeks until that holds.
func (b *builder) pinFirstWeek(p *problem.Schedule, days [][]Lit) {
	rarest, fewest := True, problem.Unbounded
	for weekday := range p.WeekLength() {
		for symbol, l := range days[weekday] {
			if demand := schedule.Demand(p, symbol, weekday); demand.Min > 0 && demand.Min < fewest {
				rarest, fewest = l, demand.Min
			}
		}
	}
	b.Add(rarest)
}

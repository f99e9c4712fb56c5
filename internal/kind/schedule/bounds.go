package schedule

import (
	"time"

	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/problem"
)

// weeksRange returns limits on the fewest teams of a roster. If sure is false, there may be a roster beyond them and none within.
//
// Between two days that demand needs, a shortest roster never comes to the same node twice. That does not hold
// for the average hours, which a longer roster may mend.
func weeksRange(p *problem.Schedule) (r problem.Range, sure bool) {
	r, needed := problem.Range{Min: 1}, 0
	for column := range p.Stagger() {
		teams := 0
		for s := range p.Shifts {
			teams += Demand(p, s, column).Min
		}
		r.Min, needed = max(r.Min, teams), needed+teams
	}
	n, err := newPlan(p)
	if err != nil {
		return problem.Range{Min: r.Min, Max: r.Min}, true // no method will start
	}
	if isPlain(p) {
		r.Max = (needed + 1) * (n.Rules.States() + 1)
		return r, true
	}
	r.Max = mostTeams(p)
	if g := dayArcs(n, graphDetail{Gap: true, Windows: allWindows}); g != nil && p.AverageHours == nil && (len(p.Fixed) == 0 || strideOf(p) == p.WeekLength()) {
		fixed := 0
		for _, f := range p.Fixed {
			fixed = max(fixed, placeOf(p, f)/p.Stagger()+1)
		}
		r.Max = min(r.Max, fixed+(needed+2)*(g.Nodes+1))
	}
	return problem.Range{Min: r.Min, Max: max(r.Min, min(r.Max, maxWeeks))}, r.Max <= maxWeeks
}

// mostTeams returns how many teams the greatest demand can keep at work as much as the rules ask.
func mostTeams(p *problem.Schedule) int {
	work, paid := 0, 0
	for s, seconds := range paidSeconds(p)[:len(p.Shifts)] {
		for column := range p.Stagger() {
			most := Demand(p, s, column).Max
			if most > maxWeeks {
				return problem.Unbounded
			}
			work, paid = work+most, paid+most*seconds
		}
	}
	days := problem.Unbounded * p.Stagger()
	if longest := p.OffBlock.Max; longest != 0 && longest < maxWeeks {
		days = min(work+1, problem.Unbounded) * (longest + 1)
	}
	for _, h := range []*problem.Hours{p.AverageHours, p.WeekHours} {
		if h != nil && h.Min > 0 {
			days = min(days, min(paid/int(h.Min/time.Second)+1, problem.Unbounded)*p.WeekLength())
		}
	}
	return min(days/p.Stagger(), problem.Unbounded)
}

// mostFreeWeekends returns a bound on the free weekends, from the demand alone.
func mostFreeWeekends(p *problem.Schedule) int {
	stride, off := strideOf(p), len(p.Shifts)
	// Each weekend of the first team's is one of the cycle's, and the lanes share those.
	total := 0
	for column := (p.WeekLength() - 1) % stride; column < p.Stagger(); column += stride {
		total += max(0, min(Demand(p, off, (column+p.Stagger()-1)%p.Stagger()).Max, Demand(p, off, column).Max))
	}
	return total / (arith.GCD(p.Weeks*p.Stagger(), p.WeekLength()) / stride)
}

// leastGap returns the shortest that the longest gap can be with so many free weekends.
func leastGap(p *problem.Schedule, free int) int {
	weeks := p.RosterWeeks(p.Weeks)
	gaps := max(free, 1)
	if p.NoWrap {
		gaps = free + 1
	}
	return (weeks - free + gaps - 1) / gaps
}

// extremesOf returns values of an objective that no roster beats, and that every roster reaches. It is not for the weeks.
func extremesOf(p *problem.Schedule, o problem.ScheduleObjective) (ideal, worst int) {
	weeks := p.RosterWeeks(p.Weeks)
	switch o {
	case problem.MostFreeWeekends:
		return mostFreeWeekends(p), 0
	case problem.LeastWeekendGap:
		return leastGap(p, mostFreeWeekends(p)), weeks
	case problem.FewestChanges:
		return 0, weeks * p.WeekLength()
	case problem.LeastSurplus:
		return 0, p.Weeks * p.Stagger() * p.WeekLength()
	}
	for _, l := range p.Limits {
		worst += l.Penalty * weeks * p.WeekLength()
	}
	for _, s := range p.Sequences {
		worst += s.Penalty * weeks * p.WeekLength()
	}
	for _, f := range p.Fixed {
		worst += f.Penalty
	}
	// Each week may have a split weekend, and begin a gap.
	return 0, worst + 2*p.Weekends.Penalty*weeks
}

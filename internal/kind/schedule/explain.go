package schedule

import (
	"context"
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// ruleSet words each rule as a planner would.
func ruleSet(p *problem.Schedule) search.RuleSet {
	var a search.Additions[*problem.Schedule]
	anyNumber := problem.Range{Max: problem.Unbounded}
	for s, shift := range p.Shifts {
		for day, demand := range shift.Demand {
			a.Rule(fmt.Sprintf("demand: shift %s needs %s on %s", shift.Name, counted(demand, "team"), p.Weekday(day)),
				func(q *problem.Schedule) { q.Shifts[s].Demand[day] = demand })
		}
	}
	block := func(b blockRule, set func(*problem.Schedule)) {
		if b.rule != "" {
			a.Rule(b.rule, set)
		}
	}
	for s, shift := range p.Shifts {
		block(shiftBlockRule(shift), func(q *problem.Schedule) { q.Shifts[s].Block = shift.Block })
	}
	block(offBlockRule(p), func(q *problem.Schedule) { q.OffBlock = p.OffBlock })
	block(workBlockRule(p), func(q *problem.Schedule) { q.WorkBlock = p.WorkBlock })
	for _, factor := range p.Forbid {
		a.Rule(describeForbidden(p, slices.Collect(slices.Chunk(factor, 1))), func(q *problem.Schedule) { q.Forbid = append(q.Forbid, factor) })
	}
	addSequenceRules(&a, p)
	addTimeRules(&a, p)
	addCalendarRules(&a, p)
	if mustBeLeast(p) {
		a.Rule("up_to: with wrap false, a roster must be the least of its rotations", func(q *problem.Schedule) { q.UpTo = p.UpTo })
	}
	set := a.To(func() *problem.Schedule {
		q := &problem.Schedule{Weeks: p.Weeks, OffName: p.OffName, NoWrap: p.NoWrap, Offset: p.Offset, WeekStart: p.WeekStart}
		if p.Objective == problem.FewestWeeks {
			q.Objective = p.Objective // it is what leaves the number of weeks open
		}
		for _, shift := range p.Shifts {
			// Times bar overlaps, so they come only with the rules that say so.
			bare := problem.Shift{Name: shift.Name, Demand: slices.Repeat([]problem.Range{anyNumber}, p.WeekLength())}
			if paid, known := shift.Hours(); known {
				bare.Paid = &paid
			}
			q.Shifts = append(q.Shifts, bare)
		}
		return q
	})
	set.Offset = func(ctx context.Context, r *search.Run, options search.Options) int {
		return workingOffset(ctx, r, p, options)
	}
	return set
}

func addSequenceRules(a *search.Additions[*problem.Schedule], p *problem.Schedule) {
	for _, pattern := range barredPatterns(p) {
		a.Rule(describeForbidden(p, pattern), func(q *problem.Schedule) { q.ForbidAny = append(q.ForbidAny, pattern) })
	}
	for _, f := range p.Fixed {
		if f.Penalty == 0 || p.Objective == problem.FewestWeeks {
			a.Rule(describeFixed(p, f), func(q *problem.Schedule) { q.Fixed = append(q.Fixed, f) })
		}
	}
	for i, c := range p.Constraints {
		a.Rule("constraints: "+p.Model().Describe(i), func(q *problem.Schedule) { q.Constraints = append(q.Constraints, c) })
	}
}

// addTimeRules adds the rules that need the times of the shifts.
func addTimeRules(a *search.Additions[*problem.Schedule], p *problem.Schedule) {
	timed := func(name string, add func(*problem.Schedule)) {
		a.Rule(name, func(q *problem.Schedule) {
			for s, shift := range p.Shifts {
				q.Shifts[s].Time = shift.Time
			}
			add(q)
		})
	}
	andApart := ""
	if overlaps := overlapsOf(p); len(overlaps) > 0 {
		timed(describeOverlaps(p, overlaps), func(*problem.Schedule) {})
		andApart = ", and nobody works two shifts at once"
	}
	if p.DailyRest > 0 {
		name := fmt.Sprintf("rest: there are at least %s hours between two shifts", problem.InHours(p.DailyRest))
		timed(name, func(q *problem.Schedule) { q.DailyRest = p.DailyRest })
	}
	if p.WeeklyRest > 0 {
		name := fmt.Sprintf("rest: %s holds %s unbroken hours without work", eachWeek(p), problem.InHours(p.WeeklyRest))
		timed(name+andApart, func(q *problem.Schedule) { q.WeeklyRest = p.WeeklyRest })
	}
	if p.Weekends.NoNightBefore {
		timed(noNightBefore+andApart, func(q *problem.Schedule) { q.Weekends.NoNightBefore = true })
	}
}

func addCalendarRules(a *search.Additions[*problem.Schedule], p *problem.Schedule) {
	if p.WeekHours != nil {
		a.Rule(describeWeekHours(p), func(q *problem.Schedule) { q.WeekHours = p.WeekHours })
	}
	if p.AverageHours != nil {
		a.Rule(describeAverage(p), func(q *problem.Schedule) { q.AverageHours = p.AverageHours })
	}
	for _, l := range p.Limits {
		if l.Penalty == 0 {
			a.Rule(describeLimit(p, l), func(q *problem.Schedule) { q.Limits = append(q.Limits, l) })
		}
	}
	if p.DaysOffTogether > 0 {
		a.Rule(describeTogether(p), func(q *problem.Schedule) { q.DaysOffTogether = p.DaysOffTogether })
	}
	if p.Weekends.Whole && p.Weekends.Penalty == 0 {
		a.Rule(wholeWeekends, func(q *problem.Schedule) { q.Weekends.Whole = true })
	}
	if every := hardFreeEvery(p); every > 0 {
		a.Rule(describeFreeEvery(every), func(q *problem.Schedule) { q.Weekends.FreeEvery = every })
	}
	for _, r := range p.Require {
		a.Rule(describeRequirement(r), func(q *problem.Schedule) { require(q, p, r) })
	}
}

// require gives q a requirement of p's, with the priced rules that it counts.
func require(q, p *problem.Schedule, r problem.Requirement) {
	if r.Objective == problem.LeastPenalty && !q.HasPenalties() {
		q.Limits = append(q.Limits, slices.DeleteFunc(slices.Clone(p.Limits), func(l problem.Limit) bool { return l.Penalty == 0 })...)
		q.Fixed = append(q.Fixed, slices.DeleteFunc(slices.Clone(p.Fixed), func(f problem.FixedDay) bool { return f.Penalty == 0 })...)
		q.Sequences = slices.DeleteFunc(slices.Clone(p.Sequences), func(s problem.Sequence) bool { return s.Penalty == 0 })
		if w := p.Weekends; w.Penalty > 0 {
			q.Weekends.Whole, q.Weekends.FreeEvery, q.Weekends.Penalty = w.Whole, w.FreeEvery, w.Penalty
		}
	}
	q.Require = append(q.Require, r)
}

// workingOffset returns the least offset with which it finds a roster, or 0.
func workingOffset(ctx context.Context, r *search.Run, p *problem.Schedule, options search.Options) int {
	for offset := 1; offset <= offsetWeeks*p.WeekLength() && ctx.Err() == nil; offset++ {
		other := *p
		other.Offset, other.UpTo, other.Then = offset, nil, nil
		var goal *int
		if other.Objective != problem.FewestWeeks {
			other.Objective = ""
		}
		// The constraints have been written out for the weeks of this roster.
		if offset == p.Stagger() || len(p.Constraints) > 0 && other.RosterWeeks(p.Weeks) != p.RosterWeeks(p.Weeks) {
			continue
		}
		if refuteByCounting(&other) != nil {
			continue
		}
		aside, err := r.Aside(&other, options)
		if err != nil {
			continue
		}
		if other.Objective != "" {
			weeks, _ := weeksRange(&other)
			goal = new(min(weeks.Max, weeks.Min+maxWeeksToTry))
		}
		if m, err := startBest(aside, &other); err == nil {
			if found, _ := m.Find(ctx, goal, cheapEffort); found != nil && other.Check(found) == nil {
				return offset
			}
		}
	}
	return 0
}

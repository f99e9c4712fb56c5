package schedule

import (
	"fmt"

	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/problem"
)

func countWholeWeekends(p *problem.Schedule) []string {
	if !p.Weekends.Whole || p.Weekends.Penalty > 0 {
		return nil
	}
	work, sunday := membersOf(p, shiftNames(p)), p.WeekLength()-1
	for _, days := range [][2]int{{sunday - 1, sunday}, {sunday, sunday - 1}} {
		least, _ := dailySum(p, work, days[0])
		if _, most := dailySum(p, work, days[1]); least > most {
			return []string{wholeWeekends, fmt.Sprintf("demand: %s needs at least %s, and %s takes at most %d", p.Weekday(days[0]), some(least, "teams"), p.Weekday(days[1]), most)}
		}
	}
	return nil
}

func countFreeWeekends(p *problem.Schedule) []string {
	rule, needed := mostWeekendsAsked(p)
	if needed == 0 {
		return nil
	}
	rules, weeks, sunday := []string{rule}, p.RosterWeeks(p.Weeks), p.WeekLength()-1
	if needed > weeks {
		return append(rules, fmt.Sprintf("weeks: the roster has %s, below %d", some(weeks, "weekends"), needed))
	}
	busy, when := 0, ""
	for day := sunday - 1; day <= sunday; day++ {
		if least, _ := dailySum(p, membersOf(p, shiftNames(p)), day); least >= busy {
			busy, when = least, p.Weekday(day)
		}
	}
	late := 0
	for _, s := range lateShifts(p) {
		late += p.Shifts[s].Demand[sunday-2].Min
	}
	if late > busy {
		rules, busy, when = append(rules, noNightBefore), late, "the night of "+p.Weekday(sunday-2)
	}
	free := weeks * (p.Weeks - busy) / p.Weeks
	if free >= needed {
		return nil
	}
	return append(rules, fmt.Sprintf("demand: %s needs %d of %s, so a team's free weekends in %s are at most %d, below %d",
		when, busy, some(p.Weeks, "teams"), some(weeks, "weeks"), free, needed))
}

// mostWeekendsAsked returns the rule that asks each team for the most free weekends in the roster's weeks, and how many.
func mostWeekendsAsked(p *problem.Schedule) (rule string, needed int) {
	ask := func(by string, weekends int) {
		if weekends > needed {
			rule, needed = by, weekends
		}
	}
	weeks := p.RosterWeeks(p.Weeks)
	oneIn := func(every int) int {
		if p.NoWrap {
			return weeks / every
		}
		return arith.CeilDiv(weeks, every)
	}
	if every := hardFreeEvery(p); every > 0 {
		ask(describeFreeEvery(every), oneIn(every))
	}
	for _, r := range p.Require {
		switch {
		case r.Objective == problem.MostFreeWeekends:
			ask(describeRequirement(r), r.Value)
		case r.Objective == problem.LeastWeekendGap && r.Value < weeks:
			ask(describeRequirement(r), oneIn(r.Value+1))
		}
	}
	return rule, needed
}

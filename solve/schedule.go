package solve

import (
	"github.com/satomata/satomata/internal/rules"
	"github.com/satomata/satomata/problem"
)

func scheduleKind(p *problem.Schedule) kind {
	k := kind{methods: []candidate{satCandidate}}
	if p.Objective == problem.MostFreeWeekends {
		off, sunday := len(p.Shifts), p.WeekLength()-1
		k.objective = &objective{
			sense: 1,
			ideal: max(0, min(rules.Demand(p, off, sunday-1).Max, rules.Demand(p, off, sunday).Max)),
			value: func(s problem.Solution) int { return p.FreeWeekends(s.(problem.Roster)) },
		}
	}
	return k
}

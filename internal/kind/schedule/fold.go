package schedule

// A roster that wraps can be repeated. That keeps every rule on days and weeks, and multiplies the teams, the
// staffing and each measure but the gap. So a long roster may come from a short one, which is far easier to improve.

import (
	"slices"

	"github.com/satomata/satomata/internal/arith"
	"github.com/satomata/satomata/problem"
)

// foldedSizes returns the fewest teams whose roster is worth repeating, if there are such, and then all the teams.
func foldedSizes(n *plan) []int {
	for teams := fewestFoldedTeams; teams <= n.Weeks/2 && !n.NoWrap && !n.namesDays() && n.Stagger() == n.WeekLength(); teams++ {
		if n.Weeks%teams == 0 && canShare(n.Schedule, n.Weeks/teams) {
			return []int{teams, n.Weeks}
		}
	}
	return []int{n.Weeks}
}

func canShare(p *problem.Schedule, times int) bool {
	return !slices.ContainsFunc(p.Shifts, func(s problem.Shift) bool {
		return slices.ContainsFunc(s.Demand, func(d problem.Range) bool { return arith.CeilDiv(d.Min, times) > d.Max/times })
	})
}

// folded returns the schedule whose rosters, repeated so many times, are p's.
func folded(p *problem.Schedule, times int) *problem.Schedule {
	short := *p
	short.Weeks, short.Teams, short.Shifts, short.Require = p.Weeks/times, nil, nil, nil
	for _, shift := range p.Shifts {
		shift.Demand = slices.Clone(shift.Demand)
		for day, demand := range shift.Demand {
			shift.Demand[day] = problem.Range{Min: arith.CeilDiv(demand.Min, times), Max: demand.Max / times}
		}
		short.Shifts = append(short.Shifts, shift)
	}
	for _, r := range p.Require {
		short.Require = append(short.Require, problem.Requirement{Objective: r.Objective, Value: shareOf(r.Objective, r.Value, times)})
	}
	return &short
}

// shareOf returns about what a roster must reach for so many repetitions of it to reach a goal.
func shareOf(o problem.ScheduleObjective, goal, times int) int {
	switch {
	case o == problem.LeastWeekendGap || goal < 0:
		return goal
	case o.Sense() > 0:
		return arith.CeilDiv(goal, times)
	}
	return goal / times
}

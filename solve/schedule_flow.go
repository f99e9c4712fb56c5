package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/engine/lp"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/problem"
)

// flowMethod finds one roster from the counts of its blocks. Listing needs the
// days themselves, and is left to the method it embeds.
type flowMethod struct {
	lister
	run     *run
	problem *problem.Schedule
	dfa     *automata.DFA
	byWeeks *weeksMethod
}

func scheduleFlow(r *run, p *problem.Schedule) (lister, error) {
	fallback, err := forEachWeeks(r, p, scheduleSAT)
	if err != nil {
		return nil, err
	}
	dfa, err := schedule.Automaton(p)
	if err != nil {
		return nil, err
	}
	if p.NoWrap && slices.Contains(p.UpTo, problem.Rotation) {
		return nil, errors.New("method flow cannot ask that a roster be the least of its rotations, as wrap false with up_to rotation does; choose from auto, sat, search")
	}
	if dfa.States()*p.WeekLength() > maxFlowNodes || !schedule.Fits(schedule.NewFlowGraph(p, dfa, 1)) {
		return nil, errors.New("the rules make too large a graph for method flow; choose from auto, sat, search")
	}
	byWeeks := &weeksMethod{problem: p, start: func(fixed *problem.Schedule) (lister, error) { return scheduleFlow(r, fixed) }}
	if p.Objective == problem.FewestWeeks {
		byWeeks.least = schedule.WeeksRange(p).Min
	}
	return flowMethod{fallback, r, p, dfa, byWeeks}, nil
}

const (
	maxFlowNodes  = 50_000
	maxWeeksToTry = 2000
	// firstNodes is enough for a dive with a little backtracking. Later attempts get more.
	firstNodes = 150
	// SAT takes its turns on rosters of up to so many days.
	maxDaysForSAT = 700
)

func (m flowMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	search := m.newSearch(*cmp.Or(goal, new(0)))
	// Short attempts escape an unlucky dive, and long ones finish proofs; Luby's sequence serves both.
	for attempt, spent := 1, 0; ; attempt++ {
		s := search
		s.Seed = m.run.options.Seed<<20 + uint64(attempt)
		s.MaxNodes = firstNodes * luby(attempt) * luby(attempt)
		counts, err := s.Run(ctx)
		m.run.addCounters(map[string]int64{"nodes": int64(s.Nodes), "pivots": int64(s.Pivots)})
		spent += s.Nodes
		switch {
		case counts != nil && lp.Dot(s.Graph.Weeks, counts) > schedule.MaxWeeks:
			return nil, undecided(fmt.Sprintf("the roster found has more than %d weeks", schedule.MaxWeeks))
		case counts != nil:
			return schedule.Tour(m.problem, s.Graph.Arcs, counts)
		case !errors.Is(err, schedule.ErrUnsure):
			return nil, err
		case attempt == 3 && len(s.Graph.Arcs) < 5000 && schedule.Indivisible(s.Graph):
			return nil, nil
		case budget > 0 && spent > budget/10:
			return nil, sat.ErrGaveUp
		case attempt >= 3 && m.problem.Objective == problem.FewestWeeks && *goal-m.byWeeks.least < maxWeeksToTry:
			// With the weeks fixed, each of the other arguments gets sharper.
			return m.byWeeks.find(ctx, goal, budget)
		case luby(attempt) >= 4 && attempt&(attempt+1) == 0 && m.problem.Objective != problem.FewestWeeks && m.problem.Weeks*m.problem.WeekLength() <= maxDaysForSAT:
			// Clause learning settles small, tight rosters on which the relaxation says little.
			if found, err := m.lister.find(ctx, goal, spent); !errors.Is(err, sat.ErrGaveUp) {
				return found, err
			}
		}
	}
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, ...
func luby(i int) int {
	power := 1 << (bits.Len(uint(i)) - 1)
	if i == 2*power-1 {
		return power
	}
	return luby(i - power + 1)
}

func (m flowMethod) newSearch(bound int) schedule.FlowSearch {
	g := schedule.NewFlowGraph(m.problem, m.dfa, bound)
	s := schedule.FlowSearch{Graph: g}
	switch m.problem.Objective {
	case problem.FewestWeeks:
		s.Cost = g.Weeks
	case problem.MostFreeWeekends:
		s.Cost = g.Busy
	}
	if s.Cost != nil {
		s.Totals = append(s.Totals, s.Cost)
	}
	s.Totals = append(s.Totals, g.Totals...)
	return s
}

// weeksMethod minimises the weeks with a method that needs to know them, by trying each number in turn.
type weeksMethod struct {
	problem *problem.Schedule
	start   func(*problem.Schedule) (lister, error)
	// No roster has fewer weeks than least.
	least int
}

func (m *weeksMethod) with(weeks int) (lister, error) {
	fixed := *m.problem
	fixed.Weeks, fixed.Objective = weeks, ""
	if weeks > schedule.MaxWeeks {
		return nil, undecided(fmt.Sprintf("there is no roster of up to %d weeks", schedule.MaxWeeks))
	}
	return m.start(&fixed)
}

func (m *weeksMethod) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	for ; m.least <= *goal; m.least++ {
		inner, err := m.with(m.least)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if found, err := inner.find(ctx, nil, budget); found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

func (m *weeksMethod) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	for weeks := m.least; weeks <= *goal; weeks++ {
		inner, err := m.with(weeks)
		if err == nil {
			err = inner.each(ctx, nil, yield)
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

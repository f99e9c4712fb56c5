package schedule

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// forEachWeeks starts a method that needs a fixed number of weeks.
func forEachWeeks(r *search.Run, p *problem.Schedule, start func(*search.Run, *problem.Schedule) (search.Lister, error)) (search.Lister, error) {
	if p.Objective != problem.FewestWeeks {
		return start(r, p)
	}
	if r.Options.Proof != "" { // the flow encoding covers every number of weeks in one formula
		return start(r, p)
	}
	m := newWeeksMethod(p, func(fixed *problem.Schedule) (search.Lister, error) { return start(r, fixed) })
	_, err := m.with(min(m.least+1, maxWeeks)) // if it declines, it should do so now
	return m, err
}

// weeksMethod minimises the weeks with a method that needs to know them, by trying each number in turn.
type weeksMethod struct {
	problem *problem.Schedule
	start   func(*problem.Schedule) (search.Lister, error)
	// No roster has fewer weeks than least.
	least int
	// beyond is the most weeks that are tried, if a roster may need more. Otherwise it is 0.
	beyond int
}

func newWeeksMethod(p *problem.Schedule, start func(*problem.Schedule) (search.Lister, error)) *weeksMethod {
	weeks, sure := weeksRange(p)
	m := &weeksMethod{problem: p, start: start, least: weeks.Min}
	if !sure {
		m.beyond = weeks.Max
	}
	return m
}

// withTeams returns a problem of the fewest weeks for so many, without its objectives.
func withTeams(p *problem.Schedule, teams int) *problem.Schedule {
	fixed := *p
	fixed.Weeks, fixed.Teams = teams, nil
	fixed.Objective, fixed.Then = "", nil
	return &fixed
}

func (m *weeksMethod) with(weeks int) (search.Lister, error) {
	if m.problem.RosterWeeks(weeks) > maxWeeks {
		return nil, noRosterUpTo(weeks - 1)
	}
	return m.start(withTeams(m.problem, weeks))
}

// holdsFixedDays reports whether the roster of so many teams has every week that is fixed.
func (m *weeksMethod) holdsFixedDays(teams int) bool {
	return !slices.ContainsFunc(m.problem.Fixed, func(f problem.FixedDay) bool { return f.Week >= m.problem.RosterWeeks(teams) })
}

func noRosterUpTo(weeks int) error {
	return search.Undecided(fmt.Sprintf("there is no roster of up to %d weeks", weeks))
}

// exhausted returns why it proves nothing that no roster reaches a goal, or nil.
func (m *weeksMethod) exhausted(goal int) error {
	if m.beyond > 0 && goal >= m.beyond {
		return noRosterUpTo(goal)
	}
	return nil
}

func (m *weeksMethod) Find(ctx context.Context, goal *int, allowed effort.Amount) (problem.Solution, error) {
	for ; m.least <= *goal; m.least++ {
		if !m.holdsFixedDays(m.least) {
			continue
		}
		inner, err := m.with(m.least)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if found, err := inner.Find(ctx, nil, allowed); found != nil || err != nil {
			return found, err
		}
	}
	return nil, m.exhausted(*goal)
}

func (m *weeksMethod) Each(ctx context.Context, goal *int, yield search.Yield) error {
	for weeks := m.least; weeks <= *goal; weeks++ {
		if !m.holdsFixedDays(weeks) {
			continue
		}
		inner, err := m.with(weeks)
		if err == nil {
			err = inner.Each(ctx, nil, yield)
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

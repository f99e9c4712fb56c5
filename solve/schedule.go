package solve

import (
	"errors"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/kind/schedule"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// maxSearchedDays is the longest cycle that search lists faster than SAT does. On longer ones it thrashes.
const maxSearchedDays = 56

func scheduleKind(p *problem.Schedule) kind {
	quickToSearch := func(o Options) bool {
		return o.Probing != "" || (o.All || o.Count) && o.Limit == 0 && p.Objective == "" && p.Weeks*p.WeekLength() <= maxSearchedDays
	}
	k := kind{
		methods: []candidate{
			{name: "search", suits: quickToSearch, start: func(r *run) (method, error) { return forEachWeeks(r, p, scheduleSearch) }},
			{name: "flow", start: func(r *run) (method, error) { return scheduleFlow(r, p) }},
			{name: "sat", start: func(r *run) (method, error) { return forEachWeeks(r, p, scheduleSAT) }},
		},
		rules: func() ruleSet { return scheduleRules(p) },
		oracle: func(encode.Layout) (*oracle.Oracle, error) {
			_, symmetries, err := analyseSchedule(p)
			if err != nil {
				return nil, err
			}
			return ring.NewOracle(symmetries), nil
		},
	}
	switch p.Objective {
	case problem.MostFreeWeekends:
		off, sunday := len(p.Shifts), p.WeekLength()-1
		k.objective = &objective{
			sense: 1,
			ideal: max(0, min(schedule.Demand(p, off, sunday-1).Max, schedule.Demand(p, off, sunday).Max)),
			value: func(s problem.Solution) int { return p.FreeWeekends(wholeWeeks(p, s)) },
		}
	case problem.FewestWeeks:
		weeks := schedule.WeeksRange(p)
		k.objective = &objective{sense: -1, ideal: weeks.Min, worst: weeks.Max, value: func(s problem.Solution) int { return len(fromMonday(s)) }}
	}
	return k
}

func fromMonday(s problem.Solution) problem.Roster {
	if shifted, ok := s.(problem.RosterFrom); ok {
		return shifted.Roster()
	}
	return s.(problem.Roster)
}

// wholeWeeks leaves out a weekend that only wrapping would join.
func wholeWeeks(p *problem.Schedule, s problem.Solution) problem.Roster {
	weeks := fromMonday(s)
	if shifted, ok := s.(problem.RosterFrom); ok && p.NoWrap && shifted.Weekday == p.WeekLength()-1 {
		return weeks[:len(weeks)-1]
	}
	return weeks
}

// forEachWeeks starts a method that needs a fixed number of weeks.
func forEachWeeks(r *run, p *problem.Schedule, start func(*run, *problem.Schedule) (lister, error)) (lister, error) {
	if p.Objective != problem.FewestWeeks {
		return start(r, p)
	}
	if r.options.Proof != "" { // the flow encoding covers every number of weeks in one formula
		return start(r, p)
	}
	m := &weeksMethod{problem: p, least: schedule.WeeksRange(p).Min, start: func(fixed *problem.Schedule) (lister, error) { return start(r, fixed) }}
	_, err := m.with(min(m.least+1, schedule.MaxWeeks)) // if it declines, it should do so now
	return m, err
}

func analyseSchedule(p *problem.Schedule) (*automata.DFA, ring.Ring, error) {
	dfa, err := schedule.Automaton(p)
	if err != nil {
		return nil, ring.Ring{}, err
	}
	symmetries, err := schedule.Symmetries(p, dfa)
	return dfa, symmetries, err
}

func scheduleSAT(r *run, p *problem.Schedule) (lister, error) {
	_, symmetries, err := analyseSchedule(p)
	if err == nil && r.options.Symmetry == "sbdd" && p.NoWrap && symmetries.Step < symmetries.Length {
		err = errors.New("symmetry sbdd does not apply: with wrap false, a rotation of a solution need not be one; choose from auto, static")
	}
	return satMethod{r, p}, err
}

func scheduleSearch(r *run, p *problem.Schedule) (lister, error) {
	dfa, symmetries, err := analyseSchedule(p)
	quota := make([][]problem.Range, p.WeekLength())
	for weekday := range quota {
		for symbol := range p.Names() {
			quota[weekday] = append(quota[weekday], schedule.Demand(p, symbol, weekday))
		}
	}
	return ringMethod{
		run: r, names: p.Names(),
		search: ring.Search{Ring: symmetries, Rules: dfa, Cyclic: !p.NoWrap, Quota: quota},
		solution: func(days []string) problem.Solution {
			return problem.Roster(slices.Collect(slices.Chunk(days, p.WeekLength())))
		},
	}, err
}

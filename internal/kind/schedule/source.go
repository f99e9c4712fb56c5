package schedule

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// A source gives a plan to the methods for general models. Its variables are the days of the cycle.
type source struct{ *plan }

// suitsLazy reports a listing that has no symmetry to break, and that no other processes share.
func suitsLazy(p *problem.Schedule, o search.Options) bool {
	return listsAll(o) && p.Objective == "" && len(p.UpTo) == 0 && isUnshared(o)
}

func startLazy(r *search.Run, p *problem.Schedule) (search.Method, error) {
	switch {
	case p.Objective == problem.FewestWeeks:
		return nil, errors.New("method lazy needs a fixed number of weeks; choose from auto, flow, anneal, sat")
	case mustBeLeast(p):
		return nil, errors.New("method lazy " + cannotBeLeast)
	}
	n, err := newPlan(p)
	if err != nil {
		return nil, err
	}
	if p.Objective == problem.LeastPenalty {
		n = n.reaching(p.Objective, maxGoal) // so that the prices matter
	}
	_, _, propagated := general.Candidates(func() (general.Source, error) { return source{n}, nil })
	return propagated.Start(r)
}

func (c source) Variables() int { return c.cycleDays() }

func (c source) Decisions() []problem.FlatDecision {
	all := make([]problem.FlatDecision, c.Variables())
	for day := range all {
		all[day] = problem.FlatDecision{Variable: int32(day + 1), Pick: "dom_w_deg"}
	}
	return all
}

// Graph joins each day to the next, and to the rest of its column.
func (c source) Graph() *general.Graph {
	days := int32(c.Variables())
	g := general.NewGraph(int(days)+1, days)
	columns := make([][]int32, c.Stagger())
	for day := range days {
		g.Join([]int32{day, (day + 1) % days})
		g.Decisions, columns[int(day)%len(columns)] = append(g.Decisions, day), append(columns[int(day)%len(columns)], day)
	}
	for _, column := range columns {
		g.Join(column)
	}
	g.Join(append([]int32{g.Objective}, g.Decisions...))
	g.Values = func(s problem.Solution) func(int32) int {
		symbols := symbolsOf(c.Schedule, s.(problem.Roster))
		return func(day int32) int { return symbols[day] }
	}
	return g
}

func (c source) Lower(ctx context.Context, r general.Request) (*general.Lowered, error) {
	l := new(general.Lowered)
	var days []view
	l.Settings = func(s problem.Solution, day int32, visit func(view, int)) {
		symbol := 0
		if roster, ok := s.(problem.Roster); ok {
			symbol = symbolOf(c.Schedule, roster[int(day)/c.WeekLength()][int(day)%c.WeekLength()])
		}
		visit(days[day], symbol)
	}
	_, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		l.Begin(s, r)
		t := state(s, c.plan)
		if days = t.days; len(c.Constraints) > 0 {
			model.Constrain(s, c.Model(), around(days, 0, c.laps()*len(days)))
		}
		if c.Objective != "" {
			l.Cost = s.Aim(t.measure(c.Objective), c.Objective.Sense() > 0, r.Goal)
		}
		l.Keep(r.Near)
	})
	if err != nil {
		return nil, err
	}
	cycle := func(value func(view) int) []int {
		symbols := make([]int, len(days))
		for day, x := range days {
			symbols[day] = value(x)
		}
		return symbols
	}
	l.Solution = func(value func(view) int) problem.Solution { return rosterOf(c.Schedule, cycle(value)) }
	l.Shown = func() []view { return days }
	if len(c.UpTo) > 0 {
		l.Places = cycle
	}
	for day, before := range symbolsOf(c.Schedule, c.Near) {
		if day < len(days) && before >= 0 {
			l.Start = append(l.Start, integer.Setting{View: days[day], Value: before})
		}
	}
	return l, nil
}

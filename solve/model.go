package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/problem"
)

const defaultMaxMemory = 512 << 20

func modelKind(p *problem.Model) kind {
	offer := func(name string) candidate {
		return candidate{name: name, suits: never, start: func(r *run) (method, error) {
			n, err := model.Lower(p)
			return &exhaustiveMethod{run: r, problem: p, lowered: n, name: name}, err
		}}
	}
	k := kind{
		methods: []candidate{generalCandidate, offer("synthesis"), offer("tagging")},
		oracle: func(encode.Layout) (*oracle.Oracle, error) {
			n, err := model.Lower(p)
			if err != nil {
				return nil, err
			}
			return model.NewOracle(p, n), nil
		},
		rules: func() ruleSet { return modelRules(p) },
		count: countModel,
	}
	if o := p.Objective; o != nil {
		// Without constraints there is no automaton that could be too large.
		n, _ := model.Lower(&problem.Model{Variables: p.Variables, Objective: o})
		least, greatest := n.Objective.Extremes()
		k.objective = &objective{sense: -1, ideal: least, worst: greatest, value: func(s problem.Solution) int { return o.Value(s.(problem.Assignment)) }}
		if o.Maximize {
			k.objective.sense, k.objective.ideal, k.objective.worst = 1, greatest, least
		}
	}
	return k
}

// exhaustiveMethod finds all solutions once, by synthesis or tagging, and answers from those.
type exhaustiveMethod struct {
	run       *run
	problem   *problem.Model
	lowered   *model.Lowered
	name      string
	solutions model.Solutions
}

func (m *exhaustiveMethod) compute(ctx context.Context) (err error) {
	work := &model.Exhaustive{MaxBytes: cmp.Or(m.run.options.MaxMemory, defaultMaxMemory), Trace: m.run.trace()}
	solve, counter := work.Synthesize, "peak_tuples"
	if m.name == "tagging" {
		solve, counter = work.Tag, "peak_tagged_values"
	}
	m.solutions, err = solve(ctx, m.lowered)
	m.run.addCounters(map[string]int64{counter: work.Peak})
	if errors.Is(err, model.ErrMemory) {
		return undecided(fmt.Sprintf("%s would pass its memory limit of %d MB; use --method sat, or raise --max-memory", m.name, work.MaxBytes>>20))
	}
	return err
}

func (m *exhaustiveMethod) find(ctx context.Context, goal *int, _ int) (problem.Solution, error) {
	return first(ctx, m, goal)
}

func (m *exhaustiveMethod) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	if m.solutions == nil {
		if err := m.compute(ctx); err != nil {
			return err
		}
	}
	classes := model.NewOracle(m.problem, m.lowered)
	reaches := m.run.reaches(goal)
	for values := range m.solutions {
		s := model.Assignment(m.problem, values)
		wanted := reaches(s)
		err := ctx.Err()
		if wanted && err == nil && len(m.problem.UpTo) > 0 {
			wanted, err = classes.IsNew(ctx, values)
		}
		if wanted && err == nil {
			err = yield(s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// exhaustiveMethod finds all solutions once, by synthesis or tagging, and answers from those.
type exhaustiveMethod struct {
	run       *search.Run
	problem   *problem.Model
	lowered   *Lowered
	name      string
	solutions allSolutions
}

func (m *exhaustiveMethod) compute(ctx context.Context) (err error) {
	work := &exhaustion{MaxBytes: cmp.Or(m.run.Options.MaxMemory, defaultMaxMemory), Trace: m.run.Trace()}
	solve, counter := work.bySynthesis, "peak_tuples"
	if m.name == "tagging" {
		solve, counter = work.byTagging, "peak_tagged_values"
	}
	m.solutions, err = solve(ctx, m.lowered)
	m.run.AddCounters(map[string]int64{counter: work.Peak})
	if errors.Is(err, errMemory) {
		return search.Undecided(fmt.Sprintf("%s would pass its memory limit of %d MB; use --method sat, or raise --max-memory", m.name, work.MaxBytes>>20))
	}
	return err
}

func (m *exhaustiveMethod) Find(ctx context.Context, goal *int, _ effort.Amount) (problem.Solution, error) {
	return search.First(ctx, m, goal)
}

func (m *exhaustiveMethod) Each(ctx context.Context, goal *int, yield search.Yield) error {
	if m.solutions == nil {
		if err := m.compute(ctx); err != nil {
			return err
		}
	}
	classes := newOracle(m.problem, m.lowered)
	reaches := m.run.Reaches(goal)
	for values := range m.solutions {
		s := assignmentOf(m.problem, values)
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

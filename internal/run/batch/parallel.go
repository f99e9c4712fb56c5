package batch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A Team is the processes that share one problem.
type Team struct {
	Jobs int
	// PartTimeout is when a part is cut again. If it is 0, that is after a minute, or never when listing.
	PartTimeout time.Duration
	// Checkpoint, if not empty, is a results file that keeps the refuted parts and the cuts for a later run.
	Checkpoint string
	// Watch, if not nil, is told how far the parts of a question have come, and with a zero status that it is over.
	Watch func(Status)
}

// delegate splits each question and runs the parts in worker processes.
func (t Team) delegate(p problem.Problem, settings job.Settings) solve.Delegate {
	return func(ctx context.Context, bound *int, all bool, yield func(problem.Solution) error) (bool, error) {
		options, err := settings.Options()
		if err != nil {
			return false, err
		}
		options.Encoding.Bound = bound
		if !all {
			options.Encoding.Keep = encode.KeepOne
		}
		request := parts.Request{Source: "parts", Parts: partsPerJob * t.Jobs, Encoding: options.Encoding}
		if t.Checkpoint != "" {
			request.Parts = checkpointParts
		}
		request.Decide = !all && parts.BreaksByMisses(p, options.Encoding)
		split, err := parts.Cut(ctx, p, request)
		if parts.IsUncuttable(err) {
			return false, nil
		}
		// Telling classes apart across parts is left to a single process.
		if err != nil || len(split.Parts) == 1 || all && (split.Overlapping || settings.Symmetry == "sbdd") {
			return false, err
		}
		inPart := job.Settings{
			All: all, Solver: settings.Solver, Encodings: settings.Encodings, Seed: settings.Seed, MaxLiterals: settings.MaxLiterals,
			Timeout: t.PartTimeout,
		}
		if !all {
			inPart.Timeout = cmp.Or(t.PartTimeout, defaultPartTimeout)
		}
		b := &Batch{Recut: true, Jobs: t.Jobs, patient: true, outcomes: map[string]outcome{}}
		problemText := format.Write(p)
		for _, part := range split.Parts {
			name := fmt.Sprintf("%s/%d", part.Split, part.Number)
			b.tasks = append(b.tasks, Task{Name: name, Text: yaml.WritePart(problemText, part), Settings: inPart, Stream: true})
		}
		return true, t.run(ctx, b, &crew{jobs: t.Jobs, problem: p, yield: yield, seen: map[string]map[[16]byte]bool{}})
	}
}

func (t Team) run(ctx context.Context, b *Batch, c *crew) (err error) {
	if t.Checkpoint != "" {
		// A name holds a digest of the question and of the cuts.
		b.journal, err = openJournal(t.Checkpoint, func(r output.Record) {
			if r.Part != nil && r.Part.Split+"/1" == b.tasks[0].Name && isWorthKeeping(r) {
				b.note(r)
			}
		})
		if err != nil {
			return err
		}
	}
	watch := func(Status) {}
	if t.Watch != nil {
		watch = t.Watch
	}
	defer watch(Status{})
	defer func() { err = errors.Join(err, b.journal.Close()) }()
	if err := b.work(ctx, c, watch); err != nil {
		return err
	}
	var uncut []Task
	for task, o := range b.leaves() {
		if !o.complete {
			task.Settings.Timeout = 0
			uncut = append(uncut, task)
		}
	}
	return c.Run(ctx, slices.Values(uncut), b.record)
}

// isWorthKeeping reports a part that was refuted, cut, or is to be cut. A solution is not kept, so its part runs again.
func isWorthKeeping(r output.Record) bool {
	return r.Status == solve.Unsat || len(r.Pieces) > 0 || isCuttable(r)
}

// A crew is the engine of a team. It hands on solutions as they come, and each once, although the pieces of a part find its solutions again.
type crew struct {
	jobs    int
	problem problem.Problem
	yield   func(problem.Solution) error
	// seen holds digests of the solutions of each part that may yet be cut, or has been.
	seen map[string]map[[16]byte]bool
}

// Run implements [Engine].
func (c *crew) Run(ctx context.Context, tasks iter.Seq[Task], done func(output.Record) error) error {
	return Pool{Jobs: c.jobs, OnSolution: c.take}.Run(ctx, tasks, func(r output.Record) error {
		if !r.Complete && r.Reason != verdict.TimedOut {
			return errors.New("a part was not finished: " + r.Reason)
		}
		if r.Complete {
			delete(c.seen, r.Problem)
		}
		return done(r)
	})
}

func (c *crew) take(task Task, line []byte) error {
	claims, err := solutions.Read("a worker's output", string(line), c.problem)
	if err != nil {
		return err
	}
	seen := c.seen[task.file()]
	if seen == nil && task.Settings.Timeout > 0 {
		seen = map[[16]byte]bool{}
		c.seen[task.file()] = seen
	}
	if seen != nil {
		sum := sha256.Sum256(output.SolutionJSON(c.problem, claims[0].Solution))
		digest := [16]byte(sum[:])
		if seen[digest] {
			return nil
		}
		seen[digest] = true
	}
	return c.yield(claims[0].Solution)
}

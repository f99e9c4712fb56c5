package batch

import (
	"context"
	"errors"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// partsPerJob evens out parts of very different difficulty.
const partsPerJob = 16

// Parallel returns a delegate that splits each question and runs the parts in worker processes.
func Parallel(p problem.Problem, settings job.Settings, jobs int) solve.Delegate {
	return func(ctx context.Context, bound *int, all bool, yield func(problem.Solution) error) (bool, error) {
		options, err := settings.Options()
		if err != nil {
			return false, err
		}
		options.Encoding.Bound = bound
		if !all {
			options.Encoding.Keep = encode.KeepOne
		}
		split, err := parts.Cut(ctx, p, parts.Request{Parts: partsPerJob * jobs, Encoding: options.Encoding})
		if parts.IsUncuttable(err) {
			return false, nil
		}
		// Telling classes apart across parts is left to a single process.
		if err != nil || len(split.Parts) == 1 || all && (split.Overlapping || settings.Symmetry == "sbdd") {
			return false, err
		}
		inPart := job.Settings{
			All: all, Solver: settings.Solver, Encodings: settings.Encodings, Seed: settings.Seed, MaxLiterals: settings.MaxLiterals,
		}
		problemText := format.Write(p)
		pool := Pool{Jobs: jobs, OnSolution: func(line []byte) error {
			claims, err := solutions.Read("a worker's output", string(line), p)
			if err != nil {
				return err
			}
			return yield(claims[0].Solution)
		}}
		return true, pool.Run(ctx, func(next func(Task) bool) {
			for _, part := range split.Parts {
				if !next(Task{Name: "part", Text: yaml.WritePart(problemText, part), Settings: inPart, Stream: true}) {
					return
				}
			}
		}, func(r output.Record) error {
			if !r.Complete {
				return errors.New("a part was not finished: " + r.Reason)
			}
			return nil
		})
	}
}

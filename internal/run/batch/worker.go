// Package batch solves many problems in worker processes, so that one which
// crashes, hangs or runs out of memory takes nothing else with it.
//
// A worker reads a task from each line of its input. It answers with a receipt
// for each file that it reads, a line for each solution if the task asks for them,
// and then a result line.
package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A Task is one problem and how to solve it.
type Task struct {
	Name string `json:"name"`
	// Text is the file's content, if it is not to be read from Name.
	Text     string       `json:"text,omitempty"`
	Settings job.Settings `json:"settings"`
	Stream   bool         `json:"stream,omitempty"`
	// ReadOnly asks only for the key, and whether the input is bad.
	ReadOnly bool `json:"read_only,omitempty"`
	// Piece narrows a part. Name then ends in its suffix.
	Piece *output.Piece `json:"piece,omitempty"`
	// Cut, if positive, asks only for so many pieces of a part.
	Cut int `json:"cut,omitempty"`
}

// Record returns the task's result line. The problem is nil if it is not known.
func (t Task) Record(p problem.Problem, result solve.Result) output.Record {
	r := output.NewRecord(output.Job{Name: t.Name, Problem: p, Counting: t.Settings.Listing()}, result)
	r.Goal, _ = job.Goal(t.Settings.Bound, p) // if the bound does not suit the problem, the result says so
	r.Configuration = t.Settings.Configuration()
	r.Seed = t.Settings.Seed
	r.TimeLimit = t.Settings.Timeout.Seconds()
	if t.Settings.Rival != nil {
		r.Rival = &output.Rival{Command: t.Settings.Rival.Command}
	}
	if t.Piece != nil {
		r.Piece, r.Version = t.Piece, output.PieceVersion
	}
	if result.Solution != nil && !t.Stream {
		r.Solution = output.SolutionJSON(p, result.Solution)
	}
	return r
}

// Serve is the worker's side. It returns when its input ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	process.ShareGroup()
	for tasks := json.NewDecoder(in); ; {
		var task Task
		if err := tasks.Decode(&task); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		reply := &reply{out: out, keys: newKeyMaker(task.Settings)}
		if err := reply.finish(task.run(ctx, reply)); err != nil {
			return err
		}
	}
}

// A reply is a worker's answer to one task. A reader that was left behind cannot add to it.
type reply struct {
	mutex sync.Mutex
	out   io.Writer
	keys  *keyMaker
}

// noteRead tells the parent at once, which then has a key even if it must kill this worker.
func (r *reply) noteRead(path string, raw []byte) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.keys.add(path, raw)
	_ = json.NewEncoder(r.out).Encode(r.keys.receipt) // finish meets the same error
}

func (r *reply) write(line []byte) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	_, err := r.out.Write(line)
	return err
}

func (r *reply) finish(record output.Record) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	_, err := r.out.Write(record.Line())
	r.out = io.Discard
	return err
}

func (t Task) run(ctx context.Context, reply *reply) output.Record {
	if t.Cut > 0 {
		return t.cut(ctx, reply)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	stopWatching := watchMemory(t.Settings.MaxMemory, cancel)
	record, err := t.answer(ctx, reply)
	record.Stats.PeakMemory = max(stopWatching(), record.Stats.PeakMemory)
	if _, refused := errors.AsType[*solve.InputError](err); refused {
		record.BadInput = !errors.Is(err, sat.ErrNotFound) && !errors.Is(err, minizinc.ErrUnavailable) // they may be there next time
	}
	return record
}

func (t Task) answer(ctx context.Context, reply *reply) (output.Record, error) {
	if t.Settings.Rival != nil && !t.ReadOnly {
		return t.askRival(ctx, reply)
	}
	loaded, result, err := t.solve(ctx, reply)
	record := t.Record(loaded.Problem, result)
	record.Part, record.Notes = loaded.Part, loaded.Notes
	record.Stats.ReadSeconds = loaded.ReadTime.Round(time.Microsecond).Seconds()
	return record, err
}

func memoryReason(limit int64) string {
	return fmt.Sprintf("passed the memory limit of %d MB", limit>>20)
}

func (t Task) load(ctx context.Context, reply *reply) (loaded job.Loaded, err error) {
	if t.Text == "" {
		loaded, err = t.Settings.Load(ctx, t.file(), reply.noteRead)
	} else {
		loaded.Problem, loaded.Part, err = new(format.Loader).Parse(t.Name, t.Text)
	}
	if err != nil || t.Piece == nil {
		return loaded, err
	}
	if loaded.Part == nil {
		return loaded, fmt.Errorf("%s is no longer a part, so it has no pieces", t.file())
	}
	for _, c := range t.Piece.Cube {
		loaded.Part.Cube = append(loaded.Part.Cube, encode.Condition(c))
	}
	return loaded, nil
}

// cut answers with a part's pieces, or with none if anything is in the way.
func (t Task) cut(ctx context.Context, reply *reply) output.Record {
	loaded, err := t.load(ctx, reply)
	record := t.Record(nil, solve.Result{Status: solve.Unknown})
	options, invalid := t.Settings.OptionsFor(loaded.Problem)
	if err != nil || invalid != nil || loaded.Part == nil || job.Restrict(&options, loaded) != nil {
		return record
	}
	cubes, _ := parts.CutAgain(ctx, loaded.Problem, options, t.Cut)
	record.Part, record.Complete = loaded.Part, true
	for _, cube := range cubes {
		conditions := make([]output.Condition, len(cube))
		for i, c := range cube {
			conditions[i] = output.Condition(c)
		}
		record.Pieces = append(record.Pieces, conditions)
	}
	return record
}

func (t Task) solve(ctx context.Context, reply *reply) (job.Loaded, solve.Result, error) {
	ctx, cancel := t.Settings.WithTimeout(ctx)
	defer cancel()
	loaded, stopped, err := job.Await(ctx, func() (job.Loaded, error) { return t.load(ctx, reply) })
	options, invalid := t.Settings.OptionsFor(loaded.Problem)
	switch err = cmp.Or(err, invalid); {
	case stopped != nil:
		return loaded, *stopped, nil
	case err != nil:
		return loaded, job.Failure(err), &solve.InputError{Err: err}
	case t.ReadOnly:
		return loaded, solve.Result{Status: solve.Unknown}, nil
	case t.Stream:
		options.OnSolution = func(s problem.Solution) error {
			return reply.write(output.SolutionLine(output.WholeSolutionJSON(loaded.Problem, s)))
		}
	}
	result, err := job.Solve(ctx, loaded, options)
	return loaded, result, err
}

// watchMemory cancels the task once it holds more than limit, if that is
// positive. The function it returns ends the watch and gives the peak.
func watchMemory(limit int64, cancel context.CancelCauseFunc) (stop func() int64) {
	return process.WatchMemory(limit, func(held int64) {
		if cancel(process.OutOfMemory(memoryReason(limit))); isRunaway(held, limit) {
			os.Exit(exitMemory)
		}
	})
}

// isRunaway reports a task so far beyond its limit that it must be in something that cannot be cancelled.
func isRunaway(memory, limit int64) bool { return memory > 2*limit+memorySlack }

// exitMemory is the exit code of a worker that had to end itself.
const exitMemory = 71

// Package batch solves many problems in worker processes, so that one which
// crashes, hangs or runs out of memory takes nothing else with it.
//
// A worker reads a task from each line of its input. It answers with a line for
// each solution, if the task asks for them, and then a result line.
package batch

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/job"
	"github.com/satomata/satomata/internal/output"
	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A Task is one problem and how to solve it.
type Task struct {
	Name string `json:"name"`
	// Text is the file's content, if it is not to be read from Name.
	Text     string       `json:"text,omitempty"`
	Settings job.Settings `json:"settings"`
	Key      string       `json:"key,omitempty"`
	Stream   bool         `json:"stream,omitempty"`
}

// Record returns the task's result line. The problem is nil if it is not known.
func (t Task) Record(p problem.Problem, result solve.Result) output.Record {
	r := output.NewRecord(output.Job{Name: t.Name, Problem: p, Counting: t.Settings.Listing()}, result)
	r.Key, r.Configuration, r.Seed, r.TimeLimit = t.Key, t.Settings.Configuration(), t.Settings.Seed, t.Settings.Timeout.Seconds()
	if result.Solution != nil && !t.Stream {
		r.Solution = output.SolutionJSON(p, result.Solution)
	}
	return r
}

// Serve is the worker's side. It returns when its input ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	process.ShareGroup()
	tasks, replies := json.NewDecoder(in), bufio.NewWriter(out)
	for {
		var task Task
		if err := tasks.Decode(&task); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		replies.Write(task.run(ctx, replies).Line())
		if err := replies.Flush(); err != nil {
			return err
		}
	}
}

var errMemory = errors.New("ran out of memory")

func (t Task) run(ctx context.Context, replies *bufio.Writer) output.Record {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	stopWatching := watchMemory(t.Settings.MaxMemory, cancel)
	p, part, result, err := t.solve(ctx, replies)
	if !result.Complete && errors.Is(context.Cause(ctx), errMemory) {
		result.Status, result.Reason = solve.Unknown, memoryReason(t.Settings.MaxMemory)
	}
	record := t.Record(p, result)
	record.Part, record.Stats.PeakMemory = part, max(stopWatching(), record.Stats.PeakMemory)
	_, record.BadInput = errors.AsType[*solve.InputError](err)
	return record
}

func memoryReason(limit int64) string {
	return fmt.Sprintf("passed the memory limit of %d MB", limit>>20)
}

func (t Task) solve(ctx context.Context, replies *bufio.Writer) (p problem.Problem, part *format.Part, result solve.Result, err error) {
	if t.Text == "" {
		p, part, err = t.Settings.Load(t.Name)
	} else if p, part, err = format.ParsePart(t.Name, t.Text); err == nil {
		err = t.Settings.Apply(p)
	}
	options, invalid := t.Settings.Options()
	if err = cmp.Or(err, invalid); err != nil {
		return p, part, job.Failure(err), &solve.InputError{Err: err}
	}
	if t.Stream {
		options.OnSolution = func(s problem.Solution) error {
			replies.Write(output.SolutionLine(p, s))
			return replies.Flush()
		}
	}
	result, err = t.Settings.Solve(ctx, p, part, options)
	return p, part, result, err
}

// watchMemory cancels the task once it holds more than limit, if that is
// positive. The function it returns ends the watch and gives the peak.
func watchMemory(limit int64, cancel context.CancelCauseFunc) (stop func() int64) {
	if limit > 0 {
		debug.SetMemoryLimit(limit / 4 * 3) // garbage should not count against the task
	}
	var peak atomic.Int64
	done, ticker := make(chan struct{}), time.NewTicker(20*time.Millisecond)
	go func() {
		defer ticker.Stop()
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
			}
			now := process.Memory()
			if peak.Store(max(peak.Load(), now)); limit > 0 && now > limit {
				cancel(errMemory)
			}
			if limit > 0 && now > 2*limit+64<<20 { // it is in something that cannot be cancelled
				os.Exit(exitMemory)
			}
		}
	}()
	return func() int64 {
		close(done)
		return max(peak.Load(), process.Memory())
	}
}

// exitMemory is the exit code of a worker that had to end itself.
const exitMemory = 71

package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/run/batch"
)

// A refusal is why sbatch did not take an array.
type refusal struct{ error }

func (r refusal) says(phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(strings.ToLower(r.Error()), phrase) })
}

// forRoom reports a limit on the jobs in the queue, which passes as they finish.
func (r refusal) forRoom() bool { return r.says("maxsubmit", "grpsubmit", "temporarily") }

// forSize reports a refusal that a smaller array might not meet.
func (r refusal) forSize() bool { return r.forRoom() || r.says("submit limit", "array specification") }

func (r refusal) forSilence() bool {
	return r.says("timed out", "unable to contact", "connection refused")
}

// submit sends every waiting task, in arrays as large as the cluster takes, and as it has room.
func (e *Engine) submit(ctx context.Context) error {
	limit, err := arrayLimit(ctx)
	if err != nil {
		return err
	}
	tasks := slices.SortedFunc(maps.Values(e.waiting), func(a, b batch.Task) int { return cmp.Compare(a.Name, b.Name) })
	unsent := slices.Collect(slices.Chunk(tasks, max(e.PerTask, 1)))
	answered := time.Now()
	for size, p := limit, new(poller); len(unsent) > 0; {
		size = min(size, len(unsent))
		err := e.submitArray(ctx, unsent[:size])
		refused, isRefusal := errors.AsType[refusal](err)
		// If only the answer was lost, the array is queued. If not, its tasks are missed and submitted again.
		if isRefusal && refused.says("timed out") {
			if queued, _ := e.isQueued(ctx); queued {
				err = nil
			}
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			for _, task := range slices.Concat(unsent[:size]...) {
				e.submitted[task.Name] = true
			}
			unsent = unsent[size:]
			size = min(2*size, limit)
			answered = time.Now()
			continue
		case !isRefusal:
			return err
		case refused.forSize() && size > 1:
			size /= 2
			continue
		}
		// Whatever the refusal says, it may pass when our own jobs have left.
		if queued, _ := e.isQueued(ctx); queued || refused.forRoom() {
			answered = time.Now()
		} else if !refused.forSilence() || time.Since(answered) > patience {
			return err
		}
		e.sayOnce("sbatch", fmt.Sprintf("%v; the rest is submitted as the cluster allows", err))
		if err := cmp.Or(e.gather(ctx), p.sleep(ctx)); err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) submitArray(ctx context.Context, array [][]batch.Task) error {
	script, err := e.writeArray(array)
	if err != nil {
		return err
	}
	indices := fmt.Sprint("--array=0-", len(array)-1)
	if e.Jobs > 0 {
		indices += fmt.Sprint("%", e.Jobs)
	}
	logs := filepath.Join(strings.ReplaceAll(filepath.Dir(script), "%", "%%"), "%a.log")
	// The user's options may move the logs, but not rename the job.
	args := slices.Concat([]string{"--output", logs}, e.Sbatch, []string{"--parsable", "--job-name", e.jobName(), indices, script})
	answer, err := command(ctx, "sbatch", args...)
	if err != nil {
		// An array that got no answer may be queued all the same.
		if ctx.Err() == nil && !(refusal{err}).says("timed out") {
			_ = os.RemoveAll(filepath.Dir(script))
		} else {
			_ = e.noteCluster("")
		}
		return refusal{err}
	}
	return e.noteCluster(answer)
}

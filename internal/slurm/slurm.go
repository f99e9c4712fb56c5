// Package slurm runs a batch as Slurm job arrays.
//
// Tasks and results pass through a folder that all nodes share. Jobs are known
// by a name made from that folder, so a run that was killed is taken up again
// by waiting for the jobs that still bear it.
package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/batch"
	"github.com/satomata/satomata/internal/job"
	"github.com/satomata/satomata/internal/output"
	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/text"
)

// attempts is how often a task is submitted before it is given up as lost.
const attempts = 3

// An Engine is a batch engine.
type Engine struct {
	Folder  string
	Sbatch  []string // passed on to sbatch
	PerTask int      // problems in one array task
	Jobs    int      // if positive, the most tasks of an array that run at once

	waiting map[string]batch.Task
	done    func(output.Record) error
}

func resultName(problem, key string) string {
	return fmt.Sprintf("%.12x.result", sha256.Sum256([]byte(problem+"\n"+key)))
}

func (e *Engine) jobName() string {
	return fmt.Sprintf("satomata-%.6x", sha256.Sum256([]byte(e.Folder)))
}

// Run implements [batch.Engine].
func (e *Engine) Run(ctx context.Context, tasks iter.Seq[batch.Task], done func(output.Record) error) (err error) {
	if e.Folder, err = filepath.Abs(e.Folder); err != nil {
		return err
	}
	e.waiting, e.done = map[string]batch.Task{}, done
	for task := range tasks {
		e.waiting[resultName(task.Name, task.Key)] = task
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch was not found; run this on a machine that can submit to Slurm")
	}
	if err := os.MkdirAll(filepath.Join(e.Folder, "results"), 0o777); err != nil {
		return err
	}
	err = e.wait(ctx)
	for attempt := 0; err == nil && len(e.waiting) > 0 && attempt < attempts; attempt++ {
		if err = e.submit(ctx); err == nil {
			err = e.wait(ctx)
		}
	}
	if err != nil {
		// The run's own context has ended, and the cluster must be told all the same.
		_, cancelErr := command(context.WithoutCancel(ctx), "scancel", "--name", e.jobName())
		return cmp.Or(ctx.Err(), errors.Join(err, cancelErr))
	}
	return e.finish()
}

// finish reports the tasks that never came back, and keeps the folder only for their logs.
func (e *Engine) finish() error {
	for _, name := range slices.Sorted(maps.Keys(e.waiting)) {
		record := e.waiting[name].Record(nil, job.Failure(fmt.Errorf("lost by the cluster %d times; see the logs in %s", attempts, e.Folder)))
		record.Key = "" // so that the next run tries again
		if err := e.done(record); err != nil {
			return err
		}
	}
	if len(e.waiting) > 0 {
		return nil
	}
	return os.RemoveAll(e.Folder)
}

func command(ctx context.Context, name string, args ...string) (string, error) {
	cmd, messages := process.Command(ctx, name, args...), &process.Head{Room: 1 << 10}
	cmd.Stderr = messages
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w: %s", name, err, messages.FirstLine())
	}
	return string(out), nil
}

// arrayLimit asks the cluster how many tasks an array may have.
func arrayLimit(ctx context.Context) (int, error) {
	config, err := command(ctx, "scontrol", "show", "config")
	limit := 1001
	words := strings.FieldsFunc(config, func(c rune) bool { return strings.ContainsRune(" \t\n=,", c) })
	for i := 1; i < len(words); i++ {
		if n, err := strconv.Atoi(words[i]); err == nil && words[i-1] == "MaxArraySize" {
			limit = n
		} else if err == nil && words[i-1] == "max_array_tasks" {
			limit = min(limit, n)
		}
	}
	if limit < 1 {
		return 0, errors.New("this cluster does not allow job arrays")
	}
	return limit, err
}

func (e *Engine) submit(ctx context.Context) error {
	limit, err := arrayLimit(ctx)
	if err != nil {
		return err
	}
	tasks := slices.SortedFunc(maps.Values(e.waiting), func(a, b batch.Task) int { return cmp.Compare(a.Name, b.Name) })
	for array := range slices.Chunk(slices.Collect(slices.Chunk(tasks, max(e.PerTask, 1))), limit) {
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
		if _, err := command(ctx, "sbatch", args...); err != nil {
			return err
		}
	}
	return nil
}

// writeArray writes a file of tasks for each index, and the script that runs one.
func (e *Engine) writeArray(array [][]batch.Task) (script string, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	folder, err := os.MkdirTemp(e.Folder, "array-")
	if err != nil {
		return "", err
	}
	for index, tasks := range array {
		content, err := json.Marshal(tasks)
		if err = cmp.Or(err, os.WriteFile(filepath.Join(folder, strconv.Itoa(index)), content, 0o666)); err != nil {
			return "", err
		}
	}
	quote := func(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
	script = filepath.Join(folder, "run.sh")
	return script, os.WriteFile(script, fmt.Appendf(nil, "#!/bin/sh\nexec %s %s %s/\"$SLURM_ARRAY_TASK_ID\"\n", quote(self), batch.WorkerCommand, quote(folder)), 0o666)
}

// wait gathers results until none of the batch's jobs is left in the queue.
func (e *Engine) wait(ctx context.Context) error {
	const patience = 5 // a busy controller may fail to answer now and then
	for pause, failures := 200*time.Millisecond, 0; ; pause = min(pause*21/20, 10*time.Second) {
		queued, err := command(ctx, "squeue", "--noheader", "--format", "%i", "--name", e.jobName())
		if failures++; err == nil {
			failures = 0
		} else if failures == patience {
			return err
		}
		if gatherErr := e.gather(); gatherErr != nil || err == nil && strings.TrimSpace(queued) == "" {
			return gatherErr
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func (e *Engine) gather() error {
	folder := filepath.Join(e.Folder, "results")
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if _, wanted := e.waiting[entry.Name()]; !wanted {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		line, _ := os.ReadFile(path)
		if record, err := batch.ParseRecord(line); err == nil { // a damaged result counts as lost
			if err := e.done(record); err != nil {
				return err
			}
			delete(e.waiting, entry.Name())
		}
		_ = os.Remove(path)
	}
	return err
}

// RunTask is what an array task does on its node: it solves the problems in a
// file of tasks. If it is cancelled, it leaves no result for the one in hand.
func RunTask(ctx context.Context, path string) error {
	var tasks []batch.Task
	content, err := os.ReadFile(path)
	if err = cmp.Or(err, json.Unmarshal(content, &tasks)); err != nil {
		return err
	}
	return batch.Pool{Jobs: 1}.Run(ctx, slices.Values(tasks), func(r output.Record) error {
		// Slurm signals the worker too, which may answer before this process has noticed.
		if !r.Complete {
			time.Sleep(300 * time.Millisecond)
		}
		if ctx.Err() != nil || r.Reason == "interrupted" {
			return context.Canceled
		}
		return text.WriteFile(filepath.Join(path, "..", "..", "results", resultName(r.Problem, r.Key)), func(w io.Writer) error {
			_, err := w.Write(r.Line())
			return err
		})
	})
}

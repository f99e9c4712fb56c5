// Package slurm runs a batch as Slurm job arrays.
//
// Tasks and results pass through a folder that all nodes share. Jobs are known
// by a name made from that folder, so a run that was ended is taken up again
// by waiting for the jobs that still bear it. Only Ctrl-C cancels them: whatever
// else goes wrong here, the cluster's work is worth keeping.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/run/batch"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
)

// An Engine is a batch engine.
type Engine struct {
	Folder  string
	Sbatch  []string // passed on to sbatch
	PerTask int      // problems in one array task
	Jobs    int      // if positive, the most tasks of an array that run at once
	// Grace is the wait for late results before the first resubmission. It doubles with each.
	Grace time.Duration
	// Say tells the user why nothing seems to happen, or what is left on the cluster.
	Say func(message string)

	waiting   map[string]batch.Task // by problem
	submitted map[string]bool       // by problem, in this run
	foreign   map[string]bool       // result files that are for another batch
	clusters  []string              // where the jobs are, beside the usual one
	auditor   batch.Auditor
	done      func(output.Record) error
	said      map[string]bool
}

// Run implements [batch.Engine].
func (e *Engine) Run(ctx context.Context, tasks iter.Seq[batch.Task], done func(output.Record) error) (err error) {
	defer process.HoldExit()()
	defer e.auditor.Close()
	if e.Folder, err = filepath.Abs(e.Folder); err != nil {
		return err
	}
	e.waiting = map[string]batch.Task{}
	e.submitted = map[string]bool{}
	e.foreign = map[string]bool{}
	e.said = map[string]bool{}
	e.done = done
	for task := range tasks {
		e.waiting[task.Name] = task
	}
	for _, program := range []string{"sbatch", "squeue"} {
		if _, err := exec.LookPath(program); err != nil {
			return fmt.Errorf("%s was not found; run this on a machine that can submit to Slurm", program)
		}
	}
	if err := os.MkdirAll(e.results(), 0o777); err != nil {
		return err
	}
	if err = e.runAll(ctx); err == nil {
		return e.finish()
	}
	if process.Interrupted(ctx) {
		e.cancel(ctx)
	} else if e.hasArrays() {
		e.Say(fmt.Sprintf("the jobs go on; the same command gathers them, and %s ends them", e.cancelCommand()))
	}
	if ctx.Err() != nil {
		return errors.Join(ctx.Err(), e.gather(context.WithoutCancel(ctx)))
	}
	return err
}

func (e *Engine) runAll(ctx context.Context) error {
	if e.hasArrays() {
		e.recallClusters()
		if err := e.wait(ctx, e.Grace, false); err != nil {
			return err
		}
	}
	for attempt := 0; len(e.waiting) > 0 && attempt < attempts; attempt++ {
		if err := e.submit(ctx); err != nil {
			return err
		}
		if err := e.wait(ctx, e.Grace<<attempt, true); err != nil {
			return err
		}
	}
	return nil
}

// finish reports the tasks that never came back, and keeps the folder only for their logs.
func (e *Engine) finish() error {
	lost := job.Failure(fmt.Errorf("lost by the cluster %d times; see the logs in %s", attempts, e.Folder))
	for _, name := range slices.Sorted(maps.Keys(e.waiting)) {
		if err := e.done(e.waiting[name].Record(nil, lost)); err != nil {
			return err
		}
	}
	if len(e.waiting) == 0 {
		_ = os.RemoveAll(e.Folder) // a node may still hold a log open, which harms no result
	}
	return nil
}

func (e *Engine) sayOnce(topic, message string) {
	if !e.said[topic] {
		e.said[topic] = true
		e.Say(message)
	}
}

// A poller pauses ever longer.
type poller struct{ pause time.Duration }

func (p *poller) sleep(ctx context.Context) error {
	p.pause = min(cmp.Or(p.pause+p.pause/pauseGrowth, firstPause), longestPause)
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(p.pause):
		return nil
	}
}

// wait gathers results until none of the batch's jobs is left in the queue. If any
// is known to have been there, missing results then get the grace to show.
func (e *Engine) wait(ctx context.Context, grace time.Duration, known bool) error {
	answered := time.Now()
	for p := new(poller); ; {
		queued, silence := e.isQueued(ctx)
		if err := cmp.Or(ctx.Err(), e.gather(ctx)); err != nil {
			return err
		}
		switch {
		case len(e.waiting) == 0 && !queued, silence == nil && !queued && !known:
			return nil
		case silence == nil && !queued:
			return e.awaitLate(ctx, grace)
		case silence == nil:
			answered = time.Now()
			known = true
		case time.Since(answered) > patience:
			return silence
		default:
			e.sayOnce("squeue", fmt.Sprintf("%v; waiting for it to answer", silence))
		}
		if err := p.sleep(ctx); err != nil {
			return err
		}
	}
}

func (e *Engine) awaitLate(ctx context.Context, grace time.Duration) error {
	for p, end := new(poller), time.Now().Add(grace); len(e.waiting) > 0 && time.Now().Before(end); {
		if err := p.sleep(ctx); err != nil {
			return err
		}
		// Changing the folder makes NFS drop the listing that it has cached.
		now := time.Now()
		_ = os.Chtimes(e.results(), now, now)
		if err := e.gather(ctx); err != nil {
			return err
		}
	}
	return nil
}

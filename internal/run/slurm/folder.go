package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/run/batch"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/internal/verdict"
)

const arrayPrefix, resultEnding = "array-", ".result"

func (e *Engine) results() string { return filepath.Join(e.Folder, "results") }

func resultName(task batch.Task) string {
	written, _ := json.Marshal(task) // it came from JSON, or goes there
	return fmt.Sprintf("%.12x%s", sha256.Sum256(written), resultEnding)
}

// hasArrays reports whether any run has submitted something from this folder.
func (e *Engine) hasArrays() bool {
	entries, _ := os.ReadDir(e.Folder)
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return strings.HasPrefix(entry.Name(), arrayPrefix) })
}

// writeArray writes a file of tasks for each index, and the script that runs one.
func (e *Engine) writeArray(array [][]batch.Task) (script string, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	folder, err := os.MkdirTemp(e.Folder, arrayPrefix)
	if err != nil {
		return "", err
	}
	for index, tasks := range array {
		content, err := json.Marshal(tasks)
		if err = cmp.Or(err, os.WriteFile(filepath.Join(folder, strconv.Itoa(index)), content, 0o666)); err != nil {
			return "", err
		}
	}
	script = filepath.Join(folder, "run.sh")
	return script, os.WriteFile(script, fmt.Appendf(nil, "#!/bin/sh\nexec %s %s %s/\"$SLURM_ARRAY_TASK_ID\"\n", process.Quote(self), batch.WorkerCommand, process.Quote(folder)), 0o666)
}

// gather hands over the results that have come. One that an earlier run asked for must still stand.
func (e *Engine) gather(ctx context.Context) error {
	entries, err := os.ReadDir(e.results())
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), resultEnding) || e.foreign[entry.Name()] {
			continue
		}
		path := filepath.Join(e.results(), entry.Name())
		line, _ := os.ReadFile(path)
		record, unread := output.ParseRecord(line)
		if unread != nil {
			continue // it may not have arrived whole; if it never does, it is lost
		}
		task, wanted := e.waiting[record.Problem]
		if !wanted {
			e.foreign[entry.Name()] = true
			continue
		}
		if e.submitted[task.Name] && entry.Name() == resultName(task) || e.auditor.Stands(ctx, task, record) {
			if err := e.done(record); err != nil {
				return err
			}
			delete(e.waiting, task.Name)
		} else if ctx.Err() != nil {
			return ctx.Err()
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
			time.Sleep(signalLag)
		}
		if ctx.Err() != nil || r.Reason == verdict.Interrupted {
			return context.Canceled
		}
		task := tasks[slices.IndexFunc(tasks, func(task batch.Task) bool { return task.Name == r.Problem })]
		return text.WriteBytes(filepath.Join(path, "..", "..", "results", resultName(task)), r.Line())
	})
}

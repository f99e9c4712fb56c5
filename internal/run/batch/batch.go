package batch

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/solve"
)

// An Engine does tasks somewhere, and hands over each result as it comes.
type Engine interface {
	Run(ctx context.Context, tasks iter.Seq[Task], done func(output.Record) error) error
}

// A Batch is a list of problems and the file that their results go to.
type Batch struct {
	// Recut has the parts that pass their time limit cut into pieces, enough to keep so many Jobs busy.
	Recut bool
	Jobs  int
	// Parts merges the results of problems that were split.
	Parts parts.Merger

	// patient doubles the time limit after each round in which nothing has finished.
	patient bool
	tasks   []Task
	journal *journal
	// outcomes holds, by problem, the little that is kept of its standing result.
	outcomes map[string]outcome
	passing  int
	// firstError and firstNote save a look into the results file.
	firstError, firstNote string

	watch            func(Status)
	status           Status
	began, outlookAt time.Time
	worked           float64 // seconds, by all workers of this run
}

type outcome struct {
	kind, split                 string
	status                      solve.Status
	complete, badInput, resumed bool
	// timedOut is set if it is a part, or may be one, that ran out of time.
	timedOut bool
	seconds  float64
	piece    *output.Piece
	pieces   [][]output.Condition
	late     *output.Record // the result, if it can be cut
}

// Open reads what an earlier run left in the results file.
func Open(ctx context.Context, files []string, settings job.Settings, results string) (*Batch, error) {
	b := &Batch{outcomes: make(map[string]outcome, len(files))}
	wanted := make(map[string]bool, len(files))
	for _, file := range files {
		wanted[file] = true
		b.tasks = append(b.tasks, Task{Name: file, Settings: settings})
	}
	var auditor Auditor
	defer auditor.Close()
	configuration := settings.Configuration()
	var err error
	b.journal, err = openJournal(results, func(r output.Record) {
		file := strings.TrimSuffix(r.Problem, r.Piece.Suffix())
		switch {
		case !wanted[file] || r.Configuration != configuration || r.Seed != settings.Seed || ctx.Err() != nil:
		case auditor.Stands(ctx, Task{Name: file, Settings: settings}.of(r.Piece), r):
			b.note(r)
		default:
			delete(b.outcomes, r.Problem)
		}
	})
	return b, err
}

// Unlocked returns why the results file could not be locked, or nil.
func (b *Batch) Unlocked() error { return b.journal.unlocked }

func (b *Batch) note(r output.Record) {
	o := outcome{
		kind: r.Kind, status: r.Status, complete: r.Complete, badInput: r.BadInput, resumed: b.began.IsZero(), seconds: r.Seconds(),
		timedOut: r.Reason == verdict.TimedOut && (r.Part != nil || r.Kind == ""), piece: r.Piece, pieces: r.Pieces,
	}
	if r.Part != nil {
		o.split = r.Part.Split
	}
	if isCuttable(r) {
		o.late = &r
	}
	b.outcomes[r.Problem] = o
	b.Parts.Add(r)
	if len(r.Notes) > 0 && b.firstNote == "" {
		b.firstNote = r.Notes[0]
	}
	if r.Status == solve.Error && b.firstError == "" {
		b.firstError = r.Problem + ": " + r.Reason
		if strings.HasPrefix(r.Reason, r.Problem+":") {
			b.firstError = r.Reason
		}
	}
}

func (b *Batch) record(r output.Record) error {
	if r.Origin != nil { // on a cluster, the worker's parent was not started by the user
		r.Origin.Command = output.CommandLine()
	}
	if err := b.journal.add(r); err != nil {
		return err
	}
	b.note(r)
	return nil
}

// Run does the problems that have no result yet, and closes the results file.
func (b *Batch) Run(ctx context.Context, engine Engine, watch func(Status)) error {
	return errors.Join(b.work(ctx, engine, watch), b.journal.Close())
}

func (b *Batch) work(ctx context.Context, engine Engine, watch func(Status)) error {
	b.watch, b.began = watch, time.Now()
	for round := 0; ; round++ {
		if b.Recut {
			if err := b.recut(ctx); err != nil {
				return err
			}
		}
		var waiting []Task
		b.status = Status{}
		for task, o := range b.needed() {
			b.status.Total++
			// What stopped an earlier run's part before it could be cut may have passed.
			if o.status == "" || b.Recut && o.resumed && o.timedOut {
				waiting = append(waiting, task)
			}
		}
		if round > 0 && len(waiting) == 0 {
			return nil
		}
		b.status.Done = b.status.Total - len(waiting)
		b.report(slices.ContainsFunc(waiting, func(task Task) bool { return task.Piece != nil }))
		if err := engine.Run(ctx, slices.Values(waiting), b.finish); err != nil || !b.Recut {
			return err
		}
		if b.patient && !slices.ContainsFunc(waiting, func(task Task) bool { return b.outcomes[task.Name].complete }) {
			for i := range b.tasks {
				b.tasks[i].Settings.Timeout *= 2
			}
		}
	}
}

func (b *Batch) finish(r output.Record) error {
	if err := b.record(r); err != nil {
		return err
	}
	if IsPassing(r) {
		b.passing++
	}
	b.worked += r.Seconds()
	b.status.Done++
	b.report(false)
	return nil
}

// needed yields the leaves, but for the unfinished pieces, and the parts that Recut would cut, of a problem that is answered.
func (b *Batch) needed() iter.Seq2[Task, outcome] {
	return func(yield func(Task, outcome) bool) {
		settled := b.Parts.Settled()
		for task, o := range b.leaves() {
			spare := (task.Piece != nil && o.status == "" || b.Recut && o.timedOut) && settled[b.outcomes[task.file()].split]
			if !spare && !yield(task, o) {
				return
			}
		}
	}
}

// Shortfall counts the problems that failed, were bad input, or are not fully answered.
func (b *Batch) Shortfall() (failed, bad, incomplete int) {
	for _, o := range b.needed() {
		switch {
		case o.badInput:
			bad++
		case o.status == solve.Error:
			failed++
		case !o.complete:
			incomplete++
		}
	}
	return failed, bad, incomplete
}

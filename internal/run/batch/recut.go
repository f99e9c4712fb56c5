package batch

// A part that passes its time limit can be cut into pieces. The cut is a line of the results
// file, so a later run, or a later release, goes on with the very same pieces. Pieces
// run in rounds, each to its end, which is all that an engine such as Slurm can be asked.

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/verdict"
)

// leaves yields each task with its outcome, which is zero if there is none. Pieces stand in for a part that was cut.
func (b *Batch) leaves() iter.Seq2[Task, outcome] {
	return func(yield func(Task, outcome) bool) {
		var visit func(task Task) bool
		visit = func(task Task) bool {
			o := b.outcomes[task.Name]
			if !task.Piece.Is(o.piece) {
				o = outcome{}
			}
			if len(o.pieces) == 0 {
				return yield(task, o)
			}
			return !slices.ContainsFunc(task.Piece.Cut(o.pieces), func(piece *output.Piece) bool { return !visit(task.of(piece)) })
		}
		for _, task := range b.tasks {
			if !visit(task) {
				return
			}
		}
	}
}

// of returns the task for a piece of the same part.
func (t Task) of(piece *output.Piece) Task {
	t.Name, t.Piece = t.file()+piece.Suffix(), piece
	return t
}

func (t Task) file() string { return t.Name[:len(t.Name)-len(t.Piece.Suffix())] }

// isCuttable reports a part that ran out of time while solving. Pieces would not help one whose formula was never built.
func isCuttable(r output.Record) bool {
	return r.Part != nil && r.Reason == verdict.TimedOut && len(r.Pieces) == 0 && r.Stats.Clauses > 0
}

// recut cuts the parts that have passed their limit, unless their problem is answered without them.
func (b *Batch) recut(ctx context.Context) error {
	settled := b.Parts.Settled()
	var late []Task
	for task, o := range b.leaves() {
		if o.late != nil && !settled[o.late.Part.Split] {
			late = append(late, task)
		}
	}
	for i := range late {
		late[i].Cut = max(parts.Pieces, piecesPerJob*b.Jobs/len(late))
		late[i].Settings.Timeout = 0
	}
	return Pool{Jobs: min(b.Jobs, maxCutters)}.Run(ctx, slices.Values(late), func(cut output.Record) error {
		o := b.outcomes[cut.Problem]
		r := *o.late
		if len(cut.Pieces) == 0 || cut.Part.Split != r.Part.Split || cut.Part.Digest != r.Part.Digest {
			o.late = nil
			b.outcomes[cut.Problem] = o
			return nil
		}
		r.Pieces, r.Version = cut.Pieces, output.PieceVersion
		return b.record(r)
	})
}

// A Status says how far a batch has come.
type Status struct {
	Done, Total int
	// Outlook is in words, for the split with the most work left. It is empty if there is none.
	Outlook string
	// NewRound is set when pieces are about to start.
	NewRound bool
}

// report tells the watcher how things stand.
func (b *Batch) report(newRound bool) {
	if newRound || time.Since(b.outlookAt) > outlookInterval {
		b.outlookAt, b.status.Outlook = time.Now(), ""
		// Waiting in a queue counts as working with fewer cores.
		cores := float64(max(b.Jobs, 1))
		if b.worked > 0 {
			cores = b.worked / time.Since(b.began).Seconds()
		}
		most := -1.0
		for _, whole := range b.Parts.Verdicts() {
			if o := whole.Outlook; o != nil && o.Seconds > most {
				most, b.status.Outlook = o.Seconds, fmt.Sprintf("%s: %s", whole.Problem, o.Describe(cores))
			}
		}
	}
	b.status.NewRound = newRound
	b.watch(b.status)
}

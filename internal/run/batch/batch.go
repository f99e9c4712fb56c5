package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

// An Engine does tasks somewhere, and hands over each result as it comes.
type Engine interface {
	Run(ctx context.Context, tasks iter.Seq[Task], done func(output.Record) error) error
}

// A Batch is a list of problems and the file that their results go to.
type Batch struct {
	files    []string
	settings job.Settings
	journal  *journal
	// outcomes holds, by problem, the little that is kept of its standing result.
	outcomes map[string]outcome
	// Parts merges the results of problems that were split.
	Parts parts.Merger
	// Resumed counts the problems whose results were there already.
	Resumed int
	passing int
	// firstError saves a look into the results file.
	firstError string
}

type outcome struct {
	kind               string
	status             solve.Status
	complete, badInput bool
	seconds            float64
}

// Open reads what an earlier run left in the results file.
func Open(ctx context.Context, files []string, settings job.Settings, results string) (*Batch, error) {
	b := &Batch{files: files, settings: settings, outcomes: make(map[string]outcome, len(files))}
	wanted := make(map[string]bool, len(files))
	for _, file := range files {
		wanted[file] = true
	}
	var auditor Auditor
	defer auditor.Close()
	configuration := settings.Configuration()
	var err error
	b.journal, err = openJournal(results, func(r output.Record) {
		switch {
		case !wanted[r.Problem] || r.Configuration != configuration || r.Seed != settings.Seed || ctx.Err() != nil:
		case auditor.Stands(ctx, Task{Name: r.Problem, Settings: settings}, r):
			b.note(r)
		default:
			delete(b.outcomes, r.Problem)
		}
	})
	b.Resumed = len(b.outcomes)
	return b, err
}

// Unlocked returns why the results file could not be locked, or nil.
func (b *Batch) Unlocked() error { return b.journal.unlocked }

func (b *Batch) note(r output.Record) {
	b.outcomes[r.Problem] = outcome{r.Kind, r.Status, r.Complete, r.BadInput, r.Seconds()}
	b.Parts.Add(r)
	if r.Status == solve.Error && b.firstError == "" {
		b.firstError = r.Problem + ": " + r.Reason
		if strings.HasPrefix(r.Reason, r.Problem+":") {
			b.firstError = r.Reason
		}
	}
}

// Run does the problems that have no result yet, and closes the results file.
func (b *Batch) Run(ctx context.Context, engine Engine, progress func()) error {
	waiting := slices.DeleteFunc(slices.Clone(b.files), func(file string) bool { return b.outcomes[file].status != "" })
	err := engine.Run(ctx, func(yield func(Task) bool) {
		for _, file := range waiting {
			if !yield(Task{Name: file, Settings: b.settings}) {
				return
			}
		}
	}, func(r output.Record) error {
		if err := b.journal.add(r); err != nil {
			return err
		}
		b.note(r)
		if IsPassing(r) {
			b.passing++
		}
		progress()
		return nil
	})
	return errors.Join(err, b.journal.Close())
}

// Shortfall counts the problems that failed, were bad input, or are not fully answered.
func (b *Batch) Shortfall() (failed, bad, incomplete int) {
	for _, file := range b.files {
		switch o := b.outcomes[file]; {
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

// WriteSummary prints the verdicts by kind.
func (b *Batch) WriteSummary(w io.Writer) error {
	type row struct {
		problems int
		statuses map[solve.Status]int
		seconds  float64
	}
	rows := map[string]*row{}
	for _, o := range b.outcomes {
		for _, name := range []string{cmp.Or(o.kind, "unreadable"), "~total"} {
			if rows[name] == nil {
				rows[name] = &row{statuses: map[solve.Status]int{}}
			}
			rows[name].problems++
			rows[name].statuses[o.status]++
			rows[name].seconds += o.seconds
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "kind\tproblems\tsat\toptimal\tunsat\tunknown\terror\tseconds")
	for _, name := range slices.Sorted(maps.Keys(rows)) {
		r := rows[name]
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%d\t%d\t%.2f\n", strings.TrimPrefix(name, "~"), r.problems, r.statuses[solve.Sat],
			r.statuses[solve.Optimal], r.statuses[solve.Unsat], r.statuses[solve.Unknown], r.statuses[solve.Error], r.seconds)
	}
	if b.firstError != "" {
		fmt.Fprintln(table, "The first error is", b.firstError)
	}
	if b.Resumed > 0 {
		fmt.Fprintf(table, "%d of these were done in an earlier run.\n", b.Resumed)
	}
	if left := len(b.files) - len(b.outcomes); left > 0 {
		fmt.Fprintf(table, "%d are left; the same command carries on.\n", left)
	}
	if b.passing > 0 {
		fmt.Fprintf(table, "%d failed or were stopped for a reason outside their files; the same command runs them again.\n", b.passing)
	}
	for _, verdict := range b.Parts.Verdicts() {
		fmt.Fprintf(table, "merged parts of %s: %s\n", verdict.Problem, verdict.Summary())
	}
	return table.Flush()
}

package batch

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/solve"
)

// WriteSummary prints the verdicts by kind.
func (b *Batch) WriteSummary(w io.Writer) error {
	type row struct {
		problems int
		statuses map[solve.Status]int
		seconds  float64
	}
	rows := map[string]*row{}
	var resumed, left, late int
	for _, o := range b.needed() {
		if o.status == "" {
			left++
			continue
		}
		if o.resumed {
			resumed++
		}
		if o.timedOut && o.split != "" {
			late++
		}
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
	if b.firstNote != "" {
		fmt.Fprintln(table, "The first note is", b.firstNote)
	}
	if resumed > 0 {
		fmt.Fprintf(table, "%d of these were done in an earlier run.\n", resumed)
	}
	if left > 0 {
		fmt.Fprintf(table, "%d are left; the same command carries on.\n", left)
	}
	if b.passing > 0 {
		fmt.Fprintf(table, "%d failed or were stopped for a reason outside their files; the same command runs them again.\n", b.passing)
	}
	if late > 0 && !b.Recut {
		fmt.Fprintf(table, "%s timed out; with --recut, the same command cuts them again.\n", output.Plural(late, "part"))
	} else if late > 0 && left == 0 {
		fmt.Fprintf(table, "%s timed out and could not be cut; try a longer --timeout.\n", output.Plural(late, "part"))
	}
	for _, whole := range b.Parts.Verdicts() {
		if whole.Outlook != nil {
			fmt.Fprintf(table, "%s, on one core: %s\n", whole.Problem, whole.Outlook.Describe(1))
		}
		fmt.Fprintf(table, "merged parts of %s: %s\n", whole.Problem, whole.Summary())
	}
	return table.Flush()
}

package main

import (
	"bufio"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func checkCommand() *cobra.Command {
	var changes job.Changes
	cmd := &cobra.Command{
		Use:   "check FILE SOLUTIONS",
		Short: "Check solutions against a problem, and list every breach of a rule",
		Long: `Check solutions against a problem. SOLUTIONS is Satomata's own output, a list of
words, or a table of weeks in CSV or .xlsx. Check does not ask that a solution be the best.`,
		Example: `  satomata check roster.yaml roster.csv
  satomata solve code.yaml --all --format json | satomata check code.yaml -`,
		Args: arguments(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			loaded, err := changes.Load(args[0], nil)
			if err != nil {
				return err
			}
			return check(loaded.Problem, args[1])
		},
	}
	addChangeFlags(cmd, &changes)
	return cmd
}

func check(p problem.Problem, path string) error {
	claims, err := solutions.Load(path, p)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	broken := 0
	for _, claim := range claims {
		breaches := problem.Breaches(p, claim.Solution)
		for _, breach := range breaches {
			fmt.Fprintln(out, &text.Error{File: path, Line: claim.Line, Cause: breach.Error()})
		}
		broken += min(len(breaches), 1)
	}
	switch {
	case broken > 0:
		_ = out.Flush() // the exit code must say so, even if nobody reads on
		return failed(fmt.Errorf("%d of %d solutions break a rule", broken, len(claims)))
	case len(claims) == 1:
		fmt.Fprintln(out, "ok: the solution is valid"+worth(p, claims[0].Solution))
	default:
		fmt.Fprintf(out, "ok: all %d solutions are valid\n", len(claims))
	}
	return failed(out.Flush())
}

func worth(p problem.Problem, s problem.Solution) string {
	if value, ok := solve.Value(p, s); ok {
		return ", with " + output.Objective(p, value)
	}
	return ""
}

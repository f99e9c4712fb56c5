package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/job"
	"github.com/satomata/satomata/internal/output"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/solve"
)

func checkCommand() *cobra.Command {
	var changes job.Changes
	cmd := &cobra.Command{
		Use:   "check FILE SOLUTIONS",
		Short: "Check solutions against a problem, and name the rule that one breaks",
		Long: `Check solutions against a problem. SOLUTIONS is Satomata's own output, a list of
words, or a table of weeks. Check does not ask that a solution be the best.`,
		Example: `  satomata check roster.yaml roster.csv
  satomata solve code.yaml --all --format json | satomata check code.yaml -`,
		Args: arguments(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			p, _, err := changes.Load(args[0])
			if err != nil {
				return err
			}
			content, err := text.ReadFile(args[1], text.MaxData)
			if err != nil {
				return err
			}
			claims, err := format.ReadSolutions(args[1], content, p)
			if err != nil {
				return err
			}
			broken := 0
			for _, claim := range claims {
				if err := p.Check(claim.Solution); err != nil {
					broken++
					fmt.Println(&text.Error{File: args[1], Line: claim.Line, Cause: err.Error()})
				}
			}
			if broken > 0 {
				return failed(fmt.Errorf("%d of %d solutions break a rule", broken, len(claims)))
			}
			verdict := fmt.Sprintf("ok: all %d solutions are valid", len(claims))
			if len(claims) == 1 {
				verdict = "ok: the solution is valid"
				if value, ok := solve.Value(p, claims[0].Solution); ok {
					verdict += ", with " + output.Objective(p, value)
				}
			}
			_, err = fmt.Println(verdict)
			return failed(err)
		},
	}
	addChangeFlags(cmd, &changes)
	return cmd
}

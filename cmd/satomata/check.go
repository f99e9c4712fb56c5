package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func checkCommand() *cobra.Command {
	var changes job.Changes
	var out printing
	cmd := &cobra.Command{
		Use:   "check FILE SOLUTIONS",
		Short: "Check solutions against a problem, and list every breach of a rule",
		Long: `Check solutions against a problem. SOLUTIONS is Satomata's own output, a list of
words, or a table of weeks or dates in CSV or .xlsx. Check does not ask that a solution be the best.`,
		Example: `  satomata check roster.yaml roster.csv
  satomata check roster.yaml edited.xlsx --format ics --start 2027-01-04 -o roster.ics
  satomata solve code.yaml --all --format json | satomata check code.yaml -`,
		Args: oneProblem(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			last := len(args) - 1
			loaded, err := job.Settings{Changes: changes}.Load(cmd.Context(), minizinc.Group(args[:last])[0], nil)
			if err != nil {
				return err
			}
			sayNotes(loaded.Notes)
			table, _ := sheet.SplitSheet(args[last])
			if err := errors.Join(out.settle(), out.takes(loaded.Problem), text.ProtectInputs(append(loaded.Inputs, table), out.path)); err != nil {
				return err
			}
			if !out.isHandout() && (out.format != "text" || out.path != "" || out.until != "" || out.period.Team != "") {
				return errors.New("check hands out a valid roster only with --format xlsx or ics")
			}
			return check(cmd.Context(), loaded.Problem, args[last], &out)
		},
	}
	addChangeFlags(cmd, &changes)
	out.addFlags(cmd, "text")
	return cmd
}

func check(ctx context.Context, p problem.Problem, path string, handed *printing) error {
	claims, dates, err := solutions.Load(path, p, handed.period.Start)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	broken := 0
	for i, claim := range claims {
		var breaches []error
		if claims[i].Solution, breaches, err = judge(ctx, p, claim.Solution); err != nil {
			return errors.Join(err, out.Flush())
		}
		if len(breaches) == 0 {
			breaches = falseClaims(p, claims[i])
		}
		for _, breach := range breaches {
			fmt.Fprintln(out, &text.Error{File: path, Line: claim.Line, Cause: breach.Error()})
		}
		broken += min(len(breaches), 1)
	}
	if dates.Fault != nil {
		fmt.Fprintln(out, dates.Fault)
		broken = max(broken, 1)
	}
	sayNotes(dates.Notes)
	if broken == 0 && handed.isHandout() {
		if err := handed.span(dates); err != nil {
			return err
		}
		if err := handOut(ctx, p.(*problem.Schedule), claims, handed); err != nil {
			return err
		}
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

func handOut(ctx context.Context, p *problem.Schedule, claims []solutions.Claim, handed *printing) error {
	if len(claims) > 1 {
		return errors.New("workbooks and calendars are of one roster")
	}
	roster, isByWeeks := claims[0].Solution.(problem.Roster)
	if !isByWeeks {
		roster = claims[0].Solution.(problem.RosterFrom).Roster()
	}
	_, err := handed.rollOut(ctx, p, roster)
	return failed(err)
}

// judge returns a solution, with any variables that it does not show, and its breaches.
func judge(ctx context.Context, p problem.Problem, s problem.Solution) (problem.Solution, []error, error) {
	if shown, ok := s.(problem.FlatShown); ok {
		whole, breach, err := complete(ctx, p.(*problem.FlatZinc), shown)
		if whole == nil {
			return nil, []error{breach}, err
		}
		s = whole
	}
	return s, problem.Breaches(p, s), nil
}

// falseClaims compares a valid solution with what its file says that it is worth.
func falseClaims(p problem.Problem, claim solutions.Claim) []error {
	value, _ := solve.Value(p, claim.Solution)
	if claim.Objective == nil || claim.Objective.Cmp(big.NewInt(int64(value))) == 0 {
		return nil
	}
	return []error{fmt.Errorf("the file claims the objective %v, but the solution has %d", claim.Objective, value)}
}

func worth(p problem.Problem, s problem.Solution) string {
	value, ok := solve.Value(p, s)
	if !ok {
		return ""
	}
	words := ", with " + output.Objective(p, value)
	if schedule, ok := p.(*problem.Schedule); ok {
		for _, o := range schedule.Then {
			words += ", " + output.Measure(o, schedule.Measure(o, s))
		}
	}
	return words
}

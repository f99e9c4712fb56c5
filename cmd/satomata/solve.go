package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/run/batch"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/show/report"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// A solver is the solve command, which the short commands share.
type solver struct {
	settings job.Settings
	printing
	report, proof  string
	team           batch.Team
	verbose, trace bool
	// known holds the dates of a roster that is being repaired.
	known solutions.Dates

	printer  *output.Printer
	hasParts bool // some question has been cut into parts
	answered bool // some problem has had no error
	runs     []report.Run
	shown    []json.RawMessage // the first solutions of the problem in hand, for the report
}

// A loader returns the problem with a name.
type loader func(ctx context.Context, name string) (job.Loaded, error)

func newSolver(cmd *cobra.Command) *solver {
	s := new(solver)
	addSolveFlags(cmd, &s.settings)
	s.addFlags(cmd, output.Formats...)
	flags := cmd.Flags()
	flags.IntVar(&s.team.Jobs, "jobs", 1, "solve SAT problems in this many processes")
	flags.Var((*timeout)(&s.team.PartTimeout), "part-timeout", "with --jobs, cut a part again after this long (default: 1m, and never when listing)")
	flags.StringVar(&s.team.Checkpoint, "checkpoint", "", "solve in parts, and keep the finished ones in this file, from which the same command carries on")
	flags.StringVar(&s.report, "report", "", "also write an HTML report to this file")
	flags.StringVar(&s.proof, "proof", "", "write a DRAT proof of unsat or optimal to this file, and its formula to FILE.cnf")
	flags.BoolVar(&s.trace, "trace", false, "show the steps of recompression, synthesis or tagging on standard error")
	s.addVerboseFlag(cmd)
	return s
}

func (s *solver) addVerboseFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVarP(&s.verbose, "verbose", "v", false, "report improvements and statistics on standard error")
}

func solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Solve problem files of any format (- is standard input)",
		Example: `  satomata solve roster.yaml
  satomata solve model.mzn data.dzn
  satomata solve code.yaml --count --up-to letters
  satomata solve Example4.txt --maximize free_weekends --timeout 1m --format csv`,
		Args: arguments(1, -1),
	}
	s := newSolver(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		return s.solveAll(cmd, minizinc.Group(paths), func(ctx context.Context, name string) (job.Loaded, error) { return s.settings.Load(ctx, name, nil) })
	}
	return cmd
}

// shortCommand completes a command that builds its problem from flags and then acts as solve.
func shortCommand(cmd *cobra.Command, build func(args []string) (problem.Problem, error)) *cobra.Command {
	cmd.GroupID = shortGroup
	s := newSolver(cmd)
	printProblem := cmd.Flags().Bool("print-problem", false, "print the problem as a file instead of solving it")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		load := func(context.Context, string) (job.Loaded, error) {
			p, err := build(args)
			if err != nil {
				return job.Loaded{}, err
			}
			return job.Loaded{Problem: p}, s.settings.Apply(p)
		}
		if !*printProblem {
			return s.solveAll(cmd, []string{cmd.Name()}, load)
		}
		loaded, err := load(cmd.Context(), "")
		if err != nil {
			return err
		}
		file := format.Write(loaded.Problem)
		if equation, ok := loaded.Problem.(*problem.Equation); ok {
			file = yaml.WriteEquations(args, equation)
		}
		return failed(text.WriteBytes(cmp.Or(s.path, "-"), []byte(file)))
	}
	return cmd
}

// solveTo answers each problem in turn. One that fails does not stop the rest.
func (s *solver) solveTo(w io.Writer, cmd *cobra.Command, names []string, load loader) (err error) {
	style := s.format
	if s.isHandout() {
		style = "text"
	}
	if s.printer, err = output.NewPrinter(w, style); err != nil {
		return fmt.Errorf("%w, or for a roster %s", err, strings.Join(handoutFormats, ", "))
	}
	code := exitAnswered
	for _, name := range names {
		if cmd.Context().Err() != nil {
			code = worse(code, exitIncomplete)
			break
		}
		answer := output.Job{Name: name, Several: len(names) > 1, Counting: s.settings.Count, Listing: s.settings.All || s.settings.Limit > 0}
		answer.Summarised = !answer.Listing
		result, err := s.solveOne(cmd.Context(), &answer, load)
		s.answered = s.answered || err == nil
		if printErr := s.printer.Result(result); printErr != nil || errors.Is(err, syscall.EPIPE) {
			return failed(errors.Join(printErr, err))
		}
		if s.report != "" {
			record := batch.Task{Name: name, Settings: s.settings}.Record(answer.Problem, result)
			s.runs = append(s.runs, report.Run{Record: record, Problem: answer.Problem, More: s.shown[min(1, len(s.shown)):]})
			s.shown = nil
		}
		code = worse(code, s.conclude(answer, result, err))
	}
	protected := func(...string) error { return nil } // as each problem was read
	return cmp.Or(reportPaths{page: s.report}.write(s.runs, protected), exitWith(code))
}

func (s *solver) solveOne(ctx context.Context, answer *output.Job, load loader) (solve.Result, error) {
	ctx, cancel := s.settings.WithTimeout(ctx)
	defer cancel()
	name := answer.Name
	loaded, stopped, err := job.Await(ctx, func() (job.Loaded, error) { return load(ctx, name) })
	p := loaded.Problem
	answer.Notes = loaded.Notes
	sayNotes(loaded.Notes)
	// Only now is it known which table a problem from a pipe names.
	if clash := text.ProtectInputs(loaded.Inputs, s.outputs()...); clash != nil {
		s.report, err = "", clash
	}
	var options solve.Options
	if err == nil && stopped == nil {
		answer.Problem = p
		options, err = s.settings.OptionsFor(p)
		err = cmp.Or(err, s.printer.Takes(p.Kind()), s.takes(p))
	}
	s.printer.Begin(*answer)
	if err != nil {
		return job.Failure(err), err
	} else if stopped != nil {
		return *stopped, nil
	}
	meter := output.NewMeter(*answer, s.verbose, s.settings.Solver)
	defer meter.Stop()
	options.OnProgress, options.Proof = meter.Update, s.proof
	options.OnSolution = func(solution problem.Solution) error {
		meter.Yield()
		if s.report != "" && len(s.shown) <= report.MaxMore {
			s.shown = append(s.shown, output.SolutionJSON(p, solution))
		}
		return s.print(ctx, p, solution)
	}
	if s.trace {
		options.Trace = os.Stderr
	}
	if (s.team.Jobs > 1 || s.team.Checkpoint != "") && loaded.Part == nil {
		s.team.Watch = func(status batch.Status) {
			s.hasParts = true
			meter.ShowOutlook(status.Outlook)
			if status.NewRound {
				meter.Tell(describeRound(status))
			}
		}
		defer s.team.Share(ctx, p, s.settings, &options)()
	}
	result, err := job.Solve(ctx, loaded, options)
	if err == nil && s.isHandout() && result.Solution != nil {
		return result, s.writeHandout(ctx, p.(*problem.Schedule), result.Solution.(problem.Roster))
	}
	return result, failed(err)
}

// conclude says on standard error what the output does not, and returns the exit code.
func (s *solver) conclude(answer output.Job, result solve.Result, err error) int {
	if err != nil {
		if _, located := errors.AsType[*text.Error](err); answer.Several && !located {
			err = fmt.Errorf("%s: %w", answer.Name, err)
		}
		say(err.Error())
		return exitCode(err)
	}
	if s.verbose {
		fmt.Fprintln(os.Stderr, output.Statistics(result))
	}
	if s.proof != "" && !result.Proved {
		say("no proof was written, because nothing was refuted")
	}
	if s.team.Checkpoint != "" && !s.hasParts {
		say("note: no question was cut into parts, so nothing was kept in " + s.team.Checkpoint)
	}
	if s.isHandout() && result.Solution == nil {
		say(s.path + " was not written, because there is no roster")
	}
	terse := s.format != "text" && s.format != "json" && !s.isHandout()
	if terse {
		fmt.Fprint(os.Stderr, output.Changes(answer, result.Solution))
	}
	if terse && result.Conflict != nil {
		fmt.Fprint(os.Stderr, output.Explanation(answer, result.Conflict))
	}
	if result.Complete {
		return exitAnswered
	}
	if terse {
		say(answer.Name + ": " + output.Summary(answer, result))
	}
	return exitIncomplete
}

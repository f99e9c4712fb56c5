package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/output"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func solveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Solve problem files of any format (- is standard input)",
		Example: `  satomata solve roster.yaml
  satomata solve code.yaml --count --up-to letters
  satomata solve Example4.txt --maximize free_weekends --timeout 1m --format csv`,
		Args: arguments(1, -1),
		RunE: func(cmd *cobra.Command, paths []string) error { return flags.solveAll(cmd, paths, flags.problem.load) },
	}
	flags.add(cmd)
	return cmd
}

// shortCommand completes a command that builds its problem from flags and then acts as solve.
func shortCommand(cmd *cobra.Command, build func(args []string) (problem.Problem, error)) *cobra.Command {
	var flags solveFlags
	flags.add(cmd)
	printProblem := cmd.Flags().Bool("print-problem", false, "print the problem as a file instead of solving it")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		load := func(string) (problem.Problem, error) {
			p, err := build(args)
			if err != nil {
				return nil, err
			}
			return p, flags.problem.apply(p)
		}
		if !*printProblem {
			return flags.solveAll(cmd, []string{cmd.Name()}, load)
		}
		p, err := load("")
		if err != nil {
			return err
		}
		file := format.Write(p)
		if equation, ok := p.(*problem.Equation); ok {
			file = format.WriteEquations(args, equation)
		}
		_, err = fmt.Print(file)
		return failed(err)
	}
	return cmd
}

// solveAll answers each problem in turn. One that fails does not stop the rest.
func (f *solveFlags) solveAll(cmd *cobra.Command, names []string, load func(string) (problem.Problem, error)) error {
	if err := f.finish(cmd); err != nil {
		return err
	}
	printer, err := output.NewPrinter(os.Stdout, f.format)
	if err != nil {
		return err
	}
	code := exitAnswered
	for _, name := range names {
		if cmd.Context().Err() != nil {
			return exitWith(worse(code, exitIncomplete))
		}
		job := output.Job{
			Name: name, Several: len(names) > 1,
			Counting: f.options.Count, Listing: f.options.All || f.options.Limit > 0,
		}
		p, err := load(name)
		if err == nil {
			job.Problem, err = p, printer.Takes(p.Kind())
		}
		printer.Begin(job)
		var result solve.Result
		if err != nil {
			result = output.Failure(err)
		} else {
			result, err = f.solveOne(cmd.Context(), job, printer)
			err = failed(err)
		}
		if printErr := printer.Result(result); printErr != nil || errors.Is(err, syscall.EPIPE) {
			return failed(errors.Join(printErr, err))
		}
		code = worse(code, f.conclude(job, result, err))
	}
	return exitWith(code)
}

func (f *solveFlags) solveOne(ctx context.Context, job output.Job, printer *output.Printer) (solve.Result, error) {
	if f.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(f.timeout))
		defer cancel()
	}
	meter := output.NewMeter(job, f.verbose)
	defer meter.Stop()
	options := f.options
	if f.trace {
		options.Trace = os.Stderr
	}
	options.OnProgress = meter.Update
	options.OnSolution = func(s problem.Solution) error {
		meter.Yield()
		return printer.Solution(s)
	}
	return solve.Solve(ctx, job.Problem, options)
}

// conclude says on standard error what the output does not, and returns the exit code.
func (f *solveFlags) conclude(job output.Job, result solve.Result, err error) int {
	if err != nil {
		if _, located := errors.AsType[*text.Error](err); job.Several && !located {
			err = fmt.Errorf("%s: %w", job.Name, err)
		}
		fmt.Fprintln(os.Stderr, "satomata:", err)
		return exitCode(err)
	}
	if f.verbose {
		fmt.Fprintln(os.Stderr, output.Statistics(result))
	}
	if result.Conflict != nil && f.format != "text" && f.format != "json" {
		fmt.Fprint(os.Stderr, output.Explanation(job, result.Conflict))
	}
	if result.Complete {
		return exitAnswered
	}
	if f.format != "text" && f.format != "json" {
		fmt.Fprintf(os.Stderr, "satomata: %s: %s\n", job.Name, output.Summary(job, result))
	}
	return exitIncomplete
}

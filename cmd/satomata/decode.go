package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/decode"
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/kind/equation/conjunction"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

func decodeCommand() *cobra.Command {
	var formatName string
	cmd := &cobra.Command{
		Use:   "decode FILE.cnf SOLVER-OUTPUT",
		Short: "Turn a solver's output for an exported file into a checked solution",
		Example: `  cadical roster.cnf | satomata decode roster.cnf -
  minisat roster.cnf roster.out; satomata decode roster.cnf roster.out`,
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			printer, err := output.NewPrinter(os.Stdout, formatName)
			if err != nil {
				return err
			}
			export, p, err := readExport(args[0])
			if err != nil {
				return err
			}
			if err := printer.Takes(p.Kind()); err != nil {
				return err
			}
			result, err := decodeOutput(cmd.Context(), export, p, args[1])
			if err != nil {
				return err
			}
			printer.Begin(output.Job{Name: args[0], Problem: p})
			if result.Solution != nil {
				err = printer.Solution(result.Solution)
			}
			err = errors.Join(err, printer.Result(result))
			if err != nil || result.Complete {
				return failed(err)
			}
			return exitWith(exitIncomplete)
		},
	}
	choose(cmd, &formatName, "format", "how to print", output.Formats...)
	return cmd
}

func readExport(path string) (*encode.Export, problem.Problem, error) {
	content, err := text.ReadFile(path, text.MaxData)
	if err != nil {
		return nil, nil, err
	}
	export, err := encode.ReadDIMACS(path, content)
	if err != nil {
		return nil, nil, err
	}
	p, err := format.ParseText(path+" (the problem in its comments)", export.Problem)
	return export, p, err
}

func decodeOutput(ctx context.Context, export *encode.Export, p problem.Problem, path string) (solve.Result, error) {
	f := export.Formula
	result := solve.Result{
		Status: solve.Unsat, Method: "sat", Complete: true, Count: new(big.Int),
		Stats: solve.Stats{Variables: f.Variables(), Clauses: f.Clauses(), Literals: f.Literals()},
	}
	content, err := text.ReadFile(path, text.MaxData)
	if err != nil {
		return result, err
	}
	model, err := sat.ReadProjected(ctx, path, content, f, compile.Literals(export.Layout.Cells))
	switch {
	case errors.Is(err, sat.ErrGaveUp):
		return undecided(result, sat.ErrGaveUp.Error()), nil
	case err != nil:
		return result, err
	case model == nil && export.Assumed:
		return undecided(result, search.ErrAssumed.Error()), nil
	case model == nil && export.Bound != nil:
		result.Reason = "no solution reaches " + output.Objective(p, *export.Bound)
		return result, nil
	case model == nil:
		return refuted(p, result), nil
	}
	solution, err := decode.Solution(p, export.Layout, model)
	if err == nil {
		err = p.Check(solution)
	}
	if err != nil {
		return result, failed(fmt.Errorf("the model satisfies the formula but not the problem; was the DIMACS file edited? %w", err))
	}
	result.Status = solve.Sat
	result.Solution = solution
	result.Count = big.NewInt(1)
	if value, ok := solve.Value(p, solution); ok {
		result.Objective = &value
	}
	return result, nil
}

func undecided(result solve.Result, reason string) solve.Result {
	result.Status, result.Reason, result.Complete = solve.Unknown, reason, false
	return result
}

// refuted says how far an unsatisfiable formula speaks for its problem.
func refuted(p problem.Problem, result solve.Result) solve.Result {
	system, ok := p.(*problem.Equation)
	switch {
	case ok && !conjunction.NewAlphabet(system, true).Enough:
		return undecided(result, "there is no solution over the formula's letters, but others might give one")
	case ok && system.MaxLength != nil:
		result.Reason = verdict.WithinLength(*system.MaxLength)
	}
	return result
}

package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/solve"
)

const (
	exitAnswered   = 0
	exitFailed     = 1
	exitUsage      = 2
	exitIncomplete = 3
)

// An exit is an error with its exit code. Its cause is nil if all has been said.
type exit struct {
	code  int
	cause error
}

func (e exit) Unwrap() error { return e.cause }

func (e exit) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

// failed marks an error as the run's own. Unmarked errors are bad usage or input.
func failed(err error) error {
	if _, input := errors.AsType[*solve.InputError](err); err == nil || input {
		return err
	}
	return exit{exitFailed, err}
}

func exitCode(err error) int {
	e, marked := errors.AsType[exit](err)
	switch {
	case err == nil:
		return exitAnswered
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return exitIncomplete
	case marked:
		return e.code
	}
	return exitUsage
}

// worse returns the exit code that should speak for two outcomes.
func worse(a, b int) int {
	gravity := map[int]int{exitIncomplete: 1, exitUsage: 2, exitFailed: 3}
	if gravity[b] > gravity[a] {
		return b
	}
	return a
}

func exitWith(code int) error {
	if code == exitAnswered {
		return nil
	}
	return exit{code: code}
}

// arguments checks their number, and shows the usage line if it is wrong. A most of -1 is any.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// oneProblem is for a command that takes a problem, which may be a MiniZinc model with its data, and then so many more arguments.
func oneProblem(more int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		return arguments(1, 1)(cmd, minizinc.Group(args[:max(len(args)-more, 0)]))
	}
}

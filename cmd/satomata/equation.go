package main

import (
	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/problem"
)

func equationCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "equation CONSTRAINT...",
		Short: "Solve word equations, with constraints on lengths and regular expressions",
		Long: `Solve a system of word equations, one constraint in each argument. A capital
letter, with any digits after it, is an unknown.`,
		Example: `  satomata equation 'XbaYb = ba^3bab^2ab'
  satomata equation 'Xab = abX' '|X| >= 1000000000'
  satomata equation 'XY = YX' 'X != Y' 'X in (ab)+' --max-length 4 --all`,
		Args: arguments(1, -1),
	}
	return shortCommand(cmd, func(args []string) (problem.Problem, error) { return eq.Parse(args) })
}

package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/problem"
)

func scheduleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "schedule TEAMS",
		Short: "Find a rotating schedule from the teams on each shift",
		Long: `Find a rotating schedule. TEAMS gives the teams on each shift every day, with x
for the day off. Every run of a shift or of days off is 2 to 7 days long, and two
different shifts never touch. Solutions are counted up to rotation unless --up-to
says otherwise. For other rules, start from --print-problem.`,
		Example: `  satomata schedule 1d,1e,1n,2x
  satomata schedule 1d,1e,1n,2x --count --up-to rotation,shifts
  satomata schedule 2d,1e,1n,2x --maximize free_weekends`,
		Args: arguments(1, -1),
	}
	wrap := cmd.Flags().Bool("wrap", true, "apply the rules from the last day to the first")
	return shortCommand(cmd, func(args []string) (problem.Problem, error) {
		p, err := shorthand.Schedule(strings.Join(args, ","))
		if err != nil {
			return nil, err
		}
		p.NoWrap = !*wrap
		p.UpTo = []problem.Symmetry{problem.Rotation}
		return p, nil
	})
}

package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/solutions"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

func repairCommand() *cobra.Command {
	var s solver
	var keepsEdits bool
	cmd := &cobra.Command{
		Use:   "repair FILE ROSTER",
		Short: "Find the valid roster that differs from a given one in the fewest days",
		Long: `Find the valid roster that differs from ROSTER in the fewest days, and list the changes.
ROSTER is anything that check reads. The days under fixed in FILE hold.`,
		Example: `  satomata repair roster.yaml roster.csv
  satomata repair roster.yaml edited.xlsx --keep-edits --format xlsx -o mended.xlsx`,
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			loaded, err := s.loadRepair(cmd.Context(), args[0], args[1], keepsEdits)
			if err != nil {
				return err
			}
			return s.solveAll(cmd, args[:1], func(context.Context, string) (job.Loaded, error) { return loaded, nil })
		},
	}
	s.addFlags(cmd, "text", "json", "csv")
	addRunFlags(cmd, &s.settings)
	addMethodFlags(cmd, &s.settings)
	addDemandFlag(cmd, &s.settings.Changes)
	s.addVerboseFlag(cmd)
	cmd.Flags().BoolVar(&keepsEdits, "keep-edits", false, "change no cell that has been edited in the workbook")
	return cmd
}

// loadRepair returns the problem of the nearest roster. It takes over the dates that the roster's file knows.
func (s *solver) loadRepair(ctx context.Context, file, roster string, keepsEdits bool) (job.Loaded, error) {
	loaded, err := s.settings.Load(ctx, file, nil)
	if err != nil {
		return loaded, err
	}
	p, ok := loaded.Problem.(*problem.Schedule)
	if !ok {
		return loaded, fmt.Errorf("repair applies to schedules, not to the kind %s", loaded.Problem.Kind())
	} else if loaded.Part != nil {
		return loaded, errors.New("repair takes a whole problem, and no part of one")
	}
	table, _ := sheet.SplitSheet(roster)
	if err := errors.Join(s.settle(), text.ProtectInputs(append(loaded.Inputs, table), s.path)); err != nil {
		return loaded, err
	}
	draft, err := solutions.LoadDraft(roster, p, s.period.Start)
	if err != nil {
		return loaded, err
	}
	near := p.Nearest(draft.Roster)
	if keepsEdits {
		near.Fixed, err = append(near.Fixed, draft.Edits...), draft.Untold
	}
	if s.isHandout() {
		s.known = draft.Dates
	}
	loaded.Problem, loaded.Notes = near, append(loaded.Notes, draft.Notes...)
	return loaded, err
}

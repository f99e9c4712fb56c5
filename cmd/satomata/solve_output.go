package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// solveAll answers the problems, on standard output or in a file.
func (s *solver) solveAll(cmd *cobra.Command, names []string, load loader) error {
	if err := s.checkOutputs(cmd, names); err != nil {
		return err
	}
	if s.path == "" || s.isHandout() {
		return s.solveTo(os.Stdout, cmd, names, load)
	}
	// An answer that is not complete is worth its file too.
	var ending error
	err := text.WriteFile(s.path, func(w io.Writer) error {
		if ending = s.solveTo(w, cmd, names, load); !s.answered {
			return errNothingToWrite
		}
		return nil
	})
	if errors.Is(err, errNothingToWrite) {
		return ending
	}
	return cmp.Or(failed(err), ending)
}

var errNothingToWrite = errors.New("there is nothing to write")

func (s *solver) checkOutputs(cmd *cobra.Command, names []string) error {
	switch {
	case s.proof != "" && (len(names) > 1 || s.proof == "-"):
		return errors.New("--proof takes one problem and the name of a file")
	case s.team.Checkpoint != "" && (s.settings.Listing() || s.proof != ""):
		return errors.New("--checkpoint keeps no solutions and no proofs; to count in steps, use split and batch")
	case s.isDated() && (len(names) > 1 || s.settings.Listing()):
		return errors.New("dates, workbooks and calendars are of one roster of one problem")
	}
	if err := s.settle(); err != nil {
		return err
	}
	return errors.Join(s.span(s.known), checkFlags(cmd, s.settings), s.settings.Protect(names, s.outputs()...))
}

// outputs returns the files that the command may write.
func (s *solver) outputs() []string {
	if s.proof == "" {
		return []string{s.report, s.path, s.team.Checkpoint}
	}
	return []string{s.report, s.path, s.proof, s.proof + ".cnf"}
}

// print passes over the roster of a handout, which is written once its status is known.
func (s *solver) print(ctx context.Context, p problem.Problem, solution problem.Solution) error {
	if s.isHandout() {
		return nil
	} else if !s.isDated() {
		return s.printer.Solution(solution)
	}
	dated, err := s.rollOut(ctx, p.(*problem.Schedule), solution.(problem.Roster))
	if err != nil {
		return err
	}
	return s.printer.DatedSolution(dated)
}

func (s *solver) writeHandout(ctx context.Context, p *problem.Schedule, roster problem.Roster) error {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			time.AfterFunc(writingAfterTimeout, cancel)
		} else {
			time.AfterFunc(writingAfterSignal, cancel)
		}
	})()
	_, err := s.rollOut(longer, p, roster)
	if errors.Is(err, context.Canceled) {
		return exit{exitIncomplete, fmt.Errorf("%s was not written: %s", s.path, job.WhyStopped(ctx))}
	}
	return failed(err)
}

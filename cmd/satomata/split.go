package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

func splitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "split FILE --cubes N -o DIR",
		Short: "Cut one hard problem into independent parts for batch",
		Long: `Cut a problem into at most N part files. Run them with batch, which merges their
results: unsat, optimal or a count only once every part has finished.`,
		Example: `  satomata split code.yaml --bound 140 --decide --cubes 1000 -o parts/
  satomata batch parts/ -o parts.jsonl`,
		Args: oneProblem(0),
	}
	var settings job.Settings
	var request parts.Request
	addFormulaFlags(cmd, &settings)
	cmd.Flags().IntVar(&request.Parts, "cubes", 64, "the most parts to make")
	cmd.Flags().BoolVar(&request.Decide, "decide", false, "drop the parts of a code that are symmetric to others; they then cannot count")
	folder := cmd.Flags().StringP("output", "o", "", "the folder to make")
	_ = cmd.MarkFlagRequired("output")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		args = minizinc.Group(args)
		loaded, options, err := loadWhole(cmd, settings, args[0])
		if err != nil {
			return err
		}
		if entries, _ := os.ReadDir(*folder); len(entries) > 0 {
			return fmt.Errorf("%s is not empty; parts of different splits must not mix", *folder)
		}
		request.Source, request.Encoding = args[0], options
		split, err := parts.Cut(cmd.Context(), loaded.Problem, request)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		if err := writeParts(filepath.Clean(*folder), loaded.Problem, split.Parts); err != nil {
			return failed(err)
		}
		_, err = fmt.Printf("%d parts in %s; %d more were refuted at once, and %d were symmetric to others\n", len(split.Parts), *folder, split.Refuted, split.Symmetric)
		return failed(err)
	}
	return cmd
}

// loadWhole reads a problem that is to become a formula.
func loadWhole(cmd *cobra.Command, settings job.Settings, path string) (job.Loaded, encode.Options, error) {
	loaded, err := settings.Load(cmd.Context(), path, nil)
	sayNotes(loaded.Notes)
	if err == nil && loaded.Part != nil {
		err = &text.Error{File: path, Line: 1, Cause: "kind: a part can only be run, by batch or solve"}
	}
	options, unsuited := settings.OptionsFor(loaded.Problem)
	return loaded, options.Encoding, cmp.Or(checkFlags(cmd, settings), err, unsuited)
}

// writeParts makes the folder appear whole or not at all.
func writeParts(folder string, p problem.Problem, all []yaml.Part) error {
	partial, remove, err := text.Partial(folder, func(partial string) error { return os.MkdirAll(partial, 0o777) })
	if err != nil {
		return err
	}
	defer remove()
	problemText := format.Write(p)
	for _, part := range all {
		name := fmt.Sprintf("part-%0*d.yaml", len(strconv.Itoa(part.Of)), part.Number)
		if err := os.WriteFile(filepath.Join(partial, name), []byte(yaml.WritePart(problemText, part)), 0o666); err != nil {
			return err
		}
	}
	if info, err := os.Lstat(folder); err == nil && !info.IsDir() {
		return errors.New(folder + " is not a folder")
	}
	_ = os.Remove(folder) // it is empty if it is there
	return os.Rename(partial, folder)
}

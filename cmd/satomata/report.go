package main

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/report"
	"github.com/satomata/satomata/internal/text"
)

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report RESULTS.jsonl... -o OUT.html",
		Short: "Draw result lines as one HTML page that works offline",
		Example: `  satomata report results.jsonl -o results.html
  satomata report gophersat.jsonl cadical.jsonl -o solvers.html`,
		Args: arguments(1, -1),
	}
	path := cmd.Flags().StringP("output", "o", "", "the file to write")
	_ = cmd.MarkFlagRequired("output")
	cmd.RunE = func(_ *cobra.Command, results []string) error { return reportFiles(*path, results) }
	return cmd
}

func reportFiles(path string, results []string) error {
	if err := text.RefuseOverwrite(path, results...); err != nil {
		return err
	}
	runs, err := report.Load(results)
	if err != nil {
		return err
	}
	var inputs, unlisted []string
	for _, run := range runs {
		inputs = append(inputs, run.Inputs...)
		if run.Inputs == nil {
			unlisted = append(unlisted, run.Record.Problem)
		}
		if run.Part != nil {
			unlisted = append(unlisted, run.Part.Source)
		}
	}
	inputs = alsoBeside(results, inputs)
	unlisted = alsoBeside(results, unlisted)
	if err := cmp.Or(job.ProtectInputs(inputs, path), job.Changes{}.Protect(unlisted, path)); err != nil {
		return err
	}
	return writeReport(path, runs)
}

// alsoBeside adds what relative paths would mean if the batch ran in the folder of its results.
func alsoBeside(results, paths []string) []string {
	all := slices.Clone(paths)
	for _, file := range results {
		for _, path := range paths {
			all = append(all, filepath.Join(filepath.Dir(file), path))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// writeReport does nothing if no report was asked for.
func writeReport(path string, runs []report.Run) error {
	if path == "" || len(runs) == 0 {
		return nil
	}
	return failed(text.WriteFile(path, func(w io.Writer) error { return report.Write(w, runs) }))
}

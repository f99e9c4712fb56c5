package main

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/run/parts"
	"github.com/satomata/satomata/internal/show/report"
	"github.com/satomata/satomata/internal/text"
)

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report RESULTS.jsonl... -o OUT.html",
		Short: "Draw result lines as one HTML page that works offline, or as files for a paper",
		Example: `  satomata report results.jsonl -o results.html
  satomata report gophersat.jsonl cadical.jsonl -o solvers.html --figures paper/figures`,
		Args: arguments(1, -1),
	}
	var to reportPaths
	cmd.Flags().StringVarP(&to.page, "output", "o", "", "the page to write")
	to.addFiguresFlag(cmd)
	cmd.MarkFlagsOneRequired("output", "figures")
	cmd.RunE = func(_ *cobra.Command, results []string) error { return reportFiles(to, results) }
	return cmd
}

// reportPaths say where a report goes. Either may be empty.
type reportPaths struct{ page, figures string }

func (to *reportPaths) addFiguresFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&to.figures, "figures", "", "write each chart as SVG, and each table as CSV and LaTeX, into this folder")
}

func reportFiles(to reportPaths, results []string) error {
	if err := text.ProtectInputs(results, to.page); err != nil {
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
	return to.write(runs, func(paths ...string) error {
		return cmp.Or(text.ProtectInputs(slices.Concat(results, inputs), paths...), job.Changes{}.Protect(unlisted, paths...))
	})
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

// write does nothing if no report was asked for. It first lets protect refuse the paths.
func (to reportPaths) write(runs []report.Run, protect func(paths ...string) error) error {
	if to == (reportPaths{}) || len(runs) == 0 {
		return nil
	}
	var merger parts.Merger
	for _, run := range runs {
		merger.Add(run.Record)
	}
	r, paths := report.New(runs, merger.Verdicts()...), []string{to.page}
	var files []report.File
	if to.figures != "" {
		files = r.Files()
	}
	for _, file := range files {
		paths = append(paths, filepath.Join(to.figures, file.Name))
	}
	err := protect(paths...)
	if err == nil && to.page != "" {
		err = failed(text.WriteFile(to.page, r.WritePage))
	}
	if err == nil && to.figures != "" {
		err = failed(os.MkdirAll(to.figures, 0o777))
	}
	for i := 0; i < len(files) && err == nil; i++ {
		err = failed(text.WriteBytes(paths[1+i], files[i].Content))
	}
	return err
}

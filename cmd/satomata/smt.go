package main

import (
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/run/smt"
	"github.com/satomata/satomata/internal/text"
)

func smtCommand() *cobra.Command {
	var settings smt.Settings
	cmd := &cobra.Command{
		Use:   "smt [FILE]",
		Short: "Answer SMT-LIB commands about strings one by one, as a solver does",
		Long: `Read SMT-LIB 2.6 commands from a file or standard input, and answer each as it
arrives. After an error the session goes on, and ends with the exit code 2.`,
		Example: `  satomata smt script.smt2
  satomata smt --timeout 10s < script.smt2`,
		Args: arguments(0, 1),
	}
	cmd.Flags().Var((*timeout)(&settings.Timeout), "timeout", "answer unknown to a check-sat after this long, reading included, such as 10s")
	cmd.Flags().Uint64Var(&settings.Options.Seed, "seed", 0, "vary the search; one seed always gives the same output")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		script, err := openScript(append(args, "-")[0])
		if err != nil {
			return err
		}
		settings.Version, settings.Options.Solver = versionName(), "auto"
		settings.Diagnostics = os.Stderr
		faults, err := smt.Run(cmd.Context(), script, os.Stdout, settings)
		if err == nil && faults > 0 {
			return exitWith(exitUsage)
		}
		return failed(err)
	}
	return cmd
}

// openScript reads a pipe as it comes. A file may be packed, or in another encoding.
func openScript(path string) (io.Reader, error) {
	if path == "-" {
		return os.Stdin, nil
	} else if info, err := os.Stat(path); err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeCharDevice) != 0 {
		return os.Open(path)
	}
	raw, err := text.ReadBytes(path, text.MaxProblem)
	if err != nil {
		return nil, err
	}
	content, err := text.Transcode(path, raw, text.MaxProblem)
	return strings.NewReader(content), err
}

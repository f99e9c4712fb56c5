// Satomata compiles problems about sequences to SAT, solves them, and checks
// the answers. Run "satomata help" for its commands.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/satomata/satomata/internal/process"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
)

// version is set by the release script; otherwise the module's version is used.
var version string

func main() { leave(run()) }

// leave is the one way out, since work that was left behind may still be writing.
func leave(code int) {
	text.RemovePartials()
	os.Exit(code)
}

func run() int {
	tuneCollector()
	output.Version = versionName()
	ctx := process.UntilStopped(func() { leave(exitIncomplete) })
	// A closed pipe should be an error that we can clean up after, not a fatal signal.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	err := execute(ctx)
	if err == nil || errors.Is(err, syscall.EPIPE) {
		return exitAnswered
	}
	if errors.Is(err, context.Canceled) {
		say(job.WhyStopped(ctx))
	} else if err.Error() != "" {
		say(err.Error())
	}
	return exitCode(err)
}

func execute(ctx context.Context) error {
	root := newRoot()
	args, err := withPeersTranslated(root, os.Args[0], os.Args[1:])
	if err != nil {
		return err
	}
	root.SetArgs(args)
	return root.ExecuteContext(ctx)
}

// say tells the user something that is no part of the answer.
func say(message string) { fmt.Fprintln(os.Stderr, "satomata:", message) }

func sayNotes(notes []string) {
	for _, note := range notes {
		say("note: " + note)
	}
}

func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
}

const fileGroup, shortGroup = "files", "short"

var otherSpellings = map[string]string{
	"colors": "colours", "maximise": "maximize", "minimise": "minimize", "memory": "max-memory", "repeats": "seeds",
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "satomata",
		Short: "Compile problems about sequences to SAT, solve them, and check the answers",
		Example: `  satomata commafree --length 4 --alphabet 4
  satomata schedule 1d,1e,1n,2x
  satomata solve problem.yaml --all --format json`,
		Version:       versionName(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddGroup(&cobra.Group{ID: fileGroup, Title: "Commands:"}, &cobra.Group{ID: shortGroup, Title: "Solve without a file:"})
	for _, cmd := range []*cobra.Command{
		solveCommand(), exampleCommand(), checkCommand(), repairCommand(), exportCommand(), decodeCommand(), batchCommand(), splitCommand(), compareCommand(), reportCommand(), miniZincCommand(),
		smtCommand(), serveCommand(),
	} {
		cmd.GroupID = fileGroup
		root.AddCommand(cmd)
	}
	root.AddCommand(commaFreeCommand(), necklaceCommand(), scheduleCommand(), equationCommand(), workerCommand(), racerCommand())
	root.SetGlobalNormalizationFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(cmp.Or(otherSpellings[name], name))
	})
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	return root
}

func versionName() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return version
}

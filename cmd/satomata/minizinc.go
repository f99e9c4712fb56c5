package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/run/batch"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/problem"
)

func miniZincCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "minizinc", Short: "Be a solver for MiniZinc"}
	cmd.Args = cobra.NoArgs
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	cmd.AddCommand(installCommand(), protocolCommand())
	return cmd
}

func installCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Write satomata.msc and its library, so that minizinc --solver satomata works",
		Long: `Write the solver configuration satomata.msc and its library of globals. The configuration
names this program by its path, so install again after moving or upgrading it.`,
		Args: arguments(0, 0),
	}
	given := cmd.Flags().String("dir", "", "the folder to write to (default: where MiniZinc looks for your solvers)")
	cmd.RunE = func(*cobra.Command, []string) error {
		usual, homeless := minizinc.SolverFolder()
		if *given == "" && homeless != nil {
			return fmt.Errorf("%w; give --dir", homeless)
		}
		self, err := os.Executable()
		if err != nil {
			return failed(err)
		}
		if strings.Contains(self, string(filepath.Separator)+"go-build") {
			return errors.New("go run removes the program when it ends, so MiniZinc could not call it; use go install or go build first")
		}
		path, err := minizinc.Install(cmp.Or(*given, usual), cmp.Or(versionName(), "0"), self, "minizinc", "run")
		if err != nil {
			return failed(err)
		}
		fmt.Println("wrote", path)
		if *given != "" {
			fmt.Println("MiniZinc finds it if MZN_SOLVER_PATH names", *given)
		}
		return nil
	}
	return cmd
}

// A protocol is a run with the flags and the output that MiniZinc specifies for solvers.
type protocol struct {
	settings                                     job.Settings
	all, intermediate, free, statistics, verbose bool
	limit, jobs                                  int
	milliseconds                                 int64
}

func protocolCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "run FILE.fzn", Short: "Solve FlatZinc by MiniZinc's protocol; minizinc calls this", Args: arguments(1, 1)}
	p := new(protocol)
	flags := cmd.Flags()
	flags.BoolVarP(&p.all, "all-solutions", "a", false, "list every solution or, with an objective, each improvement")
	flags.IntVarP(&p.limit, "num-solutions", "n", 0, "list at most this many solutions of a problem without an objective; 0 lists all")
	flags.BoolVarP(&p.intermediate, "intermediate", "i", false, "print each improvement")
	flags.BoolVarP(&p.free, "free-search", "f", false, "leave the model's search annotations sooner")
	flags.StringVar(&p.settings.Method, "method", "", "auto, lazy or sat")
	flags.IntVarP(&p.jobs, "parallel", "p", 1, "use this many processes")
	flags.VarP((*anySeed)(&p.settings.Seed), "random-seed", "r", "vary the search")
	flags.BoolVarP(&p.statistics, "statistics", "s", false, "print statistics")
	flags.BoolVarP(&p.verbose, "verbose", "v", false, "report improvements on standard error")
	flags.Int64VarP(&p.milliseconds, "time-limit", "t", 0, "stop after this many milliseconds")
	flags.StringVar(&p.settings.Solver, "sat-solver", "auto", "the SAT solver, as --solver of solve")
	flags.StringArrayVar(&p.settings.Encodings, "encoding", nil, "KEY=VALUE, repeatable")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p.settings.Timeout = time.Duration(min(p.milliseconds, 1<<40)) * time.Millisecond
		p.all = p.all || p.limit == 0 && flags.Changed("num-solutions")
		if err := checkFlags(cmd, p.settings); err != nil {
			return err
		}
		return p.run(cmd, args[0])
	}
	return cmd
}

// run ends well whatever the verdict, since MiniZinc takes any other exit code for a fault.
func (p *protocol) run(cmd *cobra.Command, path string) error {
	ctx, cancel := p.settings.WithTimeout(cmd.Context())
	defer cancel()
	printer := output.NewProtocolPrinter(os.Stdout, p.statistics)
	loaded, stopped, err := job.Await(ctx, func() (job.Loaded, error) { return p.settings.Load(ctx, path, nil) })
	if stopped != nil {
		return failed(printer.Result(*stopped))
	} else if err != nil {
		return err
	}
	flat, ok := loaded.Problem.(*problem.FlatZinc)
	if !ok {
		return fmt.Errorf("%s is not FlatZinc; the command solve takes it", path)
	}
	if flat.Objective == nil {
		p.settings.All, p.settings.Limit = p.all, max(p.limit, 0)
	}
	answer := output.Job{Name: path, Notes: loaded.Notes, Problem: flat, Listing: p.settings.Listing()}
	printer.Begin(answer)
	options, _ := p.settings.Options() // checked already
	options.OnSolution, options.FollowSearch = printer.Solution, !p.free
	if flat.Objective != nil && (p.all || p.intermediate) {
		options.OnSolution, options.OnImprovement = nil, printer.Solution
	}
	meter := output.NewMeter(answer, p.verbose, p.settings.Solver)
	defer meter.Stop()
	options.OnProgress = meter.Update
	if p.jobs > 1 {
		defer batch.Team{Jobs: p.jobs}.Share(ctx, flat, p.settings, &options)()
	}
	result, err := job.Solve(ctx, loaded, options)
	return failed(errors.Join(err, printer.Result(result)))
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/output"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// choose adds a flag whose values the shell can complete.
func choose(cmd *cobra.Command, target *string, name, usage string, values ...string) {
	cmd.Flags().StringVar(target, name, values[0], usage+": "+strings.Join(values, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// problemFlags change a problem after it is read, which formats without such keys need.
type problemFlags struct {
	upTo               []string
	maximize, minimize string
	maxLength          int
	letters            string
	cmd                *cobra.Command
}

func (f *problemFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.upTo, "up-to", nil, "symmetries under which solutions count as the same, or none")
	cmd.Flags().StringVar(&f.maximize, "maximize", "", "give a schedule the objective free_weekends")
	cmd.Flags().StringVar(&f.minimize, "minimize", "", "give a schedule the objective weeks")
	cmd.Flags().IntVar(&f.maxLength, "max-length", 0, "let no unknown of an equation be longer")
	if f.cmd = cmd; cmd.Flags().Lookup("alphabet") == nil {
		cmd.Flags().StringVar(&f.letters, "alphabet", "", "the only letters that an equation's unknowns may use")
	}
	cmd.MarkFlagsMutuallyExclusive("maximize", "minimize")
}

func (f *problemFlags) apply(p problem.Problem) error {
	if f.upTo != nil {
		upTo := format.UpTo(f.upTo)
		switch p := p.(type) {
		case *problem.CommaFree:
			p.UpTo = upTo
		case *problem.Necklace:
			p.UpTo = upTo
		case *problem.Schedule:
			p.UpTo = upTo
		case *problem.Model:
			if p.UpTo = slices.DeleteFunc(p.UpTo, func(s problem.ModelSymmetry) bool { return !slices.Contains(upTo, s.Kind) }); slices.ContainsFunc(upTo, func(kind problem.Symmetry) bool {
				return !slices.ContainsFunc(p.UpTo, func(s problem.ModelSymmetry) bool { return s.Kind == kind })
			}) {
				return errors.New("for a model, --up-to chooses among the symmetries that its file declares")
			}
		default:
			return fmt.Errorf("--up-to does not apply to a %s problem", p.Kind())
		}
	}
	if f.maximize+f.minimize != "" {
		schedule, ok := p.(*problem.Schedule)
		if ok {
			schedule.Objective = format.ScheduleObjective("maximize", f.maximize) + format.ScheduleObjective("minimize", f.minimize)
		}
		if !ok || schedule.Objective == "" {
			return errors.New("the objective flags apply to schedules; choose from --maximize free_weekends, --minimize weeks")
		}
	}
	if bounded := f.cmd.Flags().Changed("max-length"); bounded || f.letters != "" {
		equation, ok := p.(*problem.Equation)
		if !ok {
			return fmt.Errorf("--max-length and --alphabet apply to equations, not to a %s problem", p.Kind())
		}
		if equation.Alphabet = cmp.Or(f.letters, equation.Alphabet); bounded {
			equation.MaxLength = &f.maxLength
		}
	}
	return p.Validate()
}

func (f *problemFlags) load(path string) (problem.Problem, error) {
	p, err := format.Load(path)
	if err != nil {
		return nil, err
	}
	return p, f.apply(p)
}

type encodingFlags struct {
	choices     []string
	maxLiterals int
}

func (f *encodingFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.choices, "encoding", nil, "KEY=VALUE, repeatable: cardinality=, regular=, commafree=, schedule=")
	cmd.Flags().IntVar(&f.maxLiterals, "max-literals", 0, "refuse a larger formula (default 200000000)")
}

func (f *encodingFlags) options() (encode.Options, error) {
	options := encode.Options{MaxLiterals: f.maxLiterals}
	if f.maxLiterals < 0 {
		return options, errors.New("--max-literals must not be negative")
	}
	for _, choices := range f.choices {
		for choice := range strings.SplitSeq(choices, ",") {
			key, name, _ := strings.Cut(choice, "=")
			if err := options.Set(key, name); err != nil {
				return options, err
			}
		}
	}
	return options, nil
}

// A timeout is a duration flag on which a bare number is seconds.
type timeout time.Duration

func (t *timeout) Type() string { return "duration" }

func (t *timeout) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeout) Set(written string) error {
	if _, err := strconv.ParseFloat(written, 64); err == nil {
		written += "s"
	}
	d, err := time.ParseDuration(written)
	if err != nil || d < 0 {
		return errors.New("expected a time such as 10s, 5m or 1h")
	}
	*t = timeout(d)
	return nil
}

// A byteSize is a flag such as 512M or 2G, on which a bare number is megabytes.
type byteSize int64

func (b *byteSize) Type() string { return "size" }

func (b *byteSize) String() string {
	if *b == 0 {
		return ""
	}
	return fmt.Sprint(*b>>10, "K")
}

func (b *byteSize) Set(written string) error {
	digits := strings.TrimRight(strings.ToUpper(written), "KMGTIB ")
	unit := strings.Trim(strings.ToUpper(written[len(digits):]), "IB ")
	number, err := strconv.ParseFloat(digits, 64)
	shift, known := map[string]int{"K": 10, "": 20, "M": 20, "G": 30, "T": 40}[unit]
	size := math.Ldexp(number, shift)
	if inRange := size >= 1<<10 && size < 1<<60; err != nil || !known || !inRange {
		return errors.New("expected a size such as 512M or 2G")
	}
	*b = byteSize(size)
	return nil
}

// solveFlags are the options of solve, which the short commands share.
type solveFlags struct {
	problem        problemFlags
	encoding       encodingFlags
	options        solve.Options
	timeout        timeout
	format         string
	verbose, trace bool
}

func (f *solveFlags) add(cmd *cobra.Command) {
	f.problem.add(cmd)
	f.encoding.add(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.options.All, "all", false, "list every solution")
	flags.IntVar(&f.options.Limit, "limit", 0, "list at most this many solutions")
	flags.BoolVar(&f.options.Count, "count", false, "only count the solutions")
	choose(cmd, &f.options.Method, "method", "how to solve", "auto", "sat", "search", "formula", "construct", "recompression", "synthesis", "tagging")
	choose(cmd, &f.options.Symmetry, "symmetry", "how up_to is enforced", "auto", "static", "sbdd")
	choose(cmd, &f.options.Solver, "solver", "the path of a DIMACS solver, or", "gophersat", "cadical", "kissat", "cryptominisat5", "minisat")
	flags.StringVar(&f.options.Probing, "probing", "", "how search tests for renamings: incremental (default), internal, leaf")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "vary the search; one seed always gives the same output")
	flags.Var(&f.timeout, "timeout", "stop each problem after this long, such as 10s")
	choose(cmd, &f.format, "format", "how to print", output.Formats...)
	flags.BoolVar(&f.options.Explain, "explain", false, "if there is no solution, name a minimal set of rules that conflict")
	flags.Var((*byteSize)(&f.options.MaxMemory), "max-memory", "stop synthesis and tagging at this much memory (default 512M)")
	flags.BoolVar(&f.trace, "trace", false, "show the steps of recompression, synthesis or tagging on standard error")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "report improvements and statistics on standard error")
}

func (f *solveFlags) finish(cmd *cobra.Command) (err error) {
	if cmd.Flags().Changed("limit") && f.options.Limit < 1 {
		return errors.New("--limit must be at least 1")
	}
	f.options.Encoding, err = f.encoding.options()
	return err
}

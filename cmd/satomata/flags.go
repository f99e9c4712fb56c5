package main

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/kind"
	"github.com/satomata/satomata/internal/run/job"
)

// choose adds a flag whose values the shell can complete. The first is the default.
func choose(cmd *cobra.Command, target *string, name, usage string, values ...string) {
	cmd.Flags().StringVar(target, name, values[0], usage+": "+strings.Join(values, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// addChangeFlags adds the flags that alter a problem.
func addChangeFlags(cmd *cobra.Command, c *job.Changes) {
	flags := cmd.Flags()
	flags.StringSliceVar(&c.UpTo, "up-to", nil, "symmetries under which solutions count as the same, or none")
	if suits(cmd, "schedule") {
		flags.StringVar(&c.Maximize, "maximize", "", "give a schedule the objective free_weekends")
		flags.StringVar(&c.Minimize, "minimize", "", "give a schedule the objective weeks, weekend_gap, surplus or penalty")
		flags.StringSliceVar(&c.Optimize, "optimize", nil, "give a schedule these objectives, in order of priority")
		addDemandFlag(cmd, c)
		cmd.MarkFlagsMutuallyExclusive("maximize", "minimize", "optimize")
	}
	if suits(cmd, "formula") {
		flags.BoolVar(&c.MaxSAT, "maxsat", false, "read a CNF as unweighted MaxSAT: break as few clauses as possible")
	}
	if suits(cmd, "equation") {
		flags.Var(optionalInt{&c.MaxLength}, "max-length", "let no unknown of an equation be longer")
		flags.StringVar(&c.Alphabet, "alphabet", "", "the only letters that an equation's unknowns may use")
	}
}

func addDemandFlag(cmd *cobra.Command, c *job.Changes) {
	cmd.Flags().StringVar(&c.Demand, "demand", "", "take a schedule's demand from this table, in CSV or .xlsx")
}

// suits reports whether a command can meet a problem of the kind. Only a short command has one kind.
func suits(cmd *cobra.Command, kindName string) bool {
	return cmd.GroupID != shortGroup || cmd.Name() == kindName
}

// addFormulaFlags adds the flags that say which formula is built.
func addFormulaFlags(cmd *cobra.Command, s *job.Settings) {
	addChangeFlags(cmd, &s.Changes)
	if cmd.Flags().Lookup("encoding") == nil {
		cmd.Flags().StringArrayVar(&s.Encodings, "encoding", nil, "KEY=VALUE, repeatable: integer=, linear=, cardinality=, regular=, commafree=, schedule=")
	}
	cmd.Flags().Var((*bound)(&s.Bound), "bound", "ask for a solution whose objective reaches this, not for the best; a decimal if the objective is a float")
	cmd.Flags().IntVar(&s.MaxLiterals, "max-literals", 0, "refuse a larger formula (default 200000000)")
}

// addQuestionFlags adds the flags that say what is asked, and at what cost.
func addQuestionFlags(cmd *cobra.Command, s *job.Settings) {
	addFormulaFlags(cmd, s)
	flags := cmd.Flags()
	flags.BoolVar(&s.All, "all", false, "list every solution")
	flags.IntVar(&s.Limit, "limit", 0, "list at most this many solutions")
	flags.BoolVar(&s.Count, "count", false, "only count the solutions")
	addRunFlags(cmd, s)
	flags.Var((*byteSize)(&s.MaxMemory), "max-memory", "the memory of each worker, and of counting, synthesis and tagging, such as 2G")
}

func addRunFlags(cmd *cobra.Command, s *job.Settings) {
	flags := cmd.Flags()
	flags.Uint64Var(&s.Seed, "seed", 0, "vary the search; one seed always gives the same output")
	flags.Var((*timeout)(&s.Timeout), "timeout", "stop each problem after this long, such as 10s")
}

// addSolveFlags adds all the flags of a single configuration.
func addSolveFlags(cmd *cobra.Command, s *job.Settings) {
	addQuestionFlags(cmd, s)
	addMethodFlags(cmd, s)
	choose(cmd, &s.Symmetry, "symmetry", "how up_to is enforced", "auto", "static", "sbdd")
	cmd.Flags().StringVar(&s.Probing, "probing", "", "how search tests for renamings: incremental (default), internal, leaf")
}

// addMethodFlags adds the flags that say who answers, and whether with a reason.
func addMethodFlags(cmd *cobra.Command, s *job.Settings) {
	choose(cmd, &s.Method, "method", "how to solve", append([]string{"auto"}, kind.Methods(false)...)...)
	choose(cmd, &s.Solver, "solver", "the path of a DIMACS solver, or", "auto", "gophersat", "cadical", "kissat", "cryptominisat5", "minisat", "ipasir")
	cmd.Flags().BoolVar(&s.Explain, "explain", false, "if there is no solution, name a minimal set of rules that conflict")
}

// checkFlags finds the faults in settings that do not depend on the problem.
func checkFlags(cmd *cobra.Command, s job.Settings) error {
	for _, name := range []string{"limit", "jobs", "cubes", "seeds", "per-task"} {
		if n, err := cmd.Flags().GetInt(name); err == nil && cmd.Flags().Changed(name) && (n < 1 || name != "limit" && n > mostCount) {
			return errors.New("--" + name + " must be at least 1, and within reason")
		}
	}
	options, err := s.Options()
	if err = cmp.Or(err, s.CheckRival()); err != nil {
		return err
	}
	return options.Validate()
}

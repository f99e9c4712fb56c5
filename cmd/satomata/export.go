package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/minizinc"
	"github.com/satomata/satomata/internal/run/job"
	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/text"
)

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export FILE -o OUT.cnf",
		Short: "Write a problem as self-contained DIMACS",
		Long: `Write a problem as DIMACS, with the problem and the variable map in comments.
Projected on the variables of its "c p show" line, the formula's models are the
problem's solutions, one from each class if the problem has up_to.`,
		Example: `  satomata export roster.yaml -o roster.cnf
  satomata export code.yaml --bound 57 -o code.cnf
  cadical code.cnf > code.out; satomata decode code.cnf code.out`,
		Args: oneProblem(0),
	}
	var settings job.Settings
	addFormulaFlags(cmd, &settings)
	path := cmd.Flags().StringP("output", "o", "-", "the file to write")
	decide := cmd.Flags().Bool("decide", false, "keep only satisfiability: break every symmetry that helps a solver")
	var projection string
	choose(cmd, &projection, "projection", `name the problem's own variables by "c p show", or by "c ind" for older model counters`, "show", "ind")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		args = minizinc.Group(args)
		if projection != "show" && projection != "ind" {
			return fmt.Errorf("unknown projection %q; choose from show, ind", projection)
		}
		loaded, options, err := loadWhole(cmd, settings, args[0])
		if err = cmp.Or(err, text.ProtectInputs(loaded.Inputs, *path)); err != nil {
			return err
		}
		if *decide {
			options.Keep = encode.KeepOne
		}
		e, err := encode.Compile(cmd.Context(), loaded.Problem, options)
		if errors.Is(err, encode.ErrNeedsBound) {
			return fmt.Errorf("%s: %w; add --bound N to ask for a solution that reaches N (for a code, size: N in the file also does)", args[0], err)
		} else if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		switch isFlow := e.Layout.Form == encode.Flow; {
		case options.Schedule == "flow" && !isFlow:
			say("note: a flow cannot hold these rules, which depend on the order of the weeks, so this export falls back to the days encoding")
		case isFlow && !*decide:
			say("note: one flow stands for many rosters; to count models, use --encoding schedule=days")
		case e.Assumed:
			say("note: some integers have no bounds, so bounds were assumed, and the formula may lack solutions")
		case e.Duplicates && !*decide:
			say("note: the formula keeps more than one solution from some classes of up_to")
		}
		if n := e.Formula.StandIns(); n > 0 {
			say("note: the chosen encoding cannot take " + output.Plural(n, "constraint") + ", so the totalizer or adders stand in")
		}
		export := encode.Export{Encoding: *e, Problem: format.Write(loaded.Problem), Bound: options.Bound, Ind: projection == "ind"}
		return failed(text.WriteFile(*path, func(w io.Writer) error { return export.WriteDIMACS(text.Cancellable(cmd.Context(), w)) }))
	}
	return cmd
}

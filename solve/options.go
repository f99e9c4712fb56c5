package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// Options say what to ask and how. The zero value asks for one solution, the
// best if there is an objective, by the fastest method.
type Options struct {
	// All lists every solution, Limit at most that many, and Count only counts
	// them. With an objective, they range over the optimal solutions.
	All   bool
	Limit int
	Count bool

	Method   string // "auto", or one of [Methods]
	Symmetry string // how SAT enforces up_to: "auto", "static" or "sbdd"
	// Probing is how search tests for renamings: "incremental", "internal" or "leaf".
	Probing string
	// Solver is "gophersat", as when it is empty; a DIMACS solver's name or path; "ipasir", in a
	// build with that tag; or "auto", which hands hard formulas over to the best of those that is there.
	Solver string
	Seed   uint64
	// Encoding picks encodings and limits the formula. Solve sets its Keep.
	// With a Bound, it asks for solutions that reach it instead of the best.
	Encoding encode.Options

	// MaxMemory stops synthesis and tagging at so many bytes. The default is 512 MB.
	MaxMemory int64
	// Explain asks, if there is no solution, for a minimal set of rules that conflict.
	Explain bool
	// Proof is a file for a DRAT proof of Unsat or Optimal. The formula that it
	// refutes goes beside it, with ".cnf" added to the name.
	Proof string
	// Trace receives the steps of recompression, synthesis or tagging.
	Trace io.Writer

	// Delegate, if set, is offered the questions of the method "sat".
	Delegate Delegate

	// Rivals, if set, brings news to the method "sat" while it looks for one solution, or the best, of a model or FlatZinc.
	Rivals <-chan News
	// Focus then leaves one half of optimising to the rivals, unless it is empty.
	Focus string

	// OnSolution receives each solution that is part of the answer, as it is
	// found. If it returns an error, Solve stops and returns that error.
	OnSolution func(problem.Solution) error
	// OnImprovement receives each solution that is better than those before it, while optimising.
	// If it returns an error, Solve stops and returns that error.
	OnImprovement func(problem.Solution) error
	// OnProgress is called at each improvement, and now and then besides.
	// Callbacks never overlap, and none is made after Solve returns.
	OnProgress func(Progress)
}

// A Delegate answers a question elsewhere, such as in other processes. It
// yields solutions that reach the bound: one from each class if all is set, and
// otherwise any. It returns false to leave the question to Solve. What it yields is checked.
type Delegate func(ctx context.Context, bound *int, all bool, yield func(problem.Solution) error) (taken bool, err error)

func (o Options) listing() bool { return o.All || o.Count || o.Limit > 0 }

// wantsSAT reports a choice that only the SAT method can honour.
func (o Options) wantsSAT() bool {
	e := o.Encoding
	return e.Cardinality+e.Regular+e.CommaFree+e.Integer+e.Linear != "" || e.Schedule == "days" || e.Cube != nil || o.Proof != "" || !isAuto(o.Symmetry) || !isAuto(o.Solver) && o.Solver != sat.Embedded
}

func isAuto(name string) bool { return name == "" || name == "auto" }

// Validate reports the faults that do not depend on the problem, such as a solver that is not installed.
func (o Options) Validate() error {
	known := []string{"sat", "search", "flow", "formula", "construct", "anneal", "recompression", "synthesis", "tagging"}
	switch traceable := known[6:]; {
	case o.Limit < 0:
		return errors.New("the limit must not be negative")
	case !isAuto(o.Method) && !slices.Contains(known, o.Method):
		return fmt.Errorf("unknown method %q; choose from auto, %s", o.Method, strings.Join(known, ", "))
	case !isAuto(o.Symmetry) && o.Symmetry != "static" && o.Symmetry != "sbdd":
		return fmt.Errorf("unknown symmetry mode %q; choose from auto, static, sbdd", o.Symmetry)
	case o.Probing != "" && !slices.Contains(ring.Probings, o.Probing):
		return fmt.Errorf("unknown probing %q; choose from %s", o.Probing, strings.Join(ring.Probings, ", "))
	case o.Focus != "" && (o.Rivals == nil || o.Focus != FocusOnProof && o.Focus != FocusOnImprovement):
		return fmt.Errorf("a focus needs rivals, and is %q or %q", FocusOnProof, FocusOnImprovement)
	case o.Trace != nil && !slices.Contains(traceable, o.Method):
		return fmt.Errorf("a trace needs one of the methods %s", strings.Join(traceable, ", "))
	case o.Proof != "" && (!isAuto(o.Method) && o.Method != "sat" || o.listing()):
		return errors.New("a proof is of one formula, so it needs the method sat, without listing or counting")
	case o.Encoding.Cube != nil && (!isAuto(o.Method) && o.Method != "sat" || o.Explain):
		return errors.New("a part is solved by the method sat, without an explanation")
	}
	backend, err := sat.NewBackend(o.Solver)
	if err == nil && o.Proof != "" {
		return backend.CanProve()
	}
	return err
}

func (o Options) validateFor(p problem.Problem) error {
	switch k, methods := kindOf(p), Methods(p); {
	case !isAuto(o.Method) && !slices.Contains(methods, o.Method):
		return fmt.Errorf("method %q does not apply to the kind %s; choose from auto, %s", o.Method, p.Kind(), strings.Join(methods, ", "))
	case o.Probing != "" && (p.Kind() != "necklace" && p.Kind() != "schedule" || !isAuto(o.Method) && o.Method != "search"):
		return errors.New("probing applies only to the search method for necklaces and schedules")
	case o.Explain && (k.rules == nil || o.Encoding.Bound != nil):
		return errors.New("an explanation applies to model files, schedules and equations, without a bound")
	case k.next != nil && o.Encoding.Bound == nil && (o.Proof != "" || o.Encoding.Cube != nil):
		return errors.New("a proof or a part is of one objective; give a bound for the first, or keep to one")
	case o.Count && isWeighted(p):
		return errors.New("the file gives weights to literals, and a weighted count is not supported; without those lines, each solution counts as 1")
	case o.Encoding.Bound != nil && k.objective == nil:
		return errors.New("a bound was given, but the problem has no objective")
	}
	return cmp.Or(o.Validate(), o.Encoding.Validate(p))
}

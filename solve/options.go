package solve

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/ring"
	"github.com/satomata/satomata/internal/sat"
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
	Solver  string // "gophersat", or a DIMACS solver's name or path
	Seed    uint64
	// Encoding picks encodings and limits the formula. Solve sets its Bound and Keep.
	Encoding encode.Options

	// MaxMemory stops synthesis and tagging at so many bytes. The default is 512 MB.
	MaxMemory int64
	// Explain asks, if there is no solution, for a minimal set of rules that conflict.
	Explain bool
	// Trace receives the steps of recompression, synthesis or tagging.
	Trace io.Writer

	// OnSolution receives each solution that is part of the answer, as it is
	// found. If it returns an error, Solve stops and returns that error.
	OnSolution func(problem.Solution) error
	// OnProgress is called at each improvement, and now and then besides.
	// Callbacks never overlap, and none is made after Solve returns.
	OnProgress func(Progress)
}

func (o Options) listing() bool { return o.All || o.Count || o.Limit > 0 }

// wantsSAT reports a choice that only the SAT method can honour.
func (o Options) wantsSAT() bool {
	e := o.Encoding
	return e.Cardinality+e.Regular+e.CommaFree+e.Schedule != "" || !isAuto(o.Symmetry) || o.Solver != "" && o.Solver != sat.Embedded
}

func isAuto(name string) bool { return name == "" || name == "auto" }

func (o Options) validate(p problem.Problem) error {
	if o.Limit < 0 {
		return errors.New("the limit must not be negative")
	}
	if methods := Methods(p); !isAuto(o.Method) && !slices.Contains(methods, o.Method) {
		return fmt.Errorf("method %q does not apply to a %s problem; choose from auto, %s", o.Method, p.Kind(), strings.Join(methods, ", "))
	}
	if !isAuto(o.Symmetry) && o.Symmetry != "static" && o.Symmetry != "sbdd" {
		return fmt.Errorf("unknown symmetry mode %q; choose from auto, static, sbdd", o.Symmetry)
	}
	if o.Probing != "" && !slices.Contains(ring.Probings, o.Probing) {
		return fmt.Errorf("unknown probing %q; choose from %s", o.Probing, strings.Join(ring.Probings, ", "))
	}
	if o.Probing != "" && (p.Kind() != "necklace" && p.Kind() != "schedule" || !isAuto(o.Method) && o.Method != "search") {
		return errors.New("probing applies only to the search method for necklaces and schedules")
	}
	if o.Explain && kindOf(p).rules == nil {
		return fmt.Errorf("an explanation applies to models, schedules and equations, not to a %s problem", p.Kind())
	}
	traceable := []string{"recompression", "synthesis", "tagging"}
	if o.Trace != nil && !slices.Contains(traceable, o.Method) {
		return fmt.Errorf("a trace needs one of the methods %s", strings.Join(traceable, ", "))
	}
	return o.Encoding.Validate(p)
}

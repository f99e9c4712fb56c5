package search

import (
	"context"
	"math/big"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/symmetry/oracle"
	"github.com/satomata/satomata/problem"
)

// A Kind is all that the shared plan needs to know of one problem. Making it must be cheap, and safe for a problem that is not valid.
type Kind struct {
	// Encodings are the keys of the choices that apply.
	Encodings []string
	Encode    func(*compile.Builder)
	Decode    func(compile.Layout, cnf.Assignment) (problem.Solution, error)
	// Methods are in the order that auto prefers.
	Methods []Candidate

	// Any of the rest may be left out.

	Objective *Objective
	// Values returns the value of each of several objectives.
	Values func(problem.Solution) []int
	// Next returns the question that breaks ties among the solutions that are as good as the best.
	Next func(ctx context.Context, r *Run, best problem.Solution) Stage
	// Polish returns a solution that is as good as the one answer, and likelier to please.
	Polish func(context.Context, *Run, problem.Solution) problem.Solution
	// Oracle detects the duplicates that up_to means, among solutions in a layout.
	Oracle func(compile.Layout) (*oracle.Oracle, error)
	// HasDuplicates is set if a listing needs that.
	HasDuplicates bool
	// Count returns the ways to count without listing every solution, or nil. They take turns with a listing.
	Count func(*Counting) ([]Contender, error)
	// Weights returns those of the formula's literals. A count is then weighted, and lists nothing.
	Weights func() map[cnf.Lit]*big.Rat
	// Rules takes the problem apart for an explanation.
	Rules func() RuleSet
	// Refute, if not nil, returns rules that conflict by plain arithmetic, with that last. It returns nil if it finds none.
	Refute func() []string
	// Refusal says why some options do not suit the problem, or returns nil.
	Refusal func(Options) error
	// Tune returns the run's backend as it suits one formula.
	Tune func(*Run, *compile.Encoding) sat.Backend
	// Refuted says in words what a proof about a problem without an objective shows.
	Refuted string
	// DecidesInParts is set if compile.KeepOne keeps the same solutions of a part as compile.KeepClasses would.
	DecidesInParts bool
}

// An Objective ranks solutions.
type Objective struct {
	// Sense is 1 to maximise and -1 to minimise.
	Sense int
	Value func(problem.Solution) int
	// No solution is better than the ideal, or worse than the worst.
	Extremes func() (ideal, worst int)
}

// A Stage is a problem to optimise, with a solution to start from, or nil.
type Stage struct {
	Problem   problem.Problem
	Objective *Objective
	Start     problem.Solution
}

// A Candidate is a method on offer.
type Candidate struct {
	Name string
	// Suits reports whether auto should pick it; nil means always.
	Suits func(Options) bool
	// Start may decline, with the reason.
	Start func(*Run) (Method, error)
	// These say whether it heeds Options.Trace and Options.Probing.
	Traces, Probes bool
	// Compiles is set if it hands formulas to the solver, so that naming one does not ask for the method sat.
	Compiles bool
}

// Never suits a method that runs only if it is asked for.
func Never(Options) bool { return false }

// MethodNames returns the names that can be asked for.
func (k Kind) MethodNames() (names []string) {
	for _, c := range k.Methods {
		if !IsAuto(c.Name) {
			names = append(names, c.Name)
		}
	}
	return names
}

// Compile encodes the problem, which must be valid.
func (k Kind) Compile(ctx context.Context, options compile.Options) (*compile.Encoding, error) {
	// Parts must all break symmetry as the formula that was cut did.
	if options.Cube != nil && options.Keep == compile.KeepOne && !k.DecidesInParts {
		options.Keep = compile.KeepClasses
	}
	return compile.Build(ctx, options, func(b *compile.Builder) {
		if options.Bound != nil && k.Objective == nil {
			compile.Refuse(boundWithoutObjective)
		}
		k.Encode(b)
	})
}

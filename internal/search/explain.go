package search

import (
	"context"

	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// A Conflict is a set of a problem's rules that cannot hold together.
type Conflict struct {
	Rules []string
	// Minimal is set if dropping any one of them was shown to allow a solution.
	Minimal bool
	// Offset, if positive, is one with which a schedule has a roster under all its rules.
	Offset int
	// Counted is set if plain arithmetic shows the conflict. The last of the rules then gives it.
	Counted bool
}

// A RuleSet is a problem taken apart into rules that can be left out. They are numbered from 0.
type RuleSet struct {
	Rules int
	Name  func(rule int) string
	// Only returns the problem under just some rules, or nil if it cannot be stated so.
	Only func(ctx context.Context, kept []int) (problem.Problem, error)
	// Shrink, if not nil, finds a minimal conflict faster than by solving those. With an error, it returns the least so far.
	Shrink func(ctx context.Context, seed uint64) ([]int, error)
	// Offset, if not nil, looks for [Conflict.Offset].
	Offset func(context.Context, *Run, Options) int
}

// countedConflict returns rules that conflict by plain arithmetic, if an explanation is wanted and the kind finds some.
func (r *Run) countedConflict() []string {
	if !r.Options.Explain || r.askedKind.Refute == nil {
		return nil
	}
	return r.askedKind.Refute()
}

// explain gives the result a conflict, which gets smaller for as long as there is time.
func (r *Run) explain(ctx context.Context, set RuleSet) error {
	options := Options{Solver: r.Options.Solver, Seed: r.Options.Seed, Encoding: r.Options.Encoding}
	counted, offset := r.countedConflict(), 0
	if counted != nil {
		r.update(func(*Result) {
			r.conflict = func() *Conflict { return &Conflict{Rules: counted, Offset: offset, Counted: true} }
		})
	}
	if set.Offset != nil {
		found := set.Offset(ctx, r, options)
		r.update(func(*Result) { offset = found })
	}
	if counted != nil {
		return nil
	}
	// Only the last is ever put into words.
	return set.shrink(ctx, r.kinds, options, func(kept []int, minimal bool) {
		r.update(func(*Result) { r.conflict = func() *Conflict { return set.conflict(kept, minimal, offset) } })
	})
}

// Explain shrinks the rules of an unsatisfiable problem to a minimal conflict. With an error, it returns the least so far.
func Explain(ctx context.Context, kinds Kinds, set RuleSet, options Options) (*Conflict, error) {
	var least []int
	isMinimal := false
	err := set.shrink(ctx, kinds, options, func(kept []int, minimal bool) { least, isMinimal = kept, minimal })
	return set.conflict(least, isMinimal, 0), err
}

func (set RuleSet) conflict(kept []int, minimal bool, offset int) *Conflict {
	conflict := &Conflict{Minimal: minimal, Offset: offset}
	for _, i := range kept {
		conflict.Rules = append(conflict.Rules, set.Name(i))
	}
	return conflict
}

// shrink solves the problem under fewer and fewer rules, unless the set knows a faster way.
func (set RuleSet) shrink(ctx context.Context, kinds Kinds, options Options, publish func(kept []int, minimal bool)) (err error) {
	if publish(perm.Identity(set.Rules), false); set.Shrink != nil {
		kept, err := set.Shrink(ctx, options.Seed)
		publish(kept, err == nil)
		return err
	}
	statusOf := func(kept []int) Status {
		var p problem.Problem
		if p, err = set.Only(ctx, kept); p == nil || err != nil {
			return Unknown
		}
		var result Result
		if result, err = Solve(ctx, kinds, p, options); err == nil {
			err = ctx.Err()
		}
		return result.Status
	}
	// The last tests each drop one rule. Only if they all find a solution is the conflict minimal.
	minimal, size := true, set.Rules
	kept := verdict.Shrink(perm.Identity(size), func(fewer []int) bool {
		if err != nil {
			return false
		}
		status := statusOf(fewer)
		if status == Unsat {
			size = len(fewer)
			publish(fewer, false)
		}
		minimal = minimal && (status != Unknown || size-len(fewer) > 1)
		return status == Unsat
	})
	publish(kept, err == nil && minimal)
	return err
}

// Additions build a rule set from a bare problem and a way to add each rule to it.
type Additions[P problem.Problem] struct {
	names []string
	add   []func(P)
}

// Rule adds one.
func (a *Additions[P]) Rule(name string, add func(P)) {
	a.names = append(a.names, name)
	a.add = append(a.add, add)
}

// To returns the rules, for a problem that has none of them, and no objective or symmetry.
func (a *Additions[P]) To(bare func() P) RuleSet {
	only := func(_ context.Context, kept []int) (problem.Problem, error) {
		p := bare()
		for _, i := range kept {
			a.add[i](p)
		}
		return p, nil
	}
	return RuleSet{Rules: len(a.names), Name: func(rule int) string { return a.names[rule] }, Only: only}
}

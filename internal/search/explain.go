package search

import (
	"cmp"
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
}

// A RuleSet is a problem taken apart into rules that can be left out.
type RuleSet struct {
	names []string
	// only returns the problem under just the rules with the given numbers.
	only func(kept []int) problem.Problem
	// Offset, if not nil, looks for [Conflict.Offset].
	Offset func(context.Context, *Run, Options) int
}

// explain shrinks the rules of an unsatisfiable problem to a minimal conflict.
func (r *Run) explain(ctx context.Context, set RuleSet) error {
	options := Options{Solver: r.Options.Solver, Seed: r.Options.Seed, Encoding: r.Options.Encoding}
	offset := 0
	if set.Offset != nil {
		offset = set.Offset(ctx, r, options)
	}
	publish := func(kept []int, minimal bool) {
		conflict := &Conflict{Minimal: minimal, Offset: offset}
		for _, i := range kept {
			conflict.Rules = append(conflict.Rules, set.names[i])
		}
		r.update(func(result *Result) { result.Conflict = conflict })
	}
	all := perm.Identity(len(set.names))
	publish(all, false)
	var err error
	// The last tests each drop one rule. Only if they all find a solution is the conflict minimal.
	minimal, size := true, len(all)
	kept := verdict.Shrink(all, func(fewer []int) bool {
		if err != nil {
			return false
		}
		var result Result
		result, err = Solve(ctx, r.kinds, set.only(fewer), options)
		err = cmp.Or(err, ctx.Err())
		if result.Status == Unsat {
			size = len(fewer)
			publish(fewer, false)
		}
		minimal = minimal && (result.Status != Unknown || size-len(fewer) > 1)
		return result.Status == Unsat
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
	return RuleSet{names: a.names, only: func(kept []int) problem.Problem {
		p := bare()
		for _, i := range kept {
			a.add[i](p)
		}
		return p
	}}
}

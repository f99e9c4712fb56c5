package solve

import (
	"cmp"
	"context"
	"fmt"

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

// A ruleSet is a problem taken apart into rules that can be left out.
type ruleSet struct {
	names []string
	// only returns the problem under just the rules with the given numbers, with no objective or symmetry.
	only func(kept []int) problem.Problem
	// offset, if not nil, looks for [Conflict.Offset].
	offset func(context.Context, Options) int
}

// explain shrinks the rules of an unsatisfiable problem to a minimal conflict.
func (r *run) explain(ctx context.Context, set ruleSet) error {
	options := Options{Solver: r.options.Solver, Seed: r.options.Seed, Encoding: r.options.Encoding}
	offset := 0
	if set.offset != nil {
		offset = set.offset(ctx, options)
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
		result, err = Solve(ctx, set.only(fewer), options)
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

func modelRules(p *problem.Model) ruleSet {
	set := ruleSet{only: func(kept []int) problem.Problem {
		fewer := &problem.Model{Variables: p.Variables}
		for _, i := range kept {
			fewer.Constraints = append(fewer.Constraints, p.Constraints[i])
		}
		return fewer
	}}
	for i := range p.Constraints {
		set.names = append(set.names, p.Describe(i))
	}
	return set
}

// An additions list builds a rule set from a bare problem and a way to add each rule to it.
type additions[P any] struct {
	names []string
	add   []func(P)
}

func (a *additions[P]) rule(name string, add func(P)) {
	a.names = append(a.names, name)
	a.add = append(a.add, add)
}

func ruleSetOf[P problem.Problem](a additions[P], bare func() P) ruleSet {
	return ruleSet{names: a.names, only: func(kept []int) problem.Problem {
		p := bare()
		for _, i := range kept {
			a.add[i](p)
		}
		return p
	}}
}

func equationRules(p *problem.Equation) ruleSet {
	var a additions[*problem.Equation]
	for i, r := range p.Relations {
		a.rule(cmp.Or(r.Label, fmt.Sprint("equation ", i+1)), func(q *problem.Equation) { q.Relations = append(q.Relations, r) })
	}
	for i, l := range p.Lengths {
		a.rule(cmp.Or(l.Label, fmt.Sprint("length constraint ", i+1)), func(q *problem.Equation) { q.Lengths = append(q.Lengths, l) })
	}
	for i, m := range p.Memberships {
		a.rule(cmp.Or(m.Label, fmt.Sprint("membership ", i+1)), func(q *problem.Equation) { q.Memberships = append(q.Memberships, m) })
	}
	for i, e := range p.Assertions {
		a.rule(cmp.Or(e.Label, fmt.Sprint("assertion ", i+1)), func(q *problem.Equation) { q.Assertions = append(q.Assertions, e) })
	}
	if p.MaxLength != nil {
		a.rule(fmt.Sprint("max length ", *p.MaxLength), func(q *problem.Equation) { q.MaxLength = p.MaxLength })
	}
	return ruleSetOf(a, func() *problem.Equation {
		return &problem.Equation{Unknowns: p.Unknowns, Integers: p.Integers, Booleans: p.Booleans, Alphabet: p.Alphabet}
	})
}

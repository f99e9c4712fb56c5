package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// A Conflict is a set of a problem's rules that cannot hold together.
type Conflict struct {
	Rules []string
	// Minimal is set if dropping any one of them was shown to allow a solution.
	Minimal bool
}

// A ruleSet is a problem taken apart into rules that can be left out.
type ruleSet struct {
	names []string
	// only returns the problem under just the rules with the given numbers, with no objective or symmetry.
	only func(kept []int) problem.Problem
}

// explain shrinks the rules of an unsatisfiable problem to a minimal conflict.
// It drops large blocks while it can, so that few rules of many cost few solves.
func (r *run) explain(ctx context.Context, set ruleSet) error {
	kept := perm.Identity(len(set.names))
	minimal := true
	publish := func(minimal bool) {
		conflict := &Conflict{Minimal: minimal}
		for _, i := range kept {
			conflict.Rules = append(conflict.Rules, set.names[i])
		}
		r.update(func(result *Result) { result.Conflict = conflict })
	}
	options := Options{Solver: r.options.Solver, Seed: r.options.Seed, Encoding: r.options.Encoding}
	for size := (len(kept) + 1) / 2; size > 0; size = (size + min(size-1, 1)) / 2 {
		for start := 0; start < len(kept); {
			publish(false)
			fewer := slices.Delete(slices.Clone(kept), start, min(start+size, len(kept)))
			result, err := Solve(ctx, set.only(fewer), options)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			if result.Status == Unsat {
				kept = fewer
			} else {
				start += size
				minimal = minimal && (size > 1 || result.Status == Sat)
			}
		}
	}
	publish(minimal)
	return nil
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
	return ruleSet{a.names, func(kept []int) problem.Problem {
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
	if p.MaxLength != nil {
		a.rule(fmt.Sprint("max length ", *p.MaxLength), func(q *problem.Equation) { q.MaxLength = p.MaxLength })
	}
	return ruleSetOf(a, func() *problem.Equation {
		return &problem.Equation{Unknowns: p.Unknowns, Integers: p.Integers, Alphabet: p.Alphabet}
	})
}

// scheduleRules words each rule as a planner would.
func scheduleRules(p *problem.Schedule) ruleSet {
	var a additions[*problem.Schedule]
	anyNumber := problem.Range{Max: problem.Unbounded}
	for s, shift := range p.Shifts {
		for day, demand := range shift.Demand {
			a.rule(fmt.Sprintf("demand: shift %s needs %s on %s", shift.Name, counted(demand, "team"), p.Weekday(day)),
				func(q *problem.Schedule) { q.Shifts[s].Demand[day] = demand })
		}
	}
	block := func(what string, limit problem.Range, set func(*problem.Schedule)) {
		if limit != (problem.Range{}) {
			a.rule(fmt.Sprintf("%s %s", what, counted(limit, "day")), set)
		}
	}
	for s, shift := range p.Shifts {
		block("block: a run of shift "+shift.Name+" lasts", shift.Block, func(q *problem.Schedule) { q.Shifts[s].Block = shift.Block })
	}
	block("days_off: a block of days off lasts", p.OffBlock, func(q *problem.Schedule) { q.OffBlock = p.OffBlock })
	block("work_block: a block of work lasts", p.WorkBlock, func(q *problem.Schedule) { q.WorkBlock = p.WorkBlock })
	for _, factor := range p.Forbid {
		days := slices.Clone(factor)
		for i, name := range days {
			if name == p.Names()[len(p.Shifts)] {
				days[i] = "a day off"
			}
		}
		a.rule("forbid: nobody has "+strings.Join(days, ", then "), func(q *problem.Schedule) { q.Forbid = append(q.Forbid, factor) })
	}
	if p.NoWrap && slices.Contains(p.UpTo, problem.Rotation) {
		a.rule("up_to: with wrap false, a roster must be the least of its rotations", func(q *problem.Schedule) { q.UpTo = p.UpTo })
	}
	return ruleSetOf(a, func() *problem.Schedule {
		q := &problem.Schedule{Weeks: p.Weeks, OffName: p.OffName, NoWrap: p.NoWrap}
		if p.Objective == problem.FewestWeeks {
			q.Objective = p.Objective // it is what leaves the number of weeks open
		}
		for _, shift := range p.Shifts {
			q.Shifts = append(q.Shifts, problem.Shift{Name: shift.Name, Demand: slices.Repeat([]problem.Range{anyNumber}, p.WeekLength())})
		}
		return q
	})
}

func counted(r problem.Range, unit string) string {
	if text := r.String(); strings.HasSuffix(text, " 1") && !strings.Contains(text, " to ") {
		return text + " " + unit
	}
	return r.String() + " " + unit + "s"
}

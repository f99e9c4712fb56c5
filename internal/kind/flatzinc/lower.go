// Package flatzinc is the kind flatzinc. It lowers a problem to a system of integer constraints.
package flatzinc

import (
	"context"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

type view = integer.View

// A Lowered is a problem as a presolved system.
type Lowered struct {
	*integer.System
	// cost is the objective, negated if it is to be greatest. It is 0 if there is none.
	cost view

	problem *problem.FlatZinc
	// numbers and sets stand for the problem's variables.
	numbers []view
	sets    map[int]set
	// arrays holds the arrays of elements that several constraints share, by their first entry.
	arrays map[*problem.Operand][]view
}

// A Question says what is asked of a problem.
type Question struct {
	// goal, if not nil, is a value that the objective must reach.
	goal *int
	// reach, if positive, is the bound to assume where none can be inferred.
	reach int
	// given is shown the problem's variables before any constraint is added, and may fix them.
	given func(*Lowered)
}

// Lower lowers a valid problem.
func Lower(ctx context.Context, p *problem.FlatZinc, options cnf.Options, q Question) (*Lowered, error) {
	l := &Lowered{problem: p, numbers: make([]view, len(p.Variables)), sets: map[int]set{}, arrays: map[*problem.Operand][]view{}}
	_, err := integer.Build(ctx, options, q.reach, func(s *integer.System) {
		l.System = s
		s.Origin = -1
		l.declare()
		if q.given != nil {
			q.given(l)
		}
		if o := p.Objective; o != nil {
			l.cost = s.Aim(l.Number(o.Value), o.Maximize, q.goal)
		}
		for s.Origin = range p.Constraints {
			l.constraint(&p.Constraints[s.Origin])
		}
	})
	l.arrays = nil
	return l, err
}

func domainOf(set problem.IntSet) integer.Domain {
	d := make(integer.Domain, len(set))
	for i, r := range set {
		d[i] = cnf.Range(r)
	}
	return d
}

func (l *Lowered) declare() {
	members := 0.0
	for _, v := range l.problem.Variables {
		if v.Type == problem.FlatSet {
			members += v.Domain.Size()
		}
	}
	l.Reserve(members)
	for i, v := range l.problem.Variables {
		switch {
		case v.Type == problem.FlatSet:
			l.sets[i] = l.newSet(v.Domain)
		case v.Type == problem.FlatBool:
			l.numbers[i] = l.NewBool()
		case v.Unbounded:
			l.numbers[i] = l.NewUnbounded()
		default:
			l.numbers[i] = l.NewVar(domainOf(v.Domain))
		}
	}
}

// Number returns the view of an operand that is no set.
func (l *Lowered) Number(o problem.Operand) integer.View {
	if o.Variable == 0 {
		return integer.Constant(o.Number)
	}
	return l.numbers[o.Variable-1]
}

// A call is one constraint that is being lowered.
type call struct {
	*Lowered
	args    []problem.Argument
	defines view
	// result is True, or says whether the predicate holds.
	result view
	// conditions are where a reified function is defined.
	conditions []view
}

func (l *Lowered) constraint(c *problem.FlatConstraint) {
	name, reading := c.Predicate()
	call := &call{Lowered: l, args: c.Args, result: integer.True}
	if c.Defines > 0 {
		call.defines = l.numbers[c.Defines-1]
	}
	switch last := len(c.Args) - 1; reading {
	case problem.FlatPlain:
	case problem.FlatReified:
		call.result = call.number(last)
	case problem.FlatImplied, problem.FlatImpliedResult:
		call.result = l.NewBool()
		l.Clause(call.number(last).Not(), call.result)
	}
	if lower, ok := builtins[name]; ok {
		lower(call)
	} else {
		globals[name](call)
	}
}

func (c *call) number(i int) view { return c.Number(c.args[i].Operands[0]) }

func (c *call) constant(i int) int { return c.args[i].Operands[0].Number }

func (c *call) domain(i int) integer.Domain { return domainOf(*c.args[i].Operands[0].Set) }

func (c *call) array(i int) []view { return mapped(c.args[i].Operands, c.Number) }

func (c *call) constants(i int) []int {
	return mapped(c.args[i].Operands, func(o problem.Operand) int { return o.Number })
}

// sharedArray is for an argument that the system keeps as it is.
func (c *call) sharedArray(i int) []view {
	operands := c.args[i].Operands
	if len(operands) == 0 {
		return nil
	}
	if len(c.arrays[&operands[0]]) != len(operands) {
		c.arrays[&operands[0]] = c.array(i)
	}
	return c.arrays[&operands[0]]
}

func mapped[From, To any](xs []From, f func(From) To) []To {
	ys := make([]To, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

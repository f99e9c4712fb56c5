package general

import (
	"context"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// Takes reports whether a formula has an objective, and is small enough in size and in its numbers to be optimised as a general model.
func Takes(p *problem.Formula) bool {
	const mostLiterals, widest = 2_000_000, 50
	if p.Objective == nil {
		return false
	}
	size, reach := p.Variables+len(p.Clauses)+len(p.Objective.Soft), new(big.Int)
	for _, weight := range p.Objective.Weights {
		reach.Add(reach, big.NewInt(int64(max(weight, -weight))))
	}
	for _, sum := range p.Sums {
		size += len(sum.Literals)
		for _, weight := range append(slices.Clip(sum.Weights), sum.Bound) {
			reach.Add(reach, new(big.Int).Abs(weight))
		}
	}
	return size <= mostLiterals && reach.BitLen() <= widest
}

type formulaSource struct{ problem *problem.Formula }

func (f formulaSource) variables() int { return f.problem.Variables }

func (formulaSource) decisions() []problem.FlatDecision { return nil }

// graph has one more variable than the formula, which is the objective.
func (f formulaSource) graph() *graph {
	p := f.problem
	g := &graph{objective: int32(p.Variables), constraintsOf: make([][]int32, p.Variables+1)}
	scope := func(literals []int32) (variables []int32) {
		for _, l := range literals {
			if l != 0 {
				variables = append(variables, max(l, -l)-1)
			}
		}
		return variables
	}
	for _, clause := range slices.Concat(p.Clauses, p.Objective.Soft).All() {
		g.join(scope(clause))
	}
	for _, sum := range p.Sums {
		g.join(scope(sum.Literals))
	}
	g.join(append(scope(p.Objective.Soft), g.objective))
	for v := range g.objective {
		g.decisions = append(g.decisions, v)
	}
	g.values = func(s problem.Solution) func(int32) int { return func(v int32) int { return bitOf(s, v) } }
	return g
}

func bitOf(s problem.Solution, variable int32) int {
	if s != nil && s.(problem.Literals)[variable] > 0 {
		return 1
	}
	return 0
}

func (f formulaSource) compile(ctx context.Context, c *Compiled, r Request) error {
	p := f.problem
	variables := make([]integer.View, p.Variables)
	c.settings = func(s problem.Solution, v int32, visit func(integer.View, int)) { visit(variables[v], bitOf(s, v)) }
	var cost integer.View
	system, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		for v := range variables {
			variables[v] = s.NewBool()
		}
		cost = s.Aim(f.state(s, variables), p.Objective.Maximize, r.Goal)
		c.keep(s, r.Near)
	})
	if err != nil {
		return err
	}
	c.encoding = system.Encode(c.Formula, integer.Needs{Least: cost, Clauses: r.Clauses})
	c.Cost = c.encoding.Int(cost)
	c.Solution = func(a cnf.Assignment) problem.Solution {
		value, s := c.encoding.Values(a), make(problem.Literals, p.Variables)
		for v, x := range variables {
			s[v] = int32((v + 1) * (2*value(x) - 1))
		}
		return s
	}
	return nil
}

// state adds the constraints, and returns the objective.
func (f formulaSource) state(s *integer.System, variables []integer.View) integer.View {
	views := func(literals []int32) []integer.View {
		xs := make([]integer.View, len(literals))
		for i, l := range literals {
			if xs[i] = variables[max(l, -l)-1]; l < 0 {
				xs[i] = xs[i].Not()
			}
		}
		return xs
	}
	for _, clause := range f.problem.Clauses.All() {
		s.Clause(views(clause)...)
	}
	for _, sum := range f.problem.Sums {
		weights := make([]int, len(sum.Weights))
		for i, weight := range sum.Weights {
			weights[i] = int(weight.Int64())
		}
		least, most := int(sum.Bound.Int64()), integer.Top
		if sum.Equal {
			most = least
		}
		s.Linear(integer.True, weights, views(sum.Literals), least, most)
	}
	var broken []integer.View
	for _, clause := range f.problem.Objective.Soft.All() {
		broken = append(broken, s.Some(views(clause)...).Not())
	}
	return s.Sum(f.problem.Objective.Weights, broken)
}

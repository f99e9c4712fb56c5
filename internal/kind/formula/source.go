package formula

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// fitsSystem reports whether a formula's sums are narrow enough for it to be solved as a model is.
func fitsSystem(p *problem.Formula) bool {
	reach := new(big.Int)
	for _, weight := range objectiveOf(p).Weights {
		reach.Add(reach, big.NewInt(int64(max(weight, -weight))))
	}
	for _, sum := range p.Sums {
		for _, weight := range append(slices.Clip(sum.Weights), sum.Bound) {
			reach.Add(reach, new(big.Int).Abs(weight))
		}
	}
	return reach.BitLen() <= widestPresolvedSum
}

func isWorthPresolving(p *problem.Formula) bool {
	size := p.Variables + len(p.Clauses) + len(objectiveOf(p).Soft)
	for _, sum := range p.Sums {
		size += len(sum.Literals)
	}
	return size <= mostPresolvedLiterals && fitsSystem(p)
}

func objectiveOf(p *problem.Formula) *problem.FormulaObjective {
	return cmp.Or(p.Objective, new(problem.FormulaObjective))
}

type source struct{ problem *problem.Formula }

func (f source) Variables() int { return f.problem.Variables }

func (source) Decisions() []problem.FlatDecision { return nil }

// Graph has one more variable than the formula, which is the objective.
func (f source) Graph() *general.Graph {
	p := f.problem
	g := general.NewGraph(p.Variables+1, int32(p.Variables))
	scope := func(literals []int32) (variables []int32) {
		for _, l := range literals {
			if l != 0 {
				variables = append(variables, max(l, -l)-1)
			}
		}
		return variables
	}
	for _, clause := range slices.Concat(p.Clauses, p.Objective.Soft).All() {
		g.Join(scope(clause))
	}
	for _, sum := range p.Sums {
		g.Join(scope(sum.Literals))
	}
	g.Join(append(scope(p.Objective.Soft), g.Objective))
	for v := range g.Objective {
		g.Decisions = append(g.Decisions, v)
	}
	g.Values = func(s problem.Solution) func(int32) int { return func(v int32) int { return bitOf(s, v) } }
	return g
}

func bitOf(s problem.Solution, variable int32) int {
	if s != nil && s.(problem.Literals)[variable] > 0 {
		return 1
	}
	return 0
}

func (f source) Lower(ctx context.Context, r general.Request) (*general.Lowered, error) {
	p, g := f.problem, new(general.Lowered)
	variables := make([]integer.View, p.Variables)
	g.Settings = func(s problem.Solution, v int32, visit func(integer.View, int)) { visit(variables[v], bitOf(s, v)) }
	g.Solution = func(value func(integer.View) int) problem.Solution {
		s := make(problem.Literals, p.Variables)
		for v, x := range variables {
			s[v] = int32((v + 1) * (2*value(x) - 1))
		}
		return s
	}
	g.Shown = func() (shown []integer.View) {
		if p.Shown == nil {
			return variables
		}
		for _, v := range p.Shown {
			shown = append(shown, variables[v-1])
		}
		return shown
	}
	_, err := integer.Build(ctx, r.Options, r.Reach, func(s *integer.System) {
		g.Begin(s, r)
		for v := range variables {
			variables[v] = s.NewBool()
		}
		if lower(p, presolver{s, variables}); p.Objective != nil {
			g.Cost = s.Aim(presolver{s, variables}.objective(p.Objective), p.Objective.Maximize, r.Goal)
		}
		g.Keep(r.Near)
	})
	return g, err
}

// A presolver is the target that states a formula in a system.
type presolver struct {
	*integer.System
	variables []integer.View
}

func (s presolver) views(lits []cnf.Lit) []integer.View {
	xs := make([]integer.View, len(lits))
	for i, l := range lits {
		if xs[i] = s.variables[l.Var()-1]; l < 0 {
			xs[i] = xs[i].Not()
		}
	}
	return xs
}

func (s presolver) clause(lits []cnf.Lit) { s.Clause(s.views(lits)...) }

func (s presolver) sum(r row) {
	weights, least, most := r.narrow()
	s.Linear(integer.True, weights, s.views(r.lits), least, most)
}

func (s presolver) objective(o *problem.FormulaObjective) integer.View {
	var broken []integer.View
	for _, clause := range o.Soft.All() {
		broken = append(broken, s.Some(s.views(appendLits(nil, clause))...).Not())
	}
	return s.Sum(o.Weights, broken)
}

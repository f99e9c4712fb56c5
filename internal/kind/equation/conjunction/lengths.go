package conjunction

import (
	"slices"
	"sort"

	"github.com/satomata/satomata/internal/engine/lia"
)

func (v *Solver) solveLinear(constraints []lia.Constraint, cuts int) (map[int]lia.Int, lia.Verdict) {
	for _, c := range constraints {
		v.spend(stepsPerCell * len(c.Terms) * min(len(constraints), usualPivots))
	}
	return lia.Solve(constraints, cuts)
}

// lengthBounds returns what s says of lengths, apart from its equations.
func (v *Solver) lengthBounds(s *system) []lia.Constraint {
	constraints := slices.Clone(s.lengths)
	for x, nonEmpty := range s.nonEmpty {
		if nonEmpty {
			constraints = append(constraints, lia.Natural(lia.Var(x).Shift(-1)))
		}
	}
	return constraints
}

// lengthAbstraction returns constraints that the lengths of any solution meet.
func (v *Solver) lengthAbstraction(s *system) []lia.Constraint {
	constraints := v.lengthBounds(s)
	for _, e := range s.equations {
		constraints = append(constraints, lia.Zero(e.excess()))
	}
	for x, l := range v.languagesOf(s) {
		constraints = append(constraints, l.hull.Constraints(lia.Var(x), len(s.nonEmpty)+x)...)
	}
	return constraints
}

func (v *Solver) infeasible(constraints []lia.Constraint) bool {
	_, verdict := v.solveLinear(constraints, pruningCuts)
	return verdict == lia.Infeasible
}

// Lengths returns the least lengths of the problem's unknowns that counting allows.
func (v *Solver) Lengths(limit int) []int {
	values, _ := v.solveLinear(v.lengthAbstraction(v.root), decidingCuts)
	lengths := make([]int, len(v.problem.Unknowns))
	for x := range lengths {
		lengths[x] = values[x].Clamp(limit)
	}
	return lengths
}

// Longest returns the greatest length that counting allows an unknown, and
// false if counting allows more than limit.
func (v *Solver) Longest(x, limit int) (int, bool) {
	constraints := slices.Clip(v.lengthAbstraction(v.root))
	within := func(n int) bool { return v.infeasible(append(constraints, lia.Natural(lia.Var(x).Shift(-n-1)))) }
	if !within(limit) {
		return limit, false
	}
	return sort.Search(limit, within), true
}

package conjunction

import (
	"slices"
	"sort"

	"github.com/satomata/satomata/internal/engine/lia"
)

// Cuts allowed when a verdict only prunes, and when it settles a case.
const pruningEffort, decidingEffort = 8, 300

// maxCounted limits the variables in the system of letter counts.
const maxCounted = 60

func (v *Solver) solveLinear(constraints []lia.Constraint, effort int) (map[int]lia.Int, lia.Verdict) {
	for _, c := range constraints {
		v.work += 4 * len(c.Terms) * min(len(constraints), 30)
	}
	return lia.Solve(constraints, effort)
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

// refuteByCounting uses that both sides of an equation have the same length,
// and the same number of each letter.
func (v *Solver) refuteByCounting(s *system) string {
	constraints := v.lengthAbstraction(s)
	if _, verdict := v.solveLinear(constraints, pruningEffort); verdict == lia.Infeasible {
		return byLengths
	}
	// Only a letter that one side has more of can tell anything.
	var letters []symbol
	var unknowns []int
	surplus := make([]map[symbol]int, len(s.equations))
	balance := make([]lia.Form, len(s.equations))
	for i, e := range s.equations {
		surplus[i] = letterSurplus(e)
		balance[i] = e.excess()
		for letter := range surplus[i] {
			letters = append(letters, letter)
		}
		for _, t := range balance[i].Terms {
			unknowns = append(unknowns, t.Var)
		}
	}
	slices.Sort(letters)
	slices.Sort(unknowns)
	letters = slices.Compact(letters)
	unknowns = slices.Compact(unknowns)

	// Counts are tied to the lengths if that is cheap, and otherwise each letter stands alone.
	together := len(letters)*len(unknowns) <= maxCounted && len(s.equations) <= 8
	count := func(x, letter int) int { return (2+letter)*len(s.nonEmpty) + x }
	for a, letter := range letters {
		if !together {
			constraints = constraints[:0]
		}
		for i, f := range balance {
			f = lia.Form{Terms: slices.Clone(f.Terms), Const: lia.Of(surplus[i][letter])}
			for j := range f.Terms {
				f.Terms[j].Var = count(f.Terms[j].Var, a)
			}
			constraints = append(constraints, lia.Zero(f))
		}
		if !together && v.infeasible(constraints) {
			return byCounts
		}
	}
	if !together || len(letters) == 0 {
		return ""
	}
	for _, x := range unknowns {
		rest := lia.Var(x)
		for a := range letters {
			rest.Terms = append(rest.Terms, lia.Term{Var: count(x, a), Coef: lia.Of(-1)})
		}
		constraints = append(constraints, lia.Natural(rest))
	}
	if v.infeasible(constraints) {
		return byCounts
	}
	return ""
}

func (v *Solver) infeasible(constraints []lia.Constraint) bool {
	_, verdict := v.solveLinear(constraints, pruningEffort)
	return verdict == lia.Infeasible
}

// letterSurplus counts how many more of each letter the first side spells out.
func letterSurplus(e equation) map[symbol]int {
	surplus := map[symbol]int{}
	for side, w := range e {
		for i := 0; i < len(w); {
			start := i
			for i < len(w) && w[i] == w[start] {
				i++
			}
			if s := w[start]; s.IsLetter() {
				surplus[s] += (i - start) * (1 - 2*side)
				if surplus[s] == 0 {
					delete(surplus, s)
				}
			}
		}
	}
	return surplus
}

// Lengths returns the least lengths of the problem's unknowns that counting allows.
func (v *Solver) Lengths(limit int) []int {
	values, _ := v.solveLinear(v.lengthAbstraction(v.root), decidingEffort)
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

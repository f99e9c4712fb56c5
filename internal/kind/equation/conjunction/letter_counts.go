package conjunction

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

// refuteByCounting uses that both sides of an equation have the same length,
// and the same number of each letter.
func (v *Solver) refuteByCounting(s *system) string {
	constraints := v.lengthAbstraction(s)
	if _, verdict := v.solveLinear(constraints, pruningCuts); verdict == lia.Infeasible {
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

	together := countsTogether(len(letters), len(unknowns), len(s.equations))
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

// countsTogether reports whether it is cheap to tie the counts to the lengths. Otherwise each letter stands alone.
func countsTogether(letters, unknowns, equations int) bool {
	return letters*unknowns <= maxCounted && equations <= maxCountedEquations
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

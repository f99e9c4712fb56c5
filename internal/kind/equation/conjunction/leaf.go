package conjunction

import (
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/problem"
)

// candidate builds a substitution for a system that has no equations and only
// plain members. It meets all but perhaps the denials.
func (v *Solver) candidate(s *system) (problem.Substitution, lia.Verdict) {
	c := lengthCases{Solver: v, system: s, languages: map[int]*language{}, left: maxLengthCases}
	for x, l := range v.languagesOf(s) {
		if l.dfa == nil {
			return problem.Substitution{}, lia.Undecided
		} else if l.empty {
			return problem.Substitution{}, lia.Infeasible
		}
		c.languages[x] = l
		c.constrained = append(c.constrained, x)
	}
	lengths, verdict := c.solve(v.lengthAbstraction(s))
	if verdict != lia.Feasible {
		return problem.Substitution{}, verdict
	}
	values := make([]*problem.Word, len(s.nonEmpty))
	for x := range values {
		letter := 0
		if len(s.denials) > 0 { // unknowns of different letters rarely make two sides equal
			letter = x % v.alphabet.Usable
		}
		if l := c.languages[x]; l != nil {
			values[x] = l.witness(lengths[x], v.alphabet.Letters)
		} else {
			values[x] = problem.Repeat(v.letters[letter], lengths[x].Big())
		}
	}
	return v.substitution(values, s.trail, lengths), lia.Feasible
}

// lengthCases solves the lengths, splitting on whichever disjunction the last answer broke.
type lengthCases struct {
	*Solver
	system      *system
	languages   map[int]*language
	constrained []int
	left        int
}

func (c *lengthCases) solve(constraints []lia.Constraint) (map[int]lia.Int, lia.Verdict) {
	c.left--
	if c.left < 0 {
		return nil, lia.Undecided
	}
	lengths, verdict := c.solveLinear(constraints, decidingCuts)
	if verdict != lia.Feasible {
		return nil, verdict
	}
	cases := c.broken(lengths)
	if cases == nil {
		return lengths, lia.Feasible
	}
	verdict = lia.Infeasible
	for _, more := range cases {
		if lengths, outcome := c.solve(slices.Concat(constraints, more)); outcome == lia.Feasible {
			return lengths, outcome
		} else if outcome == lia.Undecided {
			verdict = outcome
		}
	}
	return nil, verdict
}

func (c *lengthCases) broken(lengths map[int]lia.Int) (cases [][]lia.Constraint) {
	for _, f := range c.system.unequal {
		if f.At(lengths).Sign() == 0 {
			return [][]lia.Constraint{{lia.Natural(f.Shift(-1))}, {lia.Natural(f.Negated())}}
		}
	}
	for _, x := range c.constrained {
		if l := c.languages[x]; !l.Has(lengths[x]) {
			for _, p := range l.Lengths {
				cases = append(cases, p.Constraints(lia.Var(x), 2*len(c.system.nonEmpty)+x))
			}
			return cases
		}
	}
	return nil
}

// substitution takes values for a system's unknowns back through its trail.
func (v *Solver) substitution(values []*problem.Word, trail *binding, lengths map[int]lia.Int) problem.Substitution {
	for b := trail; b != nil; b = b.previous {
		values[b.unknown.Number()] = v.evaluate(b.value, values)
	}
	s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
	for x, name := range v.problem.Unknowns {
		s.Words[name] = values[x]
	}
	for i, name := range v.problem.Integers {
		s.Integers[name] = integer(i).At(lengths).Big()
	}
	return s
}

func (v *Solver) evaluate(w word, values []*problem.Word) *problem.Word {
	parts := make([]*problem.Word, len(w))
	for i, s := range w {
		if s.IsLetter() {
			parts[i] = v.letters[s]
		} else {
			parts[i] = values[s.Number()]
		}
	}
	return symbolic.Join(parts...)
}

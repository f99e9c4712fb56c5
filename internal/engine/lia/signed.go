package lia

// Cuts do badly on what is thin and unbounded, as equalities and remainders are. So equalities are
// solved first, by Euclid's algorithm, and a sum that is held between near bounds takes each value in turn.

import (
	"slices"
)

// SolveSigned is [Solve] for variables of either sign, numbered from 0. The solution need not be the least.
func SolveSigned(constraints []Constraint, maxCuts int) (map[int]Int, Verdict) {
	return solveSigned(constraints, maxCuts, new(maxCuts))
}

func solveSigned(constraints []Constraint, maxCuts int, cases *int) (map[int]Int, Verdict) {
	inequalities, steps, ok := eliminate(constraints)
	if !ok {
		return nil, Infeasible
	}
	var values map[int]Int
	verdict := Infeasible
	if thinnest, width := thinnest(inequalities); width < narrow && *cases > 0 {
		for n := 0; n <= width && verdict != Feasible; n++ {
			*cases--
			found, outcome := solveSigned(append(slices.Clip(inequalities), Zero(thinnest.Shift(-n))), maxCuts, cases)
			if outcome != Infeasible {
				values, verdict = found, outcome
			}
		}
	} else {
		values, verdict = solveAsDifferences(inequalities, maxCuts)
	}
	if verdict != Feasible {
		return nil, verdict
	}
	for _, s := range slices.Backward(steps) {
		values[s.variable] = s.by.At(values)
	}
	return values, Feasible
}

// thinnest returns the form that an opposite one leaves the least room, and its greatest value. That is negative if they conflict.
func thinnest(inequalities []Constraint) (f Form, width int) {
	type interval struct{ ends [2]*Int }
	intervals := map[string]*interval{}
	width = narrow
	for _, c := range inequalities {
		terms, limit, isLower := c.Oriented()
		key := string(Form{Terms: terms}.AppendKey(nil))
		if intervals[key] == nil {
			intervals[key] = new(interval)
		}
		ends, side := &intervals[key].ends, upper
		if isLower {
			side = lower
		}
		if ends[side] == nil || limit.Cmp(*ends[side]) == 1-2*side {
			ends[side] = &limit
		}
		if ends[1-side] != nil && ends[upper].Sub(*ends[lower]).Clamp(narrow) < width {
			f, width = Form{terms, ends[lower].Neg()}, ends[upper].Sub(*ends[lower]).Clamp(narrow)
		}
	}
	return f, width
}

func solveAsDifferences(inequalities []Constraint, maxCuts int) (map[int]Int, Verdict) {
	var natural []Constraint
	for _, c := range inequalities {
		f := Form{Const: c.Const}
		for _, t := range c.Terms {
			f.Terms = append(f.Terms, Term{2 * t.Var, t.Coef}, Term{2*t.Var + 1, t.Coef.Neg()})
		}
		natural = append(natural, Natural(f))
	}
	parts, verdict := Solve(natural, maxCuts)
	values := map[int]Int{}
	for v := range parts {
		values[v/2] = parts[v&^1].Sub(parts[v|1])
	}
	return values, verdict
}

// A step replaces a variable by a form, which may hold the variable again.
type step struct {
	variable int
	by       Form
}

// eliminate solves the equalities over the integers, if they have a solution, and returns the other constraints in what is left.
func eliminate(constraints []Constraint) (inequalities []Constraint, steps []step, ok bool) {
	constraints = slices.Clone(constraints)
	for i := range constraints {
		for constraints[i].Equal && len(constraints[i].Terms) > 0 {
			f := constraints[i].Form
			least := slices.MinFunc(f.Terms, func(a, b Term) int { return a.Coef.abs().Cmp(b.Coef.abs()) })
			size, sign := least.Coef.abs(), Of(-least.Coef.Sign())
			// Shift that variable so that every other number in f falls below its coefficient.
			by := Form{Const: f.Const.div(size).Mul(sign)}
			for _, t := range f.Terms {
				if t.Var != least.Var {
					by.Terms = append(by.Terms, Term{t.Var, t.Coef.div(size).Mul(sign)})
				}
			}
			if len(f.Terms) > 1 {
				by = by.Plus(Of(1), Var(least.Var))
			}
			steps = append(steps, step{least.Var, by})
			for j := range constraints {
				constraints[j].Form = constraints[j].Substitute(least.Var, by)
			}
		}
	}
	for _, c := range constraints {
		if len(c.Terms) > 0 {
			inequalities = append(inequalities, c)
		} else if c.Const.Sign() < 0 || c.Equal && c.Const.Sign() > 0 {
			return nil, nil, false
		}
	}
	return inequalities, steps, true
}

// SolvableInIntegers decides the equalities alone, signs aside.
func SolvableInIntegers(constraints []Constraint) bool {
	_, _, ok := eliminate(slices.DeleteFunc(slices.Clone(constraints), func(c Constraint) bool { return !c.Equal }))
	return ok
}

package integer

// Sums may bound a variable together though none does alone, as a + b <= 10 and a - b <= 2 bound a.
// The exact simplex method finds such bounds. It is given only constraints that must hold, so what
// it rules out for fractions is ruled out for whole numbers too. A goal is a bound like any other.
//
// Whether a variable has a bound depends only on the sums that other variables without bounds tie to it.
// So each such group is taken by itself, and a system in which all have bounds has none.

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

// noOrigin is the reason for a variable's own bound.
const noOrigin = -1

// A combination is one group of variables without bounds, and the inequalities on them.
type combination struct {
	*System
	// simplex gives each inequality its origin for a reason.
	simplex  lia.Simplex[int32]
	maxSteps int
	conflict []int32
	columns  map[int32]int
	group    []int32
	stated   map[*constraint]bool
}

// inferByCombining reports whether it has found a bound.
func (s *System) inferByCombining() (found bool) {
	var grouped map[int32]bool
	stepsLeft := maxCombiningSteps
	for v := range int32(len(s.variables)) {
		if !s.variables[v].unbounded || grouped[v] || !s.isOpen(plain(v)) {
			continue
		}
		if s.failed || stepsLeft <= 0 {
			break
		}
		k := &combination{System: s, maxSteps: stepsLeft, columns: map[int32]int{}, stated: map[*constraint]bool{}}
		k.simplex.WeighsDigits = true
		k.gather(v)
		found = k.boundGroup() || found
		if grouped == nil {
			grouped = map[int32]bool{}
		}
		for _, member := range k.group {
			grouped[member] = true
		}
		stepsLeft -= k.simplex.Steps
		s.steps += k.simplex.Steps / combiningStepsPerStep
	}
	return found
}

func (k *combination) hasStepsLeft() bool { return k.simplex.Steps <= k.maxSteps }

func (k *combination) gather(first int32) {
	k.column(first)
	for i := 0; i < len(k.group) && k.hasStepsLeft(); i++ {
		for _, c := range k.variables[k.group[i]].watchers {
			if !c.dead && !k.stated[c] && k.hasStepsLeft() {
				k.stated[c] = true
				k.state(c)
			}
		}
	}
}

// state adds the inequalities that a constraint implies.
func (k *combination) state(c *constraint) {
	switch {
	case c.form == formLinear && k.resolve(c.result) == True:
		k.between(k.formOf(c.factors, c.args), c.lo, c.hi, c.origin)
	case c.form == formMax:
		for _, x := range c.args {
			k.between(k.formOf(difference, []View{c.result, x}), 0, Top, c.origin)
		}
	}
}

func liaOf(n int) lia.Int { return lia.OfBig(bigOf(n)) }

func (k *combination) between(f lia.Form, lo, hi int, origin int32) {
	if lo > -Top && k.conflict == nil {
		k.conflict = k.simplex.Assert(f.Minus(lia.Form{Const: liaOf(lo)}), origin)
	}
	if hi < Top && k.conflict == nil {
		k.conflict = k.simplex.Assert(lia.Form{Const: liaOf(hi)}.Minus(f), origin)
	}
}

func (k *combination) formOf(factors []int, xs []View) lia.Form {
	var terms []lia.Term
	var constant lia.Int
	for i, x := range xs {
		x, factor := k.resolve(x), liaOf(factors[i])
		constant = constant.Add(factor.Mul(liaOf(x.offset)))
		if isVariable(x) {
			terms = append(terms, lia.Term{Var: k.column(x.variable), Coef: factor.Mul(liaOf(x.scale))})
		}
	}
	return lia.Sum(terms, constant)
}

// column numbers a variable. A new one brings its bounds, and joins the group if it lacks any.
func (k *combination) column(v int32) int {
	if column, known := k.columns[v]; known {
		return column
	}
	column := len(k.columns)
	k.columns[v] = column
	lo, hi := k.Bounds(plain(v))
	k.simplex.Suggest(column, liaOf(max(lo, min(0, hi))))
	k.between(lia.Var(column), lo, hi, noOrigin)
	if k.isOpen(plain(v)) {
		k.group = append(k.group, v)
	}
	return column
}

// boundGroup follows each bound through the constraints at once, which is far cheaper than finding the next here.
func (k *combination) boundGroup() (found bool) {
	if !k.isFeasible() {
		return false
	}
	for _, v := range k.group {
		for _, sign := range []int{1, -1} {
			x := View{variable: v, scale: sign}
			if _, above := k.open(x); !above || k.failed || !k.hasStepsLeft() {
				continue
			}
			f := lia.Form{}.Plus(lia.Of(sign), lia.Var(k.columns[v]))
			if most, ok := k.simplex.Greatest(f, maxCombinedBound, k.maxSteps); ok {
				k.credit += creditPerCaseBound
				k.bound(x, -Top, most)
				k.propagate()
				found = true
			}
		}
	}
	return found
}

// isFeasible reports that the inequalities are known to have a rational solution. If they have none, the system fails.
func (k *combination) isFeasible() bool {
	verdict := lia.Infeasible
	if k.conflict == nil {
		verdict, k.conflict = k.simplex.CheckUntil(k.maxSteps)
	}
	if verdict == lia.Infeasible {
		k.failed, k.culprit = true, int(slices.Max(k.conflict))
	}
	return verdict == lia.Feasible
}

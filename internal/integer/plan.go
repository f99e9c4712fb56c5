package integer

// Order literals propagate well, but cost clauses for each value or pair of values. Bits and
// adders are small and weak. The plan takes the greatest effort at which the whole formula stays of
// a size that solvers are quick on, and gives each variable the literals that its constraints then read.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/arith"
)

// An effort is the most values of a number that is not binary, and the most clauses for one constraint.
type effort struct{ values, clauses int }

func (e *Encoding) plan(clauseBudget int) {
	for _, c := range e.constraints {
		if c.form == formElement && e.halves(c) != 0 && !e.isMonotone(c) {
			e.markValued(c.other)
		} else if c.form == formTable {
			e.markValued(c.args...)
		}
	}
	costs := e.costsDownTo(clauseBudget)
	// No effort makes holes cheaper, so they would break the budget, and make a strong effort look affordable beside them.
	if slices.Min(costs) > clauseBudget && slices.ContainsFunc(e.roles, e.paysForThinning) {
		e.sparesHoles = true
		costs = e.costsDownTo(clauseBudget)
	}
	affordable := max(clauseBudget, slices.Min(costs)*affordablePercent/100)
	e.effort = efforts[slices.IndexFunc(costs, func(cost int) bool { return cost <= affordable })]
	e.cost(true)
	e.builder = e.builder.With(cnf.Options{MaxSumClauses: e.effort.clauses})
}

// costsDownTo estimates each effort in turn, as far as the first that fits the budget.
func (e *Encoding) costsDownTo(clauseBudget int) (costs []int) {
	for _, e.effort = range efforts {
		cost := e.cost(false)
		costs = append(costs, cost)
		if cost <= clauseBudget {
			break
		}
	}
	return costs
}

func (e *Encoding) paysForThinning(r role) bool { return r.unthinned != nil && !e.omitsHoles(&r) }

// Strongest reports whether the plan took the greatest effort, and could keep to it.
func (e *Encoding) Strongest() bool { return e.effort == efforts[0] && !e.allowance.isStrained() }

func (e *Encoding) markValued(xs ...View) {
	for _, x := range xs {
		if isVariable(x) {
			e.roles[x.variable].valued = true
		}
	}
}

func (e *Encoding) markOrdered(x View) {
	if isVariable(x) {
		e.roles[x.variable].ordered = true
	}
}

// choosesSums reports that the options leave the encoding of each sum to the plan.
func (e *Encoding) choosesSums() bool { return cmp.Or(e.options.Linear, "auto") == "auto" }

func (e *Encoding) encodingOf(v int32) string {
	role, size := &e.roles[v], e.variables[v].domain.Size()
	switch chosen := cmp.Or(e.options.Integer, "auto"); {
	case size > maxListed:
		return "binary"
	case chosen != "auto":
		return chosen
	case role.valued && !role.ordered:
		return "direct"
	case role.valued || role.ordered || size <= fewValues:
		return "order"
	}
	return "binary"
}

// cost estimates the clauses at the present effort. If final, it notes which literals the constraints read.
func (e *Encoding) cost(final bool) (total int) {
	compared := make([]int32, len(e.variables))
	for v, role := range e.roles {
		if d := e.variables[v].domain; e.hasHolesInBits(d, &role) {
			total += len(d) * clausesPerComparedBit * e.width(plain(int32(v)))
		}
	}
	for _, c := range e.constraints {
		if e.halves(c) == 0 {
			continue
		}
		clauses, byOrder := e.costOf(c)
		total += clauses
		if c.form == formMember {
			compared[c.args[0].variable]++
		}
		if final {
			e.note(c, byOrder, compared)
		}
	}
	return total
}

func (e *Encoding) hasHolesInBits(d Domain, r *role) bool {
	return len(d) > 1 && d.Size() > e.effort.values && r.want != 0 && !e.omitsHoles(r)
}

// note marks the literals that a constraint reads. It is told how often each variable has been compared with a constant so far.
func (e *Encoding) note(c *constraint, byOrder bool, compared []int32) {
	switch {
	case e.readsEachValue(c, byOrder):
		e.markValued(c.args...)
	case c.form == formMember:
		e.noteComparison(c, int(compared[c.args[0].variable]))
	case c.form == formElement && e.isMonotone(c):
		for _, x := range []View{c.other, c.result} {
			if e.size(x) <= e.effort.values && e.hasShortSteps(c) {
				e.markOrdered(x)
			}
		}
	case c.form == formElement && e.isLookUp(c):
		if e.size(c.result) <= e.effort.values {
			e.markValued(c.result)
		}
	case byOrder:
		e.eachInput(c, func(x View) {
			if !c.isIndex(x) {
				e.markOrdered(x)
			}
		})
		if !c.isIndex(c.result) {
			e.markOrdered(c.result)
		}
		if c.form == formProfile {
			e.markOrdered(c.other)
		}
	}
}

// readsEachValue reports a constraint that is written value by value.
func (e *Encoding) readsEachValue(c *constraint, byOrder bool) bool {
	_, isIndex := e.indexAt(c)
	return isIndex || c.isEqualityTest() && byOrder || c.form == formRegular || c.form == formDistinct && e.byValues(c)
}

func (c *constraint) isEqualityTest() bool {
	return c.form == formLinear && len(c.args) == 2 && c.lo == c.hi && !c.isEquation()
}

// isAboutOneValue reports a membership in one value, or in all but one.
func (e *Encoding) isAboutOneValue(c *constraint) bool {
	return c.set.Size() == 1 || c.set.Size() == e.size(c.args[0])-1
}

// hasShortSteps reports a look-up whose result changes often enough to pay for each bound of its index.
func (e *Encoding) hasShortSteps(c *constraint) bool {
	return e.size(c.other) <= fewValues*e.size(c.result)
}

// noteComparison gives a number a literal for each value or bound, but only once enough comparisons pay for them.
func (e *Encoding) noteComparison(c *constraint, comparisons int) {
	x := c.args[0]
	paidFor := min(fewValues*comparisons, max(e.effort.values, valuesPerComparison*comparisons))
	switch {
	case e.size(x) > paidFor:
	case e.isAboutOneValue(c):
		e.markValued(x)
	default:
		e.markOrdered(x)
	}
}

func (e *Encoding) isLookUp(c *constraint) bool {
	for i := range e.values(c.other) {
		if isVariable(c.args[i]) {
			return false
		}
	}
	return true
}

func (e *Encoding) width(x View) int {
	lo, hi := e.Bounds(x)
	return bits.Len64(uint64(hi-lo) / uint64(max(abs(x.scale), 1)))
}

// costOf returns the clauses that the effort can change, and whether they are over order literals.
func (e *Encoding) costOf(c *constraint) (clauses int, byOrder bool) {
	if c.form == formProfile {
		return 0, true
	}
	if c.form != formLinear && c.form != formMax && c.form != formElement && c.form != formTimes {
		return 0, false
	}
	halves := bits.OnesCount8(uint8(e.halves(c)))
	largest, unary, binary := e.size(c.result), 0, 0
	e.eachInput(c, func(x View) {
		if !c.isIndex(x) {
			largest = max(largest, e.size(x))
			unary += halves * min(e.size(x), e.size(c.result))
			binary += halves * clausesPerComparedBit * e.width(x)
		}
	})
	switch c.form {
	case formLinear:
		unary, binary, largest = e.costOfSum(c)
		unary *= halves
	case formTimes:
		unary, binary = halves*e.productCases(c), clausesPerBit*e.width(c.args[0])*e.width(c.args[1])
		if !e.byCases(c) {
			return binary, false
		}
	}
	isLongSum := c.form == formLinear && len(c.args) > 2
	if largest > e.effort.values || isLongSum && unary > halves*e.effort.clauses {
		return binary, false
	}
	return unary, true
}

// An extent is how many values a sum has, and how far they spread.
type extent struct{ values, spread, step int }

func (e *Encoding) costOfSum(c *constraint) (unary, binary, largest int) {
	lo, hi := e.sides(c)
	if _, isIndex := e.indexAt(c); isIndex || lo == -Top && hi == Top {
		return 0, 0, 0
	}
	if e.options.Linear == "adder" || !c.normal {
		return 0, 0, manyValues
	}
	terms := make([]extent, 0, len(c.args))
	for i, x := range c.args {
		termLo, termHi := e.termBounds(c, i)
		if e.bypasses(c, x) {
			lo, hi = c.lo-termHi, c.hi-termLo
			continue
		}
		terms = append(terms, extent{e.size(x), termHi - termLo, abs(c.factors[i])})
		largest = max(largest, e.size(x))
		binary += clausesPerBit * e.width(x) * bits.OnesCount(uint(abs(c.factors[i])))
	}
	least, greatest := e.sumBounds(c)
	lo, hi = max(lo, least), min(hi, greatest)
	sides, reach := 2, min(hi-least, greatest-lo)
	if lo == least || hi == greatest {
		sides, reach = 1, min(reach, max(lo-least, greatest-hi))
	}
	switch {
	case len(terms) <= 2:
		return sides * min(terms[0].values, terms[len(terms)-1].values), binary / pairDiscount, largest
	case !e.choosesSums():
		return 0, 0, largest
	}
	slices.SortStableFunc(terms, func(a, b extent) int { return cmp.Compare(a.step, b.step) })
	return sides * treeCost(terms, reach), binary, largest
}

// treeCost estimates the clauses of a sum in the order encoding, where only so far from its end matters.
func treeCost(terms []extent, reach int) (clauses int) {
	largest := 0
	for i, t := range terms {
		if t.values >= terms[largest].values {
			largest = i
		}
	}
	top := terms[largest]
	terms = slices.Delete(terms, largest, largest+1)
	var add func(terms []extent) extent
	add = func(terms []extent) extent {
		if len(terms) == 1 {
			return terms[0]
		}
		x, y := add(terms[:len(terms)/2]), add(terms[len(terms)/2:])
		clauses = min(clauses+x.values*y.values, manyValues)
		sum := extent{spread: x.spread + y.spread, step: arith.GCD(x.step, y.step)}
		sum.values = min(x.values*y.values, min(sum.spread, reach)/sum.step+2, manyValues)
		return sum
	}
	sizes := []int{add(terms[:len(terms)/2]).values, add(terms[len(terms)/2:]).values, top.values}
	slices.Sort(sizes)
	return clauses + sizes[0]*sizes[1]
}

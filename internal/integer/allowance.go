package integer

// An estimate can be wrong, and the plan makes none for a profile or for numbers that differ pair by pair.
// So clauses are counted as they are written. Each constraint may take a few times its estimate, and what
// it takes beyond that comes out of one reserve. A sum that would overdraw both is written in binary.
// The reserve is larger than the budget, so a formula that keeps to the budget never meets the limit.

import (
	"math/bits"

	"github.com/satomata/satomata/cnf"
)

type allowance struct {
	budget, reserve int
	// end is the size of the formula at which the present constraint starts on the reserve.
	end int
}

func newAllowance(budget int) allowance {
	return allowance{budget: budget, reserve: reservePerBudget * min(budget, manyValues)}
}

// isStrained reports that so much of the reserve is gone that sums may have been weakened.
func (a allowance) isStrained() bool { return a.reserve < a.budget }

// holdsSums reports a form that is written as sums, whose size the effort can change.
func (f form) holdsSums() bool {
	return f == formLinear || f == formMax || f == formElement || f == formDistinct || f == formProfile
}

func (e *Encoding) writeWithinAllowance(c *constraint, w want) {
	if !c.form.holdsSums() {
		e.write(c, w)
		return
	}
	estimate, _ := e.costOf(c)
	e.allowance.end = e.formula.Clauses() + toleratedExcess*estimate
	e.write(c, w)
	excess := max(0, e.formula.Clauses()-e.allowance.end)
	e.allowance.reserve = max(0, e.allowance.reserve-excess)
}

// roomForSum returns the most clauses that a sum may take. Adders are no remedy for one that is about as small as they are.
func (e *Encoding) roomForSum(terms []cnf.Term) int {
	left := e.allowance.end + e.allowance.reserve - e.formula.Clauses()
	if left >= e.effort.clauses {
		return left
	}
	adders := 0
	for _, t := range terms {
		lo, hi := t.Bounds()
		adders += clausesPerBit * bits.Len64(uint64(hi-lo))
	}
	return max(left, adders, 1)
}

// summing returns the builder for a sum that holds where the condition is true.
func (e *Encoding) summing(condition cnf.Lit, terms []cnf.Term) *cnf.Builder {
	b := e.when(condition)
	if room := e.roomForSum(terms); room < e.effort.clauses {
		return b.With(cnf.Options{MaxSumClauses: room})
	}
	return b
}

// overdraws reports a sum of two numbers, which takes a clause for each value of the smaller, that there is no room for.
func (e *Encoding) overdraws(terms []cnf.Term, x, y View) bool {
	return min(e.size(x), e.size(y)) > e.roomForSum(terms)
}

package formula

import (
	"math"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
)

// Every clause and sum of a formula goes one way: a sum is put in normal form, and what is left of it goes to a target.
// One target writes CNF that keeps the variables' numbers. The other states a system, to be presolved and optimised.

// A target takes a formula's constraints. It must not keep a clause's literals.
type target interface {
	clause(lits []cnf.Lit)
	sum(r row)
}

// A row says that the weights of its true literals add up to at least the bound, or to just that.
type row struct {
	lits    []cnf.Lit
	weights []*big.Int
	bound   *big.Int
	equal   bool
}

func appendLits(lits []cnf.Lit, literals []int32) []cnf.Lit {
	for _, l := range literals {
		lits = append(lits, cnf.Lit(l))
	}
	return lits
}

// lower leaves the objective out.
func lower(p *problem.Formula, t target) {
	var lits []cnf.Lit
	for _, clause := range p.Clauses.All() {
		lits = appendLits(lits[:0], clause)
		t.clause(lits)
	}
	for _, sum := range p.Sums {
		row{appendLits(nil, sum.Literals), sum.Weights, sum.Bound, sum.Equal}.lower(t)
	}
}

// lower gives a target only a row without negative weights, whose bound is from 0 to their total.
func (r row) lower(t target) {
	r.weights, r.bound = slices.Clone(r.weights), new(big.Int).Set(r.bound)
	for i, weight := range r.weights {
		if weight.Sign() < 0 {
			r.lits[i], r.weights[i] = r.lits[i].Not(), new(big.Int).Neg(weight)
			r.bound.Sub(r.bound, weight)
		}
	}
	fallsShort := func(weight *big.Int) bool { return weight.Cmp(r.bound) < 0 }
	switch {
	case r.bound.Cmp(r.total()) > 0 || r.equal && r.bound.Sign() < 0:
		t.clause(nil)
	case !r.equal && r.bound.Sign() <= 0:
	case !r.equal && !slices.ContainsFunc(r.weights, fallsShort):
		t.clause(r.lits)
	default:
		t.sum(r)
	}
}

func (r row) total() *big.Int {
	total := new(big.Int)
	for _, weight := range r.weights {
		total.Add(total, weight)
	}
	return total
}

// narrow is for a lowered row that fits machine words. What a literal is worth beyond a lower bound is of no account.
func (r row) narrow() (weights []int, least, most int) {
	least, most = int(r.bound.Int64()), math.MaxInt
	if r.equal {
		most = least
	}
	weights = make([]int, len(r.weights))
	for i, weight := range r.weights {
		if weights[i] = int(weight.Int64()); !r.equal {
			weights[i] = min(weights[i], least)
		}
	}
	return weights, least, most
}

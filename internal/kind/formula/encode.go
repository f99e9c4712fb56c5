package formula

// A formula keeps its variables' numbers, and nothing is presolved. So an export can be read
// without decoding, and the encodings of its sums are all that differs between two runs.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

type encoder struct{ *compile.Builder }

func (b encoder) encode(p *problem.Formula) {
	b.Reserve(float64(len(p.Clauses)))
	for range p.Variables {
		b.Formula.NewLit()
	}
	b.formulaCells(p)
	lower(p, b)
	if p.Objective != nil {
		b.softClauses(p.Objective, b.Goal())
	}
}

func (b encoder) clause(lits []cnf.Lit) {
	b.Tick()
	b.Formula.Add(lits...)
}

func (b encoder) formulaCells(p *problem.Formula) {
	b.Layout.Form = compile.Sequence
	shown := slices.Compact(slices.Sorted(slices.Values(p.Shown)))
	for v := 1; p.Shown == nil && v <= p.Variables && (v <= mostCells || b.Options.Keep != compile.KeepOne); v++ {
		shown = append(shown, int32(v))
	}
	for _, v := range shown {
		b.Layout.Cells = append(b.Layout.Cells, compile.Cell{Name: fmt.Sprint("x", v), Values: cnf.Bit(cnf.Lit(v))})
	}
}

func (b encoder) softClauses(o *problem.FormulaObjective, goal int) {
	// The objective is at most the goal: its negative is at least the goal's.
	sign := big.NewInt(-1)
	if o.Maximize {
		sign.Neg(sign)
	}
	var broken []cnf.Lit
	var weights []*big.Int
	for i, clause := range o.Soft.All() {
		lits, weight := appendLits(nil, clause), new(big.Int).Mul(sign, big.NewInt(int64(o.Weights[i])))
		var l cnf.Lit
		if len(lits) > 1 && weight.Sign() < 0 {
			l = b.Formula.NewLit()
			b.Add(append(lits, l)...)
		} else {
			l = b.Or(lits...).Not()
		}
		broken, weights = append(broken, l), append(weights, weight)
	}
	row{lits: broken, weights: weights, bound: new(big.Int).Mul(sign, big.NewInt(int64(goal)))}.lower(b)
}

func (b encoder) sum(r row) {
	if r.total().BitLen() > widestSum {
		b.wideSum(r.lits, r.weights, r.bound, r.equal)
		return
	}
	weights, least, most := r.narrow()
	terms := make([]cnf.Term, len(weights))
	for i, weight := range weights {
		terms[i] = cnf.Weighted(weight, r.lits[i])
	}
	b.Sum(terms, least, most)
	b.StopIfSpoilt()
}

// wideSum adds weights beyond a machine word in binary. The bound is not negative.
func (b encoder) wideSum(lits []cnf.Lit, weights []*big.Int, bound *big.Int, equal bool) {
	times := func(n *big.Int, l cnf.Lit) (bits cnf.Binary) {
		for place := range n.BitLen() {
			bits = append(bits, []cnf.Lit{cnf.False, l}[n.Bit(place)])
		}
		return bits
	}
	var numbers []cnf.Binary
	for i, l := range lits {
		numbers = append(numbers, times(weights[i], l))
	}
	if equal {
		b.Equal(b.Total(numbers...), times(bound, cnf.True))
		return
	}
	// Adding what the bound lacks of the next power of two carries into that place, or beyond.
	places := bound.BitLen()
	lack := new(big.Int).Lsh(big.NewInt(1), uint(places))
	sum := b.Total(append(numbers, times(lack.Sub(lack, bound), cnf.True))...)
	b.Add(sum[min(places, len(sum)):]...)
}

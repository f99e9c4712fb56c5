package encode

// A formula keeps its variables' numbers, and nothing is presolved. So an export can be read
// without decoding, and the encodings of its sums are all that differs between two runs.

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/problem"
)

func (b *builder) clauses(p *problem.Formula, e *Encoding) {
	b.reserve(float64(len(p.Clauses)))
	for range p.Variables {
		b.formula.NewLit()
	}
	b.formulaCells(p, e)
	var lits []Lit
	for _, clause := range p.Clauses.All() {
		b.tick()
		lits = appendLits(lits[:0], clause)
		b.formula.Add(lits...)
	}
	for _, sum := range p.Sums {
		b.pseudoBoolean(appendLits(nil, sum.Literals), sum.Weights, sum.Bound, sum.Equal)
	}
	if p.Objective != nil {
		b.softClauses(p.Objective, b.bound())
	}
}

func appendLits(lits []Lit, literals []int32) []Lit {
	for _, l := range literals {
		lits = append(lits, Lit(l))
	}
	return lits
}

// mostCells limits the cells of a formula that is only to be decided, and needs none to be decoded.
const mostCells = 100_000

func (b *builder) formulaCells(p *problem.Formula, e *Encoding) {
	e.Layout.Form = Sequence
	shown := slices.Compact(slices.Sorted(slices.Values(p.Shown)))
	for v := 1; p.Shown == nil && v <= p.Variables && (v <= mostCells || b.options.Keep != KeepOne); v++ {
		shown = append(shown, int32(v))
	}
	for _, v := range shown {
		e.Layout.Cells = append(e.Layout.Cells, Cell{fmt.Sprint("x", v), cnf.Bit(Lit(v))})
	}
}

func (b *builder) softClauses(o *problem.FormulaObjective, goal int) {
	// The objective is at most the goal: its negative is at least the goal's.
	sign := big.NewInt(-1)
	if o.Maximize {
		sign.Neg(sign)
	}
	var broken []Lit
	var weights []*big.Int
	for i, clause := range o.Soft.All() {
		lits, weight := appendLits(nil, clause), new(big.Int).Mul(sign, big.NewInt(int64(o.Weights[i])))
		var l Lit
		if len(lits) > 1 && weight.Sign() < 0 {
			l = b.formula.NewLit()
			b.Add(append(lits, l)...)
		} else {
			l = b.Or(lits...).Not()
		}
		broken, weights = append(broken, l), append(weights, weight)
	}
	b.pseudoBoolean(broken, weights, new(big.Int).Mul(sign, big.NewInt(int64(goal))), false)
}

func (b *builder) pseudoBoolean(lits []Lit, weights []*big.Int, bound *big.Int, equal bool) {
	// With each weight made positive, what a literal is worth beyond the bound is of no account.
	bound, total := new(big.Int).Set(bound), new(big.Int)
	sizes := make([]*big.Int, len(weights))
	for i, weight := range weights {
		if sizes[i] = weight; weight.Sign() < 0 {
			lits[i], sizes[i] = lits[i].Not(), new(big.Int).Neg(weight)
			bound.Sub(bound, weight)
		}
		total.Add(total, sizes[i])
	}
	switch {
	case bound.Cmp(total) > 0 || equal && bound.Sign() < 0:
		b.Add()
	case !equal && bound.Sign() <= 0:
	case !equal && !slices.ContainsFunc(sizes, func(size *big.Int) bool { return size.Cmp(bound) < 0 }):
		b.Add(lits...)
	case total.BitLen() > 59:
		b.wideSum(lits, sizes, bound, equal)
	default:
		terms, least, most := make([]cnf.Term, len(lits)), int(bound.Int64()), math.MaxInt
		for i, l := range lits {
			weight := int(sizes[i].Int64())
			if !equal {
				weight = min(weight, least)
			}
			terms[i] = cnf.Weighted(weight, l)
		}
		if equal {
			most = least
		}
		b.Sum(terms, least, most)
		b.stopIfSpoilt()
	}
}

// wideSum adds weights beyond a machine word in binary. The bound is not negative.
func (b *builder) wideSum(lits []Lit, weights []*big.Int, bound *big.Int, equal bool) {
	times := func(n *big.Int, l Lit) (bits cnf.Binary) {
		for place := range n.BitLen() {
			bits = append(bits, []Lit{False, l}[n.Bit(place)])
		}
		return bits
	}
	var numbers []cnf.Binary
	for i, l := range lits {
		numbers = append(numbers, times(weights[i], l))
	}
	if equal {
		b.Equal(b.Total(numbers...), times(bound, True))
		return
	}
	// Adding what the bound lacks of the next power of two carries into that place, or beyond.
	places := bound.BitLen()
	lack := new(big.Int).Lsh(big.NewInt(1), uint(places))
	sum := b.Total(append(numbers, times(lack.Sub(lack, bound), True))...)
	b.Add(sum[min(places, len(sum)):]...)
}

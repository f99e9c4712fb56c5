package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
)

// wrongProduct returns a product that the whole point at hand breaks, or -1.
func (s *Solver) wrongProduct() int {
	return slices.IndexFunc(s.products, func(f fact) bool {
		a, b := s.simplex.Value(f.With.Factors[0]), s.simplex.Value(f.With.Factors[1])
		return a.Mul(b).Cmp(s.simplex.Value(f.Form)) != 0
	})
}

// splitProduct fixes the smaller factor at its value, which makes the product linear. In each quarter
// of what is left, the product lies on one side of a tangent plane.
func (s *Solver) splitProduct(i int) bool {
	f := s.products[i]
	a, b := f.With.Factors[0], f.With.Factors[1]
	x, y := s.simplex.Value(a), s.simplex.Value(b)
	if x.Big().CmpAbs(y.Big()) > 0 {
		a, b, x, y = b, a, y, x
	}
	if y.Big().BitLen() > widestFactor {
		return s.giveUp(tooDeep, f.why)
	}
	cases := []entry{s.bounding(slices.Concat(exactly(a.Minus(lia.Form{Const: x})), exactly(f.Form.Plus(x.Neg(), b)))...)}
	signs := []lia.Int{lia.Of(1), lia.Of(-1)}
	for _, aSign := range signs {
		for _, bSign := range signs {
			corner := x.Add(aSign)
			aPast := lia.Form{}.Plus(aSign, a.Minus(lia.Form{Const: corner}))
			bPast := lia.Form{}.Plus(bSign, b.Minus(lia.Form{Const: y}))
			// This is (a - corner)(b - y).
			area := f.Form.Plus(corner.Neg(), b).Plus(y.Neg(), a).Plus(corner, lia.Form{Const: y})
			cases = append(cases, s.bounding(aPast, bPast, lia.Form{}.Plus(aSign.Mul(bSign), area)))
		}
	}
	return s.either(f.why, true, cases...)
}

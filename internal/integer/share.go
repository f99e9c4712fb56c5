package integer

// A sum of three numbers costs a clause for each pair of values, and a sum of two only one for each value.

import (
	"cmp"
	"slices"

	"github.com/satomata/satomata/internal/arith"
)

// A pair is two terms of a sum, in lowest terms and with the older variable first.
type pair struct {
	first, second             int32
	firstFactor, secondFactor int
}

// eachPair visits the pairs of a short sum that could be a variable with few values. The sum holds each pair times a multiple.
func (s *System) eachPair(c *constraint, visit func(p pair, multiple int)) {
	if !c.isPlainSum() || len(c.args) <= 2 || len(c.args) > maxPairedTerms {
		return
	}
	mayJoin := func(x View) bool { return s.resolve(x) == x && !c.other.isOf(x.variable) }
	for j, y := range c.args {
		for i, x := range c.args {
			if x.variable >= y.variable || !mayJoin(x) || !mayJoin(y) {
				continue
			}
			multiple := arith.GCD(abs(c.factors[i]), abs(c.factors[j])) * cmp.Compare(c.factors[i], 0)
			if s.isCompactPair(c, i, j, multiple) {
				visit(pair{x.variable, y.variable, c.factors[i] / multiple, c.factors[j] / multiple}, multiple)
			}
		}
	}
}

// isCompactPair reports two terms whose sum has about as few values as they have. A term of two values costs too little to share.
func (s *System) isCompactPair(c *constraint, i, j, multiple int) bool {
	xSize, ySize := s.size(c.args[i]), s.size(c.args[j])
	xLo, xHi := s.termBounds(c, i)
	yLo, yHi := s.termBounds(c, j)
	return min(xSize, ySize) > 2 && (xHi-xLo+yHi-yLo)/abs(multiple) <= maxPairSpread*(xSize+ySize)
}

// paysOff compares a sum's share of the clauses that define a pair with what it takes without that.
func (s *System) paysOff(c *constraint, p pair, uses int) bool {
	sizes := mapped(c.args, s.size)
	slices.Sort(sizes)
	return 2*s.size(plain(p.first))*s.size(plain(p.second))/uses < sizes[0]*sizes[1]
}

// sharePairs gives a variable to a pair that many sums hold, such as a task's start plus its duration.
func (s *System) sharePairs() {
	uses := map[pair]int{}
	for _, c := range s.constraints {
		s.eachPair(c, func(p pair, _ int) { uses[p]++ })
	}
	shared := map[pair]View{}
	for _, c := range slices.Clip(s.constraints) {
		var best pair
		var times int
		s.eachPair(c, func(p pair, multiple int) {
			if uses[p] >= max(uses[best]+1, minPairUses) && s.paysOff(c, p, uses[p]) {
				best, times = p, multiple
			}
		})
		if times == 0 || s.failed {
			continue
		}
		s.Origin = int(c.origin)
		if _, made := shared[best]; !made {
			shared[best] = s.Sum([]int{best.firstFactor, best.secondFactor}, []View{plain(best.first), plain(best.second)})
		}
		shorter := &constraint{form: formLinear, result: c.result, other: c.other, args: []View{shared[best]}, factors: []int{times}, lo: c.lo, hi: c.hi}
		for i, x := range c.args {
			if x.variable != best.first && x.variable != best.second {
				shorter.args, shorter.factors = append(shorter.args, x), append(shorter.factors, c.factors[i])
			}
		}
		c.dead = true
		s.add(shorter)
	}
}

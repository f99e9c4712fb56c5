package cnf

import (
	"math"
)

// moduloTotalizer is the encoding of Ogawa, Liu, Hasegawa, Koshimura and Fujita,
// "Modulo based CNF encoding of cardinality constraints and its application to
// MaxSAT solvers". Each sum is a quotient and a remainder, both unary, so a
// node has about 2√k variables where the totalizer has k.
//
// Digits are only forced upwards, so a node may overstate its count but never
// understate it, which is all that an upper bound needs.
func moduloTotalizer(b *Builder, lits []Lit, k int) {
	modulus := max(2, int(math.Ceil(math.Sqrt(float64(k+1)))))
	sum := moduloSum(b, lits, modulus, k/modulus)
	for r := k%modulus + 1; r < modulus; r++ {
		b.add(sum.quotient.atLeast(k/modulus).Not(), sum.remainder.atLeast(r).Not())
	}
}

type moduloNumber struct{ quotient, remainder unary }

// moduloSum counts lits and forbids a quotient above maxQuotient.
func moduloSum(b *Builder, lits []Lit, modulus, maxQuotient int) moduloNumber {
	if len(lits) == 1 {
		return moduloNumber{remainder: lits}
	}
	half := len(lits) / 2
	x := moduloSum(b, lits[:half], modulus, maxQuotient)
	y := moduloSum(b, lits[half:], modulus, maxQuotient)
	sum := moduloNumber{
		quotient:  b.newLits(min(len(lits)/modulus, maxQuotient)),
		remainder: b.newLits(min(len(lits), modulus-1)),
	}
	carry := False
	if len(x.remainder)+len(y.remainder) >= modulus {
		carry = b.newLit()
	}
	for i := range len(x.remainder) + 1 {
		for j := range len(y.remainder) + 1 {
			notX := x.remainder.atLeast(i).Not()
			notY := y.remainder.atLeast(j).Not()
			if i+j < modulus {
				b.add(notX, notY, carry, sum.remainder.atLeast(i+j))
			} else {
				b.add(notX, notY, carry)
				b.add(notX, notY, sum.remainder.atLeast(i+j-modulus))
			}
		}
	}
	for i := range len(x.quotient) + 1 {
		for j := range len(y.quotient) + 1 {
			notX := x.quotient.atLeast(i).Not()
			notY := y.quotient.atLeast(j).Not()
			b.add(notX, notY, sum.quotient.atLeast(i+j))
			b.add(notX, notY, carry.Not(), sum.quotient.atLeast(i+j+1))
		}
	}
	return sum
}

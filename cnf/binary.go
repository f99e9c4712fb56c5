package cnf

import (
	"math/bits"
	"slices"
)

// A Binary is a natural number: the sum of 2^i over the literals that are true, i being the place of each.
type Binary []Lit

// Total returns the sum of the numbers.
func (b *Builder) Total(numbers ...Binary) Binary {
	var total Binary
	b.try("Total", func() {
		for _, x := range numbers {
			b.own(x...)
		}
		total = b.always().sum(numbers...)
	})
	return total
}

// Equal requires that two numbers be the same.
func (b *Builder) Equal(x, y Binary) {
	b.try("Equal", func() {
		b.own(x...)
		b.own(y...)
		b.sameNumber(x, y)
	})
}

// Within requires that a number be from lo to hi.
func (b *Builder) Within(x Binary, lo, hi int) {
	b.try("Within", func() {
		b.own(x...)
		lo = max(lo, 0)
		if lo > hi {
			b.add()
		} else {
			b.within(x, lo, hi)
		}
	})
}

func constantBinary(n int) Binary {
	number := make(Binary, bits.Len(uint(n)))
	for i := range number {
		number[i] = truth(n>>i&1 == 1)
	}
	return number
}

func truth(holds bool) Lit {
	if holds {
		return True
	}
	return False
}

func (x Binary) bit(i int) Lit {
	if i < len(x) {
		return x[i]
	}
	return False
}

// sum adds numbers with full adders, a column at a time, as in Eén and
// Sörensson, "Translating pseudo-Boolean constraints into SAT".
func (b *Builder) sum(numbers ...Binary) Binary {
	var total Binary
	var carries []Lit
	for i := 0; len(carries) > 0 || slices.ContainsFunc(numbers, func(x Binary) bool { return i < len(x) }); i++ {
		column := carries
		for _, x := range numbers {
			column = append(column, x.bit(i))
		}
		column, carries = slices.DeleteFunc(column, func(l Lit) bool { return l == False }), nil
		for len(column) > 1 {
			n := min(len(column), 3)
			low, carry := b.addBits(column[0], column[1], Binary(column[:n]).bit(2))
			column = append(column[n:], low)
			carries = append(carries, carry)
		}
		total = append(total, Binary(column).bit(0))
	}
	return total
}

func (b *Builder) addBits(x, y, z Lit) (low, carry Lit) {
	low, carry = b.newLit(), b.newLit()
	for _, sign := range []Lit{1, -1} {
		x, y, z, low, carry := sign*x, sign*y, sign*z, sign*low, sign*carry
		b.add(-x, -y, -z, low)
		for range 3 {
			b.add(-x, y, z, low)
			b.add(-x, -y, carry)
			b.add(-carry, -low, x) // implied, but it propagates
			x, y, z = y, z, x
		}
	}
	return low, carry
}

// notAbove requires that x be at most y.
func (b *Builder) notAbove(x, y Binary) {
	var first, second [][]Lit
	for i := max(len(x), len(y)) - 1; i >= 0; i-- {
		first = append(first, Bit(x.bit(i)))
		second = append(second, Bit(y.bit(i)))
	}
	b.lex(first, second, false)
}

func (b *Builder) sameNumber(x, y Binary) {
	for i := range max(len(x), len(y)) {
		b.add(x.bit(i), y.bit(i).Not())
		b.add(x.bit(i).Not(), y.bit(i))
	}
}

// within requires that x be from lo to hi, where 0 <= lo <= hi.
func (b *Builder) within(x Binary, lo, hi int) {
	if lo == hi {
		b.sameNumber(x, constantBinary(lo))
		return
	}
	b.notAbove(constantBinary(lo), x)
	b.notAbove(x, constantBinary(hi))
}

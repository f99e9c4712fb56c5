package encode

import (
	"math/bits"
	"slices"
)

// A binary number has its least significant bit first.
type binary []Lit

func constantBinary(n int) binary {
	number := make(binary, bits.Len(uint(n)))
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

func (x binary) bit(i int) Lit {
	if i < len(x) {
		return x[i]
	}
	return False
}

// sum adds numbers with full adders, a column at a time, as in Eén and
// Sörensson, "Translating pseudo-Boolean constraints into SAT".
func (b *builder) sum(numbers ...binary) binary {
	var total binary
	var carries []Lit
	for i := 0; len(carries) > 0 || slices.ContainsFunc(numbers, func(x binary) bool { return i < len(x) }); i++ {
		column := carries
		for _, x := range numbers {
			column = append(column, x.bit(i))
		}
		column, carries = slices.DeleteFunc(column, func(l Lit) bool { return l == False }), nil
		for len(column) > 1 {
			n := min(len(column), 3)
			low, carry := b.addBits(column[0], column[1], binary(column[:n]).bit(2))
			column, carries = append(column[n:], low), append(carries, carry)
		}
		total = append(total, binary(column).bit(0))
	}
	return total
}

func (b *builder) addBits(x, y, z Lit) (low, carry Lit) {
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
func (b *builder) notAbove(x, y binary) {
	var first, second [][]Lit
	for i := max(len(x), len(y)) - 1; i >= 0; i-- {
		first, second = append(first, bitCell(x.bit(i))), append(second, bitCell(y.bit(i)))
	}
	b.lex(first, second, false)
}

func (b *builder) sameNumber(x, y binary) {
	for i := range max(len(x), len(y)) {
		b.add(x.bit(i), y.bit(i).Not())
		b.add(x.bit(i).Not(), y.bit(i))
	}
}

// within requires that x be from lo to hi, where 0 <= lo <= hi.
func (b *builder) within(x binary, lo, hi int) {
	if lo == hi {
		b.sameNumber(x, constantBinary(lo))
		return
	}
	b.notAbove(constantBinary(lo), x)
	b.notAbove(x, constantBinary(hi))
}

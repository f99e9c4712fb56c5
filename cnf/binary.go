package cnf

import (
	"cmp"
	"math/big"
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
		switch {
		case lo > hi:
			b.add()
		case lo == hi:
			b.sameNumber(x, constantBinary(lo))
		default:
			b.notAbove(constantBinary(lo), x)
			b.notAbove(x, constantBinary(hi))
		}
	})
}

func constantBinary(n int) Binary { return bigBinary(bigOf(n)) }

func bigBinary(n *big.Int) Binary {
	number := make(Binary, n.BitLen())
	for i := range number {
		number[i] = truth(n.Bit(i) == 1)
	}
	return number
}

func truth(holds bool) Lit { return signed(True, holds) }

func (x Binary) bit(i int) Lit {
	if i < len(x) {
		return x[i]
	}
	return False
}

// sum adds numbers with full adders, a column at a time, as in Eén and
// Sörensson, "Translating pseudo-Boolean constraints into SAT".
func (b *Builder) sum(numbers ...Binary) Binary {
	var columns [][]Lit
	put := func(place int, l Lit) {
		if l == False {
			return
		}
		for len(columns) <= place {
			columns = append(columns, nil)
		}
		columns[place] = append(columns[place], l)
	}
	for _, x := range numbers {
		for place, l := range x {
			put(place, l)
		}
	}
	var total Binary
	for place := 0; place < len(columns); place++ {
		column := columns[place]
		for len(column) > 1 {
			n := min(len(column), 3)
			low, carry := b.addBits(column[0], column[1], Binary(column[:n]).bit(2))
			column = append(column[n:], low)
			put(place+1, carry)
		}
		total = append(total, Binary(column).bit(0))
	}
	return total
}

// addBits makes one adder for the same bits, so that a sum that is bounded twice is added once.
func (b *Builder) addBits(x, y, z Lit) (low, carry Lit) {
	inputs := [3]Lit{x, y, z}
	slices.SortFunc(inputs[:], func(p, q Lit) int { return cmp.Compare(p.Var(), q.Var()) })
	x, y, z = inputs[0], inputs[1], inputs[2]
	switch {
	case x == y:
		return z, x
	case y == z:
		return x, y
	case x == y.Not():
		return z.Not(), z
	case y == z.Not():
		return x.Not(), x
	case z == False:
		return b.xor(x, y), b.and(x, y)
	case z == True:
		return b.xor(x, y).Not(), b.and(x.Not(), y.Not()).Not()
	}
	if outputs, ok := b.adders[inputs]; ok {
		return outputs[0], outputs[1]
	}
	low, carry = b.newLit(), b.newLit()
	b.adders[inputs] = [2]Lit{low, carry}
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
	always := b.always()
	b.compare(x, y, b.unless, func(clause []Lit) { always.add(clause...) })
}

// compare emits the clauses for "x is at most y, or one of the excuses is true". From the top bit down,
// x being below y already becomes another excuse. That needs a variable only where neither bit is a constant.
func (b *Builder) compare(x, y Binary, excuses []Lit, emit func(clause []Lit)) {
	excuses = slices.Clone(excuses)
	for i := max(len(x), len(y)) - 1; i >= 0; i-- {
		p, q := x.bit(i), y.bit(i)
		if p == q {
			continue
		}
		if p != False && q != True {
			emit(append(excuses, p.Not(), q))
		}
		switch {
		case i == 0 || p == True || q == False:
		case p == False && q == True:
			return
		case p == False:
			excuses = append(excuses, q)
		case q == True:
			excuses = append(excuses, p.Not())
		default:
			tied := b.newLit()
			emit(append(excuses, p.Not(), tied))
			emit(append(excuses, q, tied))
			excuses = append(excuses[:0], tied.Not())
		}
	}
}

func (b *Builder) otherNumber(x, y Binary) {
	differs := make([]Lit, max(len(x), len(y)))
	for i := range differs {
		differs[i] = b.xor(x.bit(i), y.bit(i))
	}
	b.add(differs...)
}

func (b *Builder) sameNumber(x, y Binary) {
	for i := range max(len(x), len(y)) {
		b.add(x.bit(i), y.bit(i).Not())
		b.add(x.bit(i).Not(), y.bit(i))
	}
}

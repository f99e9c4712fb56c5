package cnf

import (
	"slices"
)

// Bit returns the cell whose value is 1 if l is true, and otherwise 0.
func Bit(l Lit) []Lit { return []Lit{l.Not(), l} }

// OneOf makes a cell: n literals of which exactly one is true.
func (b *Builder) OneOf(n int) []Lit {
	var cell []Lit
	b.try("OneOf", func() {
		if n < 1 {
			misuse("a cell needs a value, and cannot have %d", n)
		}
		cell = b.always().oneOf(n)
	})
	return b.orPlaceholders(cell, n)
}

// And returns a literal that is true exactly when all of lits are.
func (b *Builder) And(lits ...Lit) Lit {
	gate := False
	b.try("And", func() {
		b.own(lits...)
		if len(lits) == 2 {
			gate = b.and(lits[0], lits[1])
		} else {
			gate = b.or(negated(lits)...).Not()
		}
	})
	return gate
}

// Or returns a literal that is true exactly when some of lits is.
func (b *Builder) Or(lits ...Lit) Lit {
	gate := False
	b.try("Or", func() {
		b.own(lits...)
		gate = b.or(lits...)
	})
	return gate
}

// Xor returns a literal that is true exactly when x and y differ.
func (b *Builder) Xor(x, y Lit) Lit {
	gate := False
	b.try("Xor", func() {
		b.own(x, y)
		gate = b.xor(x, y)
	})
	return gate
}

func (b *Builder) oneOf(n int) []Lit {
	switch n {
	case 1:
		return []Lit{True}
	case 2:
		return Bit(b.newLit())
	}
	lits := b.newLits(n)
	b.add(lits...)
	b.atMostOne(lits)
	return lits
}

// and returns a literal equivalent to x and y.
func (b *Builder) and(x, y Lit) Lit {
	x, y = min(x, y), max(x, y)
	switch {
	case x == False || x == y.Not():
		return False
	case y == True || x == y:
		return x
	}
	gate, ok := b.ands[[2]Lit{x, y}]
	if !ok {
		gate = b.or(x.Not(), y.Not()).Not()
		b.ands[[2]Lit{x, y}] = gate
	}
	return gate
}

// xor returns a literal equivalent to "x and y differ".
func (b *Builder) xor(x, y Lit) Lit {
	same := (x < 0) == (y < 0)
	x, y = Lit(min(x.Var(), y.Var())), Lit(max(x.Var(), y.Var()))
	switch {
	case x == y:
		return truth(!same)
	case y == True:
		return signed(x, !same)
	}
	gate, ok := b.xors[[2]Lit{x, y}]
	if !ok {
		gate = b.newLit()
		b.xors[[2]Lit{x, y}] = gate
		always := b.always()
		always.add(gate.Not(), x, y)
		always.add(gate.Not(), x.Not(), y.Not())
		always.add(gate, x.Not(), y)
		always.add(gate, x, y.Not())
	}
	return signed(gate, same)
}

// or returns a literal equivalent to the disjunction of lits.
func (b *Builder) or(lits ...Lit) Lit {
	if slices.Contains(lits, True) {
		return True
	}
	lits = slices.DeleteFunc(slices.Clone(lits), func(l Lit) bool { return l == False })
	switch len(lits) {
	case 0:
		return False
	case 1:
		return lits[0]
	}
	gate := b.newLit()
	always := b.always()
	for _, l := range lits {
		always.add(l.Not(), gate)
	}
	always.imply(gate, lits)
	return gate
}

func negated(lits []Lit) []Lit {
	opposite := make([]Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

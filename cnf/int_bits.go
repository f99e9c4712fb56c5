package cnf

import (
	"math/big"
	"math/bits"
	"slices"
	"sort"

	"github.com/satomata/satomata/internal/arith"
)

// A limit is the literal which says that a number is at most the value.
type limit struct {
	value int
	lit   Lit
}

// span returns the base, and the most that the bits add to it. The base is 0
// where that costs a bit at most, so that most numbers can be compared as they are.
func (n *number) span() (base int, most uint64) {
	least, greatest := n.least(), n.greatest()
	if least >= 0 && bits.Len(uint(greatest)) <= bits.Len(uint(greatest-least))+1 {
		least = 0
	}
	return least, uint64(greatest - least)
}

func (n *number) makeBinary() {
	b := n.builder
	base, most := n.span()
	n.base = base
	n.bits = b.newLits(bits.Len64(most))
	b.notAbove(n.constant(n.least()), n.bits)
	b.notAbove(n.bits, n.constant(n.greatest()))
	for i, r := range n.ranges[1:] {
		if before := n.ranges[i].Max; before+1 < r.Min {
			b.add(n.compared(before), n.compared(r.Min-1).Not())
		}
	}
}

// constant returns the bits that the number has when it is the value.
func (n *number) constant(value int) Binary {
	return bigBinary(new(big.Int).SetUint64(uint64(value - n.base)))
}

// compared returns a gate for "at most the value". Gates for the same low bits are shared.
func (n *number) compared(value int) Lit {
	gate := True
	for i, bit := range n.bits {
		if uint64(value-n.base)>>i&1 == 1 {
			gate = n.builder.and(bit, gate.Not()).Not()
		} else {
			gate = n.builder.and(bit.Not(), gate)
		}
	}
	return gate
}

// bitsAtMost also orders the gate among its neighbours, which the bits would be slow to do.
func (n *number) bitsAtMost(value int) Lit {
	at := sort.Search(len(n.limits), func(i int) bool { return n.limits[i].value >= value })
	if at < len(n.limits) && n.limits[at].value == value {
		return n.limits[at].lit
	}
	gate := n.compared(value)
	if at > 0 {
		n.builder.add(n.limits[at-1].lit.Not(), gate)
	}
	if at < len(n.limits) {
		n.builder.add(gate.Not(), n.limits[at].lit)
	}
	n.limits = slices.Insert(n.limits, at, limit{value, gate})
	return gate
}

// bitsEqual shares the gates for the same high bits.
func (n *number) bitsEqual(value int) Lit {
	gate := True
	for i, bit := range slices.Backward(n.bits) {
		gate = n.builder.and(gate, signed(bit, uint64(value-n.base)>>i&1 == 1))
	}
	return gate
}

func (x Int) limitBits(bound int) (clauses [][]Lit) {
	n := x.of
	collect := func(clause []Lit) { clauses = append(clauses, slices.Clone(clause)) }
	if x.scale > 0 {
		n.builder.compare(n.bits, n.constant(arith.FloorDiv(bound-x.offset, x.scale)), nil, collect)
	} else {
		n.builder.compare(n.constant(-arith.FloorDiv(bound-x.offset, -x.scale)), n.bits, nil, collect)
	}
	return clauses
}

// binary returns the bits and their base, which it makes from the order literals if need be.
func (n *number) binary() (Binary, int) {
	if n.bits == nil {
		n.base, _ = n.span()
		n.bits = n.builder.bitsOf(n.ladder(), n.base)
	}
	return n.bits, n.base
}

// bitsOf returns the bits of a number less the base. Each run of values that agree on a bit takes one clause.
func (b *Builder) bitsOf(l ladder, base int) Binary {
	digits := make(Binary, bits.Len64(uint64(l.greatest()-base)))
	for place := range digits {
		set := func(i int) bool { return uint64(l.values[i]-base)>>place&1 == 1 }
		starts := []int{0}
		for i := 1; i < len(l.values); i++ {
			if set(i) != set(i-1) {
				starts = append(starts, i)
			}
		}
		switch len(starts) {
		case 1:
			digits[place] = truth(set(0))
		case 2:
			digits[place] = signed(l.atLeast(starts[1]), !set(0))
		default:
			digits[place] = b.newLit()
			for i, end := range append(starts[1:], len(l.values)) {
				b.add(l.atLeast(starts[i]).Not(), l.atLeast(end), signed(digits[place], set(starts[i])))
			}
		}
	}
	return digits
}

func signed(l Lit, positive bool) Lit {
	if positive {
		return l
	}
	return l.Not()
}

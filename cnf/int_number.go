package cnf

import (
	"slices"
	"sort"
)

// A number is the variable that one or more Ints are views of. One family of its
// literals is made with it and decides its value. The others are defined from that.
type number struct {
	builder *Builder
	ranges  []Range
	// values is nil if the number is binary. It then never gets whole families of other literals.
	values []int
	// above[i] says that it is above values[i], and equal[i] that it is values[i]. An entry of equal may be 0, for not yet made.
	above, equal []Lit
	direct       bool // equal came first
	// It is base plus bits.
	bits Binary
	base int
	// limits are the bounds that a binary number has been asked for, in ascending order.
	limits []limit
}

// mostUnary returns the most values of a number that an encoding does not make binary.
func mostUnary(encoding string) float64 {
	switch {
	case encoding == "binary":
		return 2 // which take one literal either way
	case isAuto(encoding):
		return maxUnaryByDefault
	}
	return maxUnary
}

func (b *Builder) newNumber(ranges []Range) *number {
	n := &number{builder: b, ranges: ranges}
	size := 0.0
	for _, r := range ranges {
		size += float64(uint64(r.Max-r.Min)) + 1
	}
	if size > mostUnary(b.options.Integer) {
		n.makeBinary()
		return n
	}
	n.values = make([]int, 0, int(size))
	for _, r := range ranges {
		for i := range r.Max - r.Min + 1 {
			n.values = append(n.values, r.Min+i)
		}
	}
	if b.options.Integer == "direct" && size > 2 {
		n.equal, n.direct = b.oneOf(len(n.values)), true
	} else {
		n.above = b.newLadder(len(n.values) - 1)
	}
	return n
}

var zeroAndOne = []int{0, 1}

func (b *Builder) bitAsInt(l Lit) Int {
	switch l {
	case False:
		return Constant(0)
	case True:
		return Constant(1)
	}
	return Int{of: &number{builder: b, values: zeroAndOne, above: []Lit{l}}, scale: 1}
}

// cellAsInt returns the number that is weights[i] when the cell holds i.
func (b *Builder) cellAsInt(cell []Lit, weights []int) Int {
	if len(cell) == 2 && cell[0] == cell[1].Not() && weights[0] == 0 {
		return b.bitAsInt(cell[1]).scaled(weights[1], 0)
	}
	holders := map[int][]Lit{}
	var values []int
	for i, l := range cell {
		if l == True {
			return Constant(weights[i])
		}
		if l != False {
			holders[weights[i]] = append(holders[weights[i]], l)
			values = append(values, weights[i])
		}
	}
	slices.Sort(values)
	n := &number{builder: b, values: slices.Compact(values)}
	switch len(n.values) {
	case 0:
		return Constant(weights[0]) // such a cell has made the formula false
	case 1:
		return Constant(values[0])
	case 2:
		if low, high := holders[values[0]], holders[values[1]]; len(low) < len(high) {
			n.above = []Lit{b.or(low...).Not()}
		} else {
			n.above = []Lit{b.or(high...)}
		}
	default:
		n.direct = true
		for _, value := range n.values {
			n.equal = append(n.equal, b.or(holders[value]...))
		}
	}
	return Int{of: n, scale: 1}
}

// on returns the number for use by a builder. In a copy of its formula, it must not add to the original.
func (n *number) on(b *Builder) *number {
	if n.builder.site == b.site {
		return n
	}
	_, lits, _ := n.digits()
	b.own(lits...)
	copied := &number{builder: b.always(), ranges: n.ranges, values: n.values}
	switch {
	case n.values == nil:
		copied.bits, copied.base = n.bits, n.base
	case n.direct:
		copied.equal, copied.direct = n.equal, true
	default:
		copied.above = n.above
	}
	return copied
}

func (n *number) least() int {
	if n.values != nil {
		return n.values[0]
	}
	return n.ranges[0].Min
}

func (n *number) greatest() int {
	if n.values != nil {
		return n.values[len(n.values)-1]
	}
	return n.ranges[len(n.ranges)-1].Max
}

// atMost takes a value from the least up to, but not including, the greatest.
func (n *number) atMost(value int) Lit {
	if n.values == nil {
		return n.bitsAtMost(value)
	}
	return n.ladder().atLeast(sort.SearchInts(n.values, value+1)).Not()
}

func (n *number) equals(value int) Lit {
	if n.values == nil {
		return n.bitsEqual(value)
	}
	i, found := slices.BinarySearch(n.values, value)
	if !found {
		return False
	}
	if n.equal == nil {
		n.equal = make([]Lit, len(n.values))
	}
	if n.equal[i] == 0 {
		l := n.ladder()
		n.equal[i] = n.builder.or(l.atLeast(i).Not(), l.atLeast(i+1)).Not()
	}
	return n.equal[i]
}

// ladder returns the order literals of a number that is not binary.
func (n *number) ladder() ladder {
	if n.above != nil {
		return ladder{n.values, n.above}
	}
	b := n.builder
	last := len(n.values) - 1
	l := ladder{n.values, slices.Concat([]Lit{n.equal[0].Not()}, b.newLits(last-2), n.equal[last:])}
	for i := 1; i < last; i++ {
		b.add(l.atLeast(i+1).Not(), l.atLeast(i))
		b.add(n.equal[i].Not(), l.atLeast(i))
		b.add(n.equal[i].Not(), l.atLeast(i+1).Not())
		b.add(n.equal[i], l.atLeast(i).Not(), l.atLeast(i+1))
	}
	n.above = l.above
	return l
}

func (n *number) digits() (base int, lits []Lit, weights []int) {
	if n.values == nil {
		for i := range n.bits {
			weights = append(weights, 1<<i)
		}
		return n.base, n.bits, weights
	}
	for i, value := range n.values[1:] {
		if n.direct {
			weights = append(weights, value-n.values[0])
		} else {
			weights = append(weights, value-n.values[i])
		}
	}
	if n.direct {
		return n.values[0], n.equal[1:], weights
	}
	return n.values[0], n.above, weights
}

func (n *number) under(a Assignment) int {
	switch {
	case n.values == nil:
		value := n.base
		for i, l := range n.bits {
			if a.Holds(l) {
				value += 1 << i
			}
		}
		return value
	case n.direct:
		return n.values[max(0, slices.IndexFunc(n.equal, a.Holds))]
	}
	return n.values[sort.Search(len(n.above), func(i int) bool { return !a.Holds(n.above[i]) })]
}

package cnf

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/internal/arith"
)

// A Range is the whole numbers from Min to Max.
type Range struct{ Min, Max int }

// An Int is a whole number that the formula decides. [Builder.NewInt] makes one, and the zero
// value is the constant 0. Its literals are made when they are first asked for, and are then
// tied to the others, so constraints that want different ones can share it. They hold
// everywhere, whatever the condition of the builder that made it.
type Int struct {
	of            *number // nil for a constant
	scale, offset int
}

// NewInt makes a number that lies in one of the ranges, which must ascend and not overlap.
//
// [Options.Integer] says which literals stand for it: one for each bound ("order"), for each value
// ("direct"), or for each bit ("binary"). The default is "order" up to 4,096 values, and "binary"
// beyond that. Binary stands in for the other two beyond 131,072 values.
func (b *Builder) NewInt(ranges ...Range) Int {
	var x Int
	b.try("NewInt", func() {
		if len(ranges) == 0 {
			misuse("a number needs a value")
		}
		for i, r := range ranges {
			if r.Min > r.Max || r.Min == math.MinInt || i > 0 && r.Min <= ranges[i-1].Max {
				misuse("range %d is empty, starts at math.MinInt, or does not follow the one before it", i)
			}
		}
		if x.offset = ranges[0].Min; x.offset < ranges[len(ranges)-1].Max {
			x = Int{of: b.always().newNumber(slices.Clone(ranges)), scale: 1}
		}
	})
	return x
}

// Constant returns the number that is always n.
func Constant(n int) Int { return Int{offset: n} }

// IntOf returns the number that is 1 if l is true, and otherwise 0.
func (b *Builder) IntOf(l Lit) Int {
	var x Int
	b.try("IntOf", func() {
		b.own(l)
		x = b.always().bitAsInt(l)
	})
	return x
}

// Scaled returns factor*x + offset, which shares the literals of x. All its values must fit in an int.
func (x Int) Scaled(factor, offset int) Int {
	if x.of != nil {
		x.of.builder.try("Scaled", func() {
			lo, hi := x.Bounds()
			scale := factor * x.scale
			if !fits(factor, lo, offset) || !fits(factor, hi, offset) || !fits(factor, x.scale, 0) || !fits(factor, x.offset, offset) ||
				!fits(scale, x.of.least(), 0) || !fits(scale, x.of.greatest(), 0) {
				misuse("%d times a number from %d to %d, plus %d, may not fit in an int", factor, lo, hi, offset)
			}
		})
	}
	return x.scaled(factor, offset)
}

func (x Int) scaled(factor, offset int) Int {
	if x.of == nil || factor == 0 {
		return Constant(factor*x.offset + offset)
	}
	return Int{x.of, factor * x.scale, factor*x.offset + offset}
}

// fits reports whether a*b + c can be worked out, and negated, within an int.
func fits(a, b, c int) bool {
	high, product := bits.Mul64(magnitude(a), magnitude(b))
	if high != 0 || product > math.MaxInt {
		return false
	}
	return (a*b < 0) != (c < 0) || product+magnitude(c) <= math.MaxInt
}

func magnitude(n int) uint64 { return uint64(max(n, -n)) }

// Bounds returns the least and the greatest value.
func (x Int) Bounds() (least, greatest int) {
	if x.of == nil {
		return x.offset, x.offset
	}
	first, last := x.scale*x.of.least()+x.offset, x.scale*x.of.greatest()+x.offset
	return min(first, last), max(first, last)
}

// AtMost returns the literal that is true exactly when x is at most n.
func (x Int) AtMost(n int) Lit { return x.ask("AtMost", Int.atMost, n) }

// AtLeast returns the literal that is true exactly when x is at least n.
func (x Int) AtLeast(n int) Lit { return x.ask("AtLeast", Int.atLeast, n) }

// Equals returns the literal that is true exactly when x is n.
func (x Int) Equals(n int) Lit { return x.ask("Equals", Int.equals, n) }

func (x Int) ask(method string, literal func(Int, int) Lit, n int) Lit {
	if x.of == nil {
		return literal(x, n)
	}
	l := False
	x.of.builder.try(method, func() { l = literal(x, n) })
	return l
}

func (x Int) atMost(n int) Lit {
	switch least, greatest := x.Bounds(); {
	case n >= greatest:
		return True
	case n < least:
		return False
	case x.scale > 0:
		return x.of.atMost(arith.FloorDiv(n-x.offset, x.scale))
	}
	return x.of.atMost(-arith.FloorDiv(n-x.offset, -x.scale) - 1).Not()
}

func (x Int) atLeast(n int) Lit {
	if n == math.MinInt {
		return True
	}
	return x.atMost(n - 1).Not()
}

func (x Int) equals(n int) Lit {
	switch least, greatest := x.Bounds(); {
	case n < least || n > greatest:
		return False
	case x.of == nil:
		return True
	case (n-x.offset)%x.scale != 0:
		return False
	}
	return x.of.equals((n - x.offset) / x.scale)
}

// Limit returns clauses that together say that x is at most n. They need no new variable,
// and so can be given to a solver that has the formula already. They may hold constants.
// Under "direct" there is one for each value that is ruled out.
func (x Int) Limit(n int) (clauses [][]Lit) {
	switch least, greatest := x.Bounds(); {
	case n >= greatest:
		return nil
	case n < least:
		return [][]Lit{{}}
	case x.of.values == nil:
		return x.limitBits(n)
	case !x.of.direct:
		return [][]Lit{{x.atMost(n)}}
	}
	for i, value := range x.of.values {
		if x.scale*value+x.offset > n {
			clauses = append(clauses, []Lit{x.of.equal[i].Not()})
		}
	}
	return clauses
}

// Digits says how to read x from an assignment: add to the base the weight of each literal that is true.
// The addition may wrap round on its way. The caller must not change the literals.
func (x Int) Digits() (base int, lits []Lit, weights []int) {
	if x.of == nil {
		return x.offset, nil, nil
	}
	base, lits, weights = x.of.digits()
	for i := range weights {
		weights[i] *= x.scale
	}
	return x.scale*base + x.offset, lits, weights
}

// Under returns the value of x under an assignment that satisfies the formula.
func (x Int) Under(a Assignment) int {
	if x.of == nil {
		return x.offset
	}
	return x.scale*x.of.under(a) + x.offset
}

// size is the number of values, or math.MaxInt for a number that is only binary.
func (x Int) size() int {
	if x.of == nil {
		return 1
	}
	return cmp.Or(len(x.of.values), math.MaxInt)
}

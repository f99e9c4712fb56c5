package encode

import (
	"cmp"
	"slices"
)

// A cardinality encoding says that from lo to hi of lits are true. It may rely
// on 0 <= lo <= hi <= len(lits), with 0 < hi and lo < len(lits), and must count
// a repeated literal each time.
type cardinality func(b *builder, lits []Lit, lo, hi int)

// cardinalityNamed is a function because the encodings call back into between.
func cardinalityNamed(name string) cardinality {
	switch name {
	case "pairwise":
		return byUpperBounds(pairwise)
	case "sequential":
		return byCounter(sequentialCounter)
	case "commander":
		return byUpperBounds(commander)
	case "product":
		return byUpperBounds(product)
	case "modulo":
		return byUpperBounds(moduloTotalizer)
	case "network":
		return byCounter(sortingNetwork)
	}
	return byCounter(totalizer)
}

func (b *builder) atMost(lits []Lit, k int)  { b.between(lits, 0, k) }
func (b *builder) atLeast(lits []Lit, k int) { b.between(lits, k, len(lits)) }

// atMostOne is for the structure of an encoding, such as a cell's values, and
// so does not follow the chosen cardinality encoding.
func (b *builder) atMostOne(lits []Lit) {
	if len(lits) <= 12 {
		pairwise(b, lits, 1)
	} else {
		product(b, lits, 1)
	}
}

// between requires that from lo to hi of lits be true.
func (b *builder) between(lits []Lit, lo, hi int) {
	var open []Lit
	for _, l := range lits {
		if l == True {
			lo, hi = lo-1, hi-1
		} else if l != False {
			open = append(open, l)
		}
	}
	n := len(open)
	lo, hi = max(lo, 0), min(hi, n)
	if lo > hi {
		b.add()
		return
	}
	// Counters grow with the bound, so count whichever of true and false is rarer.
	if n-lo < hi || hi == n && n-lo < lo {
		open, lo, hi = negated(open), n-hi, n-lo
	}
	if lo == 1 && hi > 0 {
		b.add(open...)
		lo = 0
	}
	switch {
	case lo == 0 && hi == n:
	case hi == 0:
		for _, l := range open {
			b.add(l.Not())
		}
	case lo == 0 && hi == n-1:
		b.add(negated(open)...)
	case lo == 0 && hi == 1 && cmp.Or(b.options.Cardinality, auto) == auto:
		b.atMostOne(open)
	default:
		cardinalityNamed(b.options.Cardinality)(b, open, lo, hi)
	}
}

// byUpperBounds makes a lower bound an upper bound on the opposite literals.
func byUpperBounds(atMost func(b *builder, lits []Lit, k int)) cardinality {
	return func(b *builder, lits []Lit, lo, hi int) {
		if hi < len(lits) {
			atMost(b, lits, hi)
		}
		if lo > 0 {
			atMost(b, negated(lits), len(lits)-lo)
		}
	}
}

// A unary number has digit i true when the number is above i.
type unary []Lit

// atLeast returns the literal for "n or more". Digits past the end are false.
func (u unary) atLeast(n int) Lit {
	switch {
	case n <= 0:
		return True
	case n > len(u):
		return False
	}
	return u[n-1]
}

// A direction says which implications a counter needs.
type direction struct {
	up   bool // true inputs force digits true, as an upper bound needs
	down bool // false inputs force digits false, as a lower bound needs
}

// A counter returns the first digits of the number of true literals.
type counter func(b *builder, lits []Lit, digits int, dir direction) unary

func byCounter(count counter) cardinality {
	return func(b *builder, lits []Lit, lo, hi int) {
		dir, digits := direction{up: hi < len(lits), down: lo > 0}, lo
		if dir.up {
			digits = hi + 1
		}
		sum := count(b, slices.Clone(lits), digits, dir)
		b.add(sum.atLeast(lo))
		if dir.up {
			b.add(sum.atLeast(hi + 1).Not())
		}
	}
}

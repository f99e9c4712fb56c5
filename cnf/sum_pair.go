package cnf

// A sum of two numbers needs no variable: each value of the smaller bounds the other.

// cases returns the number with fewer values, and the other. It is not ok if the cases are too many.
func cases(x, y Int) (few, other Int, ok bool) {
	if y.size() < x.size() {
		x, y = y, x
	}
	return x, y, !isBinary(y) || x.size() <= maxCases
}

func (b *Builder) pairBetween(x, y Int, lo, hi int) bool {
	x, y, ok := cases(x, y)
	switch {
	case !ok:
		return false
	case lo == hi && (x.of.direct || y.of.direct) && !isBinary(y):
		b.valuesForce(x, y, lo, true)
		b.valuesForce(y, x, lo, true)
	default:
		b.pairAtMost(x, y, hi)
		b.pairAtMost(x.scaled(-1, 0), y.scaled(-1, 0), -lo)
	}
	return true
}

func (b *Builder) pairAtMost(x, y Int, most int) {
	if _, greatest := boundsOf([]Int{x, y}); greatest <= most {
		return
	}
	l := x.of.ladder().scaled(x.scale, x.offset)
	before := True
	for i, value := range l.values {
		if bound := y.atMost(most - value); bound != before {
			b.add(l.atLeast(i).Not(), bound)
			before = bound
		}
	}
}

func (b *Builder) pairDiffers(x, y Int, sum int) bool {
	x, y, ok := cases(x, y)
	if ok {
		b.valuesForce(x, y, sum, false)
	}
	return ok
}

// valuesForce lets each value of x say that y is, or is not, what it lacks of the sum.
func (b *Builder) valuesForce(x, y Int, sum int, is bool) {
	for _, value := range x.of.values {
		if partner := signed(y.equals(sum-x.scale*value-x.offset), is); partner != True {
			b.add(x.of.equals(value).Not(), partner)
		}
	}
}

package cnf

// totalizer is the encoding of Bailleux and Boufkhad, "Efficient CNF encoding
// of Boolean cardinality constraints": a balanced tree of unary sums.
func totalizer(b *Builder, lits []Lit, digits int, dir direction) unary {
	if len(lits) <= 1 {
		return lits
	}
	half := len(lits) / 2
	return b.addUnary(totalizer(b, lits[:half], digits, dir), totalizer(b, lits[half:], digits, dir), digits, dir)
}

// addUnary returns the first digits of x + y. Neither may have been cut to
// fewer digits than that.
func (b *Builder) addUnary(x, y unary, digits int, dir direction) unary {
	sum := unary(b.newLits(min(len(x)+len(y), digits)))
	for i := range len(x) + 1 {
		for j := 0; j <= len(y) && i+j <= len(sum); j++ {
			if dir.up {
				b.add(x.atLeast(i).Not(), y.atLeast(j).Not(), sum.atLeast(i+j))
			}
			if dir.down {
				b.add(x.atLeast(i+1), y.atLeast(j+1), sum.atLeast(i+j+1).Not())
			}
		}
	}
	return sum
}

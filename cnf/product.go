package cnf

import (
	"math"
)

// product is the encoding of Chen, "A new SAT encoding of the at-most-one
// constraint": the literals fill a grid, of which at most one row and one
// column are in use. The totalizer stands in for bounds above one.
func product(b *Builder, lits []Lit, k int) {
	switch {
	case k > 1:
		b.totalizerStandsIn(lits, k)
	case len(lits) <= maxUngridded:
		pairwise(b, lits, 1)
	default:
		width := int(math.Ceil(math.Sqrt(float64(len(lits)))))
		rows := b.newLits((len(lits) + width - 1) / width)
		columns := b.newLits(width)
		for i, l := range lits {
			b.add(l.Not(), rows[i/width])
			b.add(l.Not(), columns[i%width])
		}
		product(b, rows, 1)
		product(b, columns, 1)
	}
}

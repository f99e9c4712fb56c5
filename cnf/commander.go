package cnf

import (
	"slices"
)

// commander is the encoding of Klieber and Kwon, "Efficient CNF encoding for
// selecting 1 from N objects": at most one in each small group, and at most one
// group in use. The totalizer stands in for bounds above one.
func commander(b *Builder, lits []Lit, k int) {
	if k > 1 {
		b.totalizerStandsIn(lits, k)
		return
	}
	for len(lits) > commanderGroup+1 {
		var commanders []Lit
		for group := range slices.Chunk(lits, commanderGroup) {
			pairwise(b, group, 1)
			commanders = append(commanders, b.or(group...))
		}
		lits = commanders
	}
	pairwise(b, lits, 1)
}

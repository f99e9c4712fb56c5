package cnf

// pairwise forbids every subset of k+1 literals, and adds no variable. Where
// k > 1 and the subsets are too many, the totalizer stands in.
func pairwise(b *Builder, lits []Lit, k int) {
	subsets := 1.0
	for i := range k + 1 {
		subsets *= float64(len(lits)-i) / float64(i+1)
	}
	if k > 1 && subsets > maxSubsets {
		b.totalizerStandsIn(lits, k)
		return
	}
	b.reserve(subsets * float64(k+1))
	forbidSubsets(b, lits, make([]Lit, 0, k+1))
}

// forbidSubsets fills clause to its capacity in every way from lits.
func forbidSubsets(b *Builder, lits, clause []Lit) {
	missing := cap(clause) - len(clause)
	if missing == 0 {
		b.add(clause...)
		return
	}
	for i := 0; i+missing <= len(lits); i++ {
		forbidSubsets(b, lits[i+1:], append(clause, lits[i].Not()))
	}
}

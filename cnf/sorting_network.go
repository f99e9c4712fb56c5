package cnf

// sortingNetwork sorts the literals by odd-even merging, from Batcher, "Sorting
// networks and their applications". Sorted halves are cut to the digits that
// matter, as in the cardinality networks of Asín, Nieuwenhuis, Oliveras and
// Rodríguez-Carbonell.
func sortingNetwork(b *Builder, lits []Lit, digits int, dir direction) unary {
	if len(lits) <= 1 {
		return lits
	}
	half := len(lits) / 2
	sorted := merge(b, sortingNetwork(b, lits[:half], digits, dir), sortingNetwork(b, lits[half:], digits, dir), dir)
	return sorted[:min(digits, len(sorted))]
}

func merge(b *Builder, x, y unary, dir direction) unary {
	switch {
	case len(x) == 0:
		return y
	case len(y) == 0:
		return x
	case len(x) == 1 && len(y) == 1:
		return b.addUnary(x, y, 2, dir) // a comparator
	}
	even := merge(b, everyOther(x, 0), everyOther(y, 0), dir)
	odd := merge(b, everyOther(x, 1), everyOther(y, 1), dir)
	merged := unary{even[0]}
	even = even[1:]
	for len(even) > 0 && len(odd) > 0 {
		merged = append(merged, merge(b, even[:1], odd[:1], dir)...)
		even, odd = even[1:], odd[1:]
	}
	return append(append(merged, even...), odd...)
}

func everyOther(u unary, first int) unary {
	var taken unary
	for i := first; i < len(u); i += 2 {
		taken = append(taken, u[i])
	}
	return taken
}

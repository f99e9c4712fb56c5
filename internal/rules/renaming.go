package rules

import "slices"

// Renamings returns every permutation of the symbols that keeps each within
// its class, the identity first. If there are more than limit, it returns the
// identity and the swaps of neighbours in a class, which generate the rest, and false.
func Renamings(symbols int, classes [][]int, limit int) (renamings [][]int, all bool) {
	renamings = [][]int{Count(symbols)}
	for _, class := range classes {
		// Extend the permutations of class[:i] to class[:i+1] by one swap each.
		for i, newest := range class {
			if len(renamings)*(i+1) > limit && i > 0 {
				return append(renamings[:1], Swaps(symbols, classes)...), false
			}
			for _, rename := range renamings {
				for _, other := range class[:i] {
					swapped := slices.Clone(rename)
					swapped[newest], swapped[other] = swapped[other], swapped[newest]
					renamings = append(renamings, swapped)
				}
			}
		}
	}
	return renamings, true
}

// Swaps returns the permutations that exchange two neighbours in a class.
func Swaps(symbols int, classes [][]int) [][]int {
	var swaps [][]int
	for _, class := range classes {
		for i := 1; i < len(class); i++ {
			swaps = append(swaps, Swap(symbols, class[i-1], class[i]))
		}
	}
	return swaps
}

// Swap returns the permutation that exchanges a and b.
func Swap(symbols, a, b int) []int {
	swap := Count(symbols)
	swap[a], swap[b] = b, a
	return swap
}

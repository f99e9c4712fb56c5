// Package perm makes permutations of the numbers from 0, each as the list of its images.
package perm

import (
	"slices"
)

// Renamed returns the values under a permutation.
func Renamed(values, rename []int) []int {
	image := make([]int, len(values))
	for i, value := range values {
		image[i] = rename[value]
	}
	return image
}

// Renamings returns every permutation of the symbols that keeps each within
// its class, the identity first. If there are more than limit, it returns the
// identity and the swaps of neighbours in a class, which generate the rest, and false.
func Renamings(symbols int, classes [][]int, limit int) (renamings [][]int, all bool) {
	renamings = [][]int{Identity(symbols)}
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
	swap := Identity(symbols)
	swap[a], swap[b] = b, a
	return swap
}

// Refine splits classes by an equivalence, sorts them, and drops lone symbols.
func Refine(classes [][]int, alike func(a, b int) bool) [][]int {
	var refined [][]int
	for _, class := range classes {
		for rest := slices.Sorted(slices.Values(class)); len(rest) > 0; {
			part, others := rest[:1:1], []int(nil)
			for _, b := range rest[1:] {
				if alike(part[0], b) {
					part = append(part, b)
				} else {
					others = append(others, b)
				}
			}
			rest = others
			if len(part) > 1 {
				refined = append(refined, part)
			}
		}
	}
	return refined
}

// Identity returns 0, 1, ..., n-1.
func Identity(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

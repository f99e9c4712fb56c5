package commafree

// For odd lengths, Eastman ("On the construction of comma-free codes") picks a
// rotation of every aperiodic word so that together they are comma-free, which
// meets the Möbius bound. This is Knuth's form of it, from his program
// COMMAFREE-EASTMAN-NEW.
//
// The word is a cycle of pieces, at first its letters. A dip is a run of pieces
// that never rises until its last step. The cycle falls into dips in one way,
// and an odd number of them have an odd number of pieces. Cutting only before
// those gives fewer, longer pieces, until one is left.

import (
	"cmp"
	"context"
	"slices"

	"github.com/satomata/satomata/internal/symmetry/perm"
)

// Eastman returns a largest code for an odd length.
func Eastman(ctx context.Context, w *Words) ([]int, error) {
	var code []int
	for class := range w.eachClass() {
		if len(code)%wordsPerLook == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		code = append(code, class[eastmanRotation(w, class)])
	}
	slices.Sort(code)
	return code, nil
}

// eastmanRotation takes a word's rotations in order, and returns the one to use.
func eastmanRotation(w *Words, rotations []int) int {
	k := w.Length
	cuts := perm.Identity(k)
	for len(cuts) > 1 {
		t := len(cuts)
		piece := func(i int) (length, letters int) {
			length = (cuts[(i+1)%t] - cuts[i%t] + k) % k
			return length, w.prefix(rotations[cuts[i%t]], length)
		}
		// rises[i] says that piece i is below the next. A longer piece is a greater one.
		rises := make([]bool, t)
		for i := range rises {
			length, letters := piece(i)
			nextLength, nextLetters := piece(i + 1)
			rises[i] = cmp.Or(length-nextLength, letters-nextLetters) < 0
		}
		// Whatever came before, a dip ends with the first rise after a fall.
		first := 0
		for rises[first%t] || !rises[(first+1)%t] {
			first++
		}
		first += 3
		var kept []int
		for start := first; start < first+t; {
			end := start + 2
			for !rises[(end-2)%t] {
				end++
			}
			if (end-start)%2 == 1 {
				kept = append(kept, cuts[start%t])
			}
			start = end
		}
		slices.Sort(kept)
		cuts = kept
	}
	return cuts[0]
}

package conjunction

import (
	"slices"
)

// splitByLength looks for prefixes, or suffixes, of the two sides with the
// same unknowns. If they have equally many letters, they are equal, and the
// equation falls in two. If not, the longer must have all the letters of the shorter.
func splitByLength(e equation) (parts []equation, possible bool) {
	for _, from := range []end{left, right} {
		var surplus tally // of the first side over the second
		var at [2]int
		advance := func(side int) symbol {
			s := e[side].At(at[side], from)
			at[side]++
			surplus.add(s, 1-2*side)
			return s
		}
		passUnknown := func(side int) bool {
			for at[side] < len(e[side]) {
				if advance(side).IsUnknown() {
					return true
				}
			}
			return false
		}
		for passUnknown(0) && passUnknown(1) {
			if surplus.unbalanced > 0 {
				continue
			}
			short := 0
			if at[1] < at[0] {
				short = 1
			}
			for at[short] < min(at[1-short], len(e[short])) && e[short].At(at[short], from).IsLetter() {
				advance(short)
			}
			if slices.ContainsFunc(surplus.letters, func(n int) bool { return n*(1-2*short) > 0 }) {
				return nil, false
			}
			if at[0] == at[1] && at[0] < max(len(e[0]), len(e[1])) {
				parts = make([]equation, 2)
				parts[0][0], parts[1][0] = e[0].Split(at[0], from)
				parts[0][1], parts[1][1] = e[1].Split(at[0], from)
				return parts, true
			}
		}
	}
	return nil, true
}

// A tally counts symbols up and down.
type tally struct {
	letters, unknowns []int
	unbalanced        int // unknowns whose count is not zero
}

func (t *tally) add(s symbol, change int) {
	counts, i := &t.letters, int(s)
	if s.IsUnknown() {
		counts = &t.unknowns
		i = s.Number()
	}
	if i >= len(*counts) {
		*counts = append(*counts, make([]int, i+8-len(*counts))...)
	}
	(*counts)[i] += change
	if now := (*counts)[i]; s.IsUnknown() && now == 0 {
		t.unbalanced--
	} else if s.IsUnknown() && now == change {
		t.unbalanced++
	}
}

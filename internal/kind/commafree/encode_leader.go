package commafree

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// decidingMaps returns reversal and renamings of the first letters.
func (set *wordSet) decidingMaps(letters int) []wordMap {
	first := Words{Letters: letters}
	maps, _ := first.symmetries([]problem.Symmetry{problem.Letters, problem.Reversal}, maxDecidingRenamings)
	for i := range maps {
		maps[i].Rename = slices.Concat(maps[i].Rename, perm.Identity(set.Letters)[letters:])
	}
	return maps
}

// leadWords keeps the codes that no map makes smaller. The pivots are compared
// first. Comparing the words too leaves exactly one code of each class.
func (b encoder) leadWords(set *wordSet, maps []wordMap, withWords bool) {
	halves := set.halves()
	depth := decidingDepth
	if len(maps) > leader.MaxDecidingGroup {
		depth = shallowDepth
	}
	for _, m := range maps {
		bits, image := set.pivotsUnder(m, halves)
		if !withWords {
			leader.Lex(b.Builder.Builder, bits, image, depth)
			continue
		}
		for word, in := range set.in {
			bits = append(bits, in)
			image = append(image, set.in[set.image(m, word, set.Length)])
		}
		leader.Lex(b.Builder.Builder, bits, image, len(bits))
	}
}

// pivotsUnder returns the literals for starting and ending with each half, and their images.
func (set *wordSet) pivotsUnder(m wordMap, halves []int) (bits, image []cnf.Lit) {
	starts, ends, n := set.starts, set.ends, set.Length/2
	if m.Reverse {
		starts, ends = ends, starts
	}
	for _, part := range halves {
		mapped := set.image(m, part, n)
		bits = append(bits, set.starts[n][part], set.ends[n][part])
		image = append(image, starts[n][mapped], ends[n][mapped])
	}
	return bits, image
}

// leadInnermost breaks reversal and the renamings of the first letters. With few of
// them, it keeps the codes whose missed classes among them come as late as they can.
func (b encoder) leadInnermost(set *wordSet, letters int) {
	maps := set.decidingMaps(letters)
	missed := make([]cnf.Lit, set.total()) // by word
	var inner []int
	for i, class := range set.classes {
		for _, word := range class {
			missed[word] = set.used[i].Not()
		}
		if _, within := set.span(class[0]); within <= letters && letters <= fewLetters {
			inner = append(inner, class[0])
		}
	}
	halves := set.halves()
	for _, m := range maps {
		var bits, image []cnf.Lit
		for _, word := range inner {
			bits = append(bits, missed[word])
			image = append(image, missed[set.image(m, word, set.Length)])
		}
		pivots, mapped := set.pivotsUnder(m, halves)
		leader.Lex(b.Builder.Builder, append(bits, pivots...), append(image, mapped...), len(inner)+decidingDepth)
	}
}

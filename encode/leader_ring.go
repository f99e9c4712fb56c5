package encode

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
)

// maxRenamings is the largest group of renamings whose comparison automaton is
// worth unrolling once for every rotation.
const maxRenamings = 120

// leadRing keeps the sequences that are least in their class, by constraints
// (1) to (5) of Flener and Pearson, "Solving necklace constraint problems".
// If the renamings are too many it keeps more and returns false, unless told to insist.
func (b *builder) leadRing(cells [][]Lit, r ring.Ring, insist bool) (exact bool) {
	b.orderFirstOccurrences(cells, r.Classes)
	turns := r.Turns()
	if len(turns) == 0 {
		return true
	}
	b.reserve(float64(len(turns)) * float64(r.Length))
	_, few := perm.Renamings(r.Symbols, r.Classes, maxRenamings)
	if len(r.Classes) > 0 && (few || insist) {
		renamed := must(automata.LexRenamed(r.Symbols, r.Classes))
		for _, turn := range turns {
			b.RegularPair(renamed, cells, ring.Turned(cells, turn)) // (4)
			b.stopIfSpoilt()
		}
		return true
	}
	for _, turn := range turns {
		length := r.Length // (2)
		if turn.Direction == 1 {
			length = turn.Start // (3): given the other rotations, only this much can decide
		}
		b.Lex(cells[:length], ring.Turned(cells, turn)[:length], false)
		b.stopIfSpoilt()
	}
	return len(r.Classes) == 0
}

// orderFirstOccurrences is constraints (1) and (5).
func (b *builder) orderFirstOccurrences(cells [][]Lit, classes [][]int) {
	for _, class := range classes {
		b.FirstOccurrence(cells, class)
	}
}

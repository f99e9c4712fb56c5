package leader

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
)

// maxRenamings is the largest group of renamings whose comparison automaton is
// worth unrolling once for every rotation.
const maxRenamings = 120

// Ring keeps the sequences that are least in their class, by constraints
// (1) to (5) of Flener and Pearson, "Solving necklace constraint problems".
// If the renamings are too many it keeps more and returns false, unless told to insist.
func Ring(b *compile.Builder, cells [][]cnf.Lit, r ring.Ring, insist bool) (exact bool) {
	for _, class := range r.Classes {
		b.FirstOccurrence(cells, class) // (1) and (5)
	}
	turns := r.Turns()
	if len(turns) == 0 {
		return true
	}
	b.Reserve(float64(len(turns)) * float64(r.Length))
	_, few := perm.Renamings(r.Symbols, r.Classes, maxRenamings)
	if len(r.Classes) > 0 && (few || insist) {
		renamed := compile.Must(automata.LexRenamed(r.Symbols, r.Classes))
		for _, turn := range turns {
			b.RegularPair(renamed, cells, ring.Turned(cells, turn)) // (4)
			b.StopIfSpoilt()
		}
		return true
	}
	for _, turn := range turns {
		length := r.Length // (2)
		if turn.Direction == 1 {
			length = turn.Start // (3): given the other rotations, only this much can decide
		}
		b.Lex(cells[:length], ring.Turned(cells, turn)[:length], false)
		b.StopIfSpoilt()
	}
	return len(r.Classes) == 0
}

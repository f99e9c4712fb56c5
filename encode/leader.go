package encode

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
)

// lexChain orders words of one length, written one after another.
func (b *builder) lexChain(cells [][]Lit, length int, strict bool) {
	if len(cells) > length {
		chain := must(automata.LexChain(len(cells[0]), length, strict))
		b.RegularPair(chain, cells[:len(cells)-length], cells[length:])
	}
}

// lexLeader requires that bits be at most their image under a symmetry, as in
// Crawford, Ginsberg, Luks and Roy, "Symmetry-breaking predicates for search problems".
// It compares at most depth pairs that can differ.
func (b *builder) lexLeader(bits, image []Lit, depth int) {
	var first, second [][]Lit
	compared := map[[2]Lit]bool{}
	for i, x := range bits {
		// Where the comparison is still open, a pair seen before is known to be equal.
		if y := image[i]; x != y && len(first) < depth && !compared[[2]Lit{y, x}] {
			compared[[2]Lit{x, y}] = true
			first = append(first, cnf.Bit(x))
			second = append(second, cnf.Bit(y))
		}
	}
	b.Lex(first, second, false)
	b.stopIfSpoilt()
}

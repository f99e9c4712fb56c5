package encode

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/symmetry/leader"
)

// lexChain orders words of one length, written one after another.
func (b *builder) lexChain(cells [][]Lit, length int, strict bool) {
	if len(cells) > length {
		chain := must(automata.LexChain(len(cells[0]), length, strict))
		b.RegularPair(chain, cells[:len(cells)-length], cells[length:])
	}
}

func (b *builder) lexLeader(bits, image []Lit, depth int) {
	leader.Lex(b.Builder, bits, image, depth)
	b.stopIfSpoilt()
}

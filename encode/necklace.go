package encode

import (
	"fmt"

	"github.com/satomata/satomata/internal/kind/necklace"
	"github.com/satomata/satomata/problem"
)

func (b *builder) necklace(p *problem.Necklace, e *Encoding) {
	n := must(necklace.NewRules(p))
	beads := b.sequenceCells(e, p.Length, len(p.Colours), func(i int) string { return fmt.Sprint("bead ", i+1) })
	if n.Forbid != nil {
		b.Regular(n.Forbid, beads, !p.NoWrap)
	}
	for colour, count := range p.Content {
		b.Between(holding(beads, 1, colour), count, count)
	}
	e.Duplicates = !n.Same.Trivial()
	if b.options.Keep == KeepClasses {
		e.Duplicates = !b.leadRing(beads, n.Safe, false) || n.Lopsided
	}
}

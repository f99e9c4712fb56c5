package necklace

import (
	"fmt"

	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/symmetry/leader"
	"github.com/satomata/satomata/problem"
)

type encoder struct{ *compile.Builder }

func (b encoder) encode(p *problem.Necklace) {
	n := compile.Must(newRules(p))
	beads := b.SequenceCells(p.Length, len(p.Colours), func(i int) string { return fmt.Sprint("bead ", i+1) })
	if n.Forbid != nil {
		b.Regular(n.Forbid, beads, !p.NoWrap)
	}
	for colour, count := range p.Content {
		b.Between(compile.Holding(beads, 1, colour), count, count)
	}
	b.Duplicates = !n.Same.Trivial()
	if b.Options.Keep == compile.KeepClasses {
		b.Duplicates = !leader.Ring(b.Builder, beads, n.Safe, false) || n.Lopsided
	}
}

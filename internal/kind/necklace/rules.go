package necklace

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// rules holds the automaton and symmetries of a necklace problem.
type rules struct {
	Forbid *automata.DFA // nil if nothing is forbidden
	// Same says which solutions count as one. Safe is the part of it that also
	// keeps the forbidden factors forbidden, and so may be used to prune.
	Same, Safe ring.Ring
	// Lopsided is set if Safe is smaller than Same.
	Lopsided bool
}

// newRules analyses a valid problem.
func newRules(p *problem.Necklace) (*rules, error) {
	r := ring.Ring{Length: p.Length, Symbols: len(p.Colours), Step: p.Length, Mirror: ring.NoMirror}
	if slices.Contains(p.UpTo, problem.Rotation) {
		r.Step = 1
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		r.Mirror = p.Length - 1
	}
	if slices.Contains(p.UpTo, problem.Colours) {
		r.Classes = [][]int{perm.Identity(r.Symbols)}
		if len(p.Interchangeable) > 0 {
			r.Classes = dfa.Symbols(p.Interchangeable, p.Colours)
		}
		// Swapping colours of unequal content never turns one solution into another.
		r.Classes = perm.Refine(r.Classes, func(a, b int) bool { return len(p.Content) == 0 || p.Content[a] == p.Content[b] })
	}
	n := &rules{Same: r, Safe: r}
	if len(p.Forbid) == 0 {
		return n, nil
	}
	factors := dfa.Symbols(p.Forbid, p.Colours)
	forbid, err := automata.Forbid(r.Symbols, factors)
	if err != nil {
		return nil, err
	}
	n.Forbid = forbid.Minimize()
	n.Safe.Classes = perm.Refine(r.Classes, func(a, b int) bool { return ring.Swappable(n.Forbid, a, b) })
	if p.NoWrap {
		n.Safe.Step = r.Length
	}
	if !ring.Reversible(factors, r.Symbols) {
		n.Safe.Mirror = ring.NoMirror
	}
	n.Lopsided = n.Safe.Step != r.Step || n.Safe.Mirror != r.Mirror || !slices.EqualFunc(n.Safe.Classes, r.Classes, slices.Equal)
	return n, nil
}

package rules

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// A Necklace is the rules and symmetries of a necklace problem.
type Necklace struct {
	Forbid *automata.DFA // nil if nothing is forbidden
	// Same says which solutions count as one. Safe is the part of it that also
	// keeps the forbidden factors forbidden, and so may be used to prune.
	Same, Safe Ring
	// Lopsided is set if Safe is smaller than Same.
	Lopsided bool
}

// NewNecklace analyses a valid problem.
func NewNecklace(p *problem.Necklace) (*Necklace, error) {
	r := Ring{Length: p.Length, Symbols: len(p.Colours), Step: p.Length, Mirror: NoMirror}
	if slices.Contains(p.UpTo, problem.Rotation) {
		r.Step = 1
	}
	if slices.Contains(p.UpTo, problem.Reflection) {
		r.Mirror = p.Length - 1
	}
	if slices.Contains(p.UpTo, problem.Colours) {
		r.Classes = [][]int{Count(r.Symbols)}
		if len(p.Interchangeable) > 0 {
			r.Classes = Indices(p.Interchangeable, p.Colours)
		}
		// Swapping colours of unequal content never turns one solution into another.
		r.Classes = refine(r.Classes, func(a, b int) bool { return len(p.Content) == 0 || p.Content[a] == p.Content[b] })
	}
	n := &Necklace{Same: r, Safe: r}
	if len(p.Forbid) == 0 {
		return n, nil
	}
	factors := Indices(p.Forbid, p.Colours)
	forbid, err := automata.Forbid(r.Symbols, factors)
	if err != nil {
		return nil, err
	}
	n.Forbid = forbid.Minimize()
	n.Safe.Classes = refine(r.Classes, func(a, b int) bool { return swappable(n.Forbid, a, b) })
	if p.NoWrap {
		n.Safe.Step = r.Length
	}
	if !reversible(factors, r.Symbols) {
		n.Safe.Mirror = NoMirror
	}
	n.Lopsided = n.Safe.Step != r.Step || n.Safe.Mirror != r.Mirror || !slices.EqualFunc(n.Safe.Classes, r.Classes, slices.Equal)
	return n, nil
}

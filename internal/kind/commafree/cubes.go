package commafree

import (
	"context"
	"slices"
	"strings"

	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

// Cubes recognises sets of conditions on a comma-free code that renaming
// letters, or reversal, turns into each other.
type Cubes struct {
	alphabet []rune
	seen     sbdd.Store
}

// NewCubes returns the oracle for cubes of p.
func NewCubes(p *problem.CommaFree) *Cubes { return &Cubes{alphabet: []rune(p.Alphabet)} }

// IsNew reports whether a cube is the first of its class.
//
// A condition is a path along its letters, from the end of the word that it
// speaks of, and is joined to a vertex for that end. Reversal swaps the two ends.
func (c *Cubes) IsNew(ctx context.Context, cube []Choice) (bool, error) {
	g := &sbdd.Graph{Directed: true}
	for range c.alphabet {
		g.AddVertex(0)
	}
	ends := []int{g.AddVertex(1), g.AddVertex(1)}
	for _, choice := range cube {
		side, part, partial := strings.Cut(choice.Name, " ")
		if !partial {
			part = side
		}
		colour := 2
		if choice.Holds {
			colour++
		}
		// A whole word is drawn from both its ends.
		for end, vertex := range ends {
			if letters := []rune(part); !partial || side == []string{"starts", "ends"}[end] {
				if end == 1 {
					slices.Reverse(letters)
				}
				for _, letter := range letters {
					next := g.AddVertex(colour)
					g.AddEdge(vertex, next)
					g.AddEdge(next, slices.Index(c.alphabet, letter))
					vertex = next
				}
			}
		}
	}
	labelling, err := g.Canonical(ctx)
	return err == nil && c.seen.Add(labelling.Form), err
}

// A Choice says whether a word is in the code, or whether some word "starts" or "ends" with certain letters.
type Choice struct {
	Name  string
	Holds bool
}

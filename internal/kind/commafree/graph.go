package commafree

import (
	"slices"

	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

// Graph draws a code as in Pearson, "Symmetry breaking in constraint
// satisfaction with graph-isomorphism: comma-free codes": a vertex for each
// letter of the alphabet, and for each word a path with one colour for each position.
//
// For reversal, opposite positions share a colour, and two more vertices join
// all the starts and all the ends, so that words can only turn round together.
func Graph(words [][]int, letters int, upTo []problem.Symmetry) *sbdd.Graph {
	g := new(sbdd.Graph)
	rename := slices.Contains(upTo, problem.Letters)
	reverse := slices.Contains(upTo, problem.Reversal)
	base := letters
	if rename {
		base = 1
	}
	for letter := range letters {
		g.AddVertex(letter % base)
	}
	var starts, ends int
	if reverse {
		starts, ends = g.AddVertex(base), g.AddVertex(base)
		base++
	}
	for _, word := range words {
		var v int
		for i, letter := range word {
			position := i
			if reverse {
				position = min(i, len(word)-1-i)
			}
			v = g.AddVertex(base + position)
			g.AddEdge(v, letter)
			if i > 0 {
				g.AddEdge(v-1, v)
			}
		}
		if reverse {
			g.AddEdge(starts, v-len(word)+1)
			g.AddEdge(ends, v)
		}
	}
	return g
}

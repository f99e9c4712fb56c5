package commafree

import (
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

func decode(p *problem.CommaFree, layout compile.Layout, model cnf.Assignment) (problem.Solution, error) {
	values := layout.Values(model)
	words := problem.Code{}
	if layout.Form == compile.Set {
		for i, cell := range layout.Cells {
			// A formula that only decides a size may hold more words than were asked for.
			if values[i] == 1 && (p.Size == 0 || len(words) < p.Size) {
				words = append(words, cell.Name)
			}
		}
		return words, nil
	}
	letters, err := compile.Named(values, []rune(p.Alphabet))
	for word := range slices.Chunk(letters, p.Length) {
		words = append(words, string(word))
	}
	return words, err
}

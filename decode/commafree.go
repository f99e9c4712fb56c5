package decode

import (
	"slices"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/problem"
)

func code(p *problem.CommaFree, layout encode.Layout, values []int) (problem.Solution, error) {
	words := problem.Code{}
	if layout.Form == encode.Set {
		for i, cell := range layout.Cells {
			// A formula that only decides a size may hold more words than were asked for.
			if values[i] == 1 && (p.Size == 0 || len(words) < p.Size) {
				words = append(words, cell.Name)
			}
		}
		return words, nil
	}
	letters, err := named(values, []rune(p.Alphabet))
	for word := range slices.Chunk(letters, p.Length) {
		words = append(words, string(word))
	}
	return words, err
}

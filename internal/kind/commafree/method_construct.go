package commafree

import (
	"context"
	"errors"

	"github.com/satomata/satomata/internal/effort"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// construction gives one code.
type construction struct {
	problem *problem.CommaFree
	words   *Words
}

func startConstruction(r *search.Run, p *problem.CommaFree) (search.Method, error) {
	if p.Length%2 == 0 || r.Options.Listing() {
		return nil, errors.New("method construct builds one code, of odd length; choose from auto, sat, search")
	}
	// Only one word of each class is kept.
	if err := r.Options.Encoding.Admit(wordsSize(p) / float64(p.Length)); err != nil {
		return nil, err
	}
	return construction{problem: p, words: NewWords(p)}, nil
}

func (m construction) Find(ctx context.Context, goal *int, _ effort.Amount) (problem.Solution, error) {
	if wanted(m.problem, goal) > mostWords(m.problem) {
		return nil, nil
	}
	words, err := Eastman(ctx, m.words)
	if err != nil {
		return nil, err
	}
	return spell(m.problem, m.words, words), nil
}

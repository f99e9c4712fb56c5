package commafree

import (
	"context"
	"math"

	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/search"
	"github.com/satomata/satomata/problem"
)

// satMethod is the method sat without local search.
type satMethod struct{ search.SAT }

func startSAT(r *search.Run, p *problem.CommaFree) (search.Method, error) {
	m := satMethod{search.SAT{Run: r, Problem: p}}
	words, err := wordsOf(r, p)
	if err != nil || !isWorthAnnealing(words, r.Options.Encoding) {
		return m, nil //nolint:nilerr // the encoder judges the size for itself
	}
	return annealingFirst{annealing{r, p, words, patienceFor(p, words.Letters)}, m}, nil
}

// patienceFor returns the idle rounds of local search that cost about as much as asking the solver.
func patienceFor(p *problem.CommaFree, letters int) int {
	rounds := min(math.Pow(float64(mostWords(p))/wordsWorthARound, questionGrowth), math.MaxInt32/2)
	if isAveraged(p.Length, letters) {
		rounds /= averagingGain
	}
	return fewRounds + int(rounds)
}

// isWorthAnnealing is false for the other encodings, which are there to be measured, and for a part, which must keep to its cube.
func isWorthAnnealing(w *Words, o compile.Options) bool {
	return w.Length >= leastAnnealedLength && w.total() > fewWords && usesTrie(o) && o.Cube == nil
}

func (m satMethod) Each(ctx context.Context, goal *int, yield search.Yield) error {
	if m.Run.Options.Encoding.CommaFree != "words" {
		return m.SAT.Each(ctx, goal, yield)
	}
	if taken, err := m.Delegated(ctx, goal, true, yield); taken {
		return err
	}
	return eachSize(m.Run, m.Problem.(*problem.CommaFree), goal, yield, func(size *int, yield search.Yield) error { return m.List(ctx, size, yield) })
}

// tune suits the backend to one question about a code. Most parts have no code, and averaging
// over four letters or more leaves few cases of the first pivots.
func tune(r *search.Run, p *problem.CommaFree, e *compile.Encoding) sat.Backend {
	backend := r.Backend
	backend.ExpectUnsat = backend.ExpectUnsat || r.Options.Encoding.ByMisses
	if backend.ExpectUnsat && e.Notes != nil && innermostLetters(p.Length, len([]rune(p.Alphabet))) > fewLetters {
		pivots := e.Pivots()
		for _, cell := range pivots[:len(pivots)-len(e.Layout.Cells)] {
			backend.Pivots = append(backend.Pivots, cell.Values[1])
		}
	}
	return backend
}

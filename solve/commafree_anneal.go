package solve

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/satomata/satomata/internal/kind/commafree"
	"github.com/satomata/satomata/problem"
)

// fewWords is the most words among which a SAT solver finds good codes as fast as local search.
const fewWords = 600

// annealing runs local search for as long as it makes progress.
type annealing struct {
	run     *run
	problem *problem.CommaFree
	words   *commafree.Words
	// patience is the rounds without a larger code after which it gives up.
	patience int
}

func startCodeSAT(r *run, p *problem.CommaFree) (method, error) {
	m, o := satMethod{r, p}, r.options
	words, err := r.wordsOf(p)
	// Other encodings are there to be measured, and a part must keep to its cube.
	if err != nil || p.Length < 4 || words.All() <= fewWords || cmp.Or(o.Encoding.CommaFree, "trie") != "trie" || o.Encoding.Cube != nil {
		return m, nil //nolint:nilerr // the encoder judges the size for itself
	}
	// A question to the solver grows dear far faster than a round does.
	patience := 20 + min(math.Pow(float64(mostWords(p))/45, 4), math.MaxInt32/2)
	return annealingFirst{annealing{r, p, words, int(patience)}, m}, nil
}

func startAnnealing(r *run, p *problem.CommaFree) (method, error) {
	if p.Length < 3 || r.options.listing() {
		return nil, errors.New("method anneal looks for one code, of length 3 or more; choose from auto, sat, search")
	}
	words, err := r.wordsOf(p)
	return annealing{run: r, problem: p, words: words, patience: math.MaxInt}, err
}

// climb offers ever larger codes, up to the goal.
func (m annealing) climb(ctx context.Context, goal int, offer func(problem.Solution) error) error {
	a := commafree.NewAnnealer(m.words, m.run.options.Seed)
	for idle, offered := 0, -1; offered < goal && idle < m.patience; idle++ {
		a.Round(ctx, goal)
		m.run.addCounters(map[string]int64{"rounds": 1})
		if len(a.Best) > offered {
			if err := offer(spell(m.problem, m.words, a.Best)); err != nil {
				return err
			}
			idle, offered = 0, len(a.Best)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (m annealing) warmUp(ctx context.Context, offer func(problem.Solution) error) error {
	return m.climb(ctx, mostWords(m.problem), offer)
}

func (m annealing) find(ctx context.Context, goal *int, _ int) (found problem.Solution, err error) {
	size := wanted(m.problem, goal)
	// While optimising, warmUp has had its turn already.
	if optimising := goal != nil && m.run.options.Encoding.Bound == nil; !optimising && size <= mostWords(m.problem) {
		err = m.climb(ctx, size, func(s problem.Solution) error {
			if len(s.(problem.Code)) >= size {
				found = s
			}
			return nil
		})
	}
	return found, err
}

// annealingFirst leaves to SAT what local search does not find.
type annealingFirst struct {
	annealing
	sat satMethod
}

func (m annealingFirst) find(ctx context.Context, goal *int, budget int) (problem.Solution, error) {
	if found, err := m.annealing.find(ctx, goal, budget); found != nil || err != nil {
		return found, err
	}
	m.run.backend.ExpectUnsat = true // local search would very likely have found such a code
	return m.sat.find(ctx, goal, budget)
}

func (m annealingFirst) each(ctx context.Context, goal *int, yield func(problem.Solution) error) error {
	return m.sat.each(ctx, goal, yield)
}

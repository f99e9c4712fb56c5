package commafree

// The search adds a word at a time, in lexicographic order. With SBDD, a partial
// code is dropped if an isomorphic one was met before on its level.
//
// The two go together because they agree on the representative. The one met
// before is lexicographically smaller, and every prefix of a class's least code
// is the least in its own class, so that code is never dropped.

import (
	"context"

	"github.com/satomata/satomata/internal/engine/sat"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/sbdd"
)

// A backtracking lists the codes of one size, one from each class under UpTo.
type backtracking struct {
	Words *Words
	Size  int
	UpTo  []problem.Symmetry
	// SBDD compares partial codes. Without it, only whole codes are compared.
	SBDD     bool
	MaxNodes int64 // 0 for no limit

	Nodes, Backtracks, DominanceHits int64

	ctx     context.Context
	yield   func(words []int) error
	code    *partial
	noGoods map[int]*sbdd.Store // by level
	stored  int
	class   []int   // by word
	counted []int64 // by class: the node at which it was last counted
}

// run yields each code's words, in a slice that is reused.
func (s *backtracking) run(ctx context.Context, yield func(words []int) error) error {
	s.ctx = ctx
	s.yield = yield
	s.code = newPartial(s.Words)
	s.noGoods = map[int]*sbdd.Store{}
	classes := s.Words.rotationClasses()
	s.class = make([]int, s.Words.total())
	s.counted = make([]int64, len(classes))
	for c, class := range classes {
		for _, word := range class {
			s.class[word] = c
		}
	}
	return s.extend(perm.Identity(s.Words.total()))
}

// extend tries every way to complete the code from the candidates.
func (s *backtracking) extend(candidates []int) error {
	s.Nodes++
	if s.Nodes == s.MaxNodes {
		return sat.ErrGaveUp
	}
	if dominated, err := s.dominated(); err != nil || dominated {
		return err
	}
	missing := s.Size - len(s.code.words)
	if missing == 0 {
		return s.yield(s.code.words)
	}
	var fitting []int
	for i, word := range candidates {
		if i%wordsPerLook == 0 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		s.code.add(word)
		if s.code.commaFree() {
			fitting = append(fitting, word)
		}
		s.code.removeLast()
	}
	// A code takes one word from a class at most, so the next word must leave enough classes after it.
	last := len(fitting)
	for classes := 0; classes < missing; {
		last--
		if last < 0 {
			return nil
		}
		if class := s.class[fitting[last]]; s.counted[class] != s.Nodes {
			s.counted[class] = s.Nodes
			classes++
		}
	}
	for i, word := range fitting[:last+1] {
		s.code.add(word)
		if err := s.extend(fitting[i+1:]); err != nil {
			return err
		}
		s.code.removeLast()
		s.Backtracks++
	}
	return nil
}

func (s *backtracking) dominated() (bool, error) {
	level := len(s.code.words)
	if len(s.UpTo) == 0 || !s.SBDD && level < s.Size {
		return false, nil
	}
	words := make([][]int, level)
	for i, word := range s.code.words {
		words[i] = s.Words.Digits(word)
	}
	labelling, err := Graph(words, s.Words.Letters, s.UpTo).Canonical(s.ctx)
	if err != nil {
		return false, err
	}
	if s.noGoods[level] == nil {
		s.noGoods[level] = new(sbdd.Store)
	}
	if s.noGoods[level].Has(labelling.Form) {
		s.DominanceHits++
		return true, nil
	}
	if level == s.Size || s.stored < maxNoGoodBytes {
		s.noGoods[level].Add(labelling.Form)
		s.stored += len(labelling.Form)
	}
	return false, nil
}

// A partial code counts how many of its words start and end in each way.
type partial struct {
	*Words
	words        []int
	starts, ends [][]int32 // by length, then by part
}

func newPartial(w *Words) *partial {
	p := &partial{Words: w}
	for n := range w.Length {
		p.starts = append(p.starts, make([]int32, w.Power[n]))
		p.ends = append(p.ends, make([]int32, w.Power[n]))
	}
	return p
}

func (p *partial) add(word int) {
	p.words = append(p.words, word)
	p.tally(word, 1)
}

func (p *partial) removeLast() {
	p.tally(p.words[len(p.words)-1], -1)
	p.words = p.words[:len(p.words)-1]
}

func (p *partial) tally(word int, change int32) {
	for n := 1; n < p.Length; n++ {
		p.starts[n][p.prefix(word, n)] += change
		p.ends[n][p.suffix(word, n)] += change
	}
}

func (p *partial) commaFree() bool {
	for i := len(p.words) - 1; i >= 0; i-- {
		for n := 1; n < p.Length; n++ {
			if p.ends[n][p.prefix(p.words[i], n)] > 0 && p.starts[p.Length-n][p.suffix(p.words[i], p.Length-n)] > 0 {
				return false
			}
		}
	}
	return true
}

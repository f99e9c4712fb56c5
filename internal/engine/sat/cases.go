package sat

// gophersat slows as its learned clauses pile up, so a long refutation is quicker case by
// case, each with a fresh solver. What it learns in a case holds wherever the case's literals
// do. With their negations added, the lemmas of all cases are thus one proof of the whole.

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/cnf"
)

type cases struct {
	backend Backend
	formula *cnf.Formula
	fixed   []cnf.Lit
	// left is the conflicts that may still be spent, if limited.
	left    int
	limited bool
	proof   *bufio.Writer
}

var errCaseTooHard = errors.New("the case needs splitting")

func (s *embedded) solveByCases(ctx context.Context, budget int) (cnf.Assignment, error) {
	c := &cases{backend: s.backend, formula: s.formula, fixed: s.fixed, left: budget, limited: budget > 0}
	if s.backend.Proof != nil {
		c.proof = bufio.NewWriter(s.backend.Proof)
	}
	model, err := c.try(ctx, nil, wholeConflicts)
	if errors.Is(err, errCaseTooHard) {
		model, err = c.split(ctx, nil, firstPivots)
	}
	if model == nil && err == nil && c.proof != nil {
		err = c.proof.Flush()
	}
	return model, err
}

// split solves a case in which so many pivots are to be decided first.
func (c *cases) split(ctx context.Context, cube []cnf.Lit, pivots int) (cnf.Assignment, error) {
	decided, _ := Propagate(c.formula, slices.Concat(c.fixed, cube))
	if decided == nil {
		c.write("", "0\n", cube)
		return nil, ctx.Err()
	}
	open := slices.IndexFunc(c.backend.Pivots, func(l cnf.Lit) bool { return !decided(l) })
	if open < 0 {
		return c.try(ctx, cube, 0)
	}
	if open >= pivots {
		if model, err := c.try(ctx, cube, caseConflicts); !errors.Is(err, errCaseTooHard) {
			return model, err
		}
		pivots = open + furtherPivots
	}
	for _, l := range []cnf.Lit{c.backend.Pivots[open], c.backend.Pivots[open].Not()} {
		if model, err := c.split(ctx, append(slices.Clip(cube), l), pivots); model != nil || err != nil {
			return model, err
		}
	}
	c.write("", "0\n", cube)
	return nil, nil
}

// try gives a case to the solver, for so many conflicts unless that is 0.
func (c *cases) try(ctx context.Context, cube []cnf.Lit, conflicts int) (cnf.Assignment, error) {
	last := c.limited && (conflicts == 0 || c.left <= conflicts)
	if last {
		conflicts = max(c.left, 1)
	}
	var lemmas bytes.Buffer
	s := &embedded{backend: c.backend, formula: c.formula, fixed: slices.Concat(c.fixed, cube)}
	if c.proof != nil {
		s.backend.Proof = &lemmas
	}
	model, err := s.solve(ctx, conflicts)
	if errors.Is(err, ErrGaveUp) && !last {
		c.left -= conflicts
		return nil, errCaseTooHard
	}
	c.left -= int(s.reported.Conflicts)
	if model == nil && err == nil {
		for lemma := range strings.Lines(lemmas.String()) {
			c.write("", lemma, cube)
		}
		// Only the last lemma, that the case is impossible, is needed again.
		for lemma := range strings.Lines(strings.TrimSuffix(lemmas.String(), "0\n")) {
			if len(cube) > 0 {
				c.write("d ", lemma, cube)
			}
		}
	}
	return model, err
}

// write adds a line to the proof: a lemma, weakened to hold outside its case too.
func (c *cases) write(prefix, lemma string, cube []cnf.Lit) {
	if c.proof == nil {
		return
	}
	c.proof.WriteString(prefix)
	for _, l := range cube {
		fmt.Fprintf(c.proof, "%d ", l.Not())
	}
	c.proof.WriteString(lemma)
}

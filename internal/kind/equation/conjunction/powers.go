package conjunction

// Both searches try at each case whether powers of one letter solve it, since arithmetic finds those however long they are.

import (
	"iter"
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// asBlocks tries each letter in turn as the only one in every unknown of the
// equations. The other letters must then line up, and between them blocks must
// be equally long, which is a linear system.
func asBlocks(equations []equation) iter.Seq2[symbol, []lia.Constraint] {
	return func(yield func(symbol, []lia.Constraint) bool) {
		letters := lettersOf(equations)
		if len(letters) == 0 {
			letters = word{0}
		}
		for _, letter := range letters {
			if gaps, ok := alignBlocks(equations, letter); ok && !yield(letter, gaps) {
				return
			}
		}
	}
}

func alignBlocks(equations []equation, letter symbol) (gaps []lia.Constraint, ok bool) {
	foreign := func(s symbol) bool { return s.IsLetter() && s != letter }
	for _, e := range equations {
		for {
			i := slices.IndexFunc(e[0], foreign)
			j := slices.IndexFunc(e[1], foreign)
			if i < 0 && j < 0 {
				gaps = append(gaps, lia.Zero(e.excess()))
				break
			} else if i < 0 || j < 0 || e[0][i] != e[1][j] {
				return nil, false
			}
			gaps = append(gaps, lia.Zero(equation{e[0][:i], e[1][:j]}.excess()))
			e = equation{e[0][i+1:], e[1][j+1:]}
		}
	}
	return gaps, true
}

// tryBlocks looks for a solution in which the equations' unknowns are powers of one letter.
func (n *nielsen) tryBlocks(s *system, letter symbol, gaps []lia.Constraint) *problem.Substitution {
	if n.infeasible(gaps) {
		return nil
	}
	c := s.child()
	c.equations = nil
	c.lengths = append(c.lengths, gaps...)
	for _, x := range unknownsOf(s.equations) {
		c.members = append(c.members, member{word{x}, n.conjugators(word{letter}, word{letter})})
	}
	if solution, verdict := n.candidate(c); verdict == lia.Feasible && n.accepts(solution) {
		return &solution
	}
	return nil
}

// guessWholeBlocks tries, ahead of its turn, the guess that every unknown pops as one block of the same letter.
func (r *recompression) guessWholeBlocks(g *guess) {
	unknowns := unknownsOf(g.equations)
	for letter, gaps := range asBlocks(g.equations) {
		c, _ := r.withBlockLengths(g, letter, unknowns, append(gaps, r.lengthBounds(g.system)...))
		if c == nil {
			continue
		}
		r.tell(c, "pop every unknown as a block of %s, and solve for the lengths", word{letter})
		c = c.child()
		c.equations = nil
		r.tell(c, "compress the blocks of %s", word{letter})
		r.add(c)
	}
}

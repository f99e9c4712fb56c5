package conjunction

// A popped block has an open length, so after popping, each maximal block of
// the letter has a linear form for its length. Which blocks are equal is
// guessed; each guess is a system of linear equations, and any solution of it
// serves, however large.

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// withOpenBlocks puts a new unknown, for a block of open length, in place of each letter.
func withOpenBlocks(g *guess, value word) (*guess, word) {
	g = g.child()
	value = slices.Clone(value)
	for i, s := range value {
		if s.IsLetter() {
			value[i] = g.newUnknown()
			g.requireNonEmpty(value[i])
			g.popped = append(slices.Clip(g.popped), value[i])
		}
	}
	return g, value
}

// blockClashes reports whether a popped block meets another letter at an end of an equation.
func (r *recompression) blockClashes(g *guess) bool {
	for _, e := range g.equations {
		for _, at := range []end{left, right} {
			if len(g.popped) == 0 || len(e[0]) == 0 || len(e[1]) == 0 {
				continue
			}
			x := min(e[0].At(0, at), e[1].At(0, at))
			y := max(e[0].At(0, at), e[1].At(0, at))
			if y.IsLetter() && y != g.step[0] && slices.Contains(g.popped, x) {
				return true
			}
		}
	}
	return false
}

// A grouping guesses which of a step's blocks are equal.
type grouping struct {
	*recompression
	guess  *guess
	blocks []lia.Form
	// shapes are the equations with each block as one symbol: marker plus its number.
	shapes []equation
	left   int
}

const marker symbol = 1 << 30

func (r *recompression) compressBlocks(g *guess) {
	b := &grouping{recompression: r, guess: g, left: maxGroupings}
	for _, e := range g.equations {
		b.shapes = append(b.shapes, equation{b.shape(e[0]), b.shape(e[1])})
	}
	var constraints []lia.Constraint
	for _, x := range g.popped {
		constraints = append(constraints, lia.Natural(lia.Var(x.Number()).Shift(-1)))
	}
	// Blocks that face each other at an end must be equal.
	for _, e := range b.shapes {
		for _, from := range []end{left, right} {
			for i := 0; i < min(len(e[0]), len(e[1])) && e[0].At(i, from).IsLetter() && e[1].At(i, from).IsLetter(); i++ {
				if x, y := e[0].At(i, from), e[1].At(i, from); min(x, y) >= marker {
					constraints = append(constraints, lia.Zero(b.blocks[x-marker].Minus(b.blocks[y-marker])))
				} else if x != y {
					return
				}
			}
		}
	}
	// Blocks of known length come first, and start their own groups.
	var groups, open []lia.Form
	for _, block := range b.blocks {
		if len(block.Terms) > 0 {
			open = append(open, block)
		} else if !slices.ContainsFunc(groups, func(f lia.Form) bool { return f.Const == block.Const }) {
			groups = append(groups, block)
		}
	}
	b.group(open, groups, constraints)
}

func (b *grouping) shape(w word) word {
	inBlock := func(s symbol) bool { return s == b.guess.step[0] || slices.Contains(b.guess.popped, s) }
	var shape word
	for i := 0; i < len(w); {
		start := i
		for i < len(w) && inBlock(w[i]) {
			i++
		}
		if i == start {
			shape = append(shape, w[i])
			i++
		} else {
			shape = append(shape, marker+symbol(len(b.blocks)))
			b.blocks = append(b.blocks, lengthOf(w[start:i]))
		}
	}
	return shape
}

// group puts each open block with an earlier group, or in a new one. Groups
// need not differ in length: making more blocks equal loses no solution.
func (b *grouping) group(open, groups []lia.Form, constraints []lia.Constraint) {
	b.left--
	if b.left < 0 {
		b.lossy = true
		return
	}
	if len(open) == 0 {
		b.compress(constraints)
		return
	}
	if b.infeasible(constraints) {
		return
	}
	for _, other := range groups {
		if same, ok := lia.Zero(open[0].Minus(other)).Reduce(); ok {
			b.group(open[1:], groups, append(slices.Clip(constraints), same))
		}
	}
	b.group(open[1:], append(slices.Clip(groups), open[0]), constraints)
}

func (b *grouping) compress(constraints []lia.Constraint) {
	g, letter := b.guess, b.guess.step[0]
	c, lengths := b.withBlockLengths(g, letter, g.popped, constraints)
	if c == nil {
		return
	}
	c.step = nil
	c.popped = nil
	c.young = slices.Clone(c.young)
	for i, shape := range b.shapes {
		for side, w := range shape {
			w = slices.Clone(w)
			for j, s := range w {
				if s >= marker {
					w[j] = b.block(letter, b.blocks[s-marker].At(lengths))
					c.young = append(c.young, w[j])
				}
			}
			c.equations[i][side] = w
		}
	}
	// A lone letter was not compressed, so it may still pair in this phase.
	c.young = slices.DeleteFunc(c.young, func(s symbol) bool { return s == letter })
	b.tell(c, "compress the blocks of %s", word{letter})
	b.add(c)
}

func (r *recompression) block(letter symbol, count lia.Int) symbol {
	if count == lia.Of(1) {
		return letter
	}
	return r.letterFor(madeKey{first: letter, count: count.String()}, func() *problem.Word { return problem.Repeat(r.letters[letter], count.Big()) })
}

// withBlockLengths solves for the lengths of some unknowns that are blocks of
// one letter, and binds them. It returns nil if there are no such lengths.
func (r *recompression) withBlockLengths(g *guess, letter symbol, blocks word, constraints []lia.Constraint) (*guess, map[int]lia.Int) {
	side := r.sideLengths(g, letter, blocks)
	lengths, verdict := r.solveLinear(slices.Concat(constraints, side), decidingCuts)
	if verdict != lia.Feasible {
		r.lossy = r.lossy || verdict == lia.Undecided || len(side) > 0
		return nil, nil
	}
	c := g.child()
	for _, x := range blocks {
		var value word
		if lengths[x.Number()].Sign() > 0 {
			value = word{r.block(letter, lengths[x.Number()])}
		}
		c.bind(x, value)
	}
	return c, lengths
}

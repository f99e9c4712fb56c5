package encode

import (
	"fmt"
	"maps"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/problem"
)

// maxLeaderBits limits the comparisons of a complete lex-leader, summed over the group.
const maxLeaderBits = 100_000

func (b *builder) model(p *problem.Model, e *Encoding) {
	n := must(model.Lower(p))
	e.Layout.Form = Sequence
	cells := make([][]Lit, len(n.Cells))
	for i, cell := range n.Cells {
		cells[i] = b.OneOf(len(cell.Values))
		e.Layout.Cells = append(e.Layout.Cells, Cell{cell.Label(), cells[i]})
	}
	b.constraints(n, cells)
	if n.Objective != nil {
		goal := *n.Objective
		if bound := max(goal.Lo, min(b.bound(), goal.Hi)); p.Objective.Maximize {
			goal.Lo = bound
		} else {
			goal.Hi = bound
		}
		b.constraint(&goal, cells)
	}
	e.Duplicates = len(p.UpTo) > 0
	if e.Duplicates && b.options.Keep != KeepAll {
		e.Duplicates = !b.leadModel(n, cells)
	}
}

// leadModel keeps the solutions that are least under the symmetries that the
// constraints respect, and reports whether that leaves one of each class.
func (b *builder) leadModel(n *model.Lowered, cells [][]Lit) (exact bool) {
	// Without its first value's literal, and from the last, a cell compares as its value does.
	flatten := func(cells [][]Lit) (bits []Lit) {
		for _, cell := range cells {
			for value := len(cell) - 1; value > 0; value-- {
				bits = append(bits, cell[value])
			}
		}
		return bits
	}
	bits := flatten(cells)
	declared := n.Generators()
	moves := n.Respected(declared)
	exact = len(moves) == len(declared)
	limit := min(maxListingGroup, maxLeaderBits/(1+len(bits)))
	if b.options.Keep == KeepOne {
		limit = min(limit, maxDecidingGroup)
	}
	group, small := n.Group(moves, limit)
	if small {
		moves = group
	}
	for _, m := range moves {
		b.lexLeader(bits, flatten(model.Image(m, cells)), len(bits))
	}
	return exact && small
}

func (b *builder) constraints(n *model.Lowered, cells [][]Lit) {
	for _, c := range multiplied(n.Constraints) {
		b.constraint(&c, cells)
		b.stopIfSpoilt()
	}
}

// multiplied merges automata over one sequence wherever the product has no more transitions than its factors.
func multiplied(constraints []model.Constraint) []model.Constraint {
	var kept []model.Constraint
	over := map[string][]int{}
next:
	for _, c := range constraints {
		if c.Shape == model.Regular {
			sequence := fmt.Sprint(c.Cyclic, c.Scope)
			for _, i := range over[sequence] {
				product, err := automata.Product(kept[i].DFA, c.DFA)
				if err != nil {
					continue
				}
				product = product.Minimize()
				if transitions(product) <= transitions(kept[i].DFA)+transitions(c.DFA) {
					kept[i].DFA = product
					continue next
				}
			}
			over[sequence] = append(over[sequence], len(kept))
		}
		kept = append(kept, c)
	}
	return kept
}

func transitions(d *automata.DFA) (n int) {
	for q := range d.States() {
		for symbol := range d.Symbols() {
			if d.Next(q, symbol) != automata.Dead {
				n++
			}
		}
	}
	return n
}

// byCode returns, for each cell of a constraint, a literal for each code below width.
func (b *builder) byCode(c *model.Constraint, cells [][]Lit) [][]Lit {
	width := 0
	for _, codes := range c.Codes {
		width = max(width, 1+slices.Max(codes))
	}
	b.reserve(float64(width) * float64(len(c.Scope)))
	coded := make([][]Lit, len(c.Scope))
	for i, cell := range c.Scope {
		coded[i] = slices.Repeat([]Lit{False}, width)
		for value, code := range c.Codes[i] {
			coded[i][code] = cells[cell][value]
		}
	}
	return coded
}

func (b *builder) constraint(c *model.Constraint, cells [][]Lit) {
	switch c.Shape {
	case model.Sum:
		terms := make([]cnf.Term, len(c.Scope))
		for i, cell := range c.Scope {
			terms[i] = cnf.ValueOf(cells[cell], c.Codes[i])
		}
		if c.Negated {
			b.SumNot(terms, c.Lo)
		} else {
			b.Sum(terms, c.Lo, c.Hi)
		}
	case model.Table:
		if c.Negated {
			b.forbid(b.byCode(c, cells), c.Rows)
		} else {
			b.Table(b.byCode(c, cells), c.Rows)
		}
	case model.Distinct:
		b.distinct(c, cells)
	case model.Regular:
		b.Regular(c.DFA, b.byCode(c, cells), c.Cyclic)
	case model.Chain:
		words := slices.Collect(slices.Chunk(b.byCode(c, cells), c.Width))
		for i := 1; i < len(words); i++ {
			b.Lex(words[i-1], words[i], c.Negated)
		}
	case model.Nested:
		b.nested(c, cells)
	}
}

func (b *builder) forbid(cells [][]Lit, rows [][]int) {
	for _, row := range rows {
		var differs []Lit
		for i, code := range row {
			if code != model.Any {
				differs = append(differs, cells[i][code].Not())
			}
		}
		b.Add(differs...)
	}
}

func (b *builder) distinct(c *model.Constraint, cells [][]Lit) {
	if c.Width > 1 {
		open := float64(len(c.Scope) - c.Width + 1)
		b.reserve(open * (open - 1) / 2 * float64(c.Width))
		coded := b.byCode(c, cells)
		windows := c.Windows()
		read := func(window []int) (word [][]Lit) {
			for _, i := range window {
				word = append(word, coded[i])
			}
			return word
		}
		for j, second := range windows {
			for _, first := range windows[:j] {
				b.Add(b.differences(read(first), read(second))...)
			}
		}
		return
	}
	holders := map[int][]Lit{}
	for i, cell := range c.Scope {
		for value, code := range c.Codes[i] {
			holders[code] = append(holders[code], cells[cell][value])
		}
	}
	if len(holders) < len(c.Scope) {
		b.Add() // too few values, which clause learning is slow to see
	}
	for _, code := range slices.Sorted(maps.Keys(holders)) {
		// With no value to spare, each is used.
		b.Between(holders[code], max(0, 1+len(c.Scope)-len(holders)), 1)
	}
}

// nested writes a sub-model out, with variables of its own for what is not a parameter.
func (b *builder) nested(c *model.Constraint, cells [][]Lit) {
	inner := make([][]Lit, len(c.Sub.Cells))
	for i, parameter := range c.Parameters {
		inner[parameter] = slices.Repeat([]Lit{False}, len(c.Sub.Cells[parameter].Values))
		for value, code := range c.Codes[i] {
			if l := cells[c.Scope[i]][value]; code < 0 {
				b.Add(l.Not())
			} else {
				inner[parameter][code] = l
			}
		}
	}
	for i, cell := range c.Sub.Cells {
		if inner[i] == nil {
			inner[i] = b.OneOf(len(cell.Values))
		}
	}
	b.constraints(c.Sub, inner)
}

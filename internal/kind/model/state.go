package model

import (
	"fmt"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

type view = integer.View

// A statement is a model as variables of a system.
type statement struct {
	*integer.System
	// Cells has a variable for each cell, which is Numbers[cell][i] when the cell holds its i-th value.
	// Those are the values themselves if they are numbers, and otherwise their places.
	Cells   []view
	Numbers [][]int
}

// state adds a model's variables and constraints to a system.
func (n *Lowered) state(s *integer.System) *statement {
	m := &statement{System: s}
	var domain integer.Domain
	var numbers []int
	for _, cell := range n.Cells {
		if cell.Index == 0 {
			numbers = numbersOf(cell.Variable)
			domain = integer.Of(numbers...)
		}
		m.Cells, m.Numbers = append(m.Cells, s.NewVar(domain)), append(m.Numbers, numbers)
	}
	var slide *sliding
	for _, c := range multiplied(n.Constraints) {
		if c.Slide == nil {
			m.constraint(&c)
		} else if c.Slide != slide {
			slide = c.Slide
			m.Windows(m.allCoded(&slide.Whole), slide.Width, c.Lo, c.Hi)
		}
	}
	return m
}

// Constrain adds a valid model to a system in which its cells are known already, each as the place of its value.
func Constrain(s *integer.System, p *problem.Model, places []integer.View) {
	lowered, err := Lower(p)
	if err != nil {
		s.Abandon(err)
	}
	m := lowered.state(s)
	for i, cell := range m.Cells {
		for place, number := range m.Numbers[i] {
			s.Equate(s.Is(places[i], place), s.Is(cell, number))
		}
	}
}

func numbersOf(v *problem.Variable) []int {
	numbers, numeric := make([]int, len(v.Values)), v.Numeric()
	for i, value := range v.Values {
		if numbers[i] = i; numeric {
			numbers[i] = asNumber(value)
		}
	}
	return numbers
}

// total returns the value of a sum.
func (m *statement) total(c *constraint) integer.View { return m.Sum(m.terms(c)) }

// multiplied merges automata over one sequence wherever the product has no more transitions than its factors.
func multiplied(constraints []constraint) []constraint {
	var kept []constraint
	over := map[string][]int{}
next:
	for _, c := range constraints {
		if c.Shape == regularShape {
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

// linear returns the code of a cell as factor*x + offset.
func (m *statement) linear(cell int, codes []int) (factor int, x view, offset int) {
	numbers := m.Numbers[cell]
	if last := len(codes) - 1; last > 0 {
		factor = (codes[last] - codes[0]) / (numbers[last] - numbers[0])
	}
	offset = codes[0] - factor*numbers[0]
	onLine, twoCodes := true, true
	least, greatest := slices.Min(codes), slices.Max(codes)
	var higher []int
	for i, code := range codes {
		onLine = onLine && code == factor*numbers[i]+offset
		twoCodes = twoCodes && (code == least || code == greatest)
		if code == greatest {
			higher = append(higher, numbers[i])
		}
	}
	switch {
	case onLine:
		return factor, m.Cells[cell], offset
	case twoCodes:
		return greatest - least, m.In(m.Cells[cell], integer.Of(higher...)), least
	}
	rows := make([][]int, len(codes))
	for i, code := range codes {
		rows[i] = []int{numbers[i], code}
	}
	x = m.NewVar(integer.Of(codes...))
	m.Table([]view{m.Cells[cell], x}, rows)
	return 1, x, 0
}

func (m *statement) terms(c *constraint) (factors []int, xs []view) {
	constant := 0
	for i, cell := range c.Scope {
		factor, x, offset := m.linear(cell, c.Codes[i])
		factors, xs = append(factors, factor), append(xs, x)
		constant += offset
	}
	return append(factors, 1), append(xs, integer.Constant(constant))
}

func (m *statement) coded(cell int, codes []int) view {
	factor, x, offset := m.linear(cell, codes)
	return m.Scaled(x, factor, offset)
}

func (m *statement) allCoded(c *constraint) []view {
	coded := make([]view, len(c.Scope))
	for i, cell := range c.Scope {
		coded[i] = m.coded(cell, c.Codes[i])
	}
	return coded
}

// alphabets returns the cells of a constraint, and for each the number that every code stands for, or integer.Any.
func (m *statement) alphabets(c *constraint) (xs []view, alphabets [][]int) {
	width := 0
	for _, codes := range c.Codes {
		width = max(width, 1+slices.Max(codes))
	}
	m.Reserve(float64(width) * float64(len(c.Scope)) / 4)
	for i, cell := range c.Scope {
		alphabet := slices.Repeat([]int{integer.Any}, width)
		for value, code := range c.Codes[i] {
			alphabet[code] = m.Numbers[cell][value]
		}
		xs, alphabets = append(xs, m.Cells[cell]), append(alphabets, alphabet)
	}
	return xs, alphabets
}

func (m *statement) constraint(c *constraint) {
	switch c.Shape {
	case sumShape:
		factors, xs := m.terms(c)
		m.Linear(integer.Truth(!c.Negated), factors, xs, c.Lo, c.Hi)
	case tableShape:
		m.table(c)
	case distinctShape:
		m.distinct(c)
	case regularShape:
		xs, alphabets := m.alphabets(c)
		m.Regular(c.DFA, xs, alphabets, c.Cyclic)
	case chainShape:
		words := slices.Collect(slices.Chunk(m.allCoded(c), c.Width))
		for i := 1; i < len(words); i++ {
			m.Lex(words[i-1], words[i], c.Negated)
		}
	case nestedShape:
		m.nested(c)
	}
}

func (m *statement) table(c *constraint) {
	xs, alphabets := m.alphabets(c)
	rows := make([][]int, len(c.Rows))
	for r, codes := range c.Rows {
		rows[r] = slices.Repeat([]int{integer.Any}, len(codes))
		for i, code := range codes {
			if code != wildcard {
				rows[r][i] = alphabets[i][code]
			}
		}
	}
	if c.Negated {
		m.Forbid(xs, rows)
	} else {
		m.Table(xs, rows)
	}
}

func (m *statement) distinct(c *constraint) {
	coded := m.allCoded(c)
	if c.Width == 1 {
		m.Distinct(coded, nil)
		return
	}
	open := float64(len(c.Scope) - c.Width + 1)
	m.Reserve(open * (open - 1) / 2)
	differ := map[[2]int]view{}
	windows := c.windowPositions()
	for j, second := range windows {
		for _, first := range windows[:j] {
			clause := make([]view, c.Width)
			for k := range clause {
				pair := [2]int{min(first[k], second[k]), max(first[k], second[k])}
				if _, made := differ[pair]; !made {
					differ[pair] = m.Same(coded[pair[0]], coded[pair[1]]).Not()
				}
				clause[k] = differ[pair]
			}
			m.Clause(clause...)
		}
	}
}

// nested writes a sub-model out, with variables of its own. Presolving makes the parameters views of the cells.
func (m *statement) nested(c *constraint) {
	inner := c.Sub.state(m.System)
	for i, parameter := range c.Parameters {
		var rows [][]int
		same := true
		for value, code := range c.Codes[i] {
			if outer := m.Numbers[c.Scope[i]][value]; code >= 0 {
				rows = append(rows, []int{outer, inner.Numbers[parameter][code]})
				same = same && outer == inner.Numbers[parameter][code]
			}
		}
		x, y := m.Cells[c.Scope[i]], inner.Cells[parameter]
		if !same {
			m.Table([]view{x, y}, rows)
			continue
		}
		shared := make([]int, len(rows))
		for r, row := range rows {
			shared[r] = row[0]
		}
		m.Restrict(x, integer.Of(shared...))
		m.Equate(x, y)
	}
}

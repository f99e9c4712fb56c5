package flatzinc_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

var (
	signatures     = problem.FlatSignatures()
	predicateNames = slices.Sorted(maps.Keys(signatures))
)

// A flatMaker makes a small random problem, whose variables it reuses freely.
type flatMaker struct {
	*rand.Rand
	p *problem.FlatZinc
	// Numbers lie about here, and combinations is how many ways there are to set the variables so far.
	// Beyond most, variables are reused.
	least, spread, combinations, most int
}

func newFlatMaker(r *rand.Rand) *flatMaker {
	return &flatMaker{Rand: r, p: new(problem.FlatZinc), least: testkit.Pick(r, -3, -1, 0, 1), spread: testkit.Pick(r, 3, 5, 8), combinations: 1, most: testkit.Pick(r, 8, 1500, 1500)}
}

func (m *flatMaker) number() int { return m.least + m.IntN(m.spread) }

func (m *flatMaker) set(most int) problem.IntSet {
	var members []int
	for range m.IntN(most + 1) {
		members = append(members, m.number())
	}
	return problem.SetOf(members...)
}

func (m *flatMaker) operand(t problem.FlatType, constant bool) problem.Operand {
	if constant || m.IntN(7) == 0 {
		switch t {
		case problem.FlatSet:
			return problem.Operand{Type: t, Set: new(m.set(4))}
		case problem.FlatBool:
			return problem.Operand{Type: t, Number: m.IntN(2)}
		}
		return problem.Operand{Number: m.number()}
	}
	v := problem.FlatVariable{Name: fmt.Sprint("v", len(m.p.Variables)), Type: t}
	if t == problem.FlatSet {
		v.Domain = m.set(3)
	}
	for t == problem.FlatInt && len(v.Domain) == 0 {
		v.Domain = testkit.Pick(m.Rand, m.set(9), problem.IntSet{{Min: m.least, Max: m.least + m.spread - 1}})
	}
	size := len(valuesOfVariable(v))
	full := m.combinations*size > m.most
	for _, i := range m.Perm(len(m.p.Variables)) {
		if m.p.Variables[i].Type == t && (full || m.IntN(4) == 0) {
			return problem.Operand{Type: t, Variable: int32(i + 1)}
		}
	}
	if full && t != problem.FlatBool {
		return m.operand(t, true)
	}
	m.combinations *= size
	m.p.Variables = append(m.p.Variables, v)
	return problem.Operand{Type: t, Variable: int32(len(m.p.Variables))}
}

func (m *flatMaker) argument(word string, length int) problem.Argument {
	arg := problem.Argument{Array: word[0] == '['}
	if !arg.Array {
		length = 1
	}
	letter := word[len(word)-1:]
	for range length {
		arg.Operands = append(arg.Operands, m.operand(problem.FlatType(strings.Index("ibs", strings.ToLower(letter))), letter < "a"))
	}
	return arg
}

func constants(array bool, numbers ...int) problem.Argument {
	arg := problem.Argument{Array: array}
	for _, n := range numbers {
		arg.Operands = append(arg.Operands, problem.Operand{Number: n})
	}
	return arg
}

func (m *flatMaker) below(n, limit int) (numbers []int) {
	for range n {
		numbers = append(numbers, m.IntN(limit))
	}
	return numbers
}

// add adds a call of a predicate, which may be reified in one of the ways that it allows.
func (m *flatMaker) add(name string) {
	c := problem.FlatConstraint{Name: name}
	length := m.IntN(5)
	if strings.Contains(name, "table") || strings.Contains(name, "mdd") {
		length = 1 + m.IntN(3)
	} else if name == "fzn_sliding_sum" {
		length = m.IntN(13)
	}
	for word := range strings.FieldsSeq(signatures[name]) {
		c.Args = append(c.Args, m.argument(word, length))
	}
	m.mend(&c, length)
	suffixed := c
	suffixed.Name += testkit.Pick(m.Rand, "_reif", "_imp")
	if m.IntN(4) > 0 {
		suffixed.Args = append(slices.Clone(c.Args), m.argument("b", 1))
	}
	if base, _ := suffixed.Predicate(); base != "" && m.IntN(2) == 0 {
		c = suffixed
	}
	if len(m.p.Variables) > 0 && m.IntN(4) > 0 {
		c.Defines = int32(len(m.p.Variables) - m.IntN(min(2, len(m.p.Variables))))
	}
	m.p.Constraints = append(m.p.Constraints, c)
}

// mend gives the globals that need them arguments that fit each other.
func (m *flatMaker) mend(c *problem.FlatConstraint, length int) {
	const states, symbols = 3, 2
	switch words := strings.Fields(signatures[c.Name]); {
	case strings.Contains(c.Name, "table"):
		c.Args[1] = m.argument(words[1], length*m.IntN(9))
	case strings.Contains(c.Name, "lex"):
		c.Args[1] = m.argument(words[1], max(0, length+testkit.Pick(m.Rand, 0, 0, 1, -1)))
	case strings.Contains(c.Name, "circuit"):
		c.Args[1] = constants(false, m.least)
	case strings.Contains(c.Name, "inverse"):
		c.Args[1], c.Args[3] = constants(false, m.least), constants(false, m.least+m.IntN(2))
	case strings.Contains(c.Name, "bin_packing"):
		c.Args[0], c.Args[1], c.Args[3] = m.argument("[i", m.IntN(4)), constants(false, m.least), constants(true, m.below(length, 3)...)
	case c.Name == "fzn_sliding_sum":
		width := m.IntN(8)
		low := width*m.least + m.IntN(width*m.spread/2+1)
		c.Args[0], c.Args[1], c.Args[2] = constants(false, low), constants(false, low+m.IntN(9)), constants(false, width)
	case strings.Contains(c.Name, "regular"):
		c.Args[1], c.Args[2], c.Args[4] = constants(false, states), constants(false, symbols), constants(false, 1+m.IntN(states))
		c.Args[3] = constants(true, m.below(states*symbols, states+1)...)
		c.Args[5].Operands[0].Set = new(problem.SetOf(1+m.IntN(states), 1+m.IntN(states)))
		for i := 0; i < states*symbols && words[3] == "[S"; i++ {
			c.Args[3].Operands[i] = problem.Operand{Type: problem.FlatSet, Set: new(problem.SetOf(m.below(m.IntN(3), states+1)...))}
		}
		if len(words) > 6 {
			c.Args[6] = m.argument("[I", states*symbols)
		}
	case strings.Contains(c.Name, "mdd"):
		levels := []int{1}
		var from, to []int
		for level := 1; level <= length; level++ {
			for range 4 {
				from, to = append(from, max(1, 2*level-2+m.IntN(2))), append(to, (2*level+m.IntN(2))*min(length-level, 1))
			}
			levels = append(levels, level+1, level+1)
		}
		levels = levels[:2*length-1]
		c.Args[1], c.Args[2], c.Args[3] = constants(false, len(levels)), constants(true, levels...), constants(false, len(from))
		c.Args[4], c.Args[5], c.Args[6] = constants(true, from...), m.argument("[S", len(from)), constants(true, to...)
	}
}

// finish shows some of the variables, or all.
func (m *flatMaker) finish(all bool) *problem.FlatZinc {
	for i, v := range m.p.Variables {
		if all || m.IntN(2) == 0 {
			m.p.Outputs = append(m.p.Outputs, problem.FlatOutput{Name: v.Name, Operands: []problem.Operand{{Type: v.Type, Variable: int32(i + 1)}}})
		}
	}
	return m.p
}

func valuesOfVariable(v problem.FlatVariable) (values []problem.Operand) {
	members := v.Domain.Members()
	switch v.Type {
	case problem.FlatBool:
		members = []int{0, 1}
	case problem.FlatSet:
		for chosen := range 1 << len(members) {
			held := slices.DeleteFunc(slices.Clone(members), func(n int) bool { return chosen>>slices.Index(members, n)&1 == 0 })
			values = append(values, problem.Operand{Type: v.Type, Set: new(problem.SetOf(held...))})
		}
		return values
	}
	for _, n := range members {
		values = append(values, problem.Operand{Type: v.Type, Number: n})
	}
	return values
}

// flatSolutions tries every valuation on the checker.
func flatSolutions(p *problem.FlatZinc) (solutions []problem.Valuation) {
	var extend func(values problem.Valuation)
	extend = func(values problem.Valuation) {
		if len(values) < len(p.Variables) {
			for _, value := range valuesOfVariable(p.Variables[len(values)]) {
				extend(append(values, value))
			}
		} else if p.Check(values) == nil {
			solutions = append(solutions, slices.Clone(values))
		}
	}
	extend(problem.Valuation{})
	return solutions
}

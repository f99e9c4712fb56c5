package model

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/dfa"
	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/problem"
)

// A Lowered is a model with its cells and values numbered, and its rules
// brought down to a few shapes.
type Lowered struct {
	Cells       []modelCell // in the order of the model's variables
	Constraints []constraint
	Objective   *constraint // a sum without limits, or nil

	model *problem.Model
	first map[string]int // each variable's first cell
}

// A modelCell is one cell of a variable.
type modelCell struct {
	*problem.Variable
	Index int
}

// label names the cell.
func (c modelCell) label() string { return c.CellName(c.Index) }

// A shape is a form of constraint.
type shape int

// The shapes. Each reads the codes of its cells' values.
const (
	tableShape    shape = iota // they are one of Rows, where a wildcard matches all
	sumShape                   // they add up to between Lo and Hi
	distinctShape              // no two windows of Width codes are the same
	regularShape               // DFA accepts them
	chainShape                 // cut into words of Width, they ascend
	nestedShape                // they are values of Parameters in a solution of Sub; -1 is no value there
)

// wildcard, in a row, matches any code.
const wildcard = cnf.Any

// A constraint is a shape on some cells.
type constraint struct {
	Shape shape
	Label string
	Scope []int
	// Codes[i][v] is the code of value v of the i-th cell of the scope.
	Codes [][]int

	// Negated turns a table or a one-point sum round, and makes a chain strict.
	Negated, Cyclic bool
	Rows            [][]int
	// Sorted is set if the rows ascend and have no wildcard; -1 then matches none.
	Sorted        bool
	Lo, Hi, Width int
	DFA           *automata.DFA
	// Local is set if the DFA's state depends only on the last few symbols.
	Local      bool
	Sub        *Lowered
	Parameters []int
	// Slide is shared by the sums that are all the windows of one sequence, which follow each other.
	Slide *sliding
}

// A sliding is a sum over a whole sequence, and the width of its windows.
type sliding struct {
	Whole constraint
	Width int
}

// Lower lowers a valid model.
func Lower(p *problem.Model) (*Lowered, error) {
	return lowering{}.model(p)
}

// A lowering shares each lowered sub-model among its uses.
type lowering map[*problem.Model]*Lowered

func (l lowering) model(p *problem.Model) (*Lowered, error) {
	if n := l[p]; n != nil {
		return n, nil
	}
	n := &Lowered{model: p, first: map[string]int{}}
	for v := range p.Variables {
		n.first[p.Variables[v].Name] = len(n.Cells)
		for i := range p.Variables[v].Size() {
			n.Cells = append(n.Cells, modelCell{&p.Variables[v], i})
		}
	}
	for i, source := range p.Constraints {
		lowered, err := l.constraint(n, source)
		if err != nil {
			return nil, err
		}
		for _, c := range lowered {
			c.Label = p.Describe(i)
			n.Constraints = append(n.Constraints, c)
		}
	}
	if o := p.Objective; o != nil && len(o.Count) > 0 {
		n.Objective = new(n.count(n.scope(o.Vars), o.Count))
	} else if o != nil {
		n.Objective = new(n.sum(n.scope(o.Vars), o.Coefficients))
	}
	l[p] = n
	return n, nil
}

func (n *Lowered) scope(cells []problem.Cell) []int {
	scope := make([]int, len(cells))
	for i, c := range cells {
		scope[i] = n.first[c.Variable] + c.Index
	}
	return scope
}

// coded makes a constraint whose codes depend on the value alone.
func (n *Lowered) coded(shape shape, scope []int, code func(value string) int) constraint {
	c := constraint{Shape: shape, Scope: scope}
	shared := map[*problem.Variable][]int{}
	for _, cell := range scope {
		v := n.Cells[cell].Variable
		if shared[v] == nil {
			for _, value := range v.Values {
				shared[v] = append(shared[v], code(value))
			}
		}
		c.Codes = append(c.Codes, shared[v])
	}
	return c
}

// recode changes the codes of each position by its own number.
func (c constraint) recode(numbers []int, change func(code, number int) int) constraint {
	for i, number := range numbers {
		c.Codes[i] = slices.Clone(c.Codes[i])
		for v, code := range c.Codes[i] {
			c.Codes[i][v] = change(code, number)
		}
	}
	return c
}

func asNumber(value string) int {
	number, _ := strconv.Atoi(value) // validation has seen to it
	return number
}

// far is beyond any sum of a valid model.
const far = math.MaxInt / 4

func (n *Lowered) sum(scope, coefficients []int) constraint {
	c := n.coded(sumShape, scope, asNumber).recode(coefficients, func(code, by int) int { return code * by })
	c.Lo, c.Hi = -far, far
	return c
}

func (n *Lowered) count(scope []int, counted []string) constraint {
	c := n.coded(sumShape, scope, func(value string) int { return min(1, 1+slices.Index(counted, value)) })
	c.Lo, c.Hi = -far, far
	return c
}

// symbols numbers the values of a scope as they first appear.
type symbols struct {
	names []string
	index map[string]int
}

func (s *symbols) code(value string) int {
	if _, ok := s.index[value]; !ok {
		s.index[value] = len(s.names)
		s.names = append(s.names, value)
	}
	return s.index[value]
}

func (s *symbols) codes(values []string) []int {
	codes := slices.Repeat([]int{wildcard}, len(values))
	for i, value := range values {
		if value != problem.Wildcard {
			codes[i] = s.index[value]
		}
	}
	return codes
}

func (l lowering) constraint(n *Lowered, source problem.Constraint) (lowered []constraint, err error) {
	scope := n.scope(source.Vars)
	alphabet := &symbols{index: map[string]int{}}
	c := n.coded(regularShape, scope, alphabet.code)
	switch rule := source.Rule.(type) {
	case problem.Table:
		c.Shape, c.Negated = tableShape, rule.Forbid
		for _, row := range rule.Rows {
			c.Rows = append(c.Rows, alphabet.codes(row))
		}
	case problem.AllDifferent:
		if len(rule.Offsets) > 0 {
			c = n.coded(distinctShape, scope, asNumber).recode(rule.Offsets, func(code, by int) int { return code + by })
		}
		c.Shape, c.Width = distinctShape, max(rule.Window, 1)
	case problem.Count:
		c = n.count(scope, rule.Values)
		c.Lo, c.Hi = rule.Range.Min, rule.Range.Max
		return c.windows(rule.Window, source.Cyclic, nil), nil
	case problem.Linear:
		var byPlace []int
		if rule.Window > 0 && len(rule.Coefficients) == rule.Window {
			byPlace, rule.Coefficients = rule.Coefficients, nil
		}
		for _, sum := range n.linear(scope, rule) {
			lowered = append(lowered, sum.windows(rule.Window, source.Cyclic, byPlace)...)
		}
		return lowered, nil
	case problem.Lex:
		if n.Cells[scope[0]].Numeric() {
			slices.SortFunc(alphabet.names, func(a, b string) int { return asNumber(a) - asNumber(b) })
			c = n.coded(chainShape, scope, func(value string) int {
				rank, _ := slices.BinarySearchFunc(alphabet.names, value, func(a, b string) int { return asNumber(a) - asNumber(b) })
				return rank
			})
		}
		c.Shape = chainShape
		c.Width = rule.Length
		c.Negated = rule.Strict
	case problem.Use:
		if c.Sub, err = l.model(rule.Model); err != nil {
			return nil, err
		}
		c.Shape = nestedShape
		c.Parameters = c.Sub.scope(rule.Cells())
		for i, cell := range scope {
			c.Codes[i] = dfa.Symbols([][]string{n.Cells[cell].Values}, c.Sub.Cells[c.Parameters[i]].Values)[0]
		}
	default:
		c.DFA, c.Local, err = sequenceAutomaton(source, alphabet)
	}
	c.Cyclic = readsRound(source)
	return []constraint{c}, err
}

func (n *Lowered) linear(scope []int, rule problem.Linear) (lowered []constraint) {
	c := n.sum(scope, rule.Coefficients)
	limit := func(given *int, absent int) int { return max(-far, min(*cmp.Or(given, &absent), far)) }
	if rule.Min != nil || rule.Max != nil {
		c.Lo, c.Hi = limit(rule.Min, -far), limit(rule.Max, far)
		lowered = append(lowered, c)
	}
	if rule.Not != nil {
		c.Lo, c.Hi, c.Negated = limit(rule.Not, 0), limit(rule.Not, 0), true
		lowered = append(lowered, c)
	}
	return lowered
}

// windows returns a sum for each run of so many cells, with the coefficient for each place in it. A width of 0 is the whole.
func (c constraint) windows(width int, cyclic bool, coefficients []int) (all []constraint) {
	if width == 0 {
		return []constraint{c}
	}
	if cyclic {
		c.Scope, c.Codes = slices.Concat(c.Scope, c.Scope[:width-1]), slices.Concat(c.Codes, c.Codes[:width-1])
	}
	if coefficients == nil && !c.Negated {
		c.Slide = &sliding{c, width}
	}
	for start := 0; start+width <= len(c.Scope); start++ {
		window := c
		window.Scope, window.Codes = c.Scope[start:start+width], c.Codes[start:start+width]
		if coefficients != nil {
			window.Codes = slices.Clone(window.Codes)
		}
		all = append(all, window.recode(coefficients, func(code, by int) int { return code * by }))
	}
	return all
}

// extremes returns the least and the greatest value that a sum could have.
func (c *constraint) extremes() (least, greatest int) {
	for _, codes := range c.Codes {
		least += slices.Min(codes)
		greatest += slices.Max(codes)
	}
	return least, greatest
}

// windowPositions returns, for a distinct constraint, the positions of each window.
func (c *constraint) windowPositions() [][]int {
	positions := perm.Identity(len(c.Scope))
	if c.Cyclic {
		positions = append(positions, positions[:c.Width-1]...)
	}
	var windows [][]int
	for i := 0; i+c.Width <= len(positions); i++ {
		windows = append(windows, positions[i:i+c.Width])
	}
	return windows
}

// assignmentOf names the value of each of a model's cells.
func assignmentOf(p *problem.Model, values []int) problem.Assignment {
	a := problem.Assignment{}
	for _, v := range p.Variables {
		a[v.Name] = make([]string, v.Size())
		for i := range a[v.Name] {
			a[v.Name][i], values = v.Values[values[0]], values[1:]
		}
	}
	return a
}

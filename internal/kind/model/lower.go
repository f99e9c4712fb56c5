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
	Cells       []Cell // in the order of the model's variables
	Constraints []Constraint
	Objective   *Constraint // a Sum without limits, or nil

	model *problem.Model
	first map[string]int // each variable's first cell
}

// A Cell is one cell of a variable.
type Cell struct {
	*problem.Variable
	Index int
}

// Label names the cell.
func (c Cell) Label() string { return c.CellName(c.Index) }

// A Shape is a form of constraint.
type Shape int

// The shapes. Each reads the codes of its cells' values.
const (
	Table    Shape = iota // they are one of Rows, where Any matches all
	Sum                   // they add up to between Lo and Hi
	Distinct              // no two windows of Width codes are the same
	Regular               // DFA accepts them
	Chain                 // cut into words of Width, they ascend
	Nested                // they are values of Parameters in a solution of Sub; -1 is no value there
)

// Any is the wildcard in a row.
const Any = cnf.Any

// A Constraint is a shape on some cells.
type Constraint struct {
	Shape Shape
	Label string
	Scope []int
	// Codes[i][v] is the code of value v of the i-th cell of the scope.
	Codes [][]int

	// Negated turns a Table or a one-point Sum round, and makes a Chain strict.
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
	// Slide is shared by the Sums that are all the windows of one sequence, which follow each other.
	Slide *Slide
}

// A Slide is a Sum over a whole sequence, and the width of its windows.
type Slide struct {
	Whole Constraint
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
			n.Cells = append(n.Cells, Cell{&p.Variables[v], i})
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
func (n *Lowered) coded(shape Shape, scope []int, code func(value string) int) Constraint {
	c := Constraint{Shape: shape, Scope: scope}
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
func (c Constraint) recode(numbers []int, change func(code, number int) int) Constraint {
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

func (n *Lowered) sum(scope, coefficients []int) Constraint {
	c := n.coded(Sum, scope, asNumber).recode(coefficients, func(code, by int) int { return code * by })
	c.Lo, c.Hi = -far, far
	return c
}

func (n *Lowered) count(scope []int, counted []string) Constraint {
	c := n.coded(Sum, scope, func(value string) int { return min(1, 1+slices.Index(counted, value)) })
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
	codes := slices.Repeat([]int{Any}, len(values))
	for i, value := range values {
		if value != problem.Wildcard {
			codes[i] = s.index[value]
		}
	}
	return codes
}

func (l lowering) constraint(n *Lowered, source problem.Constraint) (lowered []Constraint, err error) {
	scope := n.scope(source.Vars)
	alphabet := &symbols{index: map[string]int{}}
	c := n.coded(Regular, scope, alphabet.code)
	switch rule := source.Rule.(type) {
	case problem.Table:
		c.Shape, c.Negated = Table, rule.Forbid
		for _, row := range rule.Rows {
			c.Rows = append(c.Rows, alphabet.codes(row))
		}
	case problem.AllDifferent:
		if len(rule.Offsets) > 0 {
			c = n.coded(Distinct, scope, asNumber).recode(rule.Offsets, func(code, by int) int { return code + by })
		}
		c.Shape, c.Width = Distinct, max(rule.Window, 1)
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
			c = n.coded(Chain, scope, func(value string) int {
				rank, _ := slices.BinarySearchFunc(alphabet.names, value, func(a, b string) int { return asNumber(a) - asNumber(b) })
				return rank
			})
		}
		c.Shape = Chain
		c.Width = rule.Length
		c.Negated = rule.Strict
	case problem.Use:
		if c.Sub, err = l.model(rule.Model); err != nil {
			return nil, err
		}
		c.Shape = Nested
		c.Parameters = c.Sub.scope(rule.Cells())
		for i, cell := range scope {
			c.Codes[i] = dfa.Symbols([][]string{n.Cells[cell].Values}, c.Sub.Cells[c.Parameters[i]].Values)[0]
		}
	default:
		c.DFA, c.Local, err = sequenceAutomaton(source, alphabet)
	}
	c.Cyclic = readsRound(source)
	return []Constraint{c}, err
}

func (n *Lowered) linear(scope []int, rule problem.Linear) (lowered []Constraint) {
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

// windows returns a Sum for each run of so many cells, with the coefficient for each place in it. A width of 0 is the whole.
func (c Constraint) windows(width int, cyclic bool, coefficients []int) (all []Constraint) {
	if width == 0 {
		return []Constraint{c}
	}
	if cyclic {
		c.Scope, c.Codes = slices.Concat(c.Scope, c.Scope[:width-1]), slices.Concat(c.Codes, c.Codes[:width-1])
	}
	if coefficients == nil && !c.Negated {
		c.Slide = &Slide{c, width}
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

// Extremes returns the least and the greatest value that a Sum could have.
func (c *Constraint) Extremes() (least, greatest int) {
	for _, codes := range c.Codes {
		least += slices.Min(codes)
		greatest += slices.Max(codes)
	}
	return least, greatest
}

// Windows returns, for a Distinct constraint, the positions of each window.
func (c *Constraint) Windows() [][]int {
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

// Assignment names the value of each of a model's cells.
func Assignment(p *problem.Model, values []int) problem.Assignment {
	a := problem.Assignment{}
	for _, v := range p.Variables {
		a[v.Name] = make([]string, v.Size())
		for i := range a[v.Name] {
			a[v.Name][i], values = v.Values[values[0]], values[1:]
		}
	}
	return a
}

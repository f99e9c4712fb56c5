package problem

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// maxSum keeps every sum of a model within a machine word.
const maxSum = 1 << 53

// Model is a user's own problem: finite variables under constraints.
type Model struct {
	Variables   []Variable
	Constraints []Constraint
	Objective   *Objective // nil if any solution will do
	UpTo        []ModelSymmetry
}

// A Variable is one cell, a sequence of cells, or a matrix of them.
type Variable struct {
	Name string
	// Values are symbols, or whole numbers written plainly.
	Values []string
	Shape  []int // empty, {length}, or {rows, columns}
}

// A Cell is one place of a variable. A matrix is numbered row by row from 0.
type Cell struct {
	Variable string
	Index    int
}

// Size returns the number of cells.
func (v Variable) Size() int {
	size := 1
	for _, n := range v.Shape {
		size *= n
	}
	return size
}

// Cells returns all cells in order. A slice of the result is a slice of the variable.
func (v Variable) Cells() []Cell { return v.stride(0, 1, v.Size()) }

// Row returns one row of a matrix.
func (v Variable) Row(i int) []Cell { return v.stride(i*v.Shape[1], 1, v.Shape[1]) }

// Column returns one column of a matrix.
func (v Variable) Column(j int) []Cell { return v.stride(j, v.Shape[1], v.Shape[0]) }

func (v Variable) stride(first, step, n int) []Cell {
	cells := make([]Cell, n)
	for i := range cells {
		cells[i] = Cell{v.Name, first + i*step}
	}
	return cells
}

// CellName writes a cell as a problem file does: x, s[3] or m[1,2].
func (v Variable) CellName(index int) string {
	switch len(v.Shape) {
	case 0:
		return v.Name
	case 1:
		return fmt.Sprintf("%s[%d]", v.Name, index)
	}
	return fmt.Sprintf("%s[%d,%d]", v.Name, index/v.Shape[1], index%v.Shape[1])
}

// Numeric reports whether every value is a whole number.
func (v Variable) Numeric() bool {
	return !slices.ContainsFunc(v.Values, func(value string) bool {
		n, err := strconv.ParseInt(value, 10, 32)
		return err != nil || strconv.FormatInt(n, 10) != value
	})
}

// A Constraint applies a rule to a sequence of cells.
type Constraint struct {
	Vars []Cell
	Rule Rule
	// Cyclic joins the last cell to the first. It suits Stretch, Pattern,
	// Automaton, and the rules that have a Window.
	Cyclic bool
	Label  string // names the constraint in messages
}

// An Objective is a weighted sum of cells or, if Count is set, the number of cells that hold one of its values.
type Objective struct {
	Maximize     bool
	Vars         []Cell
	Coefficients []int // all 1 if empty
	Count        []string
}

// Value returns the objective's value under an assignment that has passed the checker.
func (o *Objective) Value(a Assignment) int {
	if len(o.Count) > 0 {
		return occurrences(a.of(o.Vars), o.Count)
	}
	return weightedSum(a.of(o.Vars), o.Coefficients)
}

// An Assignment is a solution to [Model]: for each variable, the values of its cells in order.
type Assignment map[string][]string

func (Assignment) solution() {}

func (a Assignment) of(cells []Cell) []string {
	values := make([]string, len(cells))
	for i, c := range cells {
		values[i] = a[c.Variable][c.Index]
	}
	return values
}

// Kind returns "model".
func (*Model) Kind() string { return "model" }

// A catalogue finds a model's variables by name.
type catalogue map[string]*Variable

func (p *Model) catalogue() catalogue {
	c := make(catalogue, len(p.Variables))
	for i := range p.Variables {
		c[p.Variables[i].Name] = &p.Variables[i]
	}
	return c
}

// A scope is the variable of each cell that a constraint speaks of.
type scope []*Variable

func (c catalogue) scope(cells []Cell) scope {
	s := make(scope, len(cells))
	for i, cell := range cells {
		s[i] = c[cell.Variable]
	}
	return s
}

// variables lists each of the scope's variables once.
func (s scope) variables() scope {
	var distinct scope
	seen := map[*Variable]bool{}
	for _, v := range s {
		if !seen[v] {
			seen[v] = true
			distinct = append(distinct, v)
		}
	}
	return distinct
}

func (s scope) values() []string {
	var values []string
	seen := map[string]bool{}
	for _, v := range s.variables() {
		for _, value := range v.Values {
			if !seen[value] {
				seen[value] = true
				values = append(values, value)
			}
		}
	}
	return values
}

// Check implements [Problem]. It does not ask that an assignment be the best.
func (p *Model) Check(s Solution) error { return firstBreach(p, s) }

func (p *Model) check(s Solution, b *breaches) {
	a, ok := s.(Assignment)
	if !ok {
		b.wrongKind(p, s)
		return
	}
	faulty := map[string]bool{}
	for _, v := range p.Variables {
		if len(a[v.Name]) != v.Size() {
			b.add("variables: %s has %d values, not %d", v.Name, len(a[v.Name]), v.Size())
			faulty[v.Name] = true
			continue
		}
		for i, value := range a[v.Name] {
			if !slices.Contains(v.Values, value) {
				b.add("variables: %s is %q, which is not one of its values", v.CellName(i), value)
				faulty[v.Name] = true
			}
		}
	}
	variables := p.catalogue()
	if len(a) > len(variables) || len(faulty) > 0 {
		for _, name := range slices.Sorted(maps.Keys(a)) {
			if variables[name] == nil {
				b.add("variables: there is no variable %s", name)
			}
		}
	}
	for i, c := range p.Constraints {
		if b.enough() || len(faulty) > 0 && slices.ContainsFunc(c.Vars, func(cell Cell) bool { return faulty[cell.Variable] }) {
			continue
		}
		if !c.Rule.holds(a.of(c.Vars), c.Cyclic, variables.scope(c.Vars)) {
			b.addAt(c.Vars, "%s does not hold for %.200s", p.Describe(i), strings.Join(a.of(c.Vars), " "))
		}
	}
}

// Describe names the constraint at an index, by its label if it has one.
func (p *Model) Describe(constraint int) string {
	c := p.Constraints[constraint]
	return cmp.Or(c.Label, fmt.Sprintf("constraint %d (%s)", constraint+1, c.Rule.Keyword()))
}

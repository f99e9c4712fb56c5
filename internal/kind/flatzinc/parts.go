package flatzinc

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// A part is one of the numbers that a solution is made of: a variable, or whether a set holds a member.
type part struct {
	// Name is the variable's, followed by the member in braces.
	Name string
	View view
	// Declared holds the values that the problem's text allows. It is nil if they are unbounded.
	Declared integer.Domain
}

// partsOf returns the parts of the variable at an index.
func (l *Lowered) partsOf(index int) []part {
	switch v := l.problem.Variables[index]; {
	case v.Type == problem.FlatSet:
		return mapped(v.Domain.Members(), func(n int) part {
			return part{v.Name + "{" + strconv.Itoa(n) + "}", l.sets[index].has(n), integer.Span(0, 1)}
		})
	case v.Type == problem.FlatBool:
		return []part{{v.Name, l.numbers[index], integer.Span(0, 1)}}
	case v.Unbounded:
		return []part{{v.Name, l.numbers[index], nil}}
	default:
		return []part{{v.Name, l.numbers[index], domainOf(v.Domain)}}
	}
}

// eachSetting visits the view of each part of the variable at an index, with what it is when the variable has a value.
func (l *Lowered) eachSetting(index int, value problem.Operand, visit func(x view, value int)) {
	if value.Type != problem.FlatSet {
		visit(l.numbers[index], value.Number)
		return
	}
	for _, n := range l.sets[index].possible.Members() {
		held := 0
		if value.Set.Contains(n) {
			held = 1
		}
		visit(l.sets[index].has(n), held)
	}
}

// shown returns the parts of the variables that the outputs show, each once.
func (l *Lowered) shown() (parts []part) {
	seen := make([]bool, len(l.numbers)+1)
	for _, output := range l.problem.Outputs {
		for _, o := range output.Operands {
			if o.Variable > 0 && !seen[o.Variable] {
				seen[o.Variable] = true
				parts = append(parts, l.partsOf(int(o.Variable)-1)...)
			}
		}
	}
	return parts
}

// valuation returns the solution in which each view has the given value.
func (l *Lowered) valuation(value func(view) int) problem.Valuation {
	values := make(problem.Valuation, len(l.numbers))
	for i, v := range l.problem.Variables {
		values[i].Type = v.Type
		if v.Type != problem.FlatSet {
			values[i].Number = value(l.numbers[i])
			continue
		}
		var members []int
		for n, holds := range l.sets[i].holds {
			if value(holds) == 1 {
				members = append(members, n)
			}
		}
		values[i].Set = new(problem.SetOf(members...))
	}
	return values
}

// ErrOpen reports a variable whose value does not follow from those that were given.
var ErrOpen = errors.New("no value follows for the variable")

// Implied returns the one solution that presolving has left.
func (l *Lowered) Implied() (problem.Valuation, error) {
	if origin, failed := l.Conflict(); failed && origin >= 0 {
		return nil, fmt.Errorf("%s does not hold", l.problem.Describe(origin))
	} else if failed {
		return nil, errors.New("a variable is not one of its values")
	}
	for index := range l.numbers {
		for _, part := range l.partsOf(index) {
			if _, fixed := l.Fixed(part.View); !fixed {
				return nil, fmt.Errorf("%w: %s", ErrOpen, part.Name)
			}
		}
	}
	return l.valuation(func(x view) int {
		value, _ := l.Fixed(x)
		return value
	}), nil
}

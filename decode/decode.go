// Package decode turns a SAT solver's assignment back into a typed solution.
// It does not check the solution; the problem's Check method does.
package decode

import (
	"errors"
	"fmt"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/problem"
)

var errLayout = errors.New("the variable map does not fit the problem")

// Solution reads a solution from an assignment to every variable of the
// formula that came with layout.
func Solution(p problem.Problem, layout encode.Layout, a encode.Assignment) (problem.Solution, error) {
	values := layout.Values(a)
	switch p := p.(type) {
	case *problem.CommaFree:
		return code(p, layout, values)
	case *problem.Necklace:
		return beads(p, values)
	case *problem.Equation:
		return substitution(p, layout, values)
	case *problem.Model:
		return assignment(p, values)
	case *problem.FlatZinc:
		return valuation(p, layout, a)
	case *problem.Formula:
		return literals(p, a)
	case *problem.Schedule:
		return roster(p, layout, values)
	}
	return nil, fmt.Errorf("no decoding for %T", p)
}

// named replaces each value by its name.
func named[T any](values []int, names []T) ([]T, error) {
	sequence := make([]T, len(values))
	for i, value := range values {
		if value < 0 || value >= len(names) {
			return nil, errLayout
		}
		sequence[i] = names[value]
	}
	return sequence, nil
}

// Package decode turns a SAT solver's assignment back into a typed solution.
// It does not check the solution; the problem's Check method does.
package decode

import (
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/kind"
	"github.com/satomata/satomata/problem"
)

// Solution reads a solution from an assignment to every variable of the
// formula that came with layout.
func Solution(p problem.Problem, layout encode.Layout, a encode.Assignment) (problem.Solution, error) {
	return kind.Of(p).Decode(layout, a)
}

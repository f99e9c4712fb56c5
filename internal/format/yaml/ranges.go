package yaml

import (
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// spanOf reads 3, 2..7, 2.., [2, 7] or {min: 2, max: 7}. If n is nil, it is the zero Range.
func spanOf(n *tree.Node) problem.Range {
	r := problem.Range{Max: problem.Unbounded}
	switch {
	case n == nil:
		return problem.Range{}
	case n.Shape == tree.ListShape:
		if len(n.Items) != 2 {
			n.Fail("a range is two numbers, [min, max]")
		}
		return problem.Range{Min: n.List()[0].Number(), Max: n.List()[1].Number()}
	case n.Shape == tree.MapShape:
		return limitsOf(n.Fields("min", "max"), r)
	}
	low, high, isRange := strings.Cut(strings.ReplaceAll(n.Scalar(), " ", ""), "..")
	if !isRange {
		return problem.Range{Min: n.Number(), Max: n.Number()}
	}
	r.Min = reader.WholeNumber(n.Line, n.Label, low)
	if high != "" {
		r.Max = reader.WholeNumber(n.Line, n.Label, high)
	}
	return r
}

// limitsOf narrows r by the keys min and max.
func limitsOf(f tree.Fields, r problem.Range) problem.Range {
	if n := f.Get("min"); n != nil {
		r.Min = n.Number()
	}
	if n := f.Get("max"); n != nil {
		r.Max = n.Number()
	}
	return r
}

// blockIn reads limits on the length of a run.
func blockIn(n *tree.Node) problem.Range {
	r := spanOf(n)
	if n != nil && r.Max == 0 && r.Min == 0 {
		n.Fail("a block cannot be limited to a length of 0")
	}
	return r
}

package yaml

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// A selection is a sequence of cells, and how a person would write it.
type selection struct {
	name  string
	cells []problem.Cell
}

func (r *modelReader) variable(at *tree.Node, name string) problem.Variable {
	v, ok := r.variables[name]
	if !ok {
		at.Fail("unknown variable %q%s", name, reader.DidYouMean(name, slices.Sorted(maps.Keys(r.variables))))
	}
	return v
}

// selections reads a list of selectors as one sequence, or one selector, which
// may stand for several sequences.
func (r *modelReader) selections(n *tree.Node) []selection {
	if n.Shape != tree.ListShape {
		return r.selector(n, strings.TrimSpace(n.Scalar()), 0)
	}
	var joined selection
	for _, item := range n.List() {
		parts := r.selections(item)
		if len(parts) != 1 {
			item.Fail("%s stands for several sequences, so it cannot be part of a list", item.Text)
		}
		joined.cells = append(joined.cells, parts[0].cells...)
		joined.name = strings.TrimPrefix(joined.name+", "+parts[0].name, ", ")
		if len(joined.name) > longestLabel {
			joined.name = fmt.Sprintf("%.*s...", shortenedLabel, joined.name)
		}
	}
	return []selection{joined}
}

func (r *modelReader) sequence(n *tree.Node) []problem.Cell {
	all := r.selections(n)
	if len(all) != 1 {
		n.Fail("expected one sequence, but %s stands for %d", n.Text, len(all))
	}
	return all[0].cells
}

func (r *modelReader) selector(at *tree.Node, text string, depth int) (all []selection) {
	function, argument, isCall := strings.Cut(strings.TrimSuffix(text, ")"), "(")
	if !isCall {
		return []selection{{text, r.cells(at, text)}}
	}
	switch argument = strings.TrimSpace(argument); tree.Keyword(function) {
	case "rows", "columns":
		v := r.variable(at, argument)
		axis := 0
		pattern := "%s[%d,*]"
		if tree.Keyword(function) == "columns" {
			axis, pattern = 1, "%s[*,%d]"
		}
		if len(v.Shape) != 2 {
			at.Fail("%s is not a matrix", v.Name)
		}
		for i := range v.Shape[axis] {
			all = append(all, r.selector(at, fmt.Sprintf(pattern, v.Name, i), depth)...)
		}
	case "pairs":
		if depth > 0 {
			at.Fail("pairs cannot be nested")
		}
		parts := r.selector(at, argument, depth+1)
		for i, first := range parts {
			for _, second := range parts[i+1:] {
				all = append(all, selection{first.name + ", " + second.name, slices.Concat(first.cells, second.cells)})
			}
		}
	default:
		at.Fail("unknown selector %q%s", function, reader.DidYouMean(function, []string{"rows", "columns", "pairs"}))
	}
	return all
}

// splitSelector returns the name in m[1,*], and what stands for each dimension.
func splitSelector(text string) (name string, indices []string) {
	name, subscript, indexed := strings.Cut(text, "[")
	if indexed {
		subscript = strings.ReplaceAll(strings.ReplaceAll(subscript, "][", ","), " ", "")
		indices = strings.Split(strings.ReplaceAll(subscript, "]", ""), ",")
	}
	return strings.TrimSpace(name), indices
}

// cells reads a name with an index, a range or a star for each dimension.
func (r *modelReader) cells(at *tree.Node, text string) []problem.Cell {
	name, indices := splitSelector(text)
	v := r.variable(at, name)
	if indices != nil && (!strings.HasSuffix(text, "]") || len(indices) > len(v.Shape)) {
		at.Fail("%s does not fit %s, which has %d dimensions", text, v.Name, len(v.Shape))
	}
	cells := []problem.Cell{{Variable: v.Name}}
	for dimension, size := range v.Shape {
		first, last := 0, size-1
		if dimension < len(indices) {
			var err error
			if first, last, err = indexRange(indices[dimension], size); err != nil {
				at.Fail("%v", err)
			}
		}
		step := cmp.Compare(last, first)
		length := (last-first)*step + 1
		longer := make([]problem.Cell, 0, len(cells)*length)
		for _, cell := range cells {
			for i := range length {
				longer = append(longer, problem.Cell{Variable: v.Name, Index: cell.Index*size + first + i*step})
			}
		}
		cells = longer
	}
	return cells
}

// indexRange reads 3, 2..5 or 5..2 (with its end), 2:6 (without) or *.
func indexRange(text string, size int) (first, last int, err error) {
	if text == "*" || text == "_" {
		return 0, size - 1, nil
	}
	low, high, isRange := strings.Cut(strings.Replace(text, ":", "..", 1), "..")
	malformed := false
	number := func(digits string, absent int) int {
		if digits == "" && isRange {
			return absent
		}
		n, err := strconv.ParseInt(digits, 10, 32)
		malformed = malformed || err != nil
		return int(n)
	}
	first = number(low, 0)
	switch {
	case strings.Contains(text, ":"):
		last = number(high, size) - 1
	case isRange:
		last = number(high, size-1)
	default:
		last = first
	}
	if malformed {
		return 0, 0, fmt.Errorf("%q is not an index, a range such as 2..5, or *", text)
	}
	if min(first, last) < 0 || max(first, last) >= size || first > last && strings.Contains(text, ":") {
		return 0, 0, fmt.Errorf("the index %s is outside 0..%d", text, size-1)
	}
	return first, last, nil
}

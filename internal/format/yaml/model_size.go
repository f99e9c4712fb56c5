package yaml

import (
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
)

// A modelMeasure adds up what a model's short forms stand for without writing
// them out, so that too large a model is refused at once. It takes whatever is
// malformed for small, and leaves the fault to the reader.
type modelMeasure struct{ total int }

// shapes holds the dimensions of each variable.
type shapes map[string][]int

func (m *modelMeasure) model(root *tree.Node) { m.with(root, shapes{}) }

// with measures a model that has some variables beside those that it declares.
func (m *modelMeasure) with(root *tree.Node, known shapes) {
	if variables := root.Child("variables"); variables != nil && variables.Shape == tree.MapShape {
		for i, name := range variables.Keys {
			n := variables.Items[i]
			if n.Shape != tree.MapShape {
				m.values(n)
				continue
			}
			m.values(n.Child("values"))
			for _, key := range []string{"length", "rows", "columns", "shape"} {
				for _, size := range n.Child(key).ListOrOne() {
					length, _ := strconv.Atoi(size.Text)
					known[name.Text] = append(known[name.Text], max(0, min(length, maxWrittenOut)))
				}
			}
		}
	}
	for i, key := range root.Keys {
		switch tree.Keyword(key.Text) {
		case "constraints", "minimize", "maximize", "up_to", "symmetry":
			m.walk(root.Items[i], known, true)
		case "given":
			for _, selector := range root.Items[i].Keys {
				m.walk(selector, known, true)
			}
		case "models":
			for _, sub := range root.Items[i].Items {
				m.model(sub)
			}
		}
	}
}

func (m *modelMeasure) add(n *tree.Node, size int) {
	m.total += size
	if m.total > maxWrittenOut {
		reader.Fail(n.Line, "written out, the model names more than %d cells and values", maxWrittenOut)
	}
}

func (m *modelMeasure) values(list *tree.Node) {
	for _, item := range list.ListOrOne() {
		size := 1
		if first, last, ok := valueRange(list, item); ok && max(last-first, first-last) < maxRange {
			size = int(max(last-first, first-last)) + 1
		}
		m.add(item, size)
	}
}

// walk visits constraints and objectives. A scalar in them is a selector if selecting is set.
func (m *modelMeasure) walk(n *tree.Node, known shapes, selecting bool) {
	switch n.Shape {
	case tree.ScalarShape:
		if selecting {
			sequences, length := known.selected(strings.TrimSpace(n.Text))
			m.add(n, capped(sequences, length))
		}
	case tree.ListShape:
		for _, item := range n.Items {
			m.walk(item, known, selecting)
		}
	case tree.MapShape:
		for i, key := range n.Keys {
			switch word := tree.Keyword(key.Text); word {
			case "value", "values", "coefficients", "offsets":
				m.values(n.Items[i])
			case "allow", "forbid", "transitions":
			default:
				m.walk(n.Items[i], known, word == "vars" || word == "sum" || ruleKeys[word] != nil)
			}
		}
	}
}

// capped multiplies, but stops just beyond the limit.
func capped(a, b int) int {
	return min(min(a, maxWrittenOut+1)*min(b, maxWrittenOut+1), maxWrittenOut+1)
}

// selected returns how many sequences a selector stands for, and their length.
func (s shapes) selected(selector string) (sequences, length int) {
	function, argument, isCall := strings.Cut(strings.TrimSuffix(selector, ")"), "(")
	argument = strings.TrimSpace(argument)
	switch shape := s[argument]; {
	case !isCall:
		return 1, s.cells(selector)
	case tree.Keyword(function) == "rows" && len(shape) == 2:
		return shape[0], shape[1]
	case tree.Keyword(function) == "columns" && len(shape) == 2:
		return shape[1], shape[0]
	case tree.Keyword(function) == "pairs" && strings.Count(argument, "(") == 1:
		sequences, length = s.selected(argument)
		return sequences * (sequences - 1) / 2, 2 * length
	}
	return 0, 0
}

func (s shapes) cells(selector string) (cells int) {
	name, indices := splitSelector(selector)
	cells = 1
	for dimension, size := range s[name] {
		if dimension < len(indices) {
			first, last, _ := indexRange(indices[dimension], size)
			size = max(last-first, first-last) + 1
		}
		cells = capped(cells, size)
	}
	return cells
}

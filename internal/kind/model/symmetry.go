package model

import (
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/internal/symmetry/perm"
	"github.com/satomata/satomata/internal/symmetry/ring"
	"github.com/satomata/satomata/problem"
)

// A Move is a symmetry of a lowered model: cell i takes the value of cell From[i],
// renamed by Rename[i] unless that is nil.
type Move struct {
	From   []int
	Rename [][]int
}

func (m Move) rename(cell, value int) int {
	if m.Rename[cell] == nil {
		return value
	}
	return m.Rename[cell][value]
}

// apply returns the image of an assignment.
func (m Move) apply(values []int) []int {
	image := make([]int, len(values))
	for i, from := range m.From {
		image[i] = m.rename(i, values[from])
	}
	return image
}

// imageOf moves something that is kept for each cell and value, such as a literal.
func imageOf[T any](m Move, byValue [][]T) [][]T {
	image := make([][]T, len(byValue))
	for i, from := range m.From {
		image[i] = make([]T, len(byValue[from]))
		for value, item := range byValue[from] {
			image[i][m.rename(i, value)] = item
		}
	}
	return image
}

func (n *Lowered) identity() Move {
	return Move{perm.Identity(len(n.Cells)), make([][]int, len(n.Cells))}
}

// Axis returns the dimension that a symmetry other than Values moves.
func Axis(s problem.ModelSymmetry) int {
	if s.Kind == problem.Columns {
		return 1
	}
	return 0
}

// coordinate returns a cell's place along an axis, and how far apart neighbours along it are numbered.
func (c modelCell) coordinate(axis int) (place, stride int) {
	stride = 1
	if axis == 0 {
		stride = c.Size() / c.Shape[0]
	}
	return c.Index / stride % c.Shape[axis], stride
}

// cellsOf returns the cells of some variables.
func (n *Lowered) cellsOf(variables []string) []int {
	var cells []int
	for _, name := range variables {
		for i := range n.Cells[n.first[name]].Size() {
			cells = append(cells, n.first[name]+i)
		}
	}
	return cells
}

// generators returns moves that generate the model's symmetries.
func (n *Lowered) generators() []Move {
	var moves []Move
	for _, s := range n.model.UpTo {
		cells := n.cellsOf(s.Variables)
		for i := 1; i < len(s.Values); i++ {
			m := n.identity()
			for _, cell := range cells {
				values := n.Cells[cell].Values
				m.Rename[cell] = perm.Swap(len(values), slices.Index(values, s.Values[i-1]), slices.Index(values, s.Values[i]))
			}
			moves = append(moves, m)
		}
		if s.Kind == problem.Values {
			continue
		}
		places := perm.Identity(n.Cells[cells[0]].Shape[Axis(s)])
		orders := [][]int{ring.Turned(places, ring.Turn{Start: 1, Direction: 1})}
		if s.Kind == problem.Reflection {
			orders = [][]int{ring.Turned(places, ring.Turn{Start: len(places) - 1, Direction: -1})}
		} else if s.Kind != problem.Rotation {
			orders = perm.Swaps(len(places), [][]int{places})
		}
		for _, order := range orders {
			m := n.identity()
			for _, cell := range cells {
				place, stride := n.Cells[cell].coordinate(Axis(s))
				m.From[cell] += (order[place] - place) * stride
			}
			moves = append(moves, m)
		}
	}
	return moves
}

// group returns all products of the generators but the identity, or false if there are more than limit.
func (n *Lowered) group(generators []Move, limit int) ([]Move, bool) {
	group := []Move{n.identity()}
	seen := map[string]bool{n.key(group[0]): true}
	for i := 0; i < len(group); i++ {
		for _, g := range generators {
			product := n.identity()
			for cell, middle := range g.From {
				product.From[cell] = group[i].From[middle]
				if g.Rename[cell] == nil && group[i].Rename[middle] == nil {
					continue
				}
				for value := range n.Cells[cell].Values {
					product.Rename[cell] = append(product.Rename[cell], g.rename(cell, group[i].rename(middle, value)))
				}
			}
			if key := n.key(product); !seen[key] {
				seen[key] = true
				group = append(group, product)
				if len(group) > limit {
					return nil, false
				}
			}
		}
	}
	return group[1:], true
}

func (n *Lowered) key(m Move) string {
	var key []byte
	for cell, from := range m.From {
		key = binary.AppendUvarint(key, uint64(from))
		for value := range n.Cells[cell].Values {
			key = binary.AppendUvarint(key, uint64(m.rename(cell, value)))
		}
	}
	return string(key)
}

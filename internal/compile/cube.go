package compile

import (
	"slices"
)

// A Condition says that a cell does, or does not, hold a value.
type Condition struct {
	Cell  string
	Value int
	Holds bool
}

// Pivots returns the cells that a condition may name, the best to split on first.
func (e *Encoding) Pivots() []Cell { return slices.Concat(e.pivots, e.Layout.Cells) }

// SetPivots names the cells to split on before the layout's.
func (b *Builder) SetPivots(cells []Cell) { b.pivots = cells }

func (b *Builder) restrict(cube []Condition) {
	if len(cube) == 0 {
		return
	}
	pivots := b.Pivots()
	for _, c := range cube {
		i := slices.IndexFunc(pivots, func(cell Cell) bool { return cell.Name == c.Cell })
		if i < 0 || c.Value < 0 || c.Value >= len(pivots[i].Values) {
			Refuse("this encoding has no value %d of %q to split on; a part takes the encoding that it was cut from", c.Value, c.Cell)
		}
		l := pivots[i].Values[c.Value]
		if !c.Holds {
			l = l.Not()
		}
		b.Add(l)
	}
}

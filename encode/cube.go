package encode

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

func (b *builder) restrict(e *Encoding, cube []Condition) {
	if len(cube) == 0 {
		return
	}
	pivots := e.Pivots()
	for _, c := range cube {
		i := slices.IndexFunc(pivots, func(cell Cell) bool { return cell.Name == c.Cell })
		if i < 0 || c.Value < 0 || c.Value >= len(pivots[i].Values) {
			refuse("this encoding has no value %d of %q to split on; a part takes the encoding that it was cut from", c.Value, c.Cell)
		}
		l := pivots[i].Values[c.Value]
		if !c.Holds {
			l = l.Not()
		}
		b.Add(l)
	}
}

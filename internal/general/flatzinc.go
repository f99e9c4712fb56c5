package general

import (
	"context"
	"fmt"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/internal/kind/flatzinc"
	"github.com/satomata/satomata/problem"
)

// maxCellValues is the most values of an output that is one cell. A larger one has a cell for each bit.
// Part files name cells and their values, so both depend on nothing but the declared domain.
const maxCellValues = 128

func (c *Compiled) flatZinc(ctx context.Context, p *problem.FlatZinc, r Request) error {
	l, err := flatzinc.Lower(ctx, p, r.Options, flatzinc.Question{Goal: r.Goal, Reach: r.Reach})
	if err != nil {
		return err
	}
	c.Assumed, c.cost = l.Assumed(), l.Cost
	var shown []flatzinc.Part
	needs := integer.Needs{Least: c.cost}
	if r.Cells {
		shown = l.Shown()
	}
	for _, part := range shown {
		needs.Exact = append(needs.Exact, part.View)
	}
	c.encoding = l.Encode(c.Formula, needs)
	inBinary := cnf.NewBuilder(ctx, c.Formula, r.Options).With(cnf.Options{Integer: "binary", Linear: "auto"})
	for _, part := range shown {
		if part.Declared != nil && part.Declared.Size() <= maxCellValues {
			c.Cells = append(c.Cells, Cell{part.Name, c.cell(part.View, slices.Collect(part.Declared.Values()))})
		} else {
			c.addBits(inBinary, part)
		}
	}
	c.Solution = func(a cnf.Assignment) problem.Solution { return l.Valuation(c.encoding.Values(a)) }
	c.Numbers = func() (numbers []Number) {
		for index := range p.Variables {
			for _, part := range l.Parts(index) {
				if number, exact := c.encoding.Exact(part.View); exact {
					numbers = append(numbers, Number{part.Name, number})
				}
			}
		}
		return numbers
	}
	return nil
}

// addBits gives an output a cell for each bit of how far it is above 0, or above its least value if that is negative.
func (c *Compiled) addBits(b *cnf.Builder, part flatzinc.Part) {
	span := cnf.Range{Min: -integer.Top, Max: integer.Top}
	if d := part.Declared; d != nil {
		span = cnf.Range{Min: min(0, d[0].Min), Max: d[len(d)-1].Max}
	}
	copied := b.NewInt(span)
	b.Sum([]cnf.Term{copied.Times(1), c.encoding.Int(part.View).Times(-1)}, 0, 0)
	_, bits, _ := copied.Digits()
	for place, bit := range slices.Backward(bits) {
		c.Cells = append(c.Cells, Cell{fmt.Sprint(part.Name, "#", place), cnf.Bit(bit)})
	}
}

// CostBounds returns bounds on a valid problem's cost that hold for all its solutions. The least is -math.MaxInt if there is none.
func CostBounds(ctx context.Context, p *problem.FlatZinc, options cnf.Options) (least, greatest int, err error) {
	l, err := flatzinc.Lower(ctx, p, options, flatzinc.Question{})
	if err != nil {
		return 0, 0, err
	}
	least, greatest = l.Bounds(l.Cost)
	return least, greatest, nil
}

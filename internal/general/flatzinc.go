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

type flatSource struct{ problem *problem.FlatZinc }

func (f flatSource) variables() int { return len(f.problem.Variables) }

func (f flatSource) decisions() []problem.FlatDecision { return f.problem.Decisions }

// minDecisions is the fewest variables that a search annotation must name for them to be the decisions.
const minDecisions = 5

func (f flatSource) graph() *graph {
	p := f.problem
	g := &graph{objective: max(p.Objective.Value.Variable-1, 0), constraintsOf: make([][]int32, len(p.Variables))}
	passedOver := make([]bool, len(p.Variables)+1)
	for _, c := range p.Constraints {
		var scope []int32
		for _, arg := range c.Args {
			for _, o := range arg.Operands {
				if o.Variable > 0 {
					scope = append(scope, o.Variable-1)
				}
			}
		}
		g.join(scope)
		passedOver[c.Defines] = true
	}
	var candidates []int32
	for _, d := range p.Decisions {
		candidates = append(candidates, d.Variable)
	}
	if len(candidates) >= minDecisions {
		clear(passedOver)
	} else {
		candidates = make([]int32, len(p.Variables))
		for i := range candidates {
			candidates[i] = int32(i + 1)
		}
	}
	passedOver[p.Objective.Value.Variable] = true
	for _, v := range candidates {
		if !passedOver[v] {
			g.decisions, passedOver[v] = append(g.decisions, v-1), true
		}
	}
	g.values = func(s problem.Solution) func(int32) int {
		return func(v int32) int { return s.(problem.Valuation)[v].Number }
	}
	return g
}

func (f flatSource) compile(ctx context.Context, c *Compiled, r Request) error {
	p := f.problem
	l, err := flatzinc.Lower(ctx, p, r.Options, flatzinc.Question{Goal: r.Goal, Reach: r.Reach, Given: func(l *flatzinc.Lowered) {
		c.settings = func(s problem.Solution, v int32, visit func(integer.View, int)) {
			if s != nil {
				l.EachSetting(int(v), s.(problem.Valuation)[v], visit)
				return
			}
			for _, part := range l.Parts(int(v)) {
				visit(part.View, 0)
			}
		}
		c.keep(l.System, r.Near)
	}})
	if err != nil {
		return err
	}
	c.Assumed = l.Assumed()
	var shown []flatzinc.Part
	needs := integer.Needs{Least: l.Cost, Clauses: r.Clauses}
	if r.Cells {
		shown = l.Shown()
	}
	for _, part := range shown {
		needs.Exact = append(needs.Exact, part.View)
	}
	c.encoding = l.Encode(c.Formula, needs)
	c.Cost = c.encoding.Int(l.Cost)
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

package flatzinc

import (
	"context"
	"fmt"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// maxCellValues is the most values of an output that is one cell. A larger one has a cell for each bit.
// Part files name cells and their values, so both depend on nothing but the declared domain.
const maxCellValues = 128

// minDecisions is the fewest variables that a search annotation must name for them to be the decisions.
const minDecisions = 5

type source struct{ problem *problem.FlatZinc }

func (f source) Variables() int { return len(f.problem.Variables) }

func (f source) Decisions() []problem.FlatDecision { return f.problem.Decisions }

func (f source) Graph() *general.Graph {
	p := f.problem
	g := general.NewGraph(len(p.Variables), max(p.Objective.Value.Variable-1, 0))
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
		g.Join(scope)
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
			g.Decisions, passedOver[v] = append(g.Decisions, v-1), true
		}
	}
	g.Values = func(s problem.Solution) func(int32) int {
		return func(v int32) int { return s.(problem.Valuation)[v].Number }
	}
	return g
}

func (f source) Lower(ctx context.Context, r general.Request) (*general.Lowered, error) {
	g := new(general.Lowered)
	l, err := Lower(ctx, f.problem, r.Options, Question{goal: r.Goal, reach: r.Reach, given: func(l *Lowered) {
		g.Settings = l.settings
		g.Begin(l.System, r)
		g.Keep(r.Near)
	}})
	if err != nil {
		return nil, err
	}
	g.Cost = l.cost
	g.Solution = func(value func(view) int) problem.Solution { return l.valuation(value) }
	g.Shown = func() []view { return mapped(l.shown(), func(p part) view { return p.View }) }
	g.Encode = func(c *general.Compiled, needs integer.Needs) { l.encode(ctx, c, r, needs) }
	for _, s := range f.problem.Start {
		l.eachSetting(int(s.Variable-1), s.Value, func(x view, value int) { g.Start = append(g.Start, integer.Setting{View: x, Value: value}) })
	}
	return g, nil
}

func (l *Lowered) settings(s problem.Solution, v int32, visit func(view, int)) {
	value := problem.Operand{Type: l.problem.Variables[v].Type, Set: &noMembers}
	if s != nil {
		value = s.(problem.Valuation)[v]
	}
	l.eachSetting(int(v), value, visit)
}

var noMembers problem.IntSet

func (l *Lowered) encode(ctx context.Context, c *general.Compiled, r general.Request, needs integer.Needs) {
	var shown []part
	if r.Cells {
		shown = l.shown()
	}
	for _, part := range shown {
		needs.Exact = append(needs.Exact, part.View)
	}
	c.Integers = l.Encode(c.Formula, needs)
	inBinary := cnf.NewBuilder(ctx, c.Formula, r.Options).With(cnf.Options{Integer: "binary", Linear: "auto"})
	for _, part := range shown {
		if part.Declared != nil && part.Declared.Size() <= maxCellValues {
			c.Cells = append(c.Cells, compile.Cell{Name: part.Name, Values: c.Cell(part.View, slices.Collect(part.Declared.Values()))})
		} else {
			addBits(c, inBinary, part)
		}
	}
	c.Numbers = func() (numbers []compile.Number) {
		for index := range l.problem.Variables {
			for _, part := range l.partsOf(index) {
				if number, exact := c.Integers.Exact(part.View); exact {
					base, lits, weights := number.Digits()
					numbers = append(numbers, compile.Number{Name: part.Name, Base: base, Lits: lits, Weights: weights})
				}
			}
		}
		return numbers
	}
}

// addBits gives an output a cell for each bit of how far it is above 0, or above its least value if that is negative.
func addBits(c *general.Compiled, b *cnf.Builder, part part) {
	span := cnf.Range{Min: -integer.Top, Max: integer.Top}
	if d := part.Declared; d != nil {
		span = cnf.Range{Min: min(0, d[0].Min), Max: d[len(d)-1].Max}
	}
	copied := b.NewInt(span)
	b.Sum([]cnf.Term{copied.Times(1), c.Integers.Int(part.View).Times(-1)}, 0, 0)
	_, bits, _ := copied.Digits()
	for place, bit := range slices.Backward(bits) {
		c.Cells = append(c.Cells, compile.Cell{Name: fmt.Sprint(part.Name, "#", place), Values: cnf.Bit(bit)})
	}
}

// CostBounds implements [general.Bounder]. The least is -math.MaxInt if there is none.
func (f source) CostBounds(ctx context.Context, options cnf.Options) (least, greatest int, err error) {
	l, err := Lower(ctx, f.problem, options, Question{})
	if err != nil {
		return 0, 0, err
	}
	least, greatest = l.Bounds(l.cost)
	return least, greatest, nil
}

package encode

import (
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/problem"
)

var symmetries = map[Keep]general.Symmetry{KeepClasses: general.OneOfEachClass, KeepAll: general.EverySolution, KeepOne: general.AnySolution}

// generalModel takes a model or FlatZinc.
func (b *builder) generalModel(p problem.Problem, hasObjective bool, e *Encoding) {
	request := general.Request{Options: b.options.general(), Reach: general.DefaultReach, Symmetry: symmetries[b.options.Keep], Cells: true}
	if hasObjective {
		request.Goal = new(b.bound())
	}
	c := must(must(general.NewCompiler(p)).Compile(b.ctx, request))
	b.adopt(c.Formula)
	e.Duplicates, e.Assumed = c.Duplicates, c.Assumed
	e.Layout.Form = Sequence
	for _, cell := range c.Cells {
		e.Layout.Cells = append(e.Layout.Cells, Cell(cell))
	}
	if c.Numbers == nil {
		return
	}
	e.Layout.Form, e.Layout.solution = Integers, c.Solution
	for _, number := range c.Numbers() {
		base, lits, weights := number.Digits()
		e.Layout.Numbers = append(e.Layout.Numbers, Number{number.Name, base, lits, weights})
	}
}

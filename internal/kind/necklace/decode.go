package necklace

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

func decode(p *problem.Necklace, layout compile.Layout, model cnf.Assignment) (problem.Solution, error) {
	values := layout.Values(model)
	colours, err := compile.Named(values, p.Colours)
	return problem.Beads(colours), err
}

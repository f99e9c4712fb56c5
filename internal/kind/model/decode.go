package model

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

func decode(p *problem.Model, layout compile.Layout, model cnf.Assignment) (problem.Solution, error) {
	values := layout.Values(model)
	a := problem.Assignment{}
	for _, v := range p.Variables {
		if len(values) < v.Size() {
			return nil, compile.ErrLayout
		}
		cells, err := compile.Named(values[:v.Size()], v.Values)
		if err != nil {
			return nil, err
		}
		a[v.Name] = cells
		values = values[v.Size():]
	}
	return a, nil
}

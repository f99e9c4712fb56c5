package decode

import (
	"github.com/satomata/satomata/problem"
)

func assignment(p *problem.Model, values []int) (problem.Solution, error) {
	a := problem.Assignment{}
	for _, v := range p.Variables {
		if len(values) < v.Size() {
			return nil, errLayout
		}
		cells, err := named(values[:v.Size()], v.Values)
		if err != nil {
			return nil, err
		}
		a[v.Name] = cells
		values = values[v.Size():]
	}
	return a, nil
}

package solve

import (
	"math"

	"github.com/satomata/satomata/problem"
)

func flatZincKind(p *problem.FlatZinc) kind {
	k := kind{methods: []candidate{generalCandidate}, count: countByParts}
	if o := p.Objective; o != nil {
		// The method narrows these bounds.
		k.objective = &objective{sense: -1, value: func(s problem.Solution) int { return s.(problem.Valuation).Of(o.Value).Number }}
		if o.Maximize {
			k.objective.sense = 1
		}
		k.objective.ideal, k.objective.worst = k.objective.sense*math.MaxInt, -k.objective.sense*math.MaxInt
	}
	return k
}

package solve

import (
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/problem"
)

func formulaKind(p *problem.Formula) kind {
	k := kind{count: countByParts, methods: []candidate{{name: "sat", start: func(r *run) (method, error) {
		// Presolving and neighbourhoods would blur a comparison of encodings.
		if e := r.options.Encoding; e.Bound == nil && e.Cardinality+e.Linear == "" && general.Takes(p) {
			return generalCandidate.start(r)
		}
		return satCandidate.start(r)
	}}}}
	o := p.Objective
	if o == nil {
		return k
	}
	k.objective = &objective{sense: -1, value: func(s problem.Solution) int { return o.Value(s.(problem.Literals)) }}
	if o.Maximize {
		k.objective.sense = 1
	}
	k.objective.extremes = func() (ideal, worst int) {
		for _, weight := range o.Weights {
			if k.objective.sense*weight > 0 {
				ideal += weight
			} else {
				worst += weight
			}
		}
		return ideal, worst
	}
	return k
}

func isWeighted(p problem.Problem) bool {
	formula, ok := p.(*problem.Formula)
	return ok && formula.LiteralWeights != nil
}

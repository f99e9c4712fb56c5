package solve

import (
	"math"

	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/internal/oracle"
	"github.com/satomata/satomata/problem"
)

func commaFreeKind(p *problem.CommaFree) kind {
	k := kind{
		methods: []candidate{satCandidate, {name: "search", suits: never, start: func(r *run) (method, error) { return startCodeSearch(r, p) }}},
		oracle:  func(layout encode.Layout) (*oracle.Oracle, error) { return oracle.ForCode(p, layout), nil },
	}
	if p.Size == 0 {
		// No code that fits in memory comes near the cap.
		ideal := math.MaxInt / 4
		if bound := p.Bound(); bound.IsInt64() {
			ideal = int(min(bound.Int64(), int64(ideal)))
		}
		k.objective = &objective{sense: 1, ideal: ideal, value: func(s problem.Solution) int { return len(s.(problem.Code)) }}
	}
	return k
}

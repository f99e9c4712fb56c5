package solve

import (
	"math"

	"github.com/satomata/satomata/problem"
)

func commaFreeKind(p *problem.CommaFree) kind {
	k := kind{methods: []candidate{satCandidate}}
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

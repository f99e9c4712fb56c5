package decode

import (
	"github.com/satomata/satomata/encode"
	"github.com/satomata/satomata/problem"
)

// literals needs no layout, since a formula keeps its variables' numbers.
func literals(p *problem.Formula, a encode.Assignment) (problem.Solution, error) {
	if len(a) < p.Variables {
		return nil, errLayout
	}
	s := make(problem.Literals, p.Variables)
	for i := range s {
		if s[i] = int32(i + 1); !a[i] {
			s[i] = -s[i]
		}
	}
	return s, nil
}

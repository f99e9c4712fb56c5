package formula

import (
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/problem"
)

// decode needs no layout, since a formula keeps its variables' numbers.
func decode(p *problem.Formula, a cnf.Assignment) (problem.Solution, error) {
	if len(a) < p.Variables {
		return nil, compile.ErrLayout
	}
	s := make(problem.Literals, p.Variables)
	for i := range s {
		if s[i] = int32(i + 1); !a[i] {
			s[i] = -s[i]
		}
	}
	return s, nil
}

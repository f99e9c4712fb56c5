package flatzinc

import (
	"context"
	"fmt"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/integer"
	"github.com/satomata/satomata/problem"
)

// decode gives the layout's numbers their values, from which the problem's own constraints
// work out the rest. So it does not depend on how the release that made the formula simplified it.
func decode(p *problem.FlatZinc, layout compile.Layout, a cnf.Assignment) (problem.Solution, error) {
	if solution := layout.Solution(a); solution != nil {
		return solution, nil
	}
	values := make(map[string]int, len(layout.Numbers))
	for _, number := range layout.Numbers {
		values[number.Name] = number.Under(a)
	}
	l, err := Lower(context.Background(), p, cnf.Options{}, Question{given: func(l *Lowered) {
		for index := range p.Variables {
			for _, part := range l.partsOf(index) {
				if value, given := values[part.Name]; given {
					l.Restrict(part.View, integer.Span(value, value))
				}
			}
		}
	}})
	if err != nil {
		return nil, err
	}
	solution, err := l.Implied()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", compile.ErrLayout, err)
	}
	return solution, nil
}

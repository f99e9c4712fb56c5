package decode

import (
	"github.com/satomata/satomata/problem"
)

func beads(p *problem.Necklace, values []int) (problem.Solution, error) {
	colours, err := named(values, p.Colours)
	return problem.Beads(colours), err
}

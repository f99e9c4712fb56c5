package decode

import (
	"slices"

	"github.com/satomata/satomata/problem"
)

func roster(p *problem.Schedule, values []int) (problem.Solution, error) {
	days, err := named(values, p.Names())
	return problem.Roster(slices.Collect(slices.Chunk(days, p.WeekLength()))), err
}

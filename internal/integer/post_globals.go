package integer

import (
	"maps"
	"slices"

	"github.com/satomata/satomata/internal/engine/lazy"
)

// byValues reports numbers that differ, and are narrow enough for a literal for each value.
func (p *Posting) byValues(c *constraint) bool {
	return !slices.ContainsFunc(c.args, func(x View) bool { return p.encoding.size(x) > max(maxStruckValues, valuesPerDistinct*len(c.args)) })
}

func (p *Posting) distinct(c *constraint) {
	e := p.encoding
	fits := len(c.set) == 0 && !slices.ContainsFunc(c.args, func(x View) bool { return e.magnitude(x) > maxPlainSum })
	switch {
	case p.byValues(c):
		p.distinctByValues(c)
		if fits && len(c.args) >= minHallArgs {
			p.solver.Distinct(mapped(c.args, p.Int), true)
		}
	case fits:
		p.solver.Distinct(mapped(c.args, p.Int), false)
	default:
		p.distinctByPairs(c)
	}
}

func (p *Posting) distinctByValues(c *constraint) {
	holders := map[int][]lazy.Lit{}
	for _, x := range c.args {
		for value := range p.encoding.values(x) {
			if !c.set.Contains(value) {
				holders[value] = append(holders[value], p.equals(x, value))
			}
		}
	}
	if len(c.set) == 0 && len(holders) < len(c.args) {
		p.solver.Clause()
	}
	for _, value := range slices.Sorted(maps.Keys(holders)) {
		p.solver.AtMostOne(holders[value])
		if len(c.set) == 0 && len(holders) == len(c.args) {
			p.solver.Clause(holders[value]...)
		}
	}
}

func (p *Posting) distinctByPairs(c *constraint) {
	e := p.encoding
	e.ReserveGates(len(c.args), len(c.args))
	for j, y := range c.args {
		excused := lazy.False
		switch {
		case isVariable(y):
			excused = p.member(plain(y.variable), e.preimage(y, c.set))
		case c.set.Contains(y.offset):
			continue
		}
		for _, x := range c.args[:j] {
			isWide := max(e.magnitude(x), e.magnitude(y)) > maxPlainSum
			p.outside(excused.Not(), weighted{difference, []View{x, y}, isWide}, 0, 0)
		}
	}
}

// tasks takes a start, a duration, an end and a demand for each.
func (p *Posting) tasks(args []View) (tasks []lazy.Task) {
	for t := range slices.Chunk(mapped(args, p.Int), 4) {
		tasks = append(tasks, lazy.Task{Start: t[0], Duration: t[1], End: t[2], Demand: t[3]})
	}
	return tasks
}

package integer

import (
	"maps"
	"math"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// byValues reports whether it costs less to say that each value is taken once at most, than that each pair differs.
func (e *Encoding) byValues(c *constraint) bool {
	values := 0
	for _, x := range c.args {
		values += e.size(x)
	}
	return values <= max(clausesPerPair*len(c.args)*len(c.args), fewDistinctValues) && values < maxDistinctValues*len(c.args)
}

func (e *Encoding) distinct(c *constraint) {
	if !e.byValues(c) {
		e.distinctByPairs(c)
		return
	}
	holders := map[int][]cnf.Lit{}
	for _, x := range c.args {
		number := e.Int(x)
		for value := range e.values(x) {
			if !c.set.Contains(value) {
				holders[value] = append(holders[value], number.Equals(value))
			}
		}
	}
	// With no value to spare, each is used. With too few, clause learning would be slow to see it.
	least := 0
	if len(c.set) == 0 {
		least = max(0, 1+len(c.args)-len(holders))
	}
	for _, value := range slices.Sorted(maps.Keys(holders)) {
		e.builder.Between(holders[value], least, 1)
	}
}

func (e *Encoding) distinctByPairs(c *constraint) {
	for j, y := range c.args {
		excused := cnf.False
		if isVariable(y) {
			excused = e.member(plain(y.variable), e.preimage(y, c.set))
		}
		for _, x := range c.args[:j] {
			b, terms := e.when(excused.Not()), e.termsOfDifference(x, y)
			if e.overdraws(terms, x, y) {
				b = e.inBinary(b)
			}
			b.SumNot(terms, 0)
		}
	}
}

// A valueLit returns the literal in the formula which says that a view has a value.
type valueLit func(x View, value int) cnf.Lit

func (e *Encoding) table(xs []View, rows [][]int, equals valueLit) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row []int) bool { return !e.allows(xs, row) })
	coded := make([][]int, len(rows))
	var cells [][]cnf.Lit
	for i, x := range xs {
		if x.isConstant() {
			continue
		}
		var cell []cnf.Lit
		codes := map[int]int{Any: cnf.Any}
		code := func(value int) int {
			if _, ok := codes[value]; !ok {
				codes[value] = len(cell)
				cell = append(cell, equals(x, value))
			}
			return codes[value]
		}
		for r, row := range rows {
			coded[r] = append(coded[r], code(row[i]))
		}
		if e.size(x) <= maxValuesPerRow*len(rows) { // so that values in no row are struck out at once
			for value := range e.values(x) {
				code(value)
			}
		}
		cells = append(cells, cell)
	}
	e.builder.Table(cells, coded)
}

func (e *Encoding) regular(c *constraint, equals valueLit) {
	cells := make([][]cnf.Lit, len(c.args))
	for i, x := range c.args {
		cells[i] = mapped(c.rows[i], func(value int) cnf.Lit { return equals(x, value) })
	}
	e.builder.Regular(c.dfa, cells, c.cyclic)
}

// profile bounds the load at each moment at which some task may start.
func (e *Encoding) profile(c *constraint) {
	tasks := slices.Collect(slices.Chunk(c.args, 3))
	var starts []int
	for _, t := range tasks {
		starts = slices.AppendSeq(starts, e.values(t[0]))
	}
	for moment := range Of(starts...).Values() {
		var possible [][]View
		most := 0.0
		for _, t := range tasks {
			if e.least(t[0]) <= moment && moment < e.greatest(t[1]) {
				possible = append(possible, t)
				most += float64(e.greatest(t[2]))
			}
		}
		if most <= float64(e.least(c.other)) && most < small || e.formula.Err() != nil {
			continue
		}
		loads := []cnf.Term{e.Int(c.other).Times(-1)}
		for _, t := range possible {
			loads = append(loads, e.load(t[0], t[1], t[2], moment))
		}
		e.summing(cnf.True, loads).Sum(loads, math.MinInt, 0)
	}
}

// load returns a term that is at least the demand if the task is running at the moment.
func (e *Encoding) load(start, end, demand View, moment int) cnf.Term {
	b := e.builder
	begun, unfinished := e.Int(start).AtMost(moment), e.Int(end).AtLeast(moment+1)
	var running cnf.Lit
	switch {
	case begun == cnf.True:
		running = unfinished
	case unfinished == cnf.True:
		running = begun
	default:
		running = b.NewLits(1)[0]
		b.Add(begun.Not(), unfinished.Not(), running)
	}
	if demand.isConstant() {
		return b.IntOf(running).Times(demand.offset)
	}
	if terms := []cnf.Term{e.Int(demand).Times(1)}; e.size(demand) > e.roomForSum(terms) && e.choosesSums() {
		b = b.With(cnf.Options{Integer: "binary"})
	}
	load := b.NewInt(cnf.Range{Max: e.greatest(demand)})
	e.when(running).Sum([]cnf.Term{e.Int(demand).Times(1), load.Times(-1)}, math.MinInt, 0)
	return load.Times(1)
}

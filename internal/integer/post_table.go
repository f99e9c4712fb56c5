package integer

// A small table is clauses, whose literal for each row gives a search more to learn with. A large one is propagated.
// So is a look-up in a matrix, whose index then needs no number at all.

import (
	"maps"
	"slices"

	"github.com/satomata/satomata/internal/engine/lazy"
)

func (p *Posting) table(xs []View, rows [][]int) {
	if len(rows) <= maxClausalRows || slices.ContainsFunc(rows, func(row []int) bool { return slices.Contains(row, Any) }) {
		p.encoding.table(xs, rows, p.equalsInFormula)
	} else {
		p.propagatedTable(xs, rows)
	}
}

func (p *Posting) propagatedTable(xs []View, rows [][]int) {
	e := p.encoding
	e.operands += len(rows) * len(xs) / entriesPerOperand
	e.Reserve(0)
	known := mapped(xs, func(View) map[int]lazy.Lit { return map[int]lazy.Lit{} })
	cells := make([]lazy.Lit, 0, len(rows)*len(xs))
	for _, row := range rows {
		for i, value := range row {
			l, ok := known[i][value]
			if !ok {
				l = p.equals(xs[i], value)
				known[i][value] = l
			}
			cells = append(cells, l)
		}
	}
	for i, x := range xs {
		if !p.hasOnly(x, known[i]) {
			p.solver.Clause(p.listed(x, known[i]))
		}
	}
	p.solver.Table(len(xs), cells)
}

func (p *Posting) hasOnly(x View, values map[int]lazy.Lit) bool {
	for value := range p.encoding.values(x) {
		if _, ok := values[value]; !ok {
			return false
		}
	}
	return true
}

// listed says that x is one of the values.
func (p *Posting) listed(x View, values map[int]lazy.Lit) lazy.Lit {
	if x.isConstant() {
		return lazy.False
	}
	return p.member(plain(x.variable), p.encoding.preimage(x, Of(slices.Collect(maps.Keys(values))...)))
}

// findMatrices marks the indices that only pick constants from a large matrix.
func (p *Posting) findMatrices() {
	e := p.encoding
	for _, v := range e.defined {
		c, own := e.roles[v].definition, &p.posted[v]
		if _, isIndex := e.indexAt(c); isIndex && own.lookUps > 0 && own.uses == own.lookUps+1 && e.size(plain(v)) > maxClausalRows {
			own.isMatrixIndex = true
			e.markValued(c.args...)
		}
	}
}

func (p *Posting) lookUpInMatrix(c *constraint) {
	e := p.encoding
	index := e.roles[c.other.variable].definition
	at, d := index.placeOf(c.other.variable), e.variables[c.other.variable].domain
	rows := slices.DeleteFunc(e.indexRows(index), func(row []int) bool { return !d.Contains(row[at]) })
	for _, row := range rows {
		row[at] = c.args[c.other.at(row[at])].offset
	}
	xs := slices.Clone(index.args)
	xs[at] = c.result
	p.propagatedTable(xs, rows)
}

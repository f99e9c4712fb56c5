package cnf

// Any in a row of a table matches every value.
const Any = -1

// Table requires that the cells hold the values of one of the rows. Each row gets a
// variable, and each value needs a row that supports it, as in Bacchus, "GAC via unit
// propagation". On distinct cells, unit propagation removes every value that no possible row has.
func (b *Builder) Table(cells [][]Lit, rows [][]int) {
	b.try("Table", func() {
		b.ownRows(cells, rows)
		var chosen []Lit
		uses, wild := make([]supports, len(cells)), make([][]Lit, len(cells))
		for i, cell := range cells {
			uses[i] = newSupports(cell)
		}
		for _, row := range rows {
			taken := b.newLit()
			chosen = append(chosen, taken)
			for i, value := range row {
				if value == Any {
					wild[i] = append(wild[i], taken)
				} else {
					b.add(taken.Not(), cells[i][value])
					uses[i].add(value, taken)
				}
			}
		}
		b.add(chosen...)
		for i, cell := range cells {
			anyValue := b.or(wild[i]...)
			for value := range cell {
				uses[i].add(value, anyValue)
			}
			uses[i].require(b)
		}
	})
}

func (b *Builder) ownRows(cells [][]Lit, rows [][]int) {
	for _, cell := range cells {
		b.own(cell...)
	}
	for r, row := range rows {
		if len(row) != len(cells) {
			misuse("row %d has %d values for %d cells", r, len(row), len(cells))
		}
		for i, value := range row {
			if value < Any || value >= len(cells[i]) {
				misuse("row %d has the value %d, but cell %d has %d values", r, value, i, len(cells[i]))
			}
		}
	}
}

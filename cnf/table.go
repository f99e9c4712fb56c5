package cnf

import (
	"slices"
)

// Any in a row of a table matches every value.
const Any = -1

// Table requires that the cells hold the values of one of the rows. Each row gets a
// literal, and each value needs a row that supports it, as in Bacchus, "GAC via unit
// propagation". On distinct cells, unit propagation removes every value that no possible row has.
func (b *Builder) Table(cells [][]Lit, rows [][]int) {
	b.try("Table", func() {
		b.ownRows(cells, rows)
		if len(cells) == 2 && !slices.ContainsFunc(rows, func(row []int) bool { return slices.Contains(row, Any) }) {
			b.pairTable(cells, rows)
			return
		}
		key := keyColumn(cells, rows)
		var chosen []Lit
		uses, wild := make([]supports, len(cells)), make([][]Lit, len(cells))
		for i, cell := range cells {
			uses[i] = newSupports(cell)
		}
		for _, row := range rows {
			var taken Lit
			if key < 0 {
				taken = b.newLit()
			} else {
				taken = cells[key][row[key]]
			}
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

// pairTable needs no variable: each value asks for one of its partners.
func (b *Builder) pairTable(cells [][]Lit, rows [][]int) {
	for i, cell := range cells {
		other := cells[1-i]
		partners := newSupports(cell)
		for _, row := range rows {
			partners.add(row[i], other[row[1-i]])
		}
		partners.require(b)
		b.add(cell...)
	}
}

// keyColumn returns a column in which each row has a value of its own, whose literal can then stand for the row; or -1.
func keyColumn(cells [][]Lit, rows [][]int) int {
	for i, cell := range cells {
		seen := make([]bool, len(cell))
		repeats := func(row []int) bool {
			if row[i] == Any || seen[row[i]] {
				return true
			}
			seen[row[i]] = true
			return false
		}
		if !slices.ContainsFunc(rows, repeats) {
			return i
		}
	}
	return -1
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

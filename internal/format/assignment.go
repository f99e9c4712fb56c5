package format

import (
	"strings"

	"github.com/satomata/satomata/problem"
)

func jsonAssignment(n *node) problem.Assignment {
	a := problem.Assignment{}
	for name, value := range n.entries() {
		for _, row := range value.listOrOne() {
			a[name.text] = append(a[name.text], each(row.listOrOne(), (*node).scalar)...)
		}
	}
	return a
}

// readAssignments reads "name = values", where a line without a name goes on
// with the variable before it; or a table with a column for each cell.
func readAssignments(lines []textLine, p *problem.Model) []Claim {
	if !strings.Contains(withoutQuoted(lines[0].text), "=") {
		return readAssignmentTable(headedRows(lines), p)
	}
	a, name := problem.Assignment{}, ""
	for _, line := range lines {
		if before, after, found := strings.Cut(line.text, "="); found && !strings.Contains(before, `"`) {
			if name, line.text = strings.TrimSpace(before), after; a[name] != nil {
				fail(line.number, "%s is given twice; start each solution with a line %q", name, SolutionHeading)
			}
		}
		a[name] = append(a[name], splitCells(line, separatorOf(line))...)
	}
	return []Claim{{lines[0].number, a}}
}

func readAssignmentTable(rows []row, p *problem.Model) []Claim {
	if len(rows) == 0 {
		return nil
	}
	heading := rows[0]
	// Of two columns with one heading, the first is the one that our own output adds.
	columns := map[string]int{}
	for column, name := range heading.fields {
		if _, twice := columns[name]; twice && name != "solution" && name != "problem" && filled(name) {
			fail(heading.line, "the column %s appears twice", name)
		}
		columns[name] = column
	}
	cells := make([][]int, len(p.Variables))
	for v, variable := range p.Variables {
		for i := range variable.Size() {
			column, ok := columns[variable.CellName(i)]
			if !ok {
				fail(heading.line, "expected lines such as \"x = red\", or a column %s", variable.CellName(i))
			}
			cells[v] = append(cells[v], column)
			delete(columns, variable.CellName(i))
		}
	}
	for _, name := range heading.fields {
		if _, left := columns[name]; left && filled(name) && !holdsWord(name, asideWords) {
			fail(heading.line, "the heading %.40q cannot be placed: it names no cell of the model", name)
		}
	}
	var claims []Claim
	for _, r := range rows[1:] {
		r.requireWithin(heading)
		a := problem.Assignment{}
		for v, variable := range p.Variables {
			a[variable.Name] = r.cells(cells[v])
		}
		claims = append(claims, Claim{r.line, a})
	}
	return claims
}

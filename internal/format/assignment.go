package format

import (
	"slices"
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
		return readAssignmentTable(readTable(lines), p)
	}
	a, name := problem.Assignment{}, ""
	for _, line := range lines {
		if before, after, found := strings.Cut(line.text, "="); found && !strings.Contains(before, `"`) {
			if name, line.text = strings.TrimSpace(before), after; a[name] != nil {
				fail(line.number, "%s is given twice; start each solution with a line %q", name, SolutionHeading)
			}
		}
		a[name] = append(a[name], splitCells(line, separatorOf([]textLine{line}))...)
	}
	return []Claim{{lines[0].number, a}}
}

func readAssignmentTable(rows []row, p *problem.Model) []Claim {
	if len(rows) == 0 {
		return nil
	}
	var claims []Claim
	for _, r := range rows[1:] {
		a := problem.Assignment{}
		for _, v := range p.Variables {
			for i := range v.Size() {
				// From the right, past the columns that our own output puts first.
				backwards := slices.Clone(rows[0].fields)
				slices.Reverse(backwards)
				column := slices.Index(backwards, v.CellName(i))
				if column < 0 {
					fail(rows[0].line, "expected lines such as \"x = red\", or a column %s", v.CellName(i))
				}
				a[v.Name] = append(a[v.Name], r.cell(len(backwards)-1-column))
			}
		}
		claims = append(claims, Claim{r.line, a})
	}
	return claims
}

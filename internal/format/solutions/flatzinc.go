package solutions

import (
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// jsonShown reads the outputs by name, or the list of all values that a worker sends.
func jsonShown(n *tree.Node, p *problem.FlatZinc) problem.Solution {
	if n.Shape == tree.ListShape {
		return problem.Valuation(tree.Each(n.List(), jsonOperand))
	}
	dimensions := map[string]int{}
	for _, o := range p.Outputs {
		dimensions[o.Name] = len(o.Indices)
		if len(o.Operands) > 0 && o.Operands[0].Type != problem.FlatSet {
			dimensions[o.Name] = reader.MaxNesting // any list is then an array
		}
	}
	shown := problem.FlatShown{}
	denominators := fzn.Denominators(p)
	for name, value := range n.Entries() {
		read := jsonOperand
		if denominator := denominators[name.Text]; denominator > 0 {
			read = func(n *tree.Node) problem.Operand { return fzn.ShownFloat(name.Text, n.Scalar(), denominator, n.Line) }
		}
		shown[name.Text] = jsonEntries(value, dimensions[name.Text], read)
	}
	return shown
}

func jsonEntries(n *tree.Node, dimensions int, read func(*tree.Node) problem.Operand) (entries []problem.Operand) {
	if dimensions == 0 || n.Shape != tree.ListShape {
		return []problem.Operand{read(n)}
	}
	for _, inner := range n.List() {
		entries = append(entries, jsonEntries(inner, dimensions-1, read)...)
	}
	return entries
}

func jsonOperand(n *tree.Node) problem.Operand {
	if n.Shape == tree.ListShape {
		return problem.Operand{Type: problem.FlatSet, Set: new(problem.SetOf(tree.Each(n.List(), jsonNumber)...))}
	}
	switch n.Scalar() {
	case "true":
		return problem.Operand{Type: problem.FlatBool, Number: 1}
	case "false":
		return problem.Operand{Type: problem.FlatBool}
	}
	return problem.Operand{Number: jsonNumber(n)}
}

func jsonNumber(n *tree.Node) int {
	number, err := strconv.Atoi(n.Scalar())
	if err != nil {
		n.Fail("expected a whole number, not %.40q", n.Scalar())
	}
	return number
}

// readShown reads assignments, as FlatZinc solvers print them; or a table with a column for each entry.
func readShown(lines []sheet.Line, p *problem.FlatZinc) (claims []Claim) {
	if first := lines[0].Text; !strings.ContainsAny(first, "=%") && !strings.HasPrefix(first, "--") {
		return readShownTable(lines, p)
	}
	var block strings.Builder
	start, denominators := 0, fzn.Denominators(p)
	end := func() {
		claims = append(claims, Claim{Line: start, Solution: fzn.ReadSolution(block.String(), start, denominators)})
		block.Reset()
		start = 0
	}
	next := 0
	for _, line := range lines {
		trimmed := strings.TrimSpace(line.Text)
		if strings.HasPrefix(trimmed, "=====") || strings.HasPrefix(trimmed, "%") {
			continue
		}
		if start == 0 {
			start, next = line.Number, line.Number
		}
		if trimmed == fzn.SolutionEnd {
			end()
			continue
		}
		block.WriteString(strings.Repeat("\n", line.Number-next) + line.Text)
		next = line.Number
	}
	if start > 0 {
		end()
	}
	return claims
}

func readShownTable(lines []sheet.Line, p *problem.FlatZinc) (claims []Claim) {
	var names []string
	for _, o := range p.Outputs {
		for i := range o.Operands {
			names = append(names, o.EntryName(i))
		}
	}
	denominators := fzn.Denominators(p)
	eachRow(sheet.HeadedRows(lines), names, func(line int, cells []string) {
		shown := problem.FlatShown{}
		for _, o := range p.Outputs {
			shown[o.Name] = fzn.ReadSolution(o.Name+" = ["+strings.Join(cells[:len(o.Operands)], ",")+"]", line, denominators)[o.Name]
			cells = cells[len(o.Operands):]
		}
		claims = append(claims, Claim{Line: line, Solution: shown})
	})
	return claims
}

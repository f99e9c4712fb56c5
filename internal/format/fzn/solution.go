package fzn

// A solution is written as assignments, which are also MiniZinc data.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// The lines that end a solution, and a search that was complete.
const (
	SolutionEnd = "----------"
	SearchEnd   = "=========="
)

// Shown returns the constants that a solution has for an output.
func Shown(o problem.FlatOutput, values problem.Valuation) []problem.Operand {
	constants := make([]operand, len(o.Operands))
	for i, x := range o.Operands {
		constants[i] = values.Of(x)
	}
	return constants
}

// WriteSolution writes an assignment for each output. If plain, an array that is numbered from 1 is a mere list.
func WriteSolution(w io.Writer, p *problem.FlatZinc, values problem.Valuation, plain bool) {
	for _, o := range p.Outputs {
		switch constants := Shown(o, values); {
		case len(o.Indices) == 0:
			fmt.Fprintf(w, "%s = %s;\n", o.Name, SpellShown(p, o, constants[0]))
		case plain && len(o.Indices) == 1 && o.Indices[0].Min == 1:
			fmt.Fprintf(w, "%s = %s;\n", o.Name, spellShownArray(p, o, constants))
		default:
			fmt.Fprintf(w, "%s = array%dd(%s, %s);\n", o.Name, len(o.Indices), spellIndices(o.Indices), spellShownArray(p, o, constants))
		}
	}
}

// ReadSolution reads assignments that start on the given line. It is told the problem's [Denominators].
func ReadSolution(content string, line int, denominators map[string]int) problem.FlatShown {
	p := newParser(strings.Repeat("\n", line-1) + content)
	shown := problem.FlatShown{}
	for p.token != "" {
		name := p.name()
		if _, twice := shown[name]; twice {
			p.fail("%s is given twice; end each solution with a line %q, or start it with %q", name, SolutionEnd, reader.SolutionHeading)
		}
		p.subject, p.denominator = name, denominators[name]
		p.expect("=")
		if shown[name] = p.data().Operands; slices.ContainsFunc(shown[name], isFloat) {
			p.fail("%s is no float of this problem", name)
		}
		if p.token != "" {
			p.expect(";")
		}
	}
	return shown
}

// data reads a value as MiniZinc writes data: also arrayNd(ranges, entries), and rows between bars.
func (p *parser) data() argument {
	if dimensions, ok := strings.CutPrefix(p.token, "array"); ok && strings.HasSuffix(dimensions, "d") && strings.HasPrefix(p.rest, "(") {
		p.next()
		p.expect("(")
		var entries argument
		denominator := p.denominator
		p.list(")", func() {
			if p.denominator = 0; p.token == "[" { // the indices before it are whole
				p.denominator = denominator
			}
			entries = p.argument()
		})
		return entries
	}
	if !p.accept("[") {
		return p.argument()
	}
	array := argument{Array: true}
	for !p.accept("]") {
		if !p.accept("|") && !p.accept(",") {
			array.Operands = append(array.Operands, p.operand())
		}
	}
	return array
}

package yaml

import (
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/eq"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func readEquationYAML(root *tree.Node) problem.Problem {
	f := problemFields(root, "constraints", "max_length", "alphabet")
	p := new(problem.Equation)
	b := terms.NewBuilder(p)
	for _, n := range f.Require("constraints").ListOrOne() {
		for line := range strings.Lines(n.Scalar()) {
			eq.AddLine(b, n.Line, line)
		}
	}
	if n := f.Get("max_length"); n != nil {
		p.MaxLength = new(n.Number())
	}
	if n := f.Get("alphabet"); n != nil {
		p.Alphabet = n.Scalar()
	}
	return p
}

// WriteEquations returns a problem file for constraints in the text form, with p's bound and alphabet.
func WriteEquations(lines []string, p *problem.Equation) string {
	w := newWriter(p)
	w.WriteString("constraints:\n")
	for _, line := range lines {
		w.WriteString("  - " + strconv.Quote(line) + "\n")
	}
	w.put("max_length", optional(p.MaxLength))
	w.put("alphabet", when(p.Alphabet != "", Quote(p.Alphabet)))
	return w.String()
}

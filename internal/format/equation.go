package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/problem"
)

// readEquationText reads one constraint from each line.
func readEquationText(content string) (problem.Problem, locator) {
	p, number := new(problem.Equation), 0
	b := newEquationBuilder(p)
	for line := range strings.Lines(content) {
		number++
		b.addLine(number, line)
	}
	return p, lineTable{}.locate
}

func readEquationYAML(root *node) problem.Problem {
	f := root.problemFields("constraints", "max_length", "alphabet")
	p := new(problem.Equation)
	b := newEquationBuilder(p)
	for _, n := range f.require("constraints").listOrOne() {
		for line := range strings.Lines(n.scalar()) {
			b.addLine(n.line, line)
		}
	}
	if n := f.get("max_length"); n != nil {
		p.MaxLength = new(n.number())
	}
	if n := f.get("alphabet"); n != nil {
		p.Alphabet = n.scalar()
	}
	return p
}

// Equations reads constraints in the text form, one from each argument.
func Equations(lines []string) (p *problem.Equation, err error) {
	defer catch("argument", &err)
	read, _ := readEquationText(strings.Join(lines, "\n"))
	return read.(*problem.Equation), nil
}

// WriteEquations returns a problem file for constraints in the text form, with p's bound and alphabet.
func WriteEquations(lines []string, p *problem.Equation) string {
	w := newYAMLWriter(p)
	w.WriteString("constraints:\n")
	for _, line := range lines {
		w.WriteString("  - " + strconv.Quote(line) + "\n")
	}
	if p.MaxLength != nil {
		w.put("max_length", strconv.Itoa(*p.MaxLength))
	}
	w.put("alphabet", when(p.Alphabet != "", quote(p.Alphabet)))
	return w.String()
}

// An equationBuilder adds constraints to a problem, and unknowns as they first appear.
type equationBuilder struct {
	problem *problem.Equation
	known   map[string]bool
	pieces  int
}

// maxPieces limits the unknowns and constants in a problem, once powers and definitions are written out.
const maxPieces = 5_000_000

func newEquationBuilder(p *problem.Equation) *equationBuilder {
	return &equationBuilder{problem: p, known: map[string]bool{}}
}

func (b *equationBuilder) unknown(name string) problem.Term {
	if !b.known[name] {
		b.known[name], b.problem.Unknowns = true, append(b.problem.Unknowns, name)
	}
	return problem.Term{{Unknown: name}}
}

// join concatenates terms, and merges constants that come together.
func (b *equationBuilder) join(line int, terms ...problem.Term) problem.Term {
	var joined problem.Term
	var constants []*problem.Word
	flush := func() {
		whole := problem.Concat(constants...)
		if text, short := whole.Expand(1000); short && len(constants) > 1 {
			whole = problem.Text(text)
		}
		if constants = nil; whole.Len().Sign() > 0 {
			joined = append(joined, problem.Piece{Word: whole})
		}
	}
	for _, term := range terms {
		if b.pieces += len(term); b.pieces > maxPieces {
			fail(line, "written out, the terms have more than %d parts", maxPieces)
		}
		for _, piece := range term {
			if piece.Word != nil {
				constants = append(constants, piece.Word)
			} else {
				flush()
				joined = append(joined, piece)
			}
		}
	}
	flush()
	return joined
}

func constantTerm(text string) problem.Term { return problem.Term{{Word: problem.Text(text)}} }

func isConstant(t problem.Term) bool {
	return !slices.ContainsFunc(t, func(p problem.Piece) bool { return p.Word == nil })
}

// Package eq reads and writes the text form of word equations, one constraint to a line.
package eq

import (
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

const (
	// deepestRegex is Go's own limit, which its parser finds out only after the work.
	deepestRegex = 1000
	// longestRepeated is the most bytes of a shared part that are written each time. A longer one is easier to read by name.
	longestRepeated = 40
)

// Read reads one constraint from each line.
func Read(content string) (problem.Problem, reader.Locator) {
	p, number := new(problem.Equation), 0
	b := terms.NewBuilder(p)
	for line := range strings.Lines(content) {
		number++
		AddLine(b, number, line)
	}
	return p, reader.LineTable{}.Locate
}

// Parse reads constraints in the text form, one from each argument.
func Parse(lines []string) (p *problem.Equation, err error) {
	defer reader.Catch("argument", &err)
	read, _ := Read(strings.Join(lines, "\n"))
	return read.(*problem.Equation), nil
}

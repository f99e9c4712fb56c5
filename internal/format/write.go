package format

import (
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/problem"
)

// Write returns a valid problem as the text of a file that reads back the same.
func Write(p problem.Problem) string {
	if equation, ok := p.(*problem.Equation); ok {
		return smtlib.Write(equation)
	}
	return yaml.Write(p)
}

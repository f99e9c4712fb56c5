package format

import (
	"github.com/satomata/satomata/internal/format/formula"
	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/format/yaml"
	"github.com/satomata/satomata/problem"
)

// Write returns a valid problem as the text of a file that reads back the same.
func Write(p problem.Problem) string {
	switch p := p.(type) {
	case *problem.Equation:
		return smtlib.Write(p)
	case *problem.Formula:
		return formula.Write(p)
	case *problem.FlatZinc:
		return fzn.Write(p)
	}
	return yaml.Write(p)
}

package smtlib

import (
	"math/big"

	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// ReadModels reads the models that an SMT solver printed.
func ReadModels(content string, visit func(line int, s problem.Substitution)) {
	for _, model := range parseSexprs(content) {
		if !model.isList {
			continue
		}
		r := &smtReader{Builder: terms.NewBuilder(new(problem.Equation))}
		s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}}
		for _, entry := range model.items {
			if entry.head() != "define-fun" {
				continue
			}
			args := entry.arguments(4, 4)
			if args[2].text == "Int" {
				s.Integers[args[0].text] = as[smtInt](r, args[3], nil).Constant
			} else {
				s.Words[args[0].text] = s.Apply(problem.Term(as[smtString](r, args[3], nil)))
			}
		}
		visit(model.line, s)
	}
}

package smtlib

import (
	"context"
	"math/big"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// ReadModels reads the models that an SMT solver printed. It passes over languages, which a problem has defined already.
func ReadModels(content string, visit func(line int, s problem.Substitution)) {
	limitValues(content)
	for _, model := range parseSexprs(content, 1, lineEndOf(content)) {
		if !model.isList {
			continue
		}
		script := NewScript(context.Background())
		s := problem.Substitution{Words: map[string]*problem.Word{}, Integers: map[string]*big.Int{}, Booleans: map[string]bool{}}
		for _, entry := range model.Items {
			if entry.Head() != "define-fun" {
				continue
			}
			args := entry.Arguments(4, 4)
			sort := script.sortOf(args[2], nil)
			if sort == language {
				continue
			}
			value := script.constant(entry.Line, script.as(sort, args[3], nil))
			switch name := args[0].Text; {
			case value == nil:
				reader.Fail(entry.Line, "the value of %s is not a constant", name)
			case sort == integer:
				s.Integers[name] = value.Number
			case sort == boolean:
				s.Booleans[name] = value.Op == problem.OpAnd
			default:
				s.Words[name] = value.Word
			}
		}
		visit(model.Line, s)
	}
}

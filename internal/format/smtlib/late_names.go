package smtlib

import (
	"math/big"
	"slices"

	"github.com/satomata/satomata/problem"
)

// CatchUp adds the variables that were declared after the question, both to it and to its solution.
// Nothing may have been asserted or popped since, so any value will do for them.
func (q *Question) CatchUp(solution *problem.Substitution) {
	for _, v := range q.script.variables[len(q.variables):] {
		switch v.Sort {
		case integer:
			solution.Integers = with(solution.Integers, v.Name, new(big.Int))
		case word:
			solution.Words = with(solution.Words, v.Name, problem.Text(""))
		}
	}
	q.variables = slices.Clip(q.script.variables)
}

func with[V any](values map[string]V, name string, value V) map[string]V {
	if values == nil {
		values = map[string]V{}
	}
	values[name] = value
	return values
}

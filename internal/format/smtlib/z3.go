package smtlib

// What Z3 adds to the standard, as far as its clients send it and the standard can say the same.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/problem"
)

// StandardCheck returns the standard's command for Z3's (check-sat p q) and (check-sat-using tactic), and any other as it is.
func StandardCheck(command *Sexpr) *Sexpr {
	list := func(items ...*Sexpr) *Sexpr { return &Sexpr{Line: command.Line, isList: true, Items: items} }
	symbol := func(name string) *Sexpr { return &Sexpr{Line: command.Line, Text: name, written: name} }
	switch head := command.Head(); {
	case head == "check-sat-using":
		command.Arguments(1, -1)
		return list(symbol("check-sat"))
	case head == "check-sat" && len(command.Items) > 1:
		return list(symbol("check-sat-assuming"), list(command.Items[1:]...))
	}
	return command
}

// Unquoted returns a string literal without its quotes. Its \u escapes stay as they are written.
func (e *Sexpr) Unquoted() string {
	return strings.ReplaceAll(e.written[1:len(e.written)-1], `""`, `"`)
}

// DropAssertions is Z3's reset-assertions, which keeps the names and the levels.
func (s *Script) DropAssertions() {
	s.assertions, s.losses.assertions = nil, false
	for i := range s.levels {
		s.levels[i].assertions, s.levels[i].losses.assertions = 0, false
	}
}

// A tally compares the true ones among some formulas, or the sum of their weights, with a bound.
type tally struct {
	comparison problem.Operator
	weighted   bool
}

var tallies = map[string]tally{
	"at-most": {"<=", false}, "at-least": {">=", false}, "pble": {"<=", true}, "pbge": {">=", true}, "pbeq": {"=", true},
}

// isTally reports a term such as ((_ pble 3 2 2) p q).
func (e *Sexpr) isTally() bool {
	operator := e.Items[0]
	return operator.Head() == "_" && len(operator.Items) > 2 && tallies[operator.Items[1].Text] != tally{}
}

func (a application) tally() *problem.Expr {
	name, indices := a.Items[0].Items[1].Text, a.Items[0].Items[2:]
	formulas := a.operands(boolean, 1)
	var numbers []*problem.Expr
	for _, index := range indices {
		number := a.as(integer, index, a.names)
		if number.Op != problem.OpConstant {
			Reject(index.Line, "an index of %s must be a number", name)
		}
		numbers = append(numbers, number)
	}
	if !tallies[name].weighted {
		numbers = append(numbers, slices.Repeat([]*problem.Expr{numberConstant(big.NewInt(1))}, len(formulas))...)
	}
	bound, weights := numbers[0], numbers[1:]
	if len(weights) != len(formulas) {
		Reject(a.Line, "%s has the wrong number of indices: %d", name, len(indices))
	}
	var summands []*problem.Expr
	for i, formula := range formulas {
		summands = append(summands, a.of(problem.OpIte, formula, weights[i], numberConstant(new(big.Int))))
	}
	return a.compare(tallies[name].comparison, a.of(problem.OpPlus, summands...), bound)
}

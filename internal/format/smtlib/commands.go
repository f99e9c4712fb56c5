// Package smtlib reads and writes word equations, and their models, in SMT-LIB 2.6.
package smtlib

import (
	"context"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// Read reads a script as one problem: what its check-sat asks, or else all that it asserts.
// It refuses whatever it does not know, and never skips an assertion.
func Read(ctx context.Context, content string) (problem.Problem, reader.Locator) {
	limitValues(content)
	script := NewScript(ctx)
	var asked *Question
	late := 0 // the line of an assertion that no check-sat has followed
	for command := range Commands(strings.NewReader(content), lineEndOf(content)) {
		e := command.Parse()
		switch e.Head() {
		case "set-logic", "set-option", "get-option", "get-model", "get-value", "get-assignment", "get-assertions",
			"get-unsat-core", "get-unsat-assumptions", "get-proof", "get-info", "echo", "exit":
		case "check-sat", "check-sat-assuming":
			question := script.Ask(e)
			if asked != nil && !asked.same(question) {
				reader.Fail(e.Line, "this is a second question, and a problem file asks one; the command smt answers each in turn")
			}
			asked, late = &question, 0
		case "assert":
			late = e.Line
			fallthrough
		default:
			script.Run(e)
		}
		if e.Head() == "exit" {
			break
		}
	}
	last := script.current()
	switch {
	case asked == nil || asked.same(last) && len(last.variables) >= len(asked.variables):
		asked = &last
	case late > 0:
		reader.Fail(late, "assert after check-sat is not supported; a file asks one question")
	}
	return asked.Problem(asked.Assertions), reader.LineTable{}.Locate
}

// Run carries out a command that changes the assertions or the names. After a fault it has changed nothing.
func (s *Script) Run(command *Sexpr) {
	before, done := s.mark(), false
	s.made = s.made[:0]
	defer func() {
		if !done {
			s.forget(before)
			s.discard()
		}
	}()
	s.run(command)
	done = true
}

func (s *Script) run(command *Sexpr) {
	switch name := command.Head(); name {
	case "set-info":
		s.readInfo(command)
	case "declare-const":
		args := command.Arguments(2, 2)
		s.declare(args[0], nil, args[1])
	case "declare-fun":
		args := command.Arguments(3, 3)
		s.declare(args[0], args[1], args[2])
	case "define-const":
		args := command.Arguments(3, 3)
		s.defineFunction(args[0], nil, args[1], args[2])
	case "define-fun":
		args := command.Arguments(4, 4)
		s.defineFunction(args[0], args[1].bindings(), args[2], args[3])
	case "define-sort":
		args := command.Arguments(3, 3)
		s.defineSort(args[0], args[1], args[2])
	case "assert":
		s.assert(command.Arguments(1, 1)[0])
	case "push":
		s.push(command.levels())
	case "pop":
		s.pop(command.Line, command.levels())
	case "reset-assertions":
		command.Arguments(0, 0)
		s.levels, s.losses.levels = nil, false
		s.retract(mark{})
	case "reset":
		command.Arguments(0, 0)
		s.levels, s.maxLength, s.alphabet, s.age = nil, nil, "", age{}
		s.forget(mark{})
	case "":
		Reject(command.Line, "expected a command such as (assert ...)")
	default:
		if !slices.Contains(reservedWords, name) {
			Reject(command.Line, "there is no command %s%s", name, reader.DidYouMean(name, reservedWords))
		}
		reader.Fail(command.Line, "the command %s is not supported", name)
	}
}

// levels reads the count of a push or a pop, which solvers take to be 1 if it is left out.
func (e *Sexpr) levels() int {
	args := e.Arguments(0, 1)
	if len(args) == 0 {
		return 1
	}
	return args[0].numeral(e.Head())
}

const (
	// ownAttribute starts the name of each attribute that is ours.
	ownAttribute = ":satomata-"
	infoVersion  = 1
)

// readInfo takes the attributes in which a written problem keeps what SMT-LIB cannot say.
func (s *Script) readInfo(command *Sexpr) {
	if args := command.Items[1:]; len(args) == 2 {
		switch args[0].Text {
		case ":smt-lib-version":
			s.age.stateVersion(args[1].Text)
		case ":satomata-version":
			if reader.WholeNumber(command.Line, args[0].Text, args[1].Text) != infoVersion {
				reader.Fail(command.Line, "this release reads version %d, not %s", infoVersion, args[1].Text)
			}
		case ":satomata-max-length":
			s.maxLength = new(reader.WholeNumber(command.Line, args[0].Text, args[1].Text))
		case ":satomata-alphabet":
			s.alphabet = args[1].Text
		}
	}
}

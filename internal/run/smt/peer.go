package smt

// A solver's clients rely on the ways in which it departs from the standard, so in its place we depart alike.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/problem"
)

// A Peer is the solver in whose place a session runs, if any.
type Peer string

// The peers.
const (
	Z3   Peer = "z3"
	CVC5 Peer = "cvc5"
)

// forgives reports a command whose error leaves the exit code as it is. Scripts for cvc5 ask for a model whatever the answer was.
func (s *session) forgives(command smtlib.Command) bool {
	return s.Peer == CVC5 && strings.HasPrefix(command.Head(), "get-")
}

// obeyAsZ3 reports whether the command is one that Z3 carries out in its own way, and if so does the same.
func (s *session) obeyAsZ3(e *smtlib.Sexpr) (obeyed bool) {
	switch e.Head() {
	case "echo":
		if s.isSet(":smtlib2-compliant") {
			return false
		}
		fmt.Fprintln(&s.reply, echoed(e).Unquoted())
	case "eval":
		// What follows the term asks for a complete model, and ours always is.
		term := e.Arguments(1, -1)[0]
		value := s.model(e, ":produce-models")
		fmt.Fprintln(&s.reply, smtlib.Value(value(s.script.Term(term))))
	case "reset":
		e.Arguments(0, 0)
		s.startScript()
	case "reset-assertions":
		e.Arguments(0, 0)
		s.script.DropAssertions()
		s.last = nil
	default:
		return false
	}
	return true
}

var (
	// entryHead matches an entry of a model up to its value: the name, any parameters, and the sort.
	entryHead = reader.Lazily(`(?m)^  (\(define-fun (?:\|[^|]*\||\S+) \((?:\([^()]*\) ?)*\) \S+) `)
	// entryLayouts holds what each makes of it, since some clients read a model line by line.
	entryLayouts = map[Peer]string{Z3: "  $1\n    ", CVC5: "$1 "}
)

func (s *session) writeModel(value func(*problem.Expr) *problem.Expr) {
	var written strings.Builder
	smtlib.WriteModel(&written, s.last.Variables(), value)
	model := written.String()
	if s.Peer != "" {
		model = entryHead().ReplaceAllString(model, entryLayouts[s.Peer])
	}
	s.reply.WriteString(model)
}

// listAsPeer breaks a command's reply into lines where the peer does.
func (s *session) listAsPeer(e *smtlib.Sexpr, items []string) {
	switch {
	case s.Peer == Z3 && e.Head() == "get-value":
		s.list(items, "\n ")
	case s.Peer == CVC5 && e.Head() == "get-unsat-core":
		s.list(slices.Concat([]string{""}, items, []string{""}), "\n")
	default:
		s.list(items, " ")
	}
}

// Package smt is a solver's command loop, as SMT-LIB 2.6 defines it.
package smt

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/solve"
)

// Settings are what a session starts with, and goes back to at a reset.
type Settings struct {
	Options solve.Options
	// Timeout, if positive, limits each check.
	Timeout time.Duration
	Version string
}

// A session is the state between commands.
type session struct {
	Settings
	script   *smtlib.Script
	options  map[string]string
	channel  string
	hasLogic bool
	// last is the latest check, until the assertions change.
	last *check
	// gap is the lowest level that lacks an assertion or a name which was not supported, or -1.
	gap int
	// reply gathers the response to one command.
	reply bytes.Buffer
}

func newSession(settings Settings) *session {
	return &session{Settings: settings, script: smtlib.NewScript(), options: defaultOptions(settings), channel: "stdout", gap: -1}
}

// Run answers each command as it comes, until exit or the end of the script. It returns the number of errors that it answered with.
func Run(ctx context.Context, script io.Reader, out io.Writer, settings Settings) (faults int, err error) {
	s := newSession(settings)
	commands := make(chan smtlib.Command)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// Waiting for input must not keep a signal waiting.
	go func() {
		defer close(commands)
		for command := range smtlib.Commands(script, "\n") {
			select {
			case commands <- command:
			case <-ctx.Done():
				return
			}
		}
	}()
	for exited := false; !exited; {
		var command smtlib.Command
		var more bool
		select {
		case command, more = <-commands:
		case <-ctx.Done():
		}
		if !more {
			return faults, ctx.Err()
		}
		if fault := reader.Attempt(func() { exited = s.obey(ctx, command) }); fault != nil {
			faults++
			s.complain(fault)
		}
		if err := s.send(out); err != nil {
			return faults, err
		}
	}
	return faults, nil
}

func (s *session) complain(fault error) {
	message := fault.Error()
	if located, ok := errors.AsType[*text.Error](fault); ok {
		message = fmt.Sprintf("line %d: %s", located.Line, located.Cause)
	}
	s.reply.Reset()
	fmt.Fprintf(&s.reply, "(error %s)\n", smtlib.Literal(message))
}

// obey carries out a command, and reports whether it ends the session.
func (s *session) obey(ctx context.Context, command smtlib.Command) (exited bool) {
	s.script.Refresh()
	e := s.parse(command)
	acknowledges := s.isSet(":print-success")
	switch e.Head() {
	case "exit":
		e.Arguments(0, 0)
		exited = true
	case "echo":
		if literal := e.Arguments(1, 1)[0]; literal.IsLiteral() {
			fmt.Fprintln(&s.reply, literal)
		} else {
			reader.Fail(e.Line, "echo takes a string")
		}
	case "reset":
		e.Arguments(0, 0)
		*s = *newSession(s.Settings)
	case "set-logic":
		s.setLogic(e)
	case "set-info":
		s.script.Run(e)
	case "set-option":
		s.setOption(e)
		acknowledges = s.isSet(":print-success")
	case "get-option":
		s.getOption(e)
	case "get-info":
		s.getInfo(e)
	case "check-sat", "check-sat-assuming":
		s.check(ctx, e)
	case "get-model":
		s.getModel(e)
	case "get-value":
		s.getValue(e)
	case "get-assignment":
		s.getAssignment(e)
	case "get-assertions":
		s.getAssertions(e)
	case "get-unsat-core", "get-unsat-assumptions":
		s.getCore(ctx, e)
	case "get-proof":
		s.unsupported()
	default:
		s.change(e)
	}
	if s.reply.Len() == 0 && acknowledges {
		s.reply.WriteString("success\n")
	}
	return exited
}

// parse takes an assertion that it cannot read, as for a letter that is not supported, for a gap.
func (s *session) parse(command smtlib.Command) (e *smtlib.Sexpr) {
	defer func() { s.noteGap(e == nil && command.Asserts()) }()
	return command.Parse()
}

func (s *session) noteGap(refused bool) {
	if refused && s.gap < 0 {
		s.gap = s.script.Levels()
	}
}

func (s *session) unsupported() { s.reply.WriteString("unsupported\n") }

// change carries out a command that alters the assertions or the names.
func (s *session) change(e *smtlib.Sexpr) {
	s.script.Refused = false
	defer func() { s.noteGap(s.script.Refused) }()
	s.script.Run(e)
	s.last = nil
	if s.script.Levels() < s.gap || e.Head() == "reset-assertions" {
		s.gap = -1
	}
}

func (s *session) setLogic(e *smtlib.Sexpr) {
	e.Arguments(1, 1)
	if s.hasLogic {
		reader.Fail(e.Line, "the logic has been set already")
	}
	s.hasLogic = true
}

// Package smt is a solver's command loop, as SMT-LIB 2.6 defines it.
package smt

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/solve"
)

// Settings are what a session starts with, and goes back to at a reset.
type Settings struct {
	Options solve.Options
	// Timeout, if positive, limits each check, together with the reading since the one before.
	Timeout time.Duration
	Version string
	// Diagnostics is told why a check was refused.
	Diagnostics io.Writer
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
	// spent is the time that commands have taken since then, without the waiting for them.
	spent time.Duration
	// reply gathers the response to one command.
	reply bytes.Buffer
}

func newSession(settings Settings) *session {
	return &session{Settings: settings, script: smtlib.NewScript(context.Background()), options: defaultOptions(settings), channel: "stdout"}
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
		var fault error
		if exited, fault = s.answer(ctx, command); fault != nil {
			faults++
			s.complain(fault)
		}
		if err := s.send(out); err != nil {
			return faults, err
		}
	}
	return faults, nil
}

// answer obeys a command within the time that is left. Every refusal ends here.
func (s *session) answer(ctx context.Context, command smtlib.Command) (exited bool, fault error) {
	began := time.Now()
	inTime, cancel := s.withTimeLeft(ctx)
	defer cancel()
	s.script.Refresh(inTime, command)
	fault = reader.Attempt(func() { exited = s.obey(ctx, inTime, command.Parse()) })
	refused := fault != nil && smtlib.IsRefusal(fault)
	if refused && s.script.Lose(command) {
		s.last = nil
	}
	s.spent += time.Since(began)
	if !strings.HasPrefix(command.Head(), "check-sat") {
		return exited, fault
	}
	s.spent = 0
	if refused {
		s.giveUp(describe(fault))
		return false, nil
	}
	return false, fault
}

func (s *session) withTimeLeft(ctx context.Context) (context.Context, context.CancelFunc) {
	limit := time.Duration(min(s.number(":timeout"), math.MaxInt32)) * time.Millisecond
	if limit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit-s.spent)
}

func describe(fault error) string {
	if located, ok := errors.AsType[*text.Error](fault); ok {
		return fmt.Sprintf("line %d: %s", located.Line, located.Cause)
	}
	return fault.Error()
}

func (s *session) complain(fault error) {
	s.reply.Reset()
	fmt.Fprintf(&s.reply, "(error %s)\n", smtlib.Literal(describe(fault)))
}

// obey carries out a command, and reports whether it ends the session. Only inTime has the time limit.
func (s *session) obey(ctx, inTime context.Context, e *smtlib.Sexpr) (exited bool) {
	acknowledges := s.isSet(":print-success")
	switch e.Head() {
	case "exit":
		e.Arguments(0, 0)
		exited = true
	case "echo":
		if literal := e.Arguments(1, 1)[0]; literal.IsLiteral() {
			fmt.Fprintln(&s.reply, literal)
		} else {
			smtlib.Reject(e.Line, "echo takes a string")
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
		s.check(inTime, e)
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
		s.script.Run(e)
		s.last = nil
	}
	if s.reply.Len() == 0 && acknowledges {
		s.reply.WriteString("success\n")
	}
	return exited
}

func (s *session) unsupported() { s.reply.WriteString("unsupported\n") }

func (s *session) setLogic(e *smtlib.Sexpr) {
	e.Arguments(1, 1)
	if s.hasLogic {
		smtlib.Reject(e.Line, "the logic has been set already")
	}
	s.hasLogic = true
}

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
	Peer    Peer
	// Preset holds options that have passed their Check. They override the seed and the time limit above.
	Preset []Option
	Stderr io.Writer
}

// A session is the state between commands.
type session struct {
	Settings
	stdout   io.Writer
	script   *smtlib.Script
	options  map[string]string
	channels map[string]string
	hasLogic bool
	// last is the latest check, until the assertions change.
	last *check
	// spent is the time that commands have taken since then, without the waiting for them.
	spent time.Duration
	// reply gathers the response to one command.
	reply bytes.Buffer
	// checks and worked are the statistics.
	checks int
	worked time.Duration
}

func newSession(settings Settings, stdout io.Writer) *session {
	s := &session{Settings: settings, stdout: stdout, options: defaultOptions(settings)}
	s.channels = map[string]string{regularChannel: "stdout", diagnosticChannel: "stderr"}
	s.startScript()
	for _, option := range settings.Preset {
		key, written := option.asInScript()
		s.set(key, written, option.Value)
	}
	return s
}

// startScript forgets all but the options.
func (s *session) startScript() {
	s.script, s.hasLogic, s.last, s.spent = smtlib.NewScript(context.Background()), false, nil, 0
	s.script.Global, s.script.Z3 = s.isSet(":global-declarations"), s.Peer == Z3
}

// Run answers each command as it comes, until exit or the end of the script. It returns the number of errors that it answered with,
// but for those that the peer forgives. Nothing is answered after the context's deadline.
func Run(ctx context.Context, script io.Reader, out io.Writer, settings Settings) (faults int, err error) {
	s := newSession(settings, out)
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
		if ctx.Err() != nil {
			return faults, ctx.Err()
		} else if !more {
			break
		}
		var fault error
		if exited, fault = s.answer(ctx, command); fault != nil {
			s.complain(fault)
			if !s.forgives(command) {
				faults++
			}
		}
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			return faults, ctx.Err()
		} else if err := s.send(); err != nil {
			return faults, err
		}
	}
	return faults, s.sendStatistics()
}

// answer obeys a command within the time that is left. Every refusal ends here.
func (s *session) answer(ctx context.Context, command smtlib.Command) (exited bool, fault error) {
	began := time.Now()
	inTime, cancel := s.withTimeLeft(ctx)
	defer cancel()
	s.script.Refresh(inTime, command)
	fault = reader.Attempt(func() { exited = s.obey(ctx, inTime, command.Parse()) })
	if remark := s.script.Remark(); remark != "" {
		s.warn(remark)
	}
	refused := fault != nil && smtlib.IsRefusal(fault)
	isCheck := strings.HasPrefix(command.Head(), "check-sat")
	onlyAsks := isCheck || command.Head() == "eval"
	if refused && !onlyAsks && s.script.Lose(command) {
		s.last = nil
	}
	took := time.Since(began)
	s.spent += took
	s.worked += took
	if !isCheck {
		return exited, fault
	}
	s.checks++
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
	acknowledged := s.isSet(":print-success")
	if s.Peer != Z3 {
		s.obeyStandard(ctx, inTime, e)
	} else if !s.obeyAsZ3(e) {
		s.obeyStandard(ctx, inTime, smtlib.StandardCheck(e))
	}
	if e.Head() == "set-option" {
		acknowledged = s.isSet(":print-success")
	}
	if s.reply.Len() == 0 && acknowledged {
		s.reply.WriteString("success\n")
	}
	return e.Head() == "exit"
}

func (s *session) obeyStandard(ctx, inTime context.Context, e *smtlib.Sexpr) {
	switch e.Head() {
	case "exit":
		e.Arguments(0, 0)
	case "echo":
		fmt.Fprintln(&s.reply, echoed(e))
	case "reset":
		e.Arguments(0, 0)
		*s = *newSession(s.Settings, s.stdout)
	case "set-logic":
		s.setLogic(e)
	case "set-info", "declare-const", "declare-fun", "define-const", "define-fun", "define-sort":
		// The last answer stands. SBV names a term after the check, and then asks for its value.
		s.script.Run(e)
	case "set-option":
		s.setOption(e)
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
}

func echoed(e *smtlib.Sexpr) *smtlib.Sexpr {
	literal := e.Arguments(1, 1)[0]
	if !literal.IsLiteral() {
		smtlib.Reject(e.Line, "echo takes a string")
	}
	return literal
}

func (s *session) unsupported() { s.reply.WriteString("unsupported\n") }

func (s *session) setLogic(e *smtlib.Sexpr) {
	e.Arguments(1, 1)
	if s.hasLogic {
		smtlib.Reject(e.Line, "the logic has been set already")
	}
	s.hasLogic = true
}

package smt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/solve"
)

// defaultOptions holds every option that is supported. Whatever can be produced is, as with Z3, unless it is turned off.
func defaultOptions(settings Settings) map[string]string {
	return map[string]string{
		":print-success": "false", ":global-declarations": "false", ":incremental": "true", ":interactive-mode": "true",
		":produce-models": "true", ":produce-assignments": "true", ":produce-assertions": "true",
		":produce-unsat-cores": "true", ":produce-unsat-assumptions": "true",
		":regular-output-channel": `"stdout"`, ":diagnostic-output-channel": `"stderr"`,
		":verbosity": "0", ":random-seed": fmt.Sprint(settings.Options.Seed), ":timeout": fmt.Sprint((settings.Timeout + time.Millisecond - 1).Milliseconds()),
	}
}

func (s *session) isSet(option string) bool { return s.options[option] == "true" }

func (s *session) number(option string) uint64 {
	n, _ := strconv.ParseUint(s.options[option], 10, 64) // setOption has tried it
	return n
}

func (s *session) require(e *smtlib.Sexpr, option string) {
	if !s.isSet(option) {
		smtlib.Reject(e.Line, "%s needs the option %s, which has been set to false", e.Head(), option)
	}
}

func (s *session) setOption(e *smtlib.Sexpr) {
	args := e.Arguments(1, 2)
	name, value := args[0].Text, args[len(args)-1]
	old, known := s.options[name]
	_, notNumber := strconv.ParseUint(value.String(), 10, 64)
	switch {
	case !known:
		if name != ":produce-proofs" || value.String() != "false" {
			s.unsupported()
		}
		return
	case old == "true" || old == "false":
		if value.String() != "true" && value.String() != "false" {
			smtlib.Reject(e.Line, "%s takes true or false", name)
		}
	case strings.HasPrefix(old, `"`):
		if !value.IsLiteral() {
			smtlib.Reject(e.Line, "%s takes a string", name)
		} else if err := write(nil, value.Text, nil); err != nil {
			reader.Fail(e.Line, "%v", err)
		}
	case notNumber != nil:
		smtlib.Reject(e.Line, "%s takes a numeral", name)
	}
	s.options[name] = value.String()
	s.script.Global = s.isSet(":global-declarations")
	switch name {
	case ":regular-output-channel":
		s.channel = value.Text
	case ":timeout":
		s.spent = 0
	}
}

func (s *session) getOption(e *smtlib.Sexpr) {
	if value, known := s.options[e.Arguments(1, 1)[0].Text]; known {
		fmt.Fprintln(&s.reply, value)
	} else {
		s.unsupported()
	}
}

// send writes the reply at once, since the caller may be waiting for it.
func (s *session) send(stdout io.Writer) error {
	defer s.reply.Reset()
	return write(stdout, s.channel, s.reply.Bytes())
}

// write appends to a channel: standard output or error, or a file.
func write(stdout io.Writer, channel string, reply []byte) error {
	out := stdout
	switch channel {
	case "stdout":
	case "stderr":
		out = os.Stderr
	default:
		file, err := os.OpenFile(channel, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
		if err != nil {
			return err
		}
		_, err = file.Write(reply)
		return errors.Join(err, file.Close())
	}
	if len(reply) == 0 {
		return nil
	}
	_, err := out.Write(reply)
	return err
}

func (s *session) getInfo(e *smtlib.Sexpr) {
	flag := e.Arguments(1, 1)[0].Text
	var value string
	switch flag {
	case ":name":
		value = `"Satomata"`
	case ":authors":
		value = `"The Satomata project"`
	case ":version":
		value = smtlib.Literal(s.Version)
	case ":error-behavior":
		value = "continued-execution"
	case ":assertion-stack-levels":
		value = fmt.Sprint(s.script.Levels())
	case ":reason-unknown":
		value = smtlib.Literal(s.after(e, solve.Unknown).Reason)
	default:
		s.unsupported()
		return
	}
	fmt.Fprintf(&s.reply, "(%s %s)\n", flag, value)
}

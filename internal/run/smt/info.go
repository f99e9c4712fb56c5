package smt

import (
	"fmt"

	"github.com/satomata/satomata/internal/format/smtlib"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/solve"
)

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
		value = s.reasonUnknown(e)
	case ":all-statistics":
		s.reply.WriteString(s.statistics())
		return
	default:
		s.unsupported()
		return
	}
	fmt.Fprintf(&s.reply, "(%s %s)\n", flag, value)
}

// reasonUnknown names a time-out as the peer does, since its clients look for that word.
func (s *session) reasonUnknown(e *smtlib.Sexpr) string {
	if s.Peer == Z3 && (s.last == nil || s.last.Status != solve.Unknown) {
		return `""`
	}
	switch reason := s.after(e, solve.Unknown).Reason; {
	case reason == verdict.TimedOut && s.Peer == Z3:
		return `"timeout"`
	case reason == verdict.TimedOut && s.Peer == CVC5:
		return "timeout"
	default:
		return smtlib.Literal(reason)
	}
}

func (s *session) statistics() string {
	return fmt.Sprintf("(:checks %d\n :time %.2f)\n", s.checks, s.worked.Seconds())
}

// sendStatistics ends a session in which they were asked for. Only Z3 puts them among the replies.
func (s *session) sendStatistics() error {
	if !s.isSet(":stats") {
		return nil
	} else if s.Peer == Z3 {
		return s.write(s.channels[regularChannel], []byte(s.statistics()))
	}
	return s.write(s.channels[diagnosticChannel], []byte(s.statistics()))
}

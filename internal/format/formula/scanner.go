package formula

import (
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A scanner goes through a file byte by byte, for a formula. Lines are counted only for a message.
type scanner struct {
	*problem.Formula
	text string
	at   int
	// variables is from the header, or -1.
	variables int
}

func newScanner(content string) scanner {
	return scanner{Formula: new(problem.Formula), text: content, variables: -1}
}

// more skips spaces and line ends, and reports whether anything is left.
func (s *scanner) more() bool {
	for s.at < len(s.text) && s.text[s.at] <= ' ' {
		s.at++
	}
	return s.at < len(s.text)
}

func (s *scanner) fail(format string, args ...any) {
	before := s.text[:s.at]
	if s.at == len(s.text) {
		before = strings.TrimSpace(before)
	}
	reader.Fail(1+max(strings.Count(before, "\n"), strings.Count(before, "\r")), format, args...)
}

// word returns what stands here, up to a space, without passing it.
func (s *scanner) word() string {
	end := s.at
	for end < len(s.text) && s.text[end] > ' ' && end < s.at+40 {
		end++
	}
	return s.text[s.at:end]
}

// line passes the rest of a line, and returns it.
func (s *scanner) line() string {
	start := s.at
	for s.at < len(s.text) && s.text[s.at] != '\n' && s.text[s.at] != '\r' {
		s.at++
	}
	return s.text[start:s.at]
}

func (s *scanner) accept(token string) bool {
	found := strings.HasPrefix(s.text[s.at:], token)
	if found {
		s.at += len(token)
	}
	return found
}

// digits passes those that stand here. The number is right if there are at most 19.
func (s *scanner) digits() (n uint64, count int) {
	text, at := s.text, s.at
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		n = 10*n + uint64(text[at]-'0')
	}
	count, s.at = at-s.at, at
	return n, count
}

// literal makes sure of a variable's number, which started at a place, and that the formula has it.
func (s *scanner) literal(n uint64, digits, start int, negated bool) int32 {
	switch {
	case digits > 19 || n > problem.MaxFormulaVariables:
		s.at = start
		s.fail("%s is beyond the limit of %d variables", s.word(), problem.MaxFormulaVariables)
	case s.variables >= 0 && n > uint64(s.variables):
		s.at = start
		s.fail("%s is no variable of this formula, whose header gives %d", s.word(), s.variables)
	}
	s.Variables = max(s.Variables, int(n))
	if negated {
		return -int32(n)
	}
	return int32(n)
}

// tally compares how many things there were with how many the header gives, unless that is -1.
func (s *scanner) tally(things string, read, promised int) {
	if read < promised {
		s.fail("the file ends after %d %s, of the %d that its header gives; it is cut short, or the header is wrong", read, things, promised)
	} else if promised >= 0 && read > promised {
		s.fail("there are %d %s, but the header gives %d", read, things, promised)
	}
}

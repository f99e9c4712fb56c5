package fzn

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/reader"
)

// A scanner cuts FlatZinc into tokens, each a piece of the text. The token is empty at the end.
type scanner struct {
	rest  string
	token string
	line  int
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool { return isDigit(c) || c == '_' || 'a' <= c|' ' && c|' ' <= 'z' }

func (s *scanner) fail(format string, args ...any) { reader.Fail(s.line, format, args...) }

func (s *scanner) skipSpace() {
	for s.rest != "" {
		length := 1
		switch s.rest[0] {
		case '\n':
			s.line++
		case ' ', '\t', '\r', '\f':
		case '%':
			if length = strings.IndexByte(s.rest, '\n'); length < 0 {
				length = len(s.rest)
			}
		default:
			return
		}
		s.rest = s.rest[length:]
	}
}

// next moves on, and returns the token that it leaves.
func (s *scanner) next() string {
	left, line := s.token, s.line
	s.skipSpace()
	text, n := s.rest, 1
	switch {
	case text == "":
		n, s.line = 0, line
	case isWordByte(text[0]) || text[0] == '-' && len(text) > 1 && isDigit(text[1]):
		number := text[0] == '-' || isDigit(text[0])
		for n < len(text) && (isWordByte(text[n]) || number && goesOnAsFloat(text, n)) {
			n++
		}
	case text[0] == '"':
		for ; n < len(text) && text[n] != '"' && text[n] != '\n'; n++ {
			if text[n] == '\\' {
				n++
			}
		}
		if n >= len(text) || text[n] != '"' {
			s.fail("a string is not closed")
		}
		n++
	case strings.HasPrefix(text, "::") || strings.HasPrefix(text, ".."):
		n = 2
	default:
		_, n = utf8.DecodeRuneInString(text)
	}
	s.token, s.rest = text[:n], text[n:]
	return left
}

// goesOnAsFloat reports a decimal point, or the sign of an exponent.
func goesOnAsFloat(text string, at int) bool {
	signed := (text[at] == '-' || text[at] == '+') && text[at-1]|' ' == 'e'
	return (text[at] == '.' || signed) && at+1 < len(text) && isDigit(text[at+1])
}

func (s *scanner) accept(token string) bool {
	if s.token != token {
		return false
	}
	s.next()
	return true
}

func (s *scanner) unexpected(wanted string) {
	if s.token == "" {
		s.fail("expected %s, but the file ends; is it cut short?", wanted)
	}
	s.fail("expected %s, not %.40q", wanted, s.token)
}

func (s *scanner) expect(token string) {
	if !s.accept(token) {
		s.unexpected(strconv.Quote(token))
	}
}

func (s *scanner) atNumber() bool {
	return s.token != "" && (isDigit(s.token[0]) || s.token[0] == '-' && len(s.token) > 1)
}

func (s *scanner) atName() bool {
	return s.token != "" && isWordByte(s.token[0]) && !isDigit(s.token[0])
}

func (s *scanner) atFloat() bool {
	return s.token == "float" || s.atNumber() && strings.ContainsAny(s.token, ".eE") && !strings.Contains(s.token, "0x")
}

func (s *scanner) name() string {
	if !s.atName() {
		s.unexpected("a name")
	}
	return s.next()
}

func (s *scanner) number() int {
	if !s.atNumber() {
		s.unexpected("a whole number")
	}
	base := 10
	if digits := strings.TrimPrefix(s.token, "-"); strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0o") {
		base = 0
	}
	n, err := strconv.ParseInt(s.token, base, 64)
	if errors.Is(err, strconv.ErrRange) || n == math.MinInt64 {
		s.fail("%.40s is beyond ±(2^63 − 1)", s.token)
	} else if err != nil {
		s.unexpected("a whole number")
	}
	s.next()
	return int(n)
}

// list reads items, parted by commas, up to a closing token. A comma may follow the last.
func (s *scanner) list(closing string, item func()) {
	for !s.accept(closing) {
		item()
		if s.token != closing && !s.accept(",") {
			s.unexpected(`"," or ` + strconv.Quote(closing))
		}
	}
}

// skipBrackets passes over what stands in the brackets that open here.
func (s *scanner) skipBrackets() {
	var closing []string
	for first := true; first || len(closing) > 0; first = false {
		if i := strings.Index("([{", s.token); i >= 0 && s.token != "" {
			closing = append(closing, ")]}"[i:i+1])
		} else if last := len(closing) - 1; s.token == closing[last] {
			closing = closing[:last]
		} else if strings.Contains(")]};", s.token) {
			s.unexpected(strconv.Quote(closing[last]))
		}
		s.next()
	}
}

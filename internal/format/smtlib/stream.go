package smtlib

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/text"
)

// A Command is the text of one expression at the top of a script.
type Command struct {
	line          int
	text, lineEnd string
	// Err is set if the script could not be read any further.
	Err error
}

// Parse abandons its work by [reader.Fail] or [Reject].
func (c Command) Parse() *Sexpr {
	if c.Err != nil {
		reader.Fail(c.line, "%v", c.Err)
	} else if !utf8.ValidString(c.text) {
		reader.Fail(c.line, "this command is not in UTF-8")
	}
	limitValues(c.text)
	return parseSexprs(c.text, c.line, c.lineEnd)[0]
}

var commandHead = reader.Lazily(`^\((?:\s|;[^\r\n]*)*\|?([^\s();"|]*)`)

// Head returns the command's name, even if the rest cannot be parsed.
func (c Command) Head() string {
	if match := commandHead().FindStringSubmatch(c.text); match != nil {
		return match[1]
	}
	return ""
}

// Commands yields each command as soon as its last letter has been read. Lines are counted by the given end.
func Commands(script io.Reader, lineEnd string) iter.Seq[Command] {
	return func(yield func(Command) bool) {
		s := splitter{in: bufio.NewReader(script), line: 1, lineEnd: lineEnd}
		for {
			c := s.next()
			if c.text == "" && c.Err == nil || !yield(c) || c.Err != nil {
				return
			}
		}
	}
}

type splitter struct {
	in      *bufio.Reader
	line    int
	lineEnd string
}

func (s *splitter) next() Command {
	var written strings.Builder
	c := Command{lineEnd: s.lineEnd}
	depth, closing := 0, ""
	for done := false; !done; {
		letter, size, err := s.in.ReadRune()
		if err == nil && written.Len() > text.MaxProblem {
			err = errors.New("this command is too long")
		}
		if err != nil {
			if !errors.Is(err, io.EOF) {
				c.line, c.Err = s.line, err
			}
			break
		}
		isGap := closing == "\r\n" || closing == "" && (letter == ';' || letter == '\uFEFF' && written.Len() == 0 || unicode.IsSpace(letter))
		if depth == 0 && written.Len() > 0 && closing == "" && (isGap || letter == '(' || letter == ')') {
			_ = s.in.UnreadRune() // it has just been read
			break
		}
		switch {
		case closing != "":
			if strings.ContainsRune(closing, letter) {
				closing = ""
			}
		case letter == ';':
			closing = "\r\n"
		case letter == '"' || letter == '|':
			closing = string(letter)
		case letter == '(':
			depth++
		case letter == ')':
			depth--
			done = depth <= 0
		}
		if written.Len() == 0 {
			c.line = s.line
		}
		if letter == utf8.RuneError && size == 1 {
			written.WriteByte(0xFF)
		} else if !isGap || written.Len() > 0 {
			written.WriteRune(letter)
		}
		if letter == rune(s.lineEnd[0]) {
			s.line++
		}
	}
	c.text = written.String()
	return c
}

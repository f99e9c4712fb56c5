package smtlib

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// An Sexpr is an SMT-LIB expression: a list, a string literal, or a symbol or numeral.
type Sexpr struct {
	Line  int
	Text  string
	Items []*Sexpr

	isList  bool
	literal bool // Text is a string's value
	barred  bool // the symbol was written |so|, and is no numeral
	written string
}

// String writes the expression as it was given, but for spaces.
func (e *Sexpr) String() string {
	var s strings.Builder
	e.write(&s)
	return s.String()
}

func (e *Sexpr) write(s *strings.Builder) {
	if !e.isList {
		s.WriteString(e.written)
		return
	}
	s.WriteByte('(')
	for i, item := range e.Items {
		if i > 0 {
			s.WriteByte(' ')
		}
		item.write(s)
	}
	s.WriteByte(')')
}

// IsLiteral reports whether e is a string literal.
func (e *Sexpr) IsLiteral() bool { return e.literal }

// Arguments returns what follows a list's head. A most of -1 is any number.
func (e *Sexpr) Arguments(least, most int) []*Sexpr {
	args := e.Items[1:]
	if len(args) < least || most >= 0 && len(args) > most {
		Reject(e.Line, "%s has the wrong number of arguments: %d", cmp.Or(e.Head(), "an operator"), len(args))
	}
	return args
}

func (e *Sexpr) isSymbol() bool { return !e.isList && !e.literal }

func (e *Sexpr) hasBackslash() bool { return strings.Contains(e.written, `\`) }

// isBare reports whether e could be a numeral.
func (e *Sexpr) isBare() bool { return e.isSymbol() && !e.barred }

// Head returns the symbol that a list starts with, or "".
func (e *Sexpr) Head() string {
	if len(e.Items) > 0 && e.Items[0].isSymbol() {
		return e.Items[0].Text
	}
	return ""
}

func limitValues(content string) {
	if len(content) > reader.MaxValues && leastAtoms(content) > reader.MaxValues {
		reader.Fail(1, "the file holds more than %d values", reader.MaxValues)
	}
}

func lineEndOf(content string) string {
	if strings.Contains(content, "\n") {
		return "\n"
	}
	return "\r"
}

func parseSexprs(content string, line int, lineEnd string) []*Sexpr {
	stack := []*Sexpr{{isList: true}}
	for at := 0; at < len(content); {
		rest, top := content[at:], stack[len(stack)-1]
		first, size := utf8.DecodeRuneInString(rest)
		switch {
		case unicode.IsSpace(first):
		case first == ';':
			size = strings.IndexAny(rest, "\r\n")
			if size < 0 {
				size = len(rest)
			}
		case first == '(':
			list := &Sexpr{Line: line, isList: true}
			top.Items = append(top.Items, list)
			stack = append(stack, list)
			reader.LimitDepth(line, len(stack), maxSMTNesting)
		case first == ')':
			stack = stack[:len(stack)-1]
			if len(stack) == 0 {
				Reject(line, "this closing parenthesis has no opening one")
			}
		default:
			atom := &Sexpr{Line: line}
			size = atom.scan(rest)
			atom.written = rest[:size]
			top.Items = append(top.Items, atom)
		}
		line += strings.Count(rest[:size], lineEnd)
		at += size
	}
	if len(stack) > 1 {
		Reject(stack[1].Line, "a parenthesis opened here is never closed")
	}
	return stack[0].Items
}

// leastAtoms counts lists and atoms without making any.
func leastAtoms(content string) (atoms int) {
	var closing byte
	inAtom := false
	for at := range len(content) {
		c := content[at]
		switch {
		case closing != 0:
			if c == closing {
				closing = 0
			}
			continue
		case c == ';':
			closing = '\n'
		case c == '"' || c == '|':
			closing = c
		}
		gap := c <= ' ' || c == '(' || c == ')' || c == ';'
		if c == '(' || !gap && !inAtom {
			atoms++
		}
		inAtom = !gap
	}
	return atoms
}

// scan reads an atom from the start of rest and returns its size.
func (e *Sexpr) scan(rest string) int {
	if rest[0] != '"' && rest[0] != '|' {
		if size := strings.IndexFunc(rest, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`();"|`, c) }); size >= 0 {
			rest = rest[:size]
		}
		e.Text = rest
		return len(rest)
	}
	for size := 1; ; size++ {
		closing := strings.IndexByte(rest[size:], rest[0])
		if closing < 0 {
			Reject(e.Line, "the %c opened here is never closed", rest[0])
		}
		size += closing + 1
		if rest[0] == '|' {
			e.Text, e.barred = rest[1:size-1], true
			return size
		} else if !strings.HasPrefix(rest[size:], `"`) {
			e.Text = unescape(e.Line, strings.ReplaceAll(rest[1:size-1], `""`, `"`))
			e.literal = true
			return size
		}
	}
}

// unescape reads \ud₃d₂d₁d₀ and \u{d…}. Any other backslash stands for itself.
func unescape(line int, written string) string {
	var text strings.Builder
	for {
		before, after, found := strings.Cut(written, `\u`)
		text.WriteString(before)
		if !found {
			return text.String()
		}
		digits, size := after[:min(4, len(after))], 4
		if closing := strings.IndexByte(after[:min(7, len(after))], '}'); closing > 0 && after[0] == '{' {
			digits, size = after[1:closing], closing+1
		}
		code, err := strconv.ParseUint(digits, 16, 32)
		if err != nil || size > len(after) || code > problem.MaxLetter {
			text.WriteString(`\u`)
			written = after
			continue
		}
		text.WriteRune(codePoint(line, int(code)))
		written = after[size:]
	}
}

func codePoint(line, code int) rune {
	if !utf8.ValidRune(rune(code)) {
		reader.Fail(line, "the surrogate code point %#x is not supported", code)
	}
	return rune(code)
}

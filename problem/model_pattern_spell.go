package problem

// A pattern is rewritten for Go's regexp package one token at a time. Every
// token must be an operator or name a value. Nothing else is passed on, because
// there it would be a letter that no cell holds, and so match nothing in silence.

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// operators are the characters that keep their meaning in Go's syntax, even if a value starts with one.
const operators = `()[{|*+?.^$\`

// Spell rewrites the expression so that values[i] is the one letter letters[i].
//
// Deprecated: It serves only Satomata's own packages, and keeps working.
func (p Pattern) Spell(values []string) (expression string, letters []rune, err error) {
	s := newSpeller(p.Expression, values)
	if len(values) > 0 && slices.Max(s.letters) > unicode.MaxRune {
		return "", nil, fmt.Errorf("a pattern cannot tell %d values apart", len(values))
	}
	for s.skipSpace(); s.rest != ""; s.skipSpace() {
		if err := s.token(); err != nil {
			place := utf8.RuneCountInString(p.Expression[:len(p.Expression)-len(s.rest)]) + 1
			return "", nil, fmt.Errorf("%w, at character %d of %.80q", err, place, p.Expression)
		}
	}
	return s.spelt.String(), s.letters, nil
}

// A speller leaves rest at the fault when it returns an error.
type speller struct {
	rest   string
	spaced bool // a space stands before rest
	depth  int  // of parentheses
	spelt  strings.Builder

	values    []string
	letters   []rune
	byInitial map[rune][]int
	// longNumbers is set if some value is a number of several digits, and decimals if one has a point.
	longNumbers, decimals bool
}

func newSpeller(expression string, values []string) *speller {
	s := &speller{rest: expression, values: values, byInitial: map[rune][]int{}}
	spare := rune(0xF0000) // for private use
	for i, value := range values {
		letter, size := utf8.DecodeRuneInString(value)
		s.byInitial[letter] = append(s.byInitial[letter], i)
		if size < len(value) || letter >= 0xF0000 || letter == utf8.RuneError {
			letter = spare
			spare++
		}
		s.letters = append(s.letters, letter)
		if numberSize(value, true) == len(value) && len(strings.TrimPrefix(value, "-")) > 1 {
			s.longNumbers = true
			s.decimals = s.decimals || strings.Contains(value, ".")
		}
	}
	return s
}

func (s *speller) skipSpace() {
	trimmed := strings.TrimLeftFunc(s.rest, unicode.IsSpace)
	s.spaced = len(trimmed) < len(s.rest)
	s.rest = trimmed
}

func (s *speller) pass(size int) {
	s.spelt.WriteString(s.rest[:size])
	s.rest = s.rest[size:]
}

func (s *speller) write(value int) { fmt.Fprintf(&s.spelt, `\x{%x}`, s.letters[value]) }

func (s *speller) token() error {
	switch {
	case strings.HasPrefix(s.rest, `\A`), strings.HasPrefix(s.rest, `\z`):
		s.pass(2)
		return nil
	case s.depth > maxPatternDepth:
		return fmt.Errorf("nested more than %d deep", maxPatternDepth)
	case strings.HasPrefix(s.rest, "(?:"):
		s.depth++
		s.pass(3)
		return nil
	case s.namedClassSize() > 0:
		return s.namedClass()
	case s.rest[0] != '\\' && strings.ContainsAny(s.rest[:1], operators):
		return s.operator()
	}
	value, err := s.value()
	if err == nil {
		s.write(value)
	}
	return err
}

func (s *speller) operator() error {
	operator := s.rest[:1]
	value, size := s.longestName(s.rest)
	// A space before a repeat looks like the space between two values.
	if size > 1 || size == 1 && s.spaced && strings.Contains("*+?", operator) {
		return fmt.Errorf("%q could be an operator or a value; write the value as <%s>, or space the operator differently", operator, s.values[value])
	}
	switch {
	case operator == "[":
		return s.class()
	case operator == "{":
		return s.repeat(value)
	case strings.HasPrefix(s.rest, "(?"):
		return fmt.Errorf("%.4q opens a group with flags or a name, which a pattern does not take", s.rest)
	case operator == "(":
		s.depth++
	case operator == ")":
		s.depth--
	}
	s.pass(1)
	return nil
}

// repeat reads {n}, {n,}, {,m} or {n,m}. Any other brace must be the given value.
func (s *speller) repeat(brace int) error {
	inside, after, closed := strings.Cut(s.rest[1:], "}")
	low, high, ranged := strings.Cut(inside, ",")
	low, high = strings.TrimSpace(low), strings.TrimSpace(high)
	least, notLeast := strconv.ParseUint(cmp.Or(low, "0"), 10, 31)
	most, notMost := strconv.ParseUint(cmp.Or(high, "0"), 10, 31)
	isRepeat := closed && notLeast == nil && notMost == nil && low+high != ""
	switch {
	case !isRepeat && brace < 0:
		return fmt.Errorf("%.12q is not a repeat such as {3} or {2,5}", s.rest)
	case !isRepeat:
		s.write(brace)
		after = s.rest[1:]
	case !ranged:
		fmt.Fprintf(&s.spelt, "{%d}", least)
	case high == "":
		fmt.Fprintf(&s.spelt, "{%d,}", least)
	default:
		fmt.Fprintf(&s.spelt, "{%d,%d}", least, most)
	}
	s.rest = after
	return nil
}

// namedClassSize returns the length of an escape such as \d or \p{Greek}, or 0.
func (s *speller) namedClassSize() int {
	switch {
	case len(s.rest) < 2 || s.rest[0] != '\\':
		return 0
	case strings.ContainsAny(s.rest[1:2], "dDsSwW"):
		return 2
	case strings.HasPrefix(s.rest[1:], "p{"), strings.HasPrefix(s.rest[1:], "P{"):
		return strings.IndexByte(s.rest, '}') + 1
	}
	return 0
}

// namedClass passes on a class of characters, in which only values of one character can be.
func (s *speller) namedClass() error {
	written := s.rest[:s.namedClassSize()]
	class, err := regexp.Compile(written)
	if err != nil || !class.MatchString(string(s.letters)) {
		return fmt.Errorf("%s names no value", written)
	}
	s.pass(len(written))
	return nil
}

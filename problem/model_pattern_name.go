package problem

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// value reads the name of a value, in any of its spellings.
func (s *speller) value() (int, error) {
	value, size := s.bracketedName()
	if size == 0 {
		value, size = s.codePoint()
	}
	if size == 0 {
		value, size = s.longestName(s.rest)
	}
	// Among the values 0 to 12, 13 is a slip and not a 1 and a 3.
	if number := s.rest[:numberSize(s.rest, s.decimals)]; s.longNumbers && size > 0 && size < len(number) {
		return -1, fmt.Errorf("unknown value %q (put spaces between numbers)", number)
	}
	if size == 0 {
		return -1, s.unknownName()
	}
	s.rest = s.rest[size:]
	return value, nil
}

// numberSize returns the length of the number that starts text, or 0. It ends after a leading zero.
func numberSize(text string, decimals bool) int {
	const digits = "0123456789"
	unsigned := strings.TrimPrefix(text, "-")
	rest, zero := strings.CutPrefix(unsigned, "0")
	if !zero {
		rest = strings.TrimLeft(unsigned, digits)
	}
	if rest == unsigned {
		return 0
	}
	if fraction, point := strings.CutPrefix(rest, "."); decimals && point && strings.TrimLeft(fraction, digits) != fraction {
		rest = strings.TrimLeft(fraction, digits)
	}
	return len(text) - len(rest)
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

func (s *speller) unknownName() error {
	if name, _, closed := strings.Cut(s.rest[1:], ">"); s.rest[0] == '<' && closed {
		return fmt.Errorf("unknown value %q%s", name, suggestion(name, s.values))
	}
	first, size := utf8.DecodeRuneInString(s.rest)
	word := s.rest[:len(s.rest)-len(strings.TrimLeftFunc(s.rest[size:], isAlphanumeric))]
	switch {
	case first == '\\':
		return fmt.Errorf("the escape %.12s names no value", s.rest[:max(len(word), min(2, len(s.rest)))])
	case isAlphanumeric(first) || first == '-' && len(word) > 1:
		return fmt.Errorf("unknown value in %q%s", word, suggestion(word, s.values))
	}
	return fmt.Errorf("%q is neither a value nor an operator here", string(first))
}

// longestName returns the value with the longest name at the start of text, and
// the bytes that it takes there; or -1 and 0.
func (s *speller) longestName(text string) (value, size int) {
	initial, _ := utf8.DecodeRuneInString(strings.TrimPrefix(text, `\`))
	value = -1
	for _, i := range s.byInitial[initial] {
		if n := nameSize(text, s.values[i]); n > size {
			value, size = i, n
		}
	}
	return value, size
}

// nameSize returns how much of text spells name, or 0. Any character but a
// letter or digit may have a backslash before it, and a first backslash must.
func nameSize(text, name string) int {
	rest := text
	var found bool
	for _, c := range name {
		if escaped, ok := strings.CutPrefix(rest, `\`+string(c)); ok && !isAlphanumeric(c) {
			rest = escaped
		} else if rest, found = strings.CutPrefix(rest, string(c)); !found {
			return 0
		}
	}
	return len(text) - len(rest)
}

// bracketedName reads <name>, where a backslash escapes the next character. If
// that names nothing, the name may be written just as it is.
func (s *speller) bracketedName() (value, size int) {
	inside, found := strings.CutPrefix(s.rest, "<")
	if !found {
		return -1, 0
	}
	var name []byte
	end := 0
	for ; end < len(inside) && inside[end] != '>'; end++ {
		if inside[end] == '\\' && end+1 < len(inside) {
			end++
		}
		name = append(name, inside[end])
	}
	value = slices.Index(s.values, string(name))
	if value >= 0 && end < len(inside) {
		return value, end + len("<>")
	}
	value = slices.IndexFunc(s.values, func(name string) bool { return strings.HasPrefix(inside, name+">") })
	if value < 0 {
		return -1, 0
	}
	return value, len(s.values[value]) + len("<>")
}

// codePoint reads \x{41}.
func (s *speller) codePoint() (value, size int) {
	if !strings.HasPrefix(s.rest, `\x{`) {
		return -1, 0
	}
	digits, _, closed := strings.Cut(s.rest[3:], "}")
	code, err := strconv.ParseInt(digits, 16, 32)
	value = slices.Index(s.values, string(rune(code)))
	if !closed || err != nil || value < 0 {
		return -1, 0
	}
	return value, len(digits) + len(`\x{}`)
}

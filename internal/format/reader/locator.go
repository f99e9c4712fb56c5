package reader

import (
	"errors"
	"strings"

	"github.com/satomata/satomata/problem"
)

// FirstLine returns the first line that is no comment, its number, and the text from there on.
func FirstLine(content string) (first string, number int, rest string) {
	for rest = content; rest != ""; {
		line, after, _ := strings.Cut(rest, "\n")
		number++
		line = strings.TrimSpace(line)
		if line != "" && !strings.ContainsAny(line[:1], "#%;") {
			first, _, _ = strings.Cut(line, "#")
			return first, number, strings.TrimSpace(rest)
		}
		rest = after
	}
	return "", number, ""
}

// A Locator finds the line of a problem's field, or of the nearest field above it.
type Locator func(field []string) int

// LineTable locates the fields of formats that are not trees. Keys are fields joined by dots.
type LineTable map[string]int

// Locate is a [Locator].
func (t LineTable) Locate(field []string) int {
	for ; len(field) > 0; field = field[:len(field)-1] {
		if line, ok := t[strings.Join(field, ".")]; ok {
			return line
		}
	}
	return 1
}

// Validate fails at the line of a problem's first fault.
func Validate(p problem.Problem, locate Locator) {
	if fault, ok := errors.AsType[*problem.FieldError](p.Validate()); ok && p.Kind() == "flatzinc" {
		Fail(locate(fault.Field), "%s", fault.Cause) // its fields are only numbers
	} else if ok {
		Fail(locate(fault.Field), "%v", fault)
	}
}

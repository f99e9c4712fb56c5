// Package format reads and writes problem files, and reads solution files.
package format

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A locator finds the line of a problem's field, or of the nearest field above it.
type locator func(field []string) int

// lineTable locates the fields of formats that are not trees. Keys are fields joined by dots.
type lineTable map[string]int

func (t lineTable) locate(field []string) int {
	for ; len(field) > 0; field = field[:len(field)-1] {
		if line, ok := t[strings.Join(field, ".")]; ok {
			return line
		}
	}
	return 1
}

// fail abandons the reading of a file. The exported functions recover it with catch.
func fail(line int, format string, args ...any) {
	panic(&text.Error{Line: line, Cause: fmt.Sprintf(format, args...)})
}

func catch(name string, err *error) {
	if r := recover(); r != nil {
		fault, ok := r.(*text.Error)
		if !ok {
			panic(r)
		}
		if fault.File == "" {
			fault.File = name
		}
		*err = fault
	}
}

// didYouMean suggests the nearest name, or else lists them all.
func didYouMean(misspelt string, names []string) string {
	if name, ok := problem.Nearest(misspelt, names); ok {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	if len(names) == 0 || len(names) > 20 {
		return ""
	}
	return "; choose from " + strings.Join(names, ", ")
}

// wholeNumber reads a decimal number small enough for any field.
func wholeNumber(line int, what, token string) int {
	n, err := strconv.ParseInt(token, 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		fail(line, "%s: %.40s is too large", what, token)
	} else if err != nil {
		fail(line, "%s: expected a whole number, not %.40q", what, token)
	}
	return int(n)
}

// attempt runs a reader, and returns its fault if it fails.
func attempt(read func()) (err error) {
	defer catch("", &err)
	read()
	return nil
}

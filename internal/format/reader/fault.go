// Package reader holds what the readers of all formats share. A reader abandons its
// work by calling [Fail], and whoever called it turns that into an error with [Catch].
package reader

import (
	"fmt"
	"strings"

	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// Fail abandons the reading of a file. [Catch] recovers it.
func Fail(line int, format string, args ...any) {
	panic(&text.Error{Line: line, Cause: fmt.Sprintf(format, args...)})
}

// Catch is deferred, to turn a call of Fail into an error about the named file.
func Catch(name string, err *error) {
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

// DidYouMean suggests the nearest name, or else lists them all.
func DidYouMean(misspelt string, names []string) string {
	if name, ok := problem.Nearest(misspelt, names); ok {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	if len(names) == 0 || len(names) > mostChoices {
		return ""
	}
	return "; choose from " + strings.Join(names, ", ")
}

// Attempt runs a reader, and returns its fault if it fails.
func Attempt(read func()) (err error) {
	defer Catch("", &err)
	read()
	return nil
}

package smt

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/smtlib"
)

// An Option is one that a command line sets. Its name has no colon, and its value no quotes.
type Option struct{ Name, Value string }

// Check says why the option cannot be set.
func (o Option) Check() error {
	key, written := o.asInScript()
	return checkOption(key, written)
}

func (o Option) asInScript() (key, written string) {
	if key = optionKey(":" + o.Name); isChannel(key) {
		return key, smtlib.Literal(o.Value)
	}
	return key, o.Value
}

var firstValues = sync.OnceValue(func() map[string]string { return defaultOptions(Settings{}) })

// Describe reports whether an option is supported, and whether it takes more than true or false.
func Describe(name string) (known, takesValue bool) {
	first, known := firstValues()[optionKey(":"+name)]
	return known, known && !isTruth(first)
}

func isTruth(written string) bool { return written == "true" || written == "false" }

func isNumeral(written string) bool {
	_, err := strconv.ParseUint(written, 10, 64)
	return err == nil
}

var errUnsupported = errors.New("is not supported")

// checkOption returns the rest of a sentence about the option.
func checkOption(key, written string) error {
	first, known := firstValues()[key]
	switch {
	case !known:
		return errUnsupported
	case settled[key] != "" && written != first:
		return fmt.Errorf("%w, except as %s", errUnsupported, first)
	case slices.Contains(languages, key) && !slices.Contains(ourLanguage, strings.Trim(written, `"`)):
		return fmt.Errorf("%w, except as smt2", errUnsupported)
	case isTruth(first) && !isTruth(written):
		return errors.New("takes true or false")
	case isNumeral(first) && !isNumeral(written):
		return errors.New("takes a numeral")
	case isChannel(key) && !strings.HasPrefix(written, `"`):
		return errors.New("takes a string")
	}
	return nil
}

func (s *session) isSet(option string) bool { return s.options[option] == "true" }

func (s *session) number(option string) uint64 {
	n, _ := strconv.ParseUint(s.options[option], 10, 64) // checkOption has tried it
	return n
}

func (s *session) require(e *smtlib.Sexpr, option string) {
	if !s.isSet(option) {
		smtlib.Reject(e.Line, "%s needs the option %s, which has been set to false", e.Head(), option)
	}
}

func (s *session) setOption(e *smtlib.Sexpr) {
	args := e.Arguments(1, 2)
	name, value := args[0].Text, args[len(args)-1]
	key := optionKey(name)
	if err := checkOption(key, value.String()); errors.Is(err, errUnsupported) {
		s.unsupported()
		return
	} else if err != nil {
		smtlib.Reject(e.Line, "%s %v", name, err)
	}
	if isChannel(key) {
		if err := s.write(value.Text, nil); err != nil {
			reader.Fail(e.Line, "%v", err)
		}
	}
	s.set(key, value.String(), value.Text)
}

// set takes a value that has been checked, as it is written and as it is meant.
func (s *session) set(key, written, meant string) {
	s.options[key] = written
	switch key {
	case regularChannel, diagnosticChannel:
		s.channels[key] = meant
	case ":global-declarations":
		s.script.Global = s.isSet(key)
	case ":smtlib2-compliant":
		if s.isSet(key) {
			s.options[":print-success"] = "true"
		}
	case ":timeout":
		s.spent = 0
	}
}

func (s *session) getOption(e *smtlib.Sexpr) {
	if value, known := s.options[optionKey(e.Arguments(1, 1)[0].Text)]; known {
		fmt.Fprintln(&s.reply, value)
	} else {
		s.unsupported()
	}
}

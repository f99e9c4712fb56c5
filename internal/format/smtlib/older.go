package smtlib

// Before version 2.6 there was no standard theory of strings. The names of that time have one meaning, and are
// simply taken. Literals have two: the solvers then read escapes as C does, and the standard never has.

import (
	"fmt"
	"slices"

	"github.com/satomata/satomata/internal/format/reader"
)

var currentNames = map[string]string{
	"str.in.re": "str.in_re", "str.to.re": "str.to_re", "str.to.int": "str.to_int", "int.to.str": "str.from_int",
	"str.in-re": "str.in_re", "str.to-re": "str.to_re", "str.to-int": "str.to_int", "str.from-int": "str.from_int",
	"str.replaceall": "str.replace_all", "str.code": "str.to_code", "re.complement": "re.comp",
}

var (
	olderVersions = []string{"2", "2.0", "2.5"}
	escapeOfC     = reader.Lazily(`\\(x[[:xdigit:]]{2}|[0-7abefnrtv\\])`)
	unicodeEscape = reader.Lazily(`\\u(\{[[:xdigit:]]+\}|[[:xdigit:]]{4})`)
)

// An age holds the signs that a script was written before version 2.6.
type age struct {
	// version is set if the script states an older one.
	version string
	// name and escape are the first of each that were met.
	name, escape string
	escapeLine   int
	remarked     bool
}

// currentName returns what version 2.6 calls an operator.
func (a *age) currentName(name string) string {
	current, isOlder := currentNames[name]
	if !isOlder {
		return name
	} else if a.name == "" {
		a.name = name
	}
	return current
}

func (a *age) stateVersion(version string) {
	a.version = ""
	if slices.Contains(olderVersions, version) {
		a.version = version
	}
}

// meetLiteral refuses an escape where the script itself says that 2.6 does not apply.
func (a *age) meetLiteral(e *Sexpr) {
	if !e.hasBackslash() {
		return
	}
	escape := escapeOfC().FindString(e.written)
	if a.escape == "" {
		a.escape, a.escapeLine = escape, e.Line
	}
	if escape == "" {
		escape = unicodeEscape().FindString(e.written)
	}
	if a.version != "" && escape != "" {
		reader.Fail(e.Line, `%s has no one meaning in version %s; state version 2.6, and write a special letter as \u{...}`, escape, a.version)
	}
}

// Remark returns, once, a warning that the script may not have meant its literals as they were read. Otherwise it returns "".
func (s *Script) Remark() string {
	a := &s.age
	if a.remarked || a.name == "" || a.escape == "" {
		return ""
	}
	a.remarked = true
	return fmt.Sprintf("line %d: %s is read letter for letter, as in version 2.6, although %s is an older name", a.escapeLine, a.escape, a.name)
}

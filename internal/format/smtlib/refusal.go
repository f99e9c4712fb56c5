package smtlib

// A command can fail in two ways. One that the standard rules out is rejected, and by the standard
// changes nothing. Every other failure is a refusal, whether for size, for time or for something that
// is not supported: the script then holds less than its writer meant, and remembers so.
// Only a rejection has to be asked for, so a limit that is added anywhere is safe at once.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/text"
)

// Reject abandons a command that the standard rules out, as [reader.Fail] does.
func Reject(line int, format string, args ...any) {
	panic(&text.Error{Line: line, Cause: fmt.Sprintf(format, args...), Mistake: true})
}

// IsRefusal reports a fault that is ours and not the script's.
func IsRefusal(err error) bool {
	fault, located := errors.AsType[*text.Error](err)
	return !located || !fault.Mistake
}

// Losses says what a script lacks because of refusals.
type Losses struct {
	assertions, names bool
	// levels is set if a push or a pop may have been lost, so that the script may also hold too much.
	levels bool
}

// MayHoldLess reports whether a solution to the script may not meet all that was meant.
func (l Losses) MayHoldLess() bool { return l.assertions || l.names || l.levels }

// MayHoldMore reports whether a refutation may rest on something that was meant to be gone.
func (l Losses) MayHoldMore() bool { return l.levels }

// Losses returns those that stand.
func (s *Script) Losses() Losses { return s.losses }

// Lose notes that a command was refused. It reports whether the command was meant to change anything.
func (s *Script) Lose(c Command) (changed bool) {
	switch head := c.Head(); {
	case head == "set-info" && !strings.Contains(c.text, ownAttribute):
		return false
	case strings.HasPrefix(head, "get-"), slices.Contains([]string{"echo", "set-logic", "set-option", "check-sat", "check-sat-assuming"}, head):
		return false
	case head == "assert":
		s.losses.assertions = true
		s.losses.names = s.losses.names || strings.Contains(c.text, ":named")
	case strings.HasPrefix(head, "de"), head == "set-info":
		s.losses.names = true
	default:
		s.losses.levels = true
	}
	return true
}

// isOfAnotherTheory reports a symbol that some theory or solver may know without a declaration.
func isOfAnotherTheory(symbol string) bool {
	roundingModes := []string{"RNE", "RNA", "RTP", "RTN", "RTZ"}
	prefixes := []string{"re.", "str.", "seq.", "set.", "bag.", "sep.", "real.", "tuple.", "roundNearest", "roundToward"}
	return slices.Contains(roundingModes, symbol) || slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(symbol, prefix) })
}

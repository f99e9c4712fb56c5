// Package problem describes what Satomata can solve, as plain data, and checks
// solutions. Each checker is written from the problem's definition and uses
// no encoder, so it is what makes an answer trustworthy.
package problem

import (
	"fmt"
	"slices"
	"strings"
)

// A Problem is a pointer to one of this package's kinds.
type Problem interface {
	// Kind returns the name that problem files use for the kind.
	Kind() string
	// Validate returns a [*FieldError] if the problem is malformed.
	Validate() error
	// Check returns an error that names the first rule a solution breaks;
	// [Breaches] names them all. The problem must be valid.
	Check(Solution) error
}

// A Solution is the answer type of one kind.
type Solution interface{ solution() }

// A FieldError is a fault in one field of a problem.
type FieldError struct {
	// Field is the way to the field in a problem file, such as shifts, d, block.
	// A list item is named by its index from 0.
	Field []string
	Cause string
}

func (e *FieldError) Error() string { return strings.Join(e.Field, ".") + ": " + e.Cause }

type field []string

func (f field) at(step string) field { return append(slices.Clip(f), step) }

func (f field) item(index int) field { return f.at(fmt.Sprint(index)) }

func (f field) fault(cause string) error { return &FieldError{Field: f, Cause: cause} }

func (f field) errorf(format string, args ...any) error { return f.fault(fmt.Sprintf(format, args...)) }

// A Symmetry is a way in which two solutions count as the same.
type Symmetry string

// The symmetries. Each kind documents those it takes.
const (
	Letters    Symmetry = "letters"
	Reversal   Symmetry = "reversal"
	Rotation   Symmetry = "rotation"
	Reflection Symmetry = "reflection"
	Colours    Symmetry = "colours"
	Shifts     Symmetry = "shifts"
)

func validateUpTo(upTo []Symmetry, allowed ...Symmetry) error {
	for i, s := range upTo {
		if !slices.Contains(allowed, s) {
			names := make([]string, len(allowed))
			for j, a := range allowed {
				names[j] = string(a)
			}
			return field{"up_to"}.item(i).errorf("%q does not apply here%s; choose from %s", s, suggestion(string(s), names), strings.Join(names, ", "))
		}
	}
	return nil
}

// Unbounded as a Range's Max means that there is no upper limit.
const Unbounded = 1<<31 - 1

// A Range is the whole numbers from Min to Max, both included.
type Range struct{ Min, Max int }

// Contains reports whether n is in the range.
func (r Range) Contains(n int) bool { return r.Min <= n && (n <= r.Max || r.Max == Unbounded) }

func (r Range) String() string {
	switch {
	case r.Min == r.Max:
		return fmt.Sprint("exactly ", r.Min)
	case r.Max == Unbounded:
		return fmt.Sprint("at least ", r.Min)
	case r.Min == 0:
		return fmt.Sprint("at most ", r.Max)
	}
	return fmt.Sprint(r.Min, " to ", r.Max)
}

func (r Range) validate(f field) error {
	switch {
	case r.Min < 0 || r.Max < 0:
		return f.fault("must not be negative")
	case r.Min > r.Max:
		return f.errorf("the minimum %d is above the maximum %d", r.Min, r.Max)
	case r.Max > Unbounded:
		return f.errorf("must be at most %d", Unbounded)
	}
	return nil
}

package problem

import (
	"fmt"
)

// Breaches returns an error for each way in which a solution breaks a valid
// problem's rules. The first is the one that Check returns. A solution of the
// wrong shape is not tried against the other rules. For a schedule, each is a [*RosterBreach].
func Breaches(p Problem, s Solution) []error {
	b := breaches{all: true}
	if kind, ok := p.(checker); ok {
		kind.check(s, &b)
	} else if err := p.Check(s); err != nil {
		b.found = append(b.found, err)
	}
	return b.found
}

type checker interface{ check(Solution, *breaches) }

// breaches collects what a checker finds: all of it, or only the first.
type breaches struct {
	all   bool
	found []error
}

// enough reports that nothing more need be looked for.
func (b *breaches) enough() bool { return !b.all && len(b.found) > 0 }

func (b *breaches) add(format string, args ...any) {
	if !b.enough() {
		b.found = append(b.found, fmt.Errorf(format, args...))
	}
}

// A cellsBreach is a model's constraint that does not hold.
type cellsBreach struct {
	error
	cells []Cell
}

func (b *breaches) addAt(cells []Cell, format string, args ...any) {
	if !b.enough() {
		b.found = append(b.found, &cellsBreach{fmt.Errorf(format, args...), cells})
	}
}

const wrongKind = "a %T is not a solution to a %s problem"

func (b *breaches) wrongKind(p Problem, s Solution) {
	b.add(wrongKind, s, p.Kind())
}

func (b *breaches) first() error {
	if len(b.found) == 0 {
		return nil
	}
	return b.found[0]
}

func firstBreach(kind checker, s Solution) error {
	var b breaches
	kind.check(s, &b)
	return b.first()
}

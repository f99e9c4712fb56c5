// Package compile is what the encoders of all kinds share: the options, the builder, and the layout that decodes a model.
package compile

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// ErrNeedsBound reports a problem with an objective but no [Options.Bound].
// One formula can only ask whether a given value can be reached.
var ErrNeedsBound = errors.New("a problem with an objective needs a bound to become one formula")

// ErrUnsuited is wrapped by the errors for a problem that cannot be one formula as it is given.
var ErrUnsuited = errors.New("no formula")

// An Encoding is a compiled problem.
type Encoding struct {
	Formula *cnf.Formula
	Layout  Layout
	// Duplicates is set if solutions that the problem's up_to counts as the
	// same may each satisfy the formula.
	Duplicates bool
	// Assumed is set if bounds were assumed for some integers. The formula may then lack solutions.
	Assumed bool
	// Notes state, for a reader of the formula, the limits that averaging has put on a code.
	Notes []string

	pivots []Cell
}

// A Builder writes the formula of one problem. A kind's encoder does not return
// errors for running out of time or room: it panics with a stop, which Build recovers.
type Builder struct {
	*cnf.Builder
	*Encoding
	Context context.Context
	Options Options

	steps int
}

type stop struct{ err error }

// Build has a kind's encoder write its formula, and confines that to the options' cube.
func Build(ctx context.Context, options Options, write func(*Builder)) (e *Encoding, err error) {
	defer func() {
		if r := recover(); r != nil {
			s, ok := r.(stop)
			if !ok {
				panic(r)
			}
			e, err = nil, s.err
		}
	}()
	b := &Builder{Encoding: new(Encoding), Context: ctx, Options: options}
	b.Adopt(new(cnf.Formula))
	write(b)
	b.restrict(options.Cube)
	b.Reserve(0)
	return b.Encoding, nil
}

// Adopt makes f the formula that is being written.
func (b *Builder) Adopt(f *cnf.Formula) {
	b.Builder, b.Formula = cnf.NewBuilder(b.Context, f, b.Options.Options), f
}

// Must unwraps a result inside Build.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(stop{err})
	}
	return value
}

// Refuse stops the build of a problem that cannot be one formula.
func Refuse(format string, args ...any) {
	panic(stop{fmt.Errorf("%w: %s", ErrUnsuited, fmt.Sprintf(format, args...))})
}

// Goal returns the value that the objective must reach.
func (b *Builder) Goal() int {
	if b.Options.Bound == nil {
		panic(stop{ErrNeedsBound})
	}
	return *b.Options.Bound
}

// StopIfSpoilt ends a loop whose every further step would do nothing.
func (b *Builder) StopIfSpoilt() {
	if err := b.Formula.Err(); err != nil {
		panic(stop{err})
	}
}

// stepsPerLook spares most steps a look at the context.
const stepsPerLook = 1 << 12

// Tick lets the context end a long search that writes no clause.
func (b *Builder) Tick() {
	b.steps++
	if b.steps%stepsPerLook == 0 && b.Context.Err() != nil {
		panic(stop{b.Context.Err()})
	}
}

// Reserve stops the build before it allocates room for too many more literals.
func (b *Builder) Reserve(literals float64) {
	b.StopIfSpoilt()
	if err := b.Options.Admit(float64(b.Formula.Literals()) + literals); err != nil {
		panic(stop{err})
	}
}

// Add takes the place of the embedded builder's.
func (b *Builder) Add(clause ...cnf.Lit) {
	b.Builder.Add(clause...)
	b.StopIfSpoilt()
}

// Imply adds the clause "premise implies one of options".
func (b *Builder) Imply(premise cnf.Lit, options []cnf.Lit) {
	b.Add(append(slices.Clip(options), premise.Not())...)
}

// Counting returns a view for counts that are part of an encoding's structure, and so do not follow the user's choice.
func (b *Builder) Counting(encoding string) *cnf.Builder {
	return b.With(cnf.Options{Cardinality: encoding})
}

package encode

import (
	"context"
	"slices"

	"github.com/satomata/satomata/cnf"
)

// A builder writes the formula of one problem. A kind's encoder does not return
// errors for running out of time or room: it panics with a stop, which build recovers.
type builder struct {
	*cnf.Builder
	ctx     context.Context
	formula *Formula
	steps   int
	options Options
	bounded bool // the objective asked for its bound
}

type stop struct{ err error }

func build(ctx context.Context, options Options, write func(*builder)) (formula *Formula, err error) {
	defer func() {
		if r := recover(); r != nil {
			s, ok := r.(stop)
			if !ok {
				panic(r)
			}
			formula, err = nil, s.err
		}
	}()
	b := &builder{ctx: ctx, options: options}
	b.adopt(new(Formula))
	write(b)
	b.reserve(0)
	return b.formula, nil
}

// adopt makes f the formula that is being written.
func (b *builder) adopt(f *Formula) {
	b.Builder, b.formula = cnf.NewBuilder(b.ctx, f, b.options.general()), f
}

// must unwraps a result inside build.
func must[T any](value T, err error) T {
	if err != nil {
		panic(stop{err})
	}
	return value
}

// stopIfSpoilt ends a loop whose every further step would do nothing.
func (b *builder) stopIfSpoilt() {
	if err := b.formula.Err(); err != nil {
		panic(stop{err})
	}
}

// tick lets the context end a long search that writes no clause.
func (b *builder) tick() {
	b.steps++
	if b.steps&0xfff == 0 && b.ctx.Err() != nil {
		panic(stop{b.ctx.Err()})
	}
}

// reserve stops the build before it allocates room for too many more literals.
func (b *builder) reserve(literals float64) {
	b.stopIfSpoilt()
	if err := b.options.Admit(float64(b.formula.Literals()) + literals); err != nil {
		panic(stop{err})
	}
}

// Add takes the place of the embedded builder's.
func (b *builder) Add(clause ...Lit) {
	b.Builder.Add(clause...)
	b.stopIfSpoilt()
}

// imply adds the clause "premise implies one of options".
func (b *builder) imply(premise Lit, options []Lit) {
	b.Add(append(slices.Clip(options), premise.Not())...)
}

// counting returns a view for counts that are part of an encoding's structure, and so do not follow the user's choice.
func (b *builder) counting(encoding string) *cnf.Builder {
	return b.With(cnf.Options{Cardinality: encoding})
}

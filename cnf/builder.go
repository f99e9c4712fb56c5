// Package cnf builds formulas in conjunctive normal form: clauses and gates,
// counts, whole numbers and weighted sums, and automata over sequences. It knows no kind of
// problem. Package solve answers what it builds.
//
// A cell is a list of literals, one for each value, of which exactly one is
// true. [Builder.OneOf] makes one, and [Bit] makes one of a literal. Where a
// method takes cells that were made otherwise, the formula must see to that.
//
// Methods return no error. The first fault spoils the formula, makes later
// calls do nothing, and is returned by [Formula.Err] and by whatever writes or solves it.
package cnf

// Inside the package an encoding abandons its work by a panic with a stop, which
// try turns into the formula's error at every exported method.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
)

// A Builder adds constraints to a formula. It is not safe for concurrent use.
type Builder struct {
	*site
	options Options
	// unless is added to every clause but those that define a gate or a cell.
	unless []Lit
}

// A site is what all views of one builder share.
type site struct {
	ctx     context.Context
	formula *Formula
	work    int
	scratch []Lit
	// Gates and adders are made once for the same inputs.
	ands, xors map[[2]Lit]Lit
	adders     map[[3]Lit][2]Lit
}

// NewBuilder returns a builder that adds to f, which may hold clauses already.
// Every few thousand clauses it looks at ctx, and if that has ended, f gets its error.
func NewBuilder(ctx context.Context, f *Formula, options Options) *Builder {
	if f == nil {
		f = &Formula{err: errors.New("cnf: NewBuilder: the formula is nil")}
	}
	b := &Builder{site: &site{ctx: ctx, formula: f, ands: map[[2]Lit]Lit{}, xors: map[[2]Lit]Lit{}, adders: map[[3]Lit][2]Lit{}}}
	return b.With(options)
}

// With returns a view of the builder that uses other options. Fields that are not set keep their values.
func (b *Builder) With(options Options) *Builder {
	b.try("Options", func() {
		if err := options.validate(); err != nil {
			misuse("%v", err)
		}
	})
	options.Cardinality = cmp.Or(options.Cardinality, b.options.Cardinality)
	options.Regular = cmp.Or(options.Regular, b.options.Regular)
	options.Integer = cmp.Or(options.Integer, b.options.Integer)
	options.Linear = cmp.Or(options.Linear, b.options.Linear)
	options.MaxSumClauses = cmp.Or(options.MaxSumClauses, b.options.MaxSumClauses)
	options.MaxLiterals = cmp.Or(options.MaxLiterals, b.options.MaxLiterals)
	return &Builder{b.site, options, b.unless}
}

// If returns a view of the builder whose constraints hold only where the
// condition is true. Its gates, cells and counters hold everywhere.
func (b *Builder) If(condition Lit) *Builder {
	b.try("If", func() { b.own(condition) })
	return &Builder{b.site, b.options, append(slices.Clip(b.unless), condition.Not())}
}

func (b *Builder) always() *Builder {
	if b.unless == nil {
		return b
	}
	return &Builder{site: b.site, options: b.options}
}

// NewLits makes n variables, and returns them as positive literals.
func (b *Builder) NewLits(n int) []Lit {
	var lits []Lit
	b.try("NewLits", func() {
		if n < 0 {
			misuse("cannot make %d variables", n)
		}
		lits = b.newLits(n)
	})
	return b.orPlaceholders(lits, n)
}

// orPlaceholders lets a caller go on indexing after a fault, unless the fault is that n is absurd.
func (b *Builder) orPlaceholders(lits []Lit, n int) []Lit {
	if lits != nil || n < 0 || n > defaultMaxLiterals {
		return lits
	}
	return slices.Repeat([]Lit{False}, n)
}

// Add requires that one of the literals be true.
func (b *Builder) Add(clause ...Lit) {
	if b.formula.err == nil {
		b.write(clause)
		b.spend()
	}
}

// A stop ends an encoding, and a misused one is the caller's fault.
type (
	stop    struct{ err error }
	misused string
)

func misuse(format string, args ...any) { panic(misused(fmt.Sprintf(format, args...))) }

// valid unwraps the result of building an automaton from a caller's arguments.
func valid[T any](value T, err error) T {
	if err != nil {
		panic(stop{err})
	}
	return value
}

func (b *Builder) try(method string, write func()) {
	if b.formula.err != nil {
		return
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			b.formula.err = r.err
		case misused:
			b.formula.err = fmt.Errorf("cnf: %s: %s", method, r)
		default:
			panic(r)
		}
	}()
	write()
	b.reserve(0)
}

// own refuses what is neither a literal of the formula nor a constant.
func (b *Builder) own(lits ...Lit) {
	for _, l := range lits {
		if !b.formula.takes(l) {
			misuse("%v", b.formula.foreign(l))
		}
	}
}

// ownCells also requires that each cell have so many values.
func (b *Builder) ownCells(cells [][]Lit, values int) {
	for i, cell := range cells {
		if len(cell) != values || values == 0 {
			misuse("cell %d has %d values, where %d are needed", i, len(cell), max(values, 1))
		}
		b.own(cell...)
	}
}

// reserve stops an encoding before it allocates room for too many more literals.
func (b *Builder) reserve(literals float64) {
	if err := b.options.Admit(float64(b.formula.Literals()) + literals); err != nil {
		panic(stop{err})
	}
}

// spend counts a step, and now and then looks at the size and the context.
func (b *Builder) spend() {
	b.work++
	if b.work%stepsPerCheck != 0 || b.formula.err != nil {
		return
	}
	if b.formula.err = b.options.Admit(float64(b.formula.Literals())); b.formula.err == nil {
		b.formula.err = b.ctx.Err()
	}
}

func (b *Builder) tick() {
	b.spend()
	if b.formula.err != nil {
		panic(stop{b.formula.err})
	}
}

func (b *Builder) write(clause []Lit) {
	if b.unless != nil {
		b.scratch = append(append(b.scratch[:0], clause...), b.unless...)
		b.formula.Add(b.scratch...)
		return
	}
	b.formula.Add(clause...)
}

func (b *Builder) add(clause ...Lit) {
	b.tick()
	b.write(clause)
}

// imply adds the clause "premise implies one of options".
func (b *Builder) imply(premise Lit, options []Lit) {
	b.add(append(slices.Clip(options), premise.Not())...)
}

func (b *Builder) newLit() Lit {
	b.tick()
	return b.formula.NewLit()
}

func (b *Builder) newLits(n int) []Lit {
	b.reserve(float64(n))
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = b.newLit()
	}
	return lits
}

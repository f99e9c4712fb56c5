package encode

import (
	"context"
	"slices"
)

// A builder writes one formula. Encoders do not return errors for running out
// of time or room: the builder panics with a stop, which build recovers.
type builder struct {
	ctx     context.Context
	options Options
	formula *Formula
	work    int
	ands    map[[2]Lit]Lit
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
	b := &builder{ctx: ctx, options: options, formula: new(Formula), ands: map[[2]Lit]Lit{}}
	write(b)
	b.reserve(0)
	return b.formula, b.formula.Err()
}

// must unwraps a result inside build.
func must[T any](value T, err error) T {
	if err != nil {
		panic(stop{err})
	}
	return value
}

// reserve stops the build before it allocates room for too many more literals.
func (b *builder) reserve(literals float64) {
	if err := b.options.Admit(float64(b.formula.Literals()) + literals); err != nil {
		panic(stop{err})
	}
}

func (b *builder) tick() {
	if b.work++; b.work&0xfff == 0 {
		b.reserve(0)
		if err := b.ctx.Err(); err != nil {
			panic(stop{err})
		}
	}
}

func (b *builder) add(clause ...Lit) {
	b.tick()
	b.formula.Add(clause...)
}

// imply adds the clause "premise implies one of options".
func (b *builder) imply(premise Lit, options []Lit) {
	b.add(append(slices.Clip(options), premise.Not())...)
}

func (b *builder) newLit() Lit {
	b.tick()
	return b.formula.NewLit()
}

func (b *builder) newLits(n int) []Lit {
	b.reserve(float64(n))
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = b.newLit()
	}
	return lits
}

// oneOf returns n literals of which exactly one is true.
func (b *builder) oneOf(n int) []Lit {
	switch n {
	case 1:
		return []Lit{True}
	case 2:
		l := b.newLit()
		return []Lit{l.Not(), l}
	}
	lits := b.newLits(n)
	b.add(lits...)
	b.atMostOne(lits)
	return lits
}

// and returns a literal equivalent to x and y.
func (b *builder) and(x, y Lit) Lit {
	x, y = min(x, y), max(x, y)
	switch {
	case x == False || x == y.Not():
		return False
	case y == True || x == y:
		return x
	}
	gate, ok := b.ands[[2]Lit{x, y}]
	if !ok {
		gate = b.or(x.Not(), y.Not()).Not()
		b.ands[[2]Lit{x, y}] = gate
	}
	return gate
}

// or returns a literal equivalent to the disjunction of lits.
func (b *builder) or(lits ...Lit) Lit {
	if slices.Contains(lits, True) {
		return True
	}
	lits = slices.DeleteFunc(slices.Clone(lits), func(l Lit) bool { return l == False })
	switch len(lits) {
	case 0:
		return False
	case 1:
		return lits[0]
	}
	gate := b.newLit()
	for _, l := range lits {
		b.add(l.Not(), gate)
	}
	b.imply(gate, lits)
	return gate
}

func negated(lits []Lit) []Lit {
	opposite := make([]Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

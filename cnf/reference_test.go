package cnf_test

// The suite trusts no solver: it has unit propagation and backtracking of its own.

import (
	"slices"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/testkit"
)

// truths holds which literals are known to be true.
type truths []bool

func (t truths) at(l cnf.Lit) *bool { return &t[len(t)/2+int(l)] }

func (t truths) has(l cnf.Lit) bool { return l == cnf.True || l != cnf.False && *t.at(l) }

// propagate returns what unit propagation concludes from some literals, and false if that is a conflict.
func propagate(f *cnf.Formula, assumed []cnf.Lit) (truths, bool) {
	values := make(truths, 2*f.Variables()+1)
	for _, l := range assumed {
		if values.has(-l) {
			return nil, false
		}
		if l != cnf.True {
			*values.at(l) = true
		}
	}
	for changed := true; changed; {
		changed = false
		for clause := range f.All() {
			open, last := 0, cnf.Lit(0)
			for _, l := range clause {
				if !*values.at(-l) {
					open, last = open+1, l
				}
			}
			if open == 0 {
				return nil, false
			}
			if open == 1 && !*values.at(last) {
				*values.at(last), changed = true, true
			}
		}
	}
	return values, true
}

func satisfiable(f *cnf.Formula, assumed []cnf.Lit) bool {
	values, ok := propagate(f, assumed)
	if !ok {
		return false
	}
	for clause := range f.All() {
		if !slices.ContainsFunc(clause, values.has) {
			l := clause[slices.IndexFunc(clause, func(l cnf.Lit) bool { return !values.has(-l) })]
			return satisfiable(f, append(slices.Clip(assumed), l)) || satisfiable(f, append(slices.Clip(assumed), -l))
		}
	}
	return true
}

// A constraint is written over some cells, and should allow just the wanted words.
type constraint struct {
	options         cnf.Options
	length, symbols int
	write           func(b *cnf.Builder, cells [][]cnf.Lit)
	want            func(word []int) bool
}

// build writes the constraint under a condition, which may be cnf.True.
func (c constraint) build(t *testing.T, conditional bool) (f *cnf.Formula, cells [][]cnf.Lit, condition cnf.Lit) {
	t.Helper()
	f, condition = new(cnf.Formula), cnf.True
	b := cnf.NewBuilder(t.Context(), f, c.options)
	for range c.length {
		cells = append(cells, b.OneOf(c.symbols))
	}
	if conditional {
		condition = f.NewLit()
		b = b.If(condition)
	}
	c.write(b, cells)
	if err := f.Err(); err != nil {
		t.Fatal(err)
	}
	return f, cells, condition
}

func spelling(cells [][]cnf.Lit, word []int) (lits []cnf.Lit) {
	for i, value := range word {
		lits = append(lits, cells[i][value])
	}
	return lits
}

// conforms checks the constraint on every word: plain, with its condition true, and with it false.
func (c constraint) conforms(t *testing.T) {
	t.Helper()
	for _, conditional := range []bool{false, true} {
		f, cells, condition := c.build(t, conditional)
		for word := range testkit.Words(c.symbols, c.length) {
			if got := satisfiable(f, append(spelling(cells, word), condition)); got != c.want(word) {
				t.Fatalf("%+v on %v, conditional %v: satisfiable is %v", c.options, word, conditional, got)
			}
			if conditional && !satisfiable(f, append(spelling(cells, word), -condition)) {
				t.Fatalf("%+v on %v: it binds though its condition is false", c.options, word)
			}
		}
	}
}

// prunes checks that, from the assumptions chosen, unit propagation keeps just the values that some wanted word has.
func (c constraint) prunes(t *testing.T, choose func(cells [][]cnf.Lit) []cnf.Lit) {
	t.Helper()
	for _, conditional := range []bool{false, true} {
		f, cells, condition := c.build(t, conditional)
		assumed := choose(cells)
		supported := map[cnf.Lit]bool{}
		for word := range testkit.Words(c.symbols, c.length) {
			lits := spelling(cells, word)
			denied := func(l cnf.Lit) bool {
				return slices.Contains(slices.Concat(cells...), l) && !slices.Contains(lits, l) || slices.Contains(lits, -l)
			}
			if c.want(word) && !slices.ContainsFunc(assumed, denied) {
				for _, l := range lits {
					supported[l] = true
				}
			}
		}
		values, ok := propagate(f, append(assumed, condition))
		for _, l := range slices.Concat(cells...) {
			if kept := ok && !values.has(-l); kept != supported[l] {
				t.Fatalf("%+v from %v: propagation keeps %d: %v; it is supported: %v", c.options, assumed, l, kept, supported[l])
			}
		}
	}
}

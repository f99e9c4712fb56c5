package encode

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/testkit"
)

// truths holds which literals are known to be true.
type truths []bool

func (t truths) at(l Lit) *bool { return &t[len(t)/2+int(l)] }

// propagate extends values by unit propagation and reports whether no clause is false.
func propagate(f *Formula, values truths) bool {
	for changed := true; changed; {
		changed = false
		for clause := range f.All() {
			open, last := 0, Lit(0)
			for _, l := range clause {
				if !*values.at(-l) {
					open, last = open+1, l
				}
			}
			if open == 0 {
				return false
			}
			if open == 1 && !*values.at(last) {
				*values.at(last), changed = true, true
			}
		}
	}
	return true
}

// satisfiable is plain backtracking, so that the suite trusts no solver.
func satisfiable(f *Formula, assumed []Lit) bool {
	values, ok := assume(f, assumed)
	if !ok {
		return false
	}
	for clause := range f.All() {
		if !slices.ContainsFunc(clause, func(l Lit) bool { return *values.at(l) }) {
			l := clause[slices.IndexFunc(clause, func(l Lit) bool { return !*values.at(-l) })]
			return satisfiable(f, append(slices.Clip(assumed), l)) || satisfiable(f, append(slices.Clip(assumed), -l))
		}
	}
	return true
}

func assume(f *Formula, assumed []Lit) (truths, bool) {
	values := make(truths, 2*f.variables+1)
	for _, l := range assumed {
		if *values.at(-l) {
			return nil, false
		}
		*values.at(l) = true
	}
	return values, propagate(f, values)
}

// conforms checks that the constraints written over some cells accept exactly the wanted words.
func conforms(t *testing.T, options Options, length, symbols int, write func(*builder, [][]Lit), want func([]int) bool) {
	t.Helper()
	var cells [][]Lit
	f := testkit.Must(build(t.Context(), options, func(b *builder) {
		cells = b.sequenceCells(new(Encoding), length, symbols, func(int) string { return "" })
		write(b, cells)
	}))
	for word := range testkit.Words(symbols, length) {
		var assumed []Lit
		for i, value := range word {
			assumed = append(assumed, cells[i][value])
		}
		if got := satisfiable(f, assumed); got != want(word) {
			t.Fatalf("%+v on %v: satisfiable is %v", options, word, got)
		}
	}
}

func namesOf(key string) []string {
	for _, c := range choices {
		if c.Key == key {
			return c.Names
		}
	}
	return nil
}

func TestCardinalityForEveryBound(t *testing.T) {
	for _, name := range namesOf("cardinality") {
		for _, n := range []int{0, 1, 2, 5, 7} {
			for lo := -1; lo <= n+1; lo++ {
				for hi := lo - 1; hi <= n+1; hi++ {
					conforms(t, Options{Cardinality: name}, n, 2,
						func(b *builder, cells [][]Lit) { b.between(holding(cells, 1, 1), lo, hi) },
						func(word []int) bool {
							ones := len(slices.DeleteFunc(slices.Clone(word), func(a int) bool { return a == 0 }))
							return lo <= ones && ones <= hi
						})
				}
			}
		}
	}
}

// Long lists over few variables repeat and oppose literals, and overlap each other.
func TestCardinalityOverSharedLiterals(t *testing.T) {
	const n = 4
	type constraint struct {
		terms  [][2]int // cell n is the constant true
		lo, hi int
	}
	r := testkit.Rand(1)
	for round := range 120 {
		constraints := make([]constraint, 1+round%3)
		for i := range constraints {
			c := &constraints[i]
			for range r.IntN(18) {
				c.terms = append(c.terms, [2]int{r.IntN(n + 1), r.IntN(2)})
			}
			c.lo = r.IntN(len(c.terms)/2 + 2)
			c.hi = c.lo + r.IntN(5)
		}
		for _, name := range namesOf("cardinality") {
			conforms(t, Options{Cardinality: name}, n, 2, func(b *builder, cells [][]Lit) {
				cells = append(cells, bitCell(True))
				for _, c := range constraints {
					var lits []Lit
					for _, term := range c.terms {
						lits = append(lits, cells[term[0]][term[1]])
					}
					b.between(lits, c.lo, c.hi)
				}
			}, func(word []int) bool {
				word = append(slices.Clone(word), 1)
				return !slices.ContainsFunc(constraints, func(c constraint) bool {
					count := len(slices.DeleteFunc(slices.Clone(c.terms), func(term [2]int) bool { return word[term[0]] != term[1] }))
					return count < c.lo || count > c.hi
				})
			})
		}
	}
}

func TestAtMostOneOfMany(t *testing.T) {
	for _, name := range namesOf("cardinality") {
		var lits []Lit
		f := testkit.Must(build(t.Context(), Options{Cardinality: name}, func(b *builder) {
			lits = b.newLits(27)
			b.atMost(lits, 1)
		}))
		for i, x := range lits {
			for j, y := range lits[:i+1] {
				if satisfiable(f, []Lit{x, y}) != (i == j) {
					t.Fatalf("%s is wrong about %d and %d", name, i, j)
				}
			}
		}
	}
}

func randomDFA(r *rand.Rand, symbols int) *automata.DFA {
	return testkit.Must(automata.Build(symbols, 0,
		func(int, int) (int, bool) { return r.IntN(5), r.IntN(4) > 0 },
		func(int) bool { return r.IntN(2) == 0 }))
}

func TestUnrollings(t *testing.T) {
	r := testkit.Rand(2)
	for round := range 200 {
		symbols, length := 2+round%2, round%5
		d := randomDFA(r, symbols)
		for _, name := range namesOf("regular") {
			options := Options{Regular: name}
			conforms(t, options, length, symbols, func(b *builder, cells [][]Lit) { b.regular(d, cellTape(cells), false) }, d.Accepts)
			conforms(t, options, length+1, symbols, func(b *builder, cells [][]Lit) { b.regular(d, cellTape(cells), true) }, d.AcceptsCycle)
		}
	}
}

func TestLexOverOverlappingCells(t *testing.T) {
	for _, name := range namesOf("regular") {
		for _, strict := range []bool{false, true} {
			ordered := func(a, b []int) bool { return slices.Compare(a, b) < 0 || !strict && slices.Equal(a, b) }
			conforms(t, Options{Regular: name}, 4, 3,
				func(b *builder, c [][]Lit) { b.lex([][]Lit{c[0], c[1], c[2]}, [][]Lit{c[3], c[1], c[0]}, strict) },
				func(w []int) bool { return ordered(w[:3], []int{w[3], w[1], w[0]}) })
			conforms(t, Options{Regular: name}, 6, 2,
				func(b *builder, c [][]Lit) { b.lexChain(c, 2, strict) },
				func(w []int) bool { return ordered(w[:2], w[2:4]) && ordered(w[2:4], w[4:]) })
		}
	}
}

func TestTransitionsAreDomainConsistent(t *testing.T) {
	const length, symbols = 4, 3
	r := testkit.Rand(3)
	for range 300 {
		d := randomDFA(r, symbols)
		var cells [][]Lit
		f := testkit.Must(build(t.Context(), Options{Regular: "transitions"}, func(b *builder) {
			cells = b.sequenceCells(new(Encoding), length, symbols, func(i int) string { return fmt.Sprint(i) })
			b.regular(d, cellTape(cells), false)
		}))
		var removed []Lit
		for range r.IntN(5) {
			removed = append(removed, cells[r.IntN(length)][r.IntN(symbols)].Not())
		}
		supported := map[Lit]bool{}
		for word := range testkit.Words(symbols, length) {
			var lits []Lit
			for i, value := range word {
				lits = append(lits, cells[i][value])
			}
			if d.Accepts(word) && !slices.ContainsFunc(lits, func(l Lit) bool { return slices.Contains(removed, -l) }) {
				for _, l := range lits {
					supported[l] = true
				}
			}
		}
		values, ok := assume(f, removed)
		for _, l := range slices.Concat(cells...) {
			if kept := ok && !*values.at(-l); kept != supported[l] {
				t.Fatalf("propagation keeps %d: %v; it is supported: %v", l, kept, supported[l])
			}
		}
	}
}

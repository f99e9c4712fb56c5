package automata_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/testkit"
)

func randomDFA(r *rand.Rand, states int) *automata.DFA {
	return testkit.Must(automata.Build(2, 0,
		func(int, int) (int, bool) { return r.IntN(states), r.IntN(6) > 0 },
		func(int) bool { return r.IntN(3) == 0 }))
}

func agree(t *testing.T, name string, d *automata.DFA, maxLength int, want func([]int) bool) {
	t.Helper()
	for length := range maxLength + 1 {
		count := int64(0)
		for word := range testkit.Words(d.Symbols(), length) {
			if d.Accepts(word) != want(word) {
				t.Fatalf("%s on %v: got %v", name, word, d.Accepts(word))
			}
			if want(word) {
				count++
			}
		}
		if got := d.Count(length); got.Int64() != count {
			t.Fatalf("%s counts %v words of length %d, want %d", name, got, length, count)
		}
	}
}

func spell(word []int) string {
	var s strings.Builder
	for _, a := range word {
		s.WriteByte(byte('a' + a))
	}
	return s.String()
}

func TestOperationsKeepTheirLanguages(t *testing.T) {
	r := testkit.Rand(1)
	for range 300 {
		a, b := randomDFA(r, 7), randomDFA(r, 4)
		agree(t, "trim", a.Trim(), 7, a.Accepts)
		agree(t, "minimize", a.Minimize(), 7, a.Accepts)
		agree(t, "complement", a.Complement(), 7, func(w []int) bool { return !a.Accepts(w) })
		agree(t, "product", testkit.Must(automata.Product(a, b)), 7, func(w []int) bool { return a.Accepts(w) && b.Accepts(w) })
		if !automata.Equivalent(a, a.Complement().Complement()) || automata.Equivalent(a, a.Complement()) {
			t.Fatal("equivalence is wrong about complements")
		}
	}
}

func TestMinimalStatesAreDistinguishable(t *testing.T) {
	r := testkit.Rand(2)
	for range 300 {
		d := randomDFA(r, 8).Minimize()
		futures := map[string]bool{}
		for q := range d.States() {
			var future []bool
			for length := range 9 {
				for word := range testkit.Words(2, length) {
					future = append(future, d.Accepting(d.Run(q, word)))
				}
			}
			futures[fmt.Sprint(future)] = true
		}
		if len(futures) != d.States() {
			t.Fatalf("%d states, but %d futures", d.States(), len(futures))
		}
	}
}

func TestLex(t *testing.T) {
	for _, strict := range []bool{false, true} {
		ordered := func(pairs []int) bool {
			var a, b []int
			for _, pair := range pairs {
				a, b = append(a, pair/3), append(b, pair%3)
			}
			return slices.Compare(a, b) < 0 || !strict && slices.Equal(a, b)
		}
		agree(t, "lex", testkit.Must(automata.Lex(3, strict)), 4, ordered)
		agree(t, "chain", testkit.Must(automata.LexChain(3, 2, strict)), 4, func(w []int) bool {
			for pairs := range slices.Chunk(w, 2) {
				if len(pairs) < 2 || !ordered(pairs) {
					return false
				}
			}
			return true
		})
	}
}

func TestStretch(t *testing.T) {
	d := testkit.Must(automata.Stretch(4, []automata.Run{{Symbols: []int{0, 1}, Min: 2, Max: 3}, {Symbols: []int{2}, Min: 2}}))
	broken := regexp.MustCompile(`(^|[cd])[ab]($|[cd])|[ab]{4}|(^|[^c])c($|[^c])`)
	agree(t, "stretch", d, 6, func(w []int) bool { return !broken.MatchString(spell(w)) })

	brokenInside := regexp.MustCompile(`[cd][ab][cd]|[ab]{4}|[^c]c[^c]`)
	factors := testkit.Must(d.Factors())
	for word := range testkit.Words(4, 5) {
		if want := !brokenInside.MatchString(strings.Repeat(spell(word), 3)); factors.AcceptsCycle(word) != want {
			t.Fatalf("cycle %v: want %v", word, want)
		}
	}
}

func TestACycleMayTakeSeveralLaps(t *testing.T) {
	if even := testkit.Must(automata.Regex("(aa)*", []rune("ab"))); !even.AcceptsCycle([]int{0, 0, 0}) || even.AcceptsCycle([]int{0, 1}) {
		t.Fatal("aaa closes after two laps, and ab never")
	}
}

func TestFirstOccurrence(t *testing.T) {
	early := regexp.MustCompile(`^[^c]*a|^[^a]*b`)
	agree(t, "first", testkit.Must(automata.FirstOccurrence(4, []int{2, 0, 1})), 5, func(w []int) bool { return !early.MatchString(spell(w)) })
}

func TestForbid(t *testing.T) {
	r := testkit.Rand(3)
	for range 100 {
		factors := make([][]int, r.IntN(4))
		for i := range factors {
			for range r.IntN(5) {
				factors[i] = append(factors[i], r.IntN(2))
			}
		}
		agree(t, fmt.Sprint(factors), testkit.Must(automata.Forbid(2, factors)), 7, func(w []int) bool {
			return !slices.ContainsFunc(factors, func(f []int) bool { return strings.Contains(spell(w), spell(f)) })
		})
	}
}

func TestRegex(t *testing.T) {
	for _, pattern := range []string{"", "a*b+c?", "(ab|c){2,3}", ".*a..", "[^a]*", "^a|b$", ".*(^a|c$).*", "(?i)A*", "(a*)*b"} {
		want := regexp.MustCompile("^(?:" + pattern + ")$")
		agree(t, pattern, testkit.Must(automata.Regex(pattern, []rune("abc"))), 6, func(w []int) bool { return want.MatchString(spell(w)) })
	}
	for _, pattern := range []string{"(", `a\b`} {
		if _, err := automata.Regex(pattern, []rune("ab")); err == nil {
			t.Errorf("%q should be refused", pattern)
		}
	}
}

func TestStateLimit(t *testing.T) {
	if _, err := automata.Stretch(2, []automata.Run{{Symbols: []int{0}, Max: 1 << 30}}); !errors.Is(err, automata.ErrTooLarge) {
		t.Fatalf("got %v", err)
	}
}

func ExampleDFA_Count() {
	noDoubleOne, _ := automata.Forbid(2, [][]int{{1, 1}})
	fmt.Println(noDoubleOne.Count(100))
	// Output: 927372692193078999176
}

func ExampleDFA_Graphviz() {
	d, _ := automata.Regex("a[ab]*", []rune("ab"))
	fmt.Print(d.Graphviz([]string{"a", "b"}))
	// Output:
	// digraph dfa {
	// 	rankdir=LR;
	// 	node [shape=circle];
	// 	start [shape=point];
	// 	start -> 0;
	// 	0 -> 1 [label="a"];
	// 	1 [shape=doublecircle];
	// 	1 -> 1 [label="a,b"];
	// }
}

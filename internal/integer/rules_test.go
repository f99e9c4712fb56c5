package integer

// Random puzzles show that the rules are right, and these examples that each one fires.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/testkit"
)

var formNames = []string{"or", "parity", "linear", "member", "max", "element", "times", "distinct", "table", "regular", "profile"}

// outcome shows each number, as its values or as "~" and an earlier one of the same variable, and the forms that are left.
func (p *puzzle) outcome() string {
	if _, failed := p.Conflict(); failed {
		return "no solution"
	}
	var words []string
	for i, x := range p.numbers {
		root := p.resolve(x.View)
		first := slices.IndexFunc(p.numbers, func(y number) bool { return isVariable(root) && p.resolve(y.View).isOf(root.variable) })
		if 0 <= first && first < i {
			words = append(words, "~"+p.numbers[first].name)
		} else {
			words = append(words, p.spelt(x.View))
		}
	}
	words = append(words, "|")
	for _, c := range p.constraints {
		words = append(words, formNames[c.form])
	}
	return strings.Join(words, " ")
}

func (p *puzzle) spelt(x View) string {
	d := Span(p.Bounds(x))
	if p.size(x) <= 100 {
		d = Of(p.Among(x, d)...)
	}
	return strings.Join(mapped(d, func(r cnf.Range) string {
		if r.Min == r.Max {
			return fmt.Sprint(r.Min)
		}
		return fmt.Sprint(r.Min, "..", r.Max)
	}), ",")
}

// An example has unknowns with some domains, and constraints on them.
type example struct {
	name    string
	domains [][]int
	state   func(p *puzzle, x []number)
	want    string
}

func all(n int, values []int) [][]int { return slices.Repeat([][]int{values}, n) }

func (x example) build(t *testing.T, options cnf.Options) *puzzle {
	t.Helper()
	return build(t, options, testReach, func(p *puzzle) { x.state(p, p.declare(x.domains...)) })
}

func checkOutcomes(t *testing.T, examples []example) {
	for _, x := range examples {
		t.Run(x.name, func(t *testing.T) {
			p := x.build(t, cnf.Options{})
			if got := p.outcome(); got != x.want {
				t.Errorf("got %q, want %q", got, x.want)
			}
			p.checkPresolved(t)
			p.checkFormula(t, p.unknowns, Needs{})
		})
	}
}

func TestEachReviserFires(t *testing.T) {
	noRepeat := testkit.Must(automata.Forbid(2, [][]int{{0, 0}, {1, 1}}))
	checkOutcomes(t, []example{
		{"a clause with one literal left", all(2, bit), func(p *puzzle, x []number) {
			p.must(p.or(x...))
			p.restrict(x[0], 0)
		}, "0 1 |"},
		{"a false disjunction", all(2, bit), func(p *puzzle, x []number) { p.give(p.constant(0), p.or(x...)) }, "0 0 |"},
		{"a true argument", all(1, bit), func(p *puzzle, x []number) { p.of(p.or(x[0], p.constant(1))) }, "0..1 1 |"},
		{"a parity of two", all(2, bit), func(p *puzzle, x []number) { p.must(p.parity(x[0], x[1], p.constant(1))) }, "0..1 ~x0 |"},
		{"a true membership", all(1, between(0, 5)), func(p *puzzle, x []number) { p.must(p.member(x[0], 1, 4, 9)) }, "1,4 |"},
		{"a false membership", all(1, between(0, 5)), func(p *puzzle, x []number) { p.give(p.constant(0), p.member(x[0], 1, 4)) }, "0,2..3,5 |"},
		{"a test of two values", all(1, []int{3, 8}), func(p *puzzle, x []number) { p.of(p.member(x[0], 8)) }, "3,8 ~x0 |"},
		{"the bounds of a sum", all(2, between(0, 9)), func(p *puzzle, x []number) { p.must(p.linear([]int{2, 3}, -Top, 7, x...)) }, "0..3 0..2 | linear"},
		{"a sum that always holds", all(2, between(0, 2)), func(p *puzzle, x []number) { p.of(p.linear([]int{1, 1}, 0, 4, x...)) }, "0..2 0..2 1 |"},
		{"a common divisor", all(2, between(0, 9)), func(p *puzzle, x []number) { p.must(p.linear([]int{2, -4}, 3, 3, x...)) }, "no solution"},
		{"terms that cancel", all(2, between(0, 4)), func(p *puzzle, x []number) { p.must(p.linear([]int{1, 1, -1}, 1, 2, x[0], x[1], x[0])) }, "0..4 1..2 |"},
		{"a bound that must not hold", all(2, between(0, 4)), func(p *puzzle, x []number) { p.give(p.constant(0), p.linear([]int{1, 1}, -Top, 6, x...)) }, "3..4 3..4 | linear"},
		{"a sum beyond a machine word", all(2, between(0, 4)), func(p *puzzle, x []number) { p.must(p.linear([]int{1 << 62, 1}, -Top, 1<<62+2, x...)) }, "0..1 0..4 | linear"},
		{"the bounds of a maximum", [][]int{between(1, 5), between(2, 4)}, func(p *puzzle, x []number) { p.restrict(p.of(p.maximum(x...)), 0, 1, 2, 3) }, "1..3 2..3 2..3 | max"},
		{"an argument that is never the greatest", [][]int{between(0, 2), between(2, 4)}, func(p *puzzle, x []number) { p.of(p.maximum(x...)) }, "0..2 2..4 ~x1 |"},
		{"a maximum of Booleans", all(2, bit), func(p *puzzle, x []number) { p.of(p.maximum(x...)) }, "0..1 0..1 0..1 | or"},
		{"a look-up", all(1, between(0, 5)), func(p *puzzle, x []number) { p.restrict(p.of(p.lookUp(x[0], 1, 7, 2, 9, 4)), between(3, 9)...) }, "1,3..4 4,7,9 | element"},
		{"entries on a line", all(1, between(0, 2)), func(p *puzzle, x []number) { p.of(p.lookUp(x[0], 0, 7, 4, 1)) }, "0..2 ~x0 |"},
		{"entries that are alike", all(2, between(0, 2)), func(p *puzzle, x []number) { p.of(p.element(x[0], 0, x[1], x[1])) }, "0..1 0..2 ~x1 |"},
		{"entries far apart", all(2, bit), func(p *puzzle, x []number) { p.of(p.element(x[0], 0, x[1], p.constant(1_000_000))) }, "0..1 0..1 0..1,1000000 | element"},
		{"a product with a constant", all(1, between(0, 2)), func(p *puzzle, x []number) { p.of(p.times(x[0], p.constant(3))) }, "0..2 ~x0 |"},
		{"a product of Booleans", all(2, bit), func(p *puzzle, x []number) { p.of(p.times(x[0], x[1])) }, "0..1 0..1 0..1 | or"},
		{"a factor of two values", [][]int{{-1, 1}, between(1, 3)}, func(p *puzzle, x []number) { p.of(p.times(x[0], x[1])) }, "-1,1 1..3 -3..3 | element"},
		{"the values of a product", all(2, between(1, 3)), func(p *puzzle, x []number) { p.of(p.times(x[0], x[1])) }, "1..3 1..3 1..4,6,9 | times"},
		{"the bounds of a factor", all(2, between(2, 9)), func(p *puzzle, x []number) { p.give(p.constant(12), p.times(x[0], x[1])) }, "2..6 2..6 | times"},
		{"the root of a square", all(1, between(-9, 9)), func(p *puzzle, x []number) { p.give(p.constant(9), p.times(x[0], x[0])) }, "-4..4 | times"},
		{"a value that is taken", all(2, between(0, 3)), func(p *puzzle, x []number) { p.distinct(append(x, p.constant(1), p.constant(0)), 0) }, "0,2..3 0,2..3 | distinct"},
		{"rows that cannot be", all(2, between(0, 3)), func(p *puzzle, x []number) { p.table(x, []int{0, 1}, []int{2, 3}, []int{3, 7}) }, "0,2 1,3 | table"},
		{"a word that is spelt out", all(1, bit), func(p *puzzle, x []number) {
			p.regular([]number{x[0], p.constant(1)}, noRepeat, bit, false)
			p.restrict(x[0], 1)
		}, "no solution"},
	})
}

func TestAliasesAndMergingFire(t *testing.T) {
	checkOutcomes(t, []example{
		{"equal variables", [][]int{between(0, 4), between(2, 7)}, func(p *puzzle, x []number) { p.equate(x[0], x[1]) }, "2..4 ~x0 |"},
		{"an equation of two", all(2, between(0, 9)), func(p *puzzle, x []number) { p.must(p.linear([]int{3, -1}, -2, -2, x...)) }, "0..2 ~x0 |"},
		{"multiples that no view joins", all(2, between(0, 6)), func(p *puzzle, x []number) { p.equate(p.scaled(x[0], 2, 0), p.scaled(x[1], 3, 0)) }, "0..6 0..4 | linear"},
		{"a multiple too large for a view", all(1, bit), func(p *puzzle, x []number) { p.of(p.sum([]int{small + 1}, x[0])) }, "0..1 0..1073741825 | linear"},
		{"one function twice", all(2, between(0, 2)), func(p *puzzle, x []number) {
			p.of(p.maximum(x[0], x[1]))
			p.of(p.maximum(x[1], x[0]))
		}, "0..2 0..2 0..2 ~x2 | max"},
		{"a comparison and its opposite", all(2, between(0, 2)), func(p *puzzle, x []number) {
			p.of(p.differ(x[0], x[1], -Top, 0))
			p.of(p.differ(x[1], x[0], -Top, -1))
		}, "0..2 0..2 0..1 ~x2 | linear"},
	})
}

func TestChainsPairsAndPricesFire(t *testing.T) {
	checkOutcomes(t, []example{
		{"a chain from one source", all(1, between(-2, 2)), func(p *puzzle, x []number) {
			p.of(p.sum([]int{1, 1}, p.of(p.times(x[0], x[0])), x[0]))
		}, "-2..2 0..1,4 0,2,6 | times element"},
		{"a test on a sum of two", [][]int{between(0, 2), between(0, maxUntabulatedValues)}, func(p *puzzle, x []number) {
			p.of(p.member(p.of(p.sum([]int{1, 1}, x...)), 3, 7))
		}, "0..2 0..20 0..22 0..1 | linear member member member element"},
		{"a pair in three sums", all(5, between(0, 2)), func(p *puzzle, x []number) {
			for _, third := range x[2:] {
				p.must(p.linear([]int{1, 1, -1}, -Top, 1, x[0], x[1], third))
			}
		}, "0..2 0..2 0..2 0..2 0..2 | linear linear linear linear"},
		{"a knapsack with a goal", all(4, bit), func(p *puzzle, x []number) {
			p.must(p.linear([]int{2, 3, 4, 5}, -Top, 7, x...))
			p.aim(p.of(p.sum([]int{9, 8, 8, 5}, x...)), true, new(17))
		}, "1 0..1 0..1 0 17..21 | linear linear"},
	})
}

func TestGlobalsTakeEachOfTheirForms(t *testing.T) {
	twoTasks := func(p *puzzle, x []number) {
		two := p.constant(2)
		p.cumulative(p.constant(3), x[0], two, two, x[1], two, two, p.constant(-1), p.constant(1), p.constant(1))
	}
	checkOutcomes(t, []example{
		{"a resource at each moment", all(2, between(0, 3)), twoTasks, "0..3 0..3 | profile"},
		{"a resource at each start", all(2, []int{0, 1, manyMoments}), twoTasks, "0..1,400000 0..1,400000 | linear linear or linear linear or"},
		{"a division by a table", all(2, between(0, 3)), func(p *puzzle, x []number) { p.of(p.quotient(x[0], x[1])) }, "0..3 1..3 0..3 | table"},
		{"an order of Booleans", all(4, bit), func(p *puzzle, x []number) { p.lex(x[:2], x[2:], true) }, "0..1 0..1 0..1 0..1 | or or or or or or"},
		{"inverses of different lengths", all(3, bit), func(p *puzzle, x []number) { p.inverse(x[:1], 0, x[1:], 0) }, "no solution"},
	})
}

// wide returns an unknown's values in a variable that presolving takes to have all those between them too.
func (p *puzzle) wide(x number) number {
	lo, hi := p.Bounds(x.View)
	y := p.NewVar(Span(lo, hi))
	p.narrowings = append(p.narrowings, func() { p.postpone(func() { p.Equate(y, x.View) }) })
	return number{y, x.name, x.values}
}

func TestLargeGlobalsTakeTheirCompactForms(t *testing.T) {
	far := []int{-maxDivisionCases, -7, 0, 9, maxDivisionCases}
	for name, divide := range map[string]func(*puzzle, number, number) function{"quotient": (*puzzle).quotient, "remainder": (*puzzle).remainder} {
		t.Run(name+" by a product", func(t *testing.T) {
			p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
				x := p.declare(far, []int{-4, -1, 0, 3, 5})
				p.of(divide(p, p.wide(x[0]), x[1]))
			})
			if !strings.Contains(p.outcome(), "times") {
				t.Errorf("got %s", p.outcome())
			}
			p.checkFormula(t, p.unknowns, Needs{})
		})
	}
	t.Run("distinct by pairs", func(t *testing.T) {
		p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
			x := p.declare(all(3, between(0, 2))...)
			p.distinct(x, 1)
			// A number this wide can always differ from the others.
			last := p.constraints[0]
			last.args = slices.Insert(last.args, 1, p.NewVar(Span(0, fewDistinctValues)))
		})
		if e := p.checkFormula(t, p.unknowns, Needs{}); e.byValues(p.constraints[0]) {
			t.Error("it lists every value")
		}
	})
}

func TestADenseCircuitIsOrderedByPositions(t *testing.T) {
	complete := func(n int) []map[int]View {
		arcs := several(n, func() map[int]View { return map[int]View{} })
		for i := range n * n {
			arcs[i/n][i%n] = True
		}
		return arcs
	}
	if _, ok := elimination(complete(120)); ok {
		t.Error("120 vertices are eliminated")
	}
	p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
		x := p.declare(all(4, bit)...)
		p.acyclicByPositions([]map[int]View{{1: x[0].View}, {0: x[1].View, 2: x[2].View}, {0: x[3].View}})
		// Two arcs into one vertex need sources at one position, which a circuit never asks for.
		p.Clause(x[1].Not(), x[3].Not())
		p.require("no cycle", x, func(v []int) bool { return v[0]+v[1] < 2 && v[0]+v[2]+v[3] < 3 && v[1]+v[3] < 2 })
	})
	p.checkPresolved(t)
	p.checkFormula(t, p.unknowns, Needs{})
}

func TestDefinitionsAreEncodedByHalf(t *testing.T) {
	for _, c := range []struct {
		name string
		use  func(p *puzzle, greatest, other number)
		want want
	}{
		{"unused", func(*puzzle, number, number) {}, 0},
		{"made least", func(p *puzzle, x, _ number) { p.aim(x, false, nil) }, low},
		{"made greatest", func(p *puzzle, x, _ number) { p.aim(x, true, nil) }, high},
		{"wanted below another", func(p *puzzle, x, y number) { p.must(p.differ(x, y, -Top, 0)) }, low},
		{"wanted above another", func(p *puzzle, x, y number) { p.must(p.differ(x, y, 0, Top)) }, high},
		{"kept above its least", func(p *puzzle, x, _ number) { p.restrict(x, 1, 2, 3) }, high},
		{"kept out of a hole", func(p *puzzle, x, _ number) { p.restrict(x, 0, 1, 3) }, both},
		{"told from another", func(p *puzzle, x, y number) { p.distinct([]number{x, y}) }, both},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
				x := p.declare(all(3, between(0, 3))...)
				c.use(p, p.of(p.maximum(x[0], x[1])), x[2])
			})
			if got := p.checkFormula(t, p.unknowns, Needs{}).halves(p.constraints[0]); got != c.want {
				t.Errorf("the halves are %d, want %d", got, c.want)
			}
		})
	}
}

func TestThePlanChoosesLiterals(t *testing.T) {
	sparse := func(p *puzzle) {
		x := p.declare(all(3, between(0, 2))...)
		p.of(p.sum([]int{100, 10, 1}, x...))
	}
	p := build(t, cnf.Options{}, testReach, sparse)
	if e := p.checkFormula(t, p.numbers[3:], Needs{}); e.size(p.numbers[3].View) != 27 || !e.Strongest() {
		t.Errorf("a sum of three digits has %s", p.spelt(p.numbers[3].View))
	}
	for clauses, want := range map[int]string{0: "order", 1: "binary"} {
		p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
			x := p.declare(between(0, 299))
			y := p.NewVar(Span(0, 299))
			p.Linear(True, []int{2, -3}, []View{x[0].View, y}, 0, 2)
		})
		e := p.Encode(new(cnf.Formula), Needs{Clauses: clauses})
		if got := e.encodingOf(p.unknowns[0].variable); got != want {
			t.Errorf("with room for %d clauses, the encoding is %s", clauses, got)
		}
	}
}

func TestMissingBounds(t *testing.T) {
	atLeast := func(p *puzzle, x []number) { p.must(p.linear([]int{1}, 2, Top, x[0])) }
	byCases := func(p *puzzle, x []number) {
		p.must(p.or(p.not(x[1]), p.of(p.linear([]int{1}, 3, 3, x[0]))))
		p.must(p.or(x[1], p.of(p.linear([]int{1, 1}, 5, 5, x[0], x[1]))))
	}
	for _, c := range []struct {
		name    string
		state   func(p *puzzle, x []number)
		want    string
		assumed bool
	}{
		{"inferred by cases", byCases, "3..5", false},
		{"assumed round 0", func(*puzzle, []number) {}, "-3..3", true},
		{"assumed beyond the one bound", atLeast, "2..5", true},
	} {
		p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
			p.endless = true
			c.state(p, p.declare(between(-9, 9), bit))
		})
		if got := p.spelt(p.unknowns[0].View); got != c.want || p.Assumed() != c.assumed {
			t.Errorf("%s: got %s, and assumed is %v", c.name, got, p.Assumed())
		}
		p.checkFormula(t, p.unknowns, Needs{})
	}
}

func TestOnlyConstraintsWithoutBoundsAreDropped(t *testing.T) {
	p := build(t, cnf.Options{}, Relaxed, func(p *puzzle) {
		p.endless = true
		x := p.declare(bit, bit, bit)
		p.distinct(x)
		p.must(p.or(x[1:]...))
	})
	if got := p.outcome(); !strings.HasSuffix(got, "| or") {
		t.Errorf("got %s", got)
	}
}

func TestASolutionBeyondAnIntIsNotRuledOut(t *testing.T) {
	p := build(t, cnf.Options{}, testReach, func(p *puzzle) { p.Sum(nil, []View{Constant(Top), Constant(2)}) })
	if _, failed := p.Conflict(); !failed || !p.Assumed() {
		t.Errorf("failed is %v, and assumed is %v", failed, p.Assumed())
	}
}

func TestKeptValuesYieldToEarlierOnes(t *testing.T) {
	for slack, want := range map[float64]string{0: "7 0..3 |", 0.2: "5..9 1..5 | linear"} {
		p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
			x := p.declare(all(2, between(0, 10))...)
			p.must(p.linear([]int{1, 1}, -Top, 10, x...))
			p.Keep([]Setting{{x[0].View, 7}, {x[1].View, 4 - int(5*slack)}}, slack)
		})
		if got := p.outcome(); got != want {
			t.Errorf("with a slack of %v, got %s", slack, got)
		}
	}
}

func TestAConflictNamesItsOrigin(t *testing.T) {
	p := build(t, cnf.Options{}, testReach, func(p *puzzle) {
		x := p.declare(bit, bit)
		p.Origin = 4
		p.distinct(x)
		p.Origin = 5
		p.restrict(x[0], 1)
		p.restrict(x[1], 1)
	})
	if origin, failed := p.Conflict(); !failed || origin != 4 {
		t.Errorf("got %d, %v", origin, failed)
	}
}

func TestABuildStopsWithoutTimeOrRoom(t *testing.T) {
	grow := func(s *System) {
		for s.Steps() < 2*stepsPerCheck {
			s.NewBool()
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ended, cnf.Options{}, 0, grow); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, err := Build(t.Context(), cnf.Options{MaxLiterals: 100}, 0, grow); !errors.As(err, new(*cnf.SizeError)) {
		t.Errorf("got %v", err)
	}
}

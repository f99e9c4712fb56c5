package integer

// A puzzle states each constraint twice: to a system, and to brute force, which tries every case of a
// few unknowns. What a constraint means is written here from its definition, without the package's help.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A number is a view, and the value that it should have in each case.
type number struct {
	View
	name   string
	values []int
}

type puzzle struct {
	*System
	unknowns []number
	// numbers are the unknowns and all that is made of them.
	numbers []number
	// solves says which cases are still solutions.
	solves []bool
	cost   number
	// endless is set if the first unknown has no bounds, though brute force tries only some of its values.
	endless bool
	text    strings.Builder
}

func between(lo, hi int) []int { return slices.Collect(Span(lo, hi).Values()) }

var bit = []int{0, 1}

// declare makes the unknowns, each with its values.
func (p *puzzle) declare(domains ...[]int) []number {
	cases := 1
	for _, values := range domains {
		cases *= len(values)
	}
	p.solves = slices.Repeat([]bool{true}, cases)
	p.cost = p.constant(0)
	run := 1
	for i, values := range domains {
		var x View
		if p.endless && i == 0 {
			x = p.NewUnbounded()
		} else {
			x = p.NewVar(Of(values...))
		}
		p.unknowns = append(p.unknowns, p.named(x, fmt.Sprint("one of ", values), func(at int) int { return values[at/run%len(values)] }))
		run *= len(values)
	}
	return p.unknowns
}

func (p *puzzle) number(x View, name string, value func(at int) int) number {
	values := make([]int, len(p.solves))
	for at := range values {
		values[at] = value(at)
	}
	return number{x, name, values}
}

// named makes a number that the checks look at, and that later constraints may use.
func (p *puzzle) named(x View, meaning string, value func(at int) int) number {
	n := p.number(x, fmt.Sprint("x", len(p.numbers)), value)
	p.numbers = append(p.numbers, n)
	fmt.Fprintf(&p.text, "%s is %s\n", n.name, meaning)
	return n
}

func (n number) String() string { return n.name }

func (p *puzzle) constant(n int) number {
	return p.number(Constant(n), fmt.Sprint(n), func(int) int { return n })
}

func (p *puzzle) not(x number) number {
	return p.number(x.Not(), "!"+x.name, func(at int) int { return 1 - x.values[at] })
}

func (p *puzzle) scaled(x number, factor, offset int) number {
	return p.number(p.Scaled(x.View, factor, offset), fmt.Sprintf("(%d*%s%+d)", factor, x.name, offset), func(at int) int {
		return p.fitted(at, weigh([]int{factor, 1}, []int{x.values[at], offset}))
	})
}

// require strikes out the cases in which the values of xs break a rule.
func (p *puzzle) require(rule string, xs []number, holds func(values []int) bool) {
	fmt.Fprintf(&p.text, "require %s of %v\n", rule, xs)
	for at := range p.solves {
		p.solves[at] = p.solves[at] && holds(valuesAt(xs, at))
	}
}

// fitted strikes out a case in which a function has no value, or one that is too large.
func (p *puzzle) fitted(at int, value *big.Int) int {
	if value == nil || value.CmpAbs(big.NewInt(Top)) > 0 {
		p.solves[at] = false
		return 0
	}
	return int(value.Int64())
}

// A function is a constraint that gives its result one value at most.
type function struct {
	name   string
	args   []number
	isTest bool
	state  func(result View)
	value  func(args []int) *big.Int // nil for none
}

// define makes a new variable the result.
func (p *puzzle) define(result View, f function) number {
	f.state(result)
	return p.named(result, fmt.Sprint(f.name, " of ", f.args), func(at int) int { return p.fitted(at, f.value(valuesAt(f.args, at))) })
}

// of returns the result, in a variable with no bounds of its own.
func (p *puzzle) of(f function) number {
	if f.isTest {
		return p.define(p.NewBool(), f)
	}
	return p.define(p.NewUnbounded(), f)
}

// give makes a number that is there already the result.
func (p *puzzle) give(result number, f function) {
	f.state(result.View)
	p.require("first = "+f.name, append([]number{result}, f.args...), func(values []int) bool {
		value := f.value(values[1:])
		return value != nil && value.Cmp(exact(values[0])) == 0
	})
}

func (p *puzzle) must(f function) { p.give(p.constant(1), f) }

func (p *puzzle) restrict(x number, values ...int) {
	p.Restrict(x.View, Of(values...))
	p.require(fmt.Sprint("one of ", values), []number{x}, func(v []int) bool { return slices.Contains(values, v[0]) })
}

func (p *puzzle) equate(x, y number) {
	p.Equate(x.View, y.View)
	p.require("equality", []number{x, y}, func(v []int) bool { return v[0] == v[1] })
}

func (p *puzzle) aim(objective number, maximize bool, goal *int) {
	sense := 1
	if maximize {
		sense = -1
	}
	p.cost = p.number(p.Aim(objective.View, maximize, goal), "cost", func(at int) int { return sense * objective.values[at] })
	fmt.Fprintf(&p.text, "the cost is %d*%s\n", sense, objective)
	if goal != nil {
		p.require(fmt.Sprint("the goal ", *goal), []number{objective}, func(v []int) bool { return sense*v[0] <= sense**goal })
	}
}

func views(xs []number) []View { return mapped(xs, func(x number) View { return x.View }) }

func valuesAt(xs []number, at int) []int {
	return mapped(xs, func(x number) int { return x.values[at] })
}

func exact(n int) *big.Int { return big.NewInt(int64(n)) }

func weigh(factors, values []int) *big.Int {
	sum := new(big.Int)
	for i, value := range values {
		sum.Add(sum, new(big.Int).Mul(exact(factors[i]), exact(value)))
	}
	return sum
}

func sumIsWithin(factors, values []int, lo, hi int) bool {
	sum := weigh(factors, values)
	return (lo == -Top || sum.Cmp(exact(lo)) >= 0) && (hi == Top || sum.Cmp(exact(hi)) <= 0)
}

func total(values []int) (sum int) {
	for _, value := range values {
		sum += value
	}
	return sum
}

func test(name string, args []number, state func(result View), holds func(args []int) bool) function {
	return function{name, args, true, state, func(v []int) *big.Int { return exact(Truth(holds(v)).offset) }}
}

func (p *puzzle) or(xs ...number) function {
	return test("or", xs, func(r View) { p.Or(r, views(xs)...) }, func(v []int) bool { return slices.Contains(v, 1) })
}

func (p *puzzle) parity(xs ...number) function {
	return test("parity", xs, func(r View) { p.Parity(r, views(xs)...) }, func(v []int) bool { return total(v)%2 == 1 })
}

func (p *puzzle) linear(factors []int, lo, hi int, xs ...number) function {
	return test(fmt.Sprint(lo, " <= sum by ", factors, " <= ", hi), xs,
		func(r View) { p.Linear(r, factors, views(xs), lo, hi) },
		func(v []int) bool { return sumIsWithin(factors, v, lo, hi) })
}

func (p *puzzle) differ(x, y number, lo, hi int) function {
	return test(fmt.Sprint(lo, " <= difference <= ", hi), []number{x, y},
		func(r View) { p.Differ(r, x.View, y.View, lo, hi) },
		func(v []int) bool { return sumIsWithin([]int{1, -1}, v, lo, hi) })
}

func (p *puzzle) member(x number, values ...int) function {
	return test(fmt.Sprint("member ", values), []number{x},
		func(r View) { p.Member(r, x.View, Of(values...)) },
		func(v []int) bool { return slices.Contains(values, v[0]) })
}

func (p *puzzle) same(x, y number) function {
	return test("same", []number{x, y}, func(r View) { p.Equate(r, p.Same(x.View, y.View)) }, func(v []int) bool { return v[0] == v[1] })
}

func (p *puzzle) sum(factors []int, xs ...number) function {
	return function{name: fmt.Sprint("sum by ", factors), args: xs,
		state: func(r View) { p.Define(r, append(slices.Clone(factors), -1), append(views(xs), r), 0) },
		value: func(v []int) *big.Int { return weigh(factors, v) }}
}

func (p *puzzle) count(values []int, xs ...number) function {
	return function{name: fmt.Sprint("count ", values), args: xs,
		state: func(r View) { p.Equate(r, p.Count(views(xs), Of(values...))) },
		value: func(v []int) *big.Int {
			return exact(len(slices.DeleteFunc(v, func(value int) bool { return !slices.Contains(values, value) })))
		}}
}

func (p *puzzle) maximum(xs ...number) function {
	return function{name: "max", args: xs,
		state: func(r View) { p.Max(r, views(xs)...) },
		value: func(v []int) *big.Int { return exact(slices.Max(v)) }}
}

func (p *puzzle) minimum(xs ...number) function {
	return function{name: "min", args: xs,
		state: func(r View) { p.Min(r, views(xs)...) },
		value: func(v []int) *big.Int { return exact(slices.Min(v)) }}
}

func (p *puzzle) absolute(x number) function {
	return function{name: "abs", args: []number{x},
		state: func(r View) { p.Equate(r, p.Abs(x.View)) },
		value: func(v []int) *big.Int { return exact(max(v[0], -v[0])) }}
}

func (p *puzzle) element(index number, first int, entries ...number) function {
	return function{name: fmt.Sprint("element from ", first), args: append([]number{index}, entries...),
		state: func(r View) { p.Element(r, index.View, first, views(entries)) },
		value: func(v []int) *big.Int {
			if v[0] < first || v[0] >= first+len(entries) {
				return nil
			}
			return exact(v[1+v[0]-first])
		}}
}

func (p *puzzle) lookUp(index number, first int, entries ...int) function {
	return p.element(index, first, mapped(entries, p.constant)...)
}

func arithmetic(name string, x, y number, state func(result, x, y View), value func(x, y *big.Int) *big.Int) function {
	return function{name: name, args: []number{x, y},
		state: func(r View) { state(r, x.View, y.View) },
		value: func(v []int) *big.Int { return value(exact(v[0]), exact(v[1])) }}
}

func (p *puzzle) times(x, y number) function {
	return arithmetic("product", x, y, p.Times, func(x, y *big.Int) *big.Int { return x.Mul(x, y) })
}

func quotient(x, y *big.Int) *big.Int {
	if y.Sign() == 0 {
		return nil
	}
	return x.Quo(x, y)
}

func (p *puzzle) quotient(x, y number) function {
	return arithmetic("quotient", x, y, p.Quotient, quotient)
}

func (p *puzzle) remainder(x, y number) function {
	return arithmetic("remainder", x, y, p.Remainder, func(x, y *big.Int) *big.Int {
		if y.Sign() == 0 {
			return nil
		}
		return x.Rem(x, y)
	})
}

func (p *puzzle) power(x, y number) function {
	return arithmetic("power", x, y, p.Power, func(x, y *big.Int) *big.Int {
		power := x.Exp(x, new(big.Int).Abs(y), nil)
		if y.Sign() < 0 {
			return quotient(exact(1), power)
		}
		return power
	})
}

package problem

// The builtins, each as the MiniZinc Handbook defines it. Arithmetic is exact.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
)

// args reads the arguments of a call under a valuation.
type args struct {
	given  []Argument
	values Valuation
}

func (a args) length(i int) int { return len(a.given[i].Operands) }

func (a args) entry(i, place int) Operand { return a.values.Of(a.given[i].Operands[place]) }

func (a args) number(i int) int { return a.entry(i, 0).Number }

func (a args) truth(i int) bool { return a.number(i) == 1 }

func (a args) set(i int) IntSet { return *a.entry(i, 0).Set }

func (a args) big(i int) *big.Int { return big.NewInt(int64(a.number(i))) }

func (a args) numbers(i int) []int {
	numbers := make([]int, a.length(i))
	for place := range numbers {
		numbers[place] = a.entry(i, place).Number
	}
	return numbers
}

// some reports whether an array holds the number.
func (a args) some(i, number int) bool {
	return slices.ContainsFunc(a.given[i].Operands, func(o Operand) bool { return a.values.Of(o).Number == number })
}

func holds(c *FlatConstraint, values Valuation) bool {
	name, reading := c.Predicate()
	a := args{c.Args, values}
	switch held, last := predicates[name].holds(a), len(c.Args)-1; reading {
	case FlatPlain:
		return held
	case FlatReified:
		return held == a.truth(last)
	default:
		return held || !a.truth(last)
	}
}

// An ordering says which outcomes of a comparison are allowed.
type ordering func(outcome int) bool

func isEqual(outcome int) bool   { return outcome == 0 }
func isUnequal(outcome int) bool { return outcome != 0 }
func isAtMost(outcome int) bool  { return outcome <= 0 }
func isBelow(outcome int) bool   { return outcome < 0 }
func isAtLeast(outcome int) bool { return outcome >= 0 }
func isAbove(outcome int) bool   { return outcome > 0 }

func comparing(signature string, allowed ordering) predicate {
	return predicate{signature: signature, holds: func(a args) bool { return allowed(cmp.Compare(a.number(0), a.number(1))) }}
}

// sameLengths asks that arrays have as many entries as each other.
func sameLengths(arrays ...int) func(args) string {
	return func(a args) string {
		if slices.ContainsFunc(arrays, func(i int) bool { return a.length(i) != a.length(arrays[0]) }) {
			return "has arrays of different lengths"
		}
		return ""
	}
}

func summing(signature string, allowed ordering) predicate {
	return predicate{signature, func(a args) bool {
		var sum, factor, term big.Int
		for i := range a.length(0) {
			factor.SetInt64(int64(a.entry(0, i).Number))
			sum.Add(&sum, term.Mul(&factor, term.SetInt64(int64(a.entry(1, i).Number))))
		}
		return allowed(sum.Cmp(a.big(2)))
	}, sameLengths(0, 1)}
}

// computing takes an operation that returns nil where it is undefined.
func computing(signature string, operation func(x, y *big.Int) *big.Int) predicate {
	return predicate{signature: signature, holds: func(a args) bool {
		result := operation(a.big(0), a.big(1))
		return result != nil && result.Cmp(a.big(2)) == 0
	}}
}

func dividing(operation func(z, x, y *big.Int) *big.Int) func(x, y *big.Int) *big.Int {
	return func(x, y *big.Int) *big.Int {
		if y.Sign() == 0 {
			return nil
		}
		return operation(x, x, y)
	}
}

func power(x, y *big.Int) *big.Int {
	grows := x.CmpAbs(big.NewInt(1)) > 0
	switch {
	case y.Sign() < 0 && x.Sign() == 0, grows && y.Cmp(big.NewInt(64)) > 0:
		return nil
	case y.Sign() < 0 && grows:
		return new(big.Int)
	}
	return x.Exp(x, y.Abs(y), nil)
}

func picking(signature string) predicate {
	return predicate{signature: signature, holds: func(a args) bool {
		index := a.number(0)
		if index < 1 || index > a.length(1) {
			return false
		}
		if entry := a.entry(1, index-1); entry.Type != FlatSet {
			return entry.Number == a.number(2)
		}
		return slices.Equal(*a.entry(1, index-1).Set, a.set(2))
	}}
}

func comparingSets(allowed ordering) predicate {
	return predicate{signature: "s s", holds: func(a args) bool { return allowed(slices.Compare(a.set(0).Members(), a.set(1).Members())) }}
}

func combiningSets(keeps func(inFirst, inSecond bool) bool) predicate {
	return predicate{signature: "s s s", holds: func(a args) bool {
		x, y := a.set(0), a.set(1)
		kept := slices.DeleteFunc(slices.Concat(x.Members(), y.Members()), func(n int) bool { return !keeps(x.Contains(n), y.Contains(n)) })
		return slices.Equal(SetOf(kept...), a.set(2))
	}}
}

func defined(signature string, holds func(args) bool) predicate {
	return predicate{signature: signature, holds: holds}
}

var predicates = func() map[string]predicate {
	all := map[string]predicate{
		"int_eq": comparing("i i", isEqual), "int_ne": comparing("i i", isUnequal),
		"int_le": comparing("i i", isAtMost), "int_lt": comparing("i i", isBelow),
		"bool_eq": comparing("b b", isEqual), "bool_not": comparing("b b", isUnequal),
		"bool_le": comparing("b b", isAtMost), "bool_lt": comparing("b b", isBelow),
		"bool2int": comparing("b i", isEqual),

		"int_lin_eq": summing("[I [i I", isEqual), "int_lin_ne": summing("[I [i I", isUnequal), "int_lin_le": summing("[I [i I", isAtMost),
		"bool_lin_eq": summing("[I [b i", isEqual), "bool_lin_le": summing("[I [b I", isAtMost),

		"int_plus":  computing("i i i", func(x, y *big.Int) *big.Int { return x.Add(x, y) }),
		"int_times": computing("i i i", func(x, y *big.Int) *big.Int { return x.Mul(x, y) }),
		"int_div":   computing("i i i", dividing((*big.Int).Quo)),
		"int_mod":   computing("i i i", dividing((*big.Int).Rem)),
		"int_pow":   computing("i i i", power), "int_pow_fixed": computing("i I i", power),
		"int_abs": defined("i i", func(a args) bool { return max(a.number(0), -a.number(0)) == a.number(1) }),
		"int_max": defined("i i i", func(a args) bool { return max(a.number(0), a.number(1)) == a.number(2) }),
		"int_min": defined("i i i", func(a args) bool { return min(a.number(0), a.number(1)) == a.number(2) }),

		"array_int_maximum": defined("i [i", func(a args) bool { return a.length(1) > 0 && slices.Max(a.numbers(1)) == a.number(0) }),
		"array_int_minimum": defined("i [i", func(a args) bool { return a.length(1) > 0 && slices.Min(a.numbers(1)) == a.number(0) }),

		"array_int_element": picking("i [I i"), "array_var_int_element": picking("i [i i"),
		"array_bool_element": picking("i [B b"), "array_var_bool_element": picking("i [b b"),
		"array_set_element": picking("i [S s"), "array_var_set_element": picking("i [s s"),

		"bool_and":       defined("b b b", func(a args) bool { return (a.truth(0) && a.truth(1)) == a.truth(2) }),
		"bool_or":        defined("b b b", func(a args) bool { return (a.truth(0) || a.truth(1)) == a.truth(2) }),
		"bool_xor":       defined("b b b", func(a args) bool { return (a.truth(0) != a.truth(1)) == a.truth(2) }),
		"bool_clause":    defined("[b [b", func(a args) bool { return a.some(0, 1) || a.some(1, 0) }),
		"array_bool_and": defined("[b b", func(a args) bool { return !a.some(0, 0) == a.truth(1) }),
		"array_bool_or":  defined("[b b", func(a args) bool { return a.some(0, 1) == a.truth(1) }),
		"array_bool_xor": defined("[b", func(a args) bool { return timesIn(a.numbers(0), 1)%2 == 1 }),

		"set_in":       defined("i s", func(a args) bool { return a.set(1).Contains(a.number(0)) }),
		"set_card":     defined("s i", func(a args) bool { return len(a.set(0).Members()) == a.number(1) }),
		"set_subset":   defined("s s", func(a args) bool { return a.set(0).within(a.set(1)) }),
		"set_superset": defined("s s", func(a args) bool { return a.set(1).within(a.set(0)) }),
		"set_eq":       comparingSets(isEqual), "set_ne": comparingSets(isUnequal),
		"set_le": comparingSets(isAtMost), "set_lt": comparingSets(isBelow),
		"set_union":     combiningSets(func(x, y bool) bool { return x || y }),
		"set_intersect": combiningSets(func(x, y bool) bool { return x && y }),
		"set_diff":      combiningSets(func(x, y bool) bool { return x && !y }),
		"set_symdiff":   combiningSets(func(x, y bool) bool { return x != y }),
	}
	maps.Copy(all, globals())
	return all
}()

func timesIn(numbers []int, number int) (times int) {
	for _, n := range numbers {
		if n == number {
			times++
		}
	}
	return times
}

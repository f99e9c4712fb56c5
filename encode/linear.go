package encode

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/automata"
)

// maxSumMoves is the most transitions for which a sum is an automaton, which
// propagates well. Beyond that it is added in binary, which is always small.
const maxSumMoves = 400_000

// An addend is weights[i] when cell[i] is true.
type addend struct {
	cell    []Lit
	weights []int
}

// A sumRule says that a sum lies from lo to hi or, if outside, that it differs from lo, which equals hi.
type sumRule struct {
	lo, hi  int
	outside bool
}

// linear constrains a sum. Its numbers must be small enough not to overflow when added.
func (b *builder) linear(addends []addend, rule sumRule) {
	// Shifting each addend to start at 0 makes partial sums only grow.
	var total, values int
	addends = slices.Clone(addends)
	for i, a := range addends {
		least := slices.Min(a.weights)
		addends[i].weights = make([]int, len(a.weights))
		for j, weight := range a.weights {
			addends[i].weights[j] = weight - least
		}
		rule.lo, rule.hi = rule.lo-least, rule.hi-least
		total, values = total+slices.Max(addends[i].weights), values+len(a.weights)
	}
	rule.lo, rule.hi = max(rule.lo, 0), min(rule.hi, total)
	switch ceiling := rule.ceiling(total); {
	case rule.lo > rule.hi:
		b.add(truth(rule.outside))
	case !rule.outside && !slices.ContainsFunc(addends, func(a addend) bool { return slices.Max(a.weights) > 1 }):
		var ones []Lit
		for _, a := range addends {
			ones = append(ones, b.weighing(a, func(weight int) bool { return weight == 1 }))
		}
		b.between(ones, rule.lo, rule.hi)
	case ceiling < maxSumMoves/max(values, 1):
		b.sumByAutomaton(addends, rule, ceiling)
	default:
		b.sumByAdders(addends, rule)
	}
}

// ceiling is the sum from which on all sums are judged alike.
func (r sumRule) ceiling(total int) int {
	if r.hi == total && !r.outside {
		return r.lo
	}
	return r.hi + 1
}

// weighing returns a literal for "the addend has a weight that passes the test".
func (b *builder) weighing(a addend, test func(weight int) bool) Lit {
	var passing, failing []Lit
	for i, weight := range a.weights {
		if test(weight) {
			passing = append(passing, a.cell[i])
		} else {
			failing = append(failing, a.cell[i])
		}
	}
	if len(failing) < len(passing) {
		return b.or(failing...).Not()
	}
	return b.or(passing...)
}

func (b *builder) sumByAutomaton(addends []addend, rule sumRule, ceiling int) {
	var weights []int
	guards := make([]map[int]Lit, len(addends))
	for i, a := range addends {
		guards[i] = map[int]Lit{}
		for _, weight := range a.weights {
			if weight = min(weight, ceiling); guards[i][weight] == 0 {
				guards[i][weight] = b.weighing(a, func(other int) bool { return min(other, ceiling) == weight })
				weights = append(weights, weight)
			}
		}
	}
	slices.Sort(weights)
	weights = slices.Compact(weights)
	d := must(automata.Build(len(weights), 0,
		func(sum, symbol int) (int, bool) { return min(sum+weights[symbol], ceiling), true },
		func(sum int) bool { return (rule.lo <= sum && sum <= rule.hi) != rule.outside }))
	b.unroll(d, tape{len(addends), func(i, symbol int) guard { return guard{cmp.Or(guards[i][weights[symbol]], False), True} }}, false, "support")
}

func (b *builder) sumByAdders(addends []addend, rule sumRule) {
	numbers := make([]binary, len(addends))
	for i, a := range addends {
		for bit := range bits.Len(uint(slices.Max(a.weights))) {
			numbers[i] = append(numbers[i], b.weighing(a, func(weight int) bool { return weight>>bit&1 == 1 }))
		}
	}
	total := b.sum(numbers...)
	if !rule.outside {
		b.within(total, rule.lo, rule.hi)
		return
	}
	var differs []Lit
	for i := range max(len(total), bits.Len(uint(rule.lo))) {
		differs = append(differs, bitCell(total.bit(i))[1-rule.lo>>i&1])
	}
	b.add(differs...)
}

package cnf

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/automata"
)

// maxSumMoves is the most transitions for which a sum is an automaton, which
// propagates well. Beyond that it is added in binary, which is always small.
const maxSumMoves = 400_000

// maxSum leaves room to shift a sum and its bounds within a machine word.
const maxSum = 1 << 61

// Sum requires that the terms add up to between lo and hi. Weights may be negative,
// and their sizes may add up to 2^61.
//
// Weights of 0 and 1 make a count. Small ones make an automaton over the partial
// sums, and large ones binary adders, which propagate little but are always small.
func (b *Builder) Sum(terms []Term, lo, hi int) {
	b.try("Sum", func() {
		b.ownTerms(terms)
		b.linear(terms, sumRule{lo: clamped(lo), hi: clamped(hi)})
	})
}

// SumNot requires that the terms add up to anything but the value.
func (b *Builder) SumNot(terms []Term, value int) {
	b.try("SumNot", func() {
		b.ownTerms(terms)
		b.linear(terms, sumRule{lo: clamped(value), hi: clamped(value), outside: true})
	})
}

func clamped(bound int) int { return max(-2*maxSum, min(bound, 2*maxSum)) }

func (b *Builder) ownTerms(terms []Term) {
	reach := 0.0
	for i, term := range terms {
		if len(term.cell) != len(term.weights) || len(term.cell) == 0 {
			misuse("term %d has %d weights for %d values", i, len(term.weights), len(term.cell))
		}
		if len(term.cell) == 1 && term.cell[0] != True {
			misuse("term %d has a lone literal for its cell; Weighted gives a literal a weight", i)
		}
		b.own(term.cell...)
		reach += max(float64(slices.Max(term.weights)), -float64(slices.Min(term.weights)))
	}
	if reach > maxSum {
		misuse("the sum could pass 2^61")
	}
}

// A sumRule says that a sum lies from lo to hi or, if outside, that it differs from lo, which equals hi.
type sumRule struct {
	lo, hi  int
	outside bool
}

// linear constrains a sum. Its numbers must be small enough not to overflow when added.
func (b *Builder) linear(terms []Term, rule sumRule) {
	// Shifting each term to start at 0 makes partial sums only grow.
	var total, values int
	terms = slices.Clone(terms)
	for i, a := range terms {
		least := slices.Min(a.weights)
		terms[i].weights = make([]int, len(a.weights))
		for j, weight := range a.weights {
			terms[i].weights[j] = weight - least
		}
		rule.lo, rule.hi = rule.lo-least, rule.hi-least
		total += slices.Max(terms[i].weights)
		values += len(a.weights)
	}
	rule.lo, rule.hi = max(rule.lo, 0), min(rule.hi, total)
	switch ceiling := rule.ceiling(total); {
	case rule.lo > rule.hi:
		b.add(truth(rule.outside))
	case !rule.outside && !slices.ContainsFunc(terms, func(a Term) bool { return slices.Max(a.weights) > 1 }):
		var ones []Lit
		for _, a := range terms {
			ones = append(ones, b.weighing(a, func(weight int) bool { return weight == 1 }))
		}
		b.between(ones, rule.lo, rule.hi)
	case ceiling < maxSumMoves/max(values, 1):
		b.sumByAutomaton(terms, rule, ceiling)
	default:
		b.sumByAdders(terms, rule)
	}
}

// ceiling is the sum from which on all sums are judged alike.
func (r sumRule) ceiling(total int) int {
	if r.hi == total && !r.outside {
		return r.lo
	}
	return r.hi + 1
}

// weighing returns a literal for "the term has a weight that passes the test".
func (b *Builder) weighing(a Term, test func(weight int) bool) Lit {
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

func (b *Builder) sumByAutomaton(terms []Term, rule sumRule, ceiling int) {
	var weights []int
	guards := make([]map[int]Lit, len(terms))
	for i, a := range terms {
		guards[i] = map[int]Lit{}
		for _, weight := range a.weights {
			weight = min(weight, ceiling)
			if guards[i][weight] == 0 {
				guards[i][weight] = b.weighing(a, func(other int) bool { return min(other, ceiling) == weight })
				weights = append(weights, weight)
			}
		}
	}
	slices.Sort(weights)
	weights = slices.Compact(weights)
	d := valid(automata.Build(len(weights), 0,
		func(sum, symbol int) (int, bool) { return min(sum+weights[symbol], ceiling), true },
		func(sum int) bool { return (rule.lo <= sum && sum <= rule.hi) != rule.outside }))
	b.unroll(d, tape{len(terms), func(i, symbol int) guard { return guard{cmp.Or(guards[i][weights[symbol]], False), True} }}, false, "support")
}

func (b *Builder) sumByAdders(terms []Term, rule sumRule) {
	numbers := make([]Binary, len(terms))
	for i, a := range terms {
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
		differs = append(differs, Bit(total.bit(i))[1-rule.lo>>i&1])
	}
	b.add(differs...)
}

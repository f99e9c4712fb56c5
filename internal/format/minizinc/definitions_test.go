package minizinc_test

// The globals as the MiniZinc Handbook describes them, each under the name of its file in a library.
// They include some that MiniZinc decomposes, such as knapsack and sort.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

var globals = map[string]global{
	"all_different_int":     onSequence("all_different(%v)", allDiffer),
	"alldifferent_except_0": onSequence("alldifferent_except_0(%v)", func(xs []int) bool { return allDiffer(without(xs, 0)) }),
	"alldifferent_except":   onSequence("alldifferent_except(%v, {-1, 2})", func(xs []int) bool { return allDiffer(without(xs, -1, 2)) }),
	"all_equal_int":         onSequence("all_equal(%v)", func(xs []int) bool { return distinct(xs) == 1 }),
	"increasing_int":        onSequence("increasing(%v)", slices.IsSorted),
	"strictly_increasing":   onSequence("strictly_increasing(%v)", func(xs []int) bool { return slices.IsSorted(xs) && allDiffer(xs) }),
	"decreasing_int":        onSequence("decreasing(%v)", func(xs []int) bool { slices.Reverse(xs); return slices.IsSorted(xs) }),

	"count_eq":  counting("count_eq", 0),
	"count_neq": counting("count_neq", -1, 1),
	"count_leq": counting("count_leq", -1, 0),
	"count_lt":  counting("count_lt", -1),
	"count_geq": counting("count_geq", 0, 1),
	"count_gt":  counting("count_gt", 1),

	"among":      measuring("among(%[2]v, %[1]v, {0, 2})", func(xs []int, n int) bool { return n == len(xs)-len(without(xs, 0, 2)) }),
	"nvalue":     measuring("nvalue(%[2]v, %[1]v)", func(xs []int, n int) bool { return n == distinct(xs) }),
	"member_int": measuring("member(%v, %v)", slices.Contains),
	"maximum":    measuring("maximum(%[2]v, %[1]v)", func(xs []int, n int) bool { return n == slices.Max(xs) }),
	"minimum":    measuring("minimum(%[2]v, %[1]v)", func(xs []int, n int) bool { return n == slices.Min(xs) }),
	"arg_max":    measuring("maximum_arg(array1d(%v), %v)", func(xs []int, n int) bool { return n == 1+slices.Index(xs, slices.Max(xs)) }),
	"arg_min":    measuring("minimum_arg(array1d(%v), %v)", func(xs []int, n int) bool { return n == 1+slices.Index(xs, slices.Min(xs)) }),

	"global_cardinality":               cardinality("global_cardinality", false),
	"global_cardinality_closed":        cardinality("global_cardinality_closed", true),
	"global_cardinality_low_up":        cardinalityWithin("global_cardinality", false),
	"global_cardinality_low_up_closed": cardinalityWithin("global_cardinality_closed", true),

	"lex_less_int":         lexical("lex_less", false, -1),
	"lex_lesseq_int":       lexical("lex_lesseq", false, -1, 0),
	"lex_less_bool":        lexical("lex_less", true, -1),
	"lex_lesseq_bool":      lexical("lex_lesseq", true, -1, 0),
	"lex_greater":          lexical("lex_greater", false, 1),
	"lex_greatereq":        lexical("lex_greatereq", true, 0, 1),
	"lex2":                 onMatrix("lex2", func(rows, columns [][]int) bool { return ascend(rows, 0) && ascend(columns, 0) }),
	"strict_lex2":          onMatrix("strict_lex2", func(rows, columns [][]int) bool { return ascend(rows, -1) && ascend(columns, -1) }),
	"lex_chain_less_int":   onMatrix("lex_chain_less", func(_, columns [][]int) bool { return ascend(columns, -1) }),
	"lex_chain_lesseq_int": onMatrix("lex_chain_lesseq", func(_, columns [][]int) bool { return ascend(columns, 0) }),

	"value_precede_int":       onSequence("value_precede(2, 0, %v)", func(xs []int) bool { return firstOccurInTurn(xs, 2, 0) }),
	"value_precede_chain_int": onSequence("value_precede_chain([1, -1, 2], %v)", func(xs []int) bool { return firstOccurInTurn(xs, 1, -1, 2) }),
	"seq_precede_chain_int": func(t *trial) (string, func() bool) {
		xs := t.sequence(t.between(-1, 1), 3)
		return fmt.Sprintf("seq_precede_chain(%v)", xs), func() bool { return firstOccurInTurn(xs.value(), 1, 2, 3) }
	},
	"sliding_sum": slidingSum,

	"circuit":    onPermutation("circuit", func(next []int) bool { return len(next) > 1 && cycleLength(next, 0) == len(next) }),
	"subcircuit": onPermutation("subcircuit", movesOneCycle),
	"symmetric_all_different": onPermutation("symmetric_all_different", func(next []int) bool {
		return !slices.ContainsFunc(next, func(node int) bool { return cycleLength(next, node) > 2 })
	}),
	"inverse": inverse,
	"sort":    sorted,

	"table_int":  table(false),
	"table_bool": table(true),

	"regular": regular(false), "regular_set": regular(true), "regular_nfa": nfa(false), "regular_nfa_set": nfa(true),
	"regular_regexp": func(t *trial) (string, func() bool) {
		xs := t.numbers(1, 3, 1, 3)
		return fmt.Sprintf(`regular(%v, "1* 2 (1|3)*")`, xs), func() bool { return times(xs.value(), 2) == 1 && firstOccurInTurn(xs.value(), 2, 3) }
	},
	"cost_regular": costRegular,
	"mdd":          diagram("mdd"),
	"mdd_nondet":   diagram("mdd_nondet"),

	"cumulative":         cumulative,
	"disjunctive":        disjunctive("disjunctive", false),
	"disjunctive_strict": disjunctive("disjunctive_strict", true),
	"diffn":              rectangles("diffn", true),
	"diffn_nonstrict":    rectangles("diffn_nonstrict", false),
	"bin_packing":        binPacking,
	"bin_packing_capa":   binPackingCapacities,
	"bin_packing_load":   binPackingLoads,
	"knapsack":           knapsack,

	"if_then_else_int": choice(false, true), "if_then_else_var_int": choice(false, false),
	"if_then_else_bool": choice(true, true), "if_then_else_var_bool": choice(true, false),
}

func without(xs []int, dropped ...int) []int {
	return slices.DeleteFunc(slices.Clone(xs), func(x int) bool { return slices.Contains(dropped, x) })
}

func times(xs []int, value int) int { return len(xs) - len(without(xs, value)) }

func distinct(xs []int) int { return len(slices.Compact(slices.Sorted(slices.Values(xs)))) }

func allDiffer(xs []int) bool { return distinct(xs) == len(xs) }

func forAll(n int, holds func(i int) bool) bool {
	for i := range n {
		if !holds(i) {
			return false
		}
	}
	return true
}

func sumOver(n int, term func(i int) int) (sum int) {
	for i := range n {
		sum += term(i)
	}
	return sum
}

func when(condition bool, n int) int {
	if condition {
		return n
	}
	return 0
}

func onSequence(form string, holds func([]int) bool) global {
	return func(t *trial) (string, func() bool) {
		xs := t.sequence(-1, 2)
		return fmt.Sprintf(form, xs), func() bool { return holds(xs.value()) }
	}
}

func measuring(form string, holds func(xs []int, n int) bool) global {
	return func(t *trial) (string, func() bool) {
		n, xs := t.number(-1, t.between(1, 4)), t.sequence(0, 2)
		return fmt.Sprintf(form, xs, n), func() bool { return holds(xs.value(), n.value()) }
	}
}

// counting takes the ways in which the last argument may compare with the count.
func counting(name string, allowed ...int) global {
	return func(t *trial) (string, func() bool) {
		n, value, xs := t.number(-1, 2), t.number(0, 2), t.sequence(0, 1)
		return fmt.Sprintf("%s(%v, %v, %v)", name, xs, value, n), func() bool {
			return slices.Contains(allowed, cmp.Compare(n.value(), times(xs.value(), value.value())))
		}
	}
}

// A cover may name a value twice.
func cardinality(name string, closed bool) global {
	return func(t *trial) (string, func() bool) {
		cover := t.constants(2, 0, 2)
		counts, xs := t.numbers(1, 2, 0, 2), t.sequence(0, 2)
		return fmt.Sprintf("%s(%v, %v, %v)", name, xs, cover, counts), func() bool {
			return forAll(2, func(i int) bool { return times(xs.value(), cover[i]) == counts.value()[i] }) &&
				(!closed || len(without(xs.value(), cover...)) == 0)
		}
	}
}

func cardinalityWithin(name string, closed bool) global {
	return func(t *trial) (string, func() bool) {
		cover, least, most, xs := t.constants(2, 0, 2), t.constants(2, -1, 2), t.constants(2, 1, 3), t.sequence(0, 2)
		return fmt.Sprintf("%s(%v, %v, %v, %v)", name, xs, cover, least, most), func() bool {
			return forAll(2, func(i int) bool { n := times(xs.value(), cover[i]); return least[i] <= n && n <= most[i] }) &&
				(!closed || len(without(xs.value(), cover...)) == 0)
		}
	}
}

func (t *trial) entries(first, length int, boolean bool) operand[[]int] {
	if boolean {
		return arrayOf(first, length, t.boolean)
	}
	return t.numbers(first, length, 0, 2)
}

func lexical(name string, boolean bool, allowed ...int) global {
	return func(t *trial) (string, func() bool) {
		xs, ys := t.entries(t.IntN(3), t.between(1, 3), boolean), t.entries(t.IntN(3), t.between(1, 3), boolean)
		return fmt.Sprintf("%s(%v, %v)", name, xs, ys), func() bool { return slices.Contains(allowed, slices.Compare(xs.value(), ys.value())) }
	}
}

func onMatrix(name string, holds func(rows, columns [][]int) bool) global {
	return func(t *trial) (string, func() bool) {
		height, width := t.between(1, 3), t.between(1, 3)
		cells := t.numbers(1, height*width, 0, t.between(1, 2))
		return fmt.Sprintf("%s(array2d(1..%d, 1..%d, %v))", name, height, width, cells), func() bool {
			columns := make([][]int, width)
			for i, cell := range cells.value() {
				columns[i%width] = append(columns[i%width], cell)
			}
			return holds(slices.Collect(slices.Chunk(cells.value(), width)), columns)
		}
	}
}

func ascend(lines [][]int, most int) bool {
	return forAll(len(lines)-1, func(i int) bool { return slices.Compare(lines[i], lines[i+1]) <= most })
}

func firstOccurInTurn(xs []int, order ...int) bool {
	return forAll(len(order)-1, func(i int) bool {
		later := slices.Index(xs, order[i+1])
		return later < 0 || slices.Contains(xs[:later], order[i])
	})
}

func slidingSum(t *trial) (string, func() bool) {
	least, width, xs := t.between(-1, 2), t.between(1, 5), t.numbers(t.IntN(3), t.between(1, 7), -t.IntN(2), 1)
	most := least + t.IntN(3)
	return fmt.Sprintf("sliding_sum(%d, %d, %d, %v)", least, most, width, xs), func() bool {
		values := xs.value()
		return forAll(len(values)-width+1, func(start int) bool {
			sum := sumOver(width, func(i int) int { return values[start+i] })
			return least <= sum && sum <= most
		})
	}
}

// permutation returns the places, from 0, that indices from first stand for. It is nil unless each is there once.
func permutation(indices []int, first int) []int {
	for i := range indices {
		indices[i] -= first
	}
	if !forAll(len(indices), func(i int) bool { return slices.Contains(indices, i) }) {
		return nil
	}
	return indices
}

func onPermutation(name string, holds func(next []int) bool) global {
	return func(t *trial) (string, func() bool) {
		first, length := t.between(-1, 2), t.between(1, 4)
		xs := t.numbers(first, length, first-when(length < 4, t.IntN(2)), first+length-1+when(length < 4, t.IntN(2)))
		return fmt.Sprintf("%s(%v)", name, xs), func() bool {
			next := permutation(xs.value(), first)
			return next != nil && holds(next)
		}
	}
}

func cycleLength(next []int, start int) int {
	length := 1
	for node := next[start]; node != start; node = next[node] {
		length++
	}
	return length
}

func movesOneCycle(next []int) bool {
	moved := sumOver(len(next), func(i int) int { return when(next[i] != i, 1) })
	return forAll(len(next), func(i int) bool { return next[i] == i || cycleLength(next, i) == moved })
}

func inverse(t *trial) (string, func() bool) {
	fFirst, gFirst, length := t.IntN(3), t.IntN(3), t.between(1, 3)
	f, g := t.numbers(fFirst, length, gFirst, gFirst+2), t.numbers(gFirst, length, fFirst, fFirst+2)
	return fmt.Sprintf("inverse(%v, %v)", f, g), func() bool {
		there, back := permutation(f.value(), gFirst), permutation(g.value(), fFirst)
		return there != nil && back != nil && forAll(length, func(i int) bool { return back[there[i]] == i })
	}
}

func sorted(t *trial) (string, func() bool) {
	length := t.between(1, 3)
	xs, ys := t.numbers(1, length, 0, 5-length-t.IntN(2)), t.numbers(1, length, 0, 1+t.IntN(2))
	return fmt.Sprintf("sort(%v, %v)", xs, ys), func() bool { return slices.Equal(slices.Sorted(slices.Values(xs.value())), ys.value()) }
}

func table(boolean bool) global {
	return func(t *trial) (string, func() bool) {
		width, height := t.between(1, 6), t.between(1, 5)
		xs, cells := t.entries(1, width, boolean), t.constants(width*height, 0, 3-when(boolean, 2))
		written := cells.String()
		if boolean {
			written = strings.NewReplacer("0", "false", "1", "true").Replace(written)
		}
		return fmt.Sprintf("table(%v, array2d(1..%d, 1..%d, %s))", xs, height, width, written), func() bool {
			return !forAll(height, func(row int) bool { return !slices.Equal(cells[row*width:][:width], xs.value()) })
		}
	}
}

// An automaton has three states and two symbols. Its word may have others.
type automaton struct {
	word        operand[[]int]
	firstSymbol int
	symbols     string
	start       int
	accepting   set
}

func (t *trial) automaton(shifted bool) automaton {
	a := automaton{firstSymbol: 1, symbols: "2", start: t.between(1, 3), accepting: t.subset(1, 3)}
	if shifted {
		a.firstSymbol = t.between(-1, 3)
		a.symbols = fmt.Sprintf("%d..%d", a.firstSymbol, a.firstSymbol+1)
	}
	a.word = t.sequence(a.firstSymbol-t.IntN(2), a.firstSymbol+1+t.IntN(2))
	return a
}

func (a automaton) arguments(moves string) string {
	return fmt.Sprintf("%v, 3, %s, array2d(1..3, %d..%d, %s), %d, %v", a.word, a.symbols, a.firstSymbol, a.firstSymbol+1, moves, a.start, a.accepting)
}

// accepts tries every run from a state. A move is numbered by its state and symbol.
func (a automaton) accepts(state int, word []int, targets func(move int) []int) bool {
	if len(word) == 0 || state == 0 {
		return slices.Contains(a.accepting, state)
	}
	symbol := word[0] - a.firstSymbol
	return (symbol == 0 || symbol == 1) && slices.ContainsFunc(targets(2*(state-1)+symbol), func(next int) bool { return a.accepts(next, word[1:], targets) })
}

func regular(shifted bool) global {
	return func(t *trial) (string, func() bool) {
		a, next := t.automaton(shifted), t.constants(6, 0, 3)
		return "regular(" + a.arguments(next.String()) + ")", func() bool {
			return a.accepts(a.start, a.word.value(), func(move int) []int { return next[move : move+1] })
		}
	}
}

func nfa(shifted bool) global {
	return func(t *trial) (string, func() bool) {
		a, next := t.automaton(shifted), make([]set, 6)
		for i := range next {
			next[i] = t.subset(1, 3)
		}
		return "regular_nfa(" + a.arguments("["+joined(next)+"]") + ")", func() bool {
			return a.accepts(a.start, a.word.value(), func(move int) []int { return next[move] })
		}
	}
}

func costRegular(t *trial) (string, func() bool) {
	total, a, next, costs := t.number(-1, 2), t.automaton(false), t.constants(6, 0, 3), t.constants(6, -1, 1)
	return fmt.Sprintf("cost_regular(%s, array2d(1..3, 1..2, %v), %v)", a.arguments(next.String()), costs, total), func() bool {
		paid := 0
		return a.accepts(a.start, a.word.value(), func(move int) []int { paid += costs[move]; return next[move : move+1] }) && paid == total.value()
	}
}

// A diagram has the root, two nodes on each of two levels, and the end. Only in mdd_nondet do a node's labels meet.
func diagram(name string) global {
	return func(t *trial) (string, func() bool) {
		xs, from, to := t.numbers(1, 3, 0, 3), list{1, 1, 2, 2, 3, 3, 4, 5}, list{2, 3, 4, 5, 4, 5, 0, 0}
		labels := make([]set, len(from))
		for i := range labels {
			if labels[i] = t.subset(0, 4); name == "mdd" && i > 0 && from[i] == from[i-1] {
				labels[i] = without(labels[i], labels[i-1]...)
			}
		}
		var leadsOn func(node int, word []int) bool
		leadsOn = func(node int, word []int) bool {
			return len(word) == 0 || !forAll(len(from), func(e int) bool {
				return from[e] != node || !slices.Contains(labels[e], word[0]) || !leadsOn(to[e], word[1:])
			})
		}
		return fmt.Sprintf("%s(%v, 5, [1, 2, 2, 3, 3], 8, %v, [%s], %v)", name, xs, from, joined(labels), to), func() bool { return leadsOn(1, xs.value()) }
	}
}

// someFixed makes an array that is all constants half of the time, since the library treats those apart.
func (t *trial) someFixed(length, lo int) operand[[]int] {
	const hi = 2
	if t.IntN(2) == 0 {
		return t.numbers(1, length, lo, hi)
	}
	fixed := t.constants(length, lo, hi)
	return operand[[]int]{fixed.String(), func() []int { return fixed }}
}

func cumulative(t *trial) (string, func() bool) {
	n, scale := t.between(1, 3), 1+when(t.IntN(4) == 0, 9999) // a long horizon is decomposed by tasks
	capacity, demands, durations, starts := t.number(t.IntN(2), 2), t.someFixed(n, 0), t.someFixed(n, 0), t.numbers(1, n, -1, 1)
	return fmt.Sprintf("cumulative([%d * s | s in %v], [%[1]d * d | d in %[3]v], %v, %v)", scale, starts, durations, demands, capacity), func() bool {
		s, d, r := starts.value(), durations.value(), demands.value()
		return forAll(6, func(moment int) bool {
			return sumOver(n, func(i int) int { return when(s[i] <= moment-1 && moment-1 < s[i]+d[i], r[i]) }) <= capacity.value()
		})
	}
}

func forAllPairs(n int, holds func(i, j int) bool) bool {
	return forAll(n, func(j int) bool { return forAll(j, func(i int) bool { return holds(i, j) }) })
}

func apart(starts, lengths []int, i, j int, strict bool) bool {
	return starts[i]+lengths[i] <= starts[j] || starts[j]+lengths[j] <= starts[i] || !strict && lengths[i]*lengths[j] == 0
}

func disjunctive(name string, strict bool) global {
	return func(t *trial) (string, func() bool) {
		n := t.between(1, 3)
		durations, starts := t.someFixed(n, -when(t.IntN(4) == 0, 1)), t.numbers(1, n, 0, 2)
		return fmt.Sprintf("%s(%v, %v)", name, starts, durations), func() bool {
			return slices.Min(durations.value()) >= 0 && forAllPairs(n, func(i, j int) bool { return apart(starts.value(), durations.value(), i, j, strict) })
		}
	}
}

func rectangles(name string, strict bool) global {
	return func(t *trial) (string, func() bool) {
		widths, heights, xs, ys := t.someFixed(2, 0), t.someFixed(2, 1), t.numbers(1, 2, 0, 2), t.numbers(1, 2, 0, 1)
		return fmt.Sprintf("%s(%v, %v, %v, %v)", name, xs, ys, widths, heights), func() bool {
			return apart(xs.value(), widths.value(), 0, 1, strict) || apart(ys.value(), heights.value(), 0, 1, strict)
		}
	}
}

func load(bin int, bins, weights []int) int {
	return sumOver(len(bins), func(i int) int { return when(bins[i] == bin, weights[i]) })
}

func binPacking(t *trial) (string, func() bool) {
	capacity, bins, weights := t.between(1, 4), t.numbers(1, 3, 0, 2), t.constants(3, 0, 3)
	return fmt.Sprintf("bin_packing(%d, %v, %v)", capacity, bins, weights), func() bool {
		return forAll(3, func(bin int) bool { return load(bin, bins.value(), weights) <= capacity })
	}
}

func binPackingCapacities(t *trial) (string, func() bool) {
	capacities, bins, weights := t.constants(2, 0, 4), t.numbers(1, 3, 1, 3), t.constants(3, 0, 3)
	return fmt.Sprintf("bin_packing_capa(%v, %v, %v)", capacities, bins, weights), func() bool {
		return times(bins.value(), 3) == 0 && forAll(2, func(i int) bool { return load(i+1, bins.value(), weights) <= capacities[i] })
	}
}

func binPackingLoads(t *trial) (string, func() bool) {
	loads, bins, weights := t.numbers(1, 2, 0, 2), t.numbers(1, 3, 1, 3), t.constants(3, 0, 2)
	return fmt.Sprintf("bin_packing_load(%v, %v, %v)", loads, bins, weights), func() bool {
		return times(bins.value(), 3) == 0 && forAll(2, func(i int) bool { return load(i+1, bins.value(), weights) == loads.value()[i] })
	}
}

func knapsack(t *trial) (string, func() bool) {
	weights, profits, weight, profit, xs := t.constants(2, 0, 2), t.constants(2, 0, 2), t.number(0, 3), t.number(0, 3), t.numbers(1, 2, -1, 2)
	return fmt.Sprintf("knapsack(%v, %v, %v, %v, %v)", weights, profits, xs, weight, profit), func() bool {
		x := xs.value()
		return slices.Min(x) >= 0 && weights[0]*x[0]+weights[1]*x[1] == weight.value() && profits[0]*x[0]+profits[1]*x[1] == profit.value()
	}
}

func choice(boolean, fixed bool) global {
	return func(t *trial) (string, func() bool) {
		first, second, result := t.boolean(), t.boolean(), t.entries(1, 1, boolean)
		if fixed {
			t.combinations = mostCombinations
		}
		var branches [3]operand[int]
		for i := range branches {
			if branches[i] = t.number(0, 2); boolean {
				branches[i] = t.boolean()
			}
		}
		return fmt.Sprintf("%v[1] = if %v then %v elseif %v then %v else %v endif", result, first, branches[0], second, branches[1], branches[2]), func() bool {
			return result.value()[0] == branches[slices.Index([]int{first.value(), second.value(), 1}, 1)].value()
		}
	}
}

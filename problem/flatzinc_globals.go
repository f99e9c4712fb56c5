package problem

// The globals that our MiniZinc library keeps whole, each as MiniZinc documents it. FlatZinc numbers
// every array from 1, so those whose values are indices are told where the model's own indices began.

import (
	"cmp"
	"math/big"
	"slices"
)

func globals() map[string]predicate {
	return map[string]predicate{
		"fzn_all_different_int":     defined("[i", func(a args) bool { return differExcept(a.numbers(0), nil) }),
		"fzn_alldifferent_except_0": defined("[i", func(a args) bool { return differExcept(a.numbers(0), SetOf(0)) }),
		"fzn_alldifferent_except":   defined("[i S", func(a args) bool { return differExcept(a.numbers(0), a.set(1)) }),

		"satomata_table_int": {"[i [I", inTable, tableFault}, "satomata_table_bool": {"[b [B", inTable, tableFault},

		"satomata_regular":      {"[i I I [I I S", func(a args) bool { return runCost(a, -1) != nil }, automatonFault},
		"satomata_cost_regular": {"[i I I [I I S [I i", costsItsTotal, func(a args) string { return cmp.Or(automatonFault(a), sameLengths(3, 6)(a)) }},
		"satomata_regular_nfa":  {"[i I I [S I S", someRunAccepts, automatonFault},
		"fzn_mdd":               {"[i I [I I [I [S [I", onSomePath, diagramFault},
		"fzn_mdd_nondet":        {"[i I [I I [I [S [I", onSomePath, diagramFault},

		"fzn_lex_less_int": inLexOrder("[i [i", isBelow), "fzn_lex_lesseq_int": inLexOrder("[i [i", isAtMost),
		"fzn_lex_less_bool": inLexOrder("[b [b", isBelow), "fzn_lex_lesseq_bool": inLexOrder("[b [b", isAtMost),

		"fzn_value_precede_int":       defined("I I [i", func(a args) bool { return precedes(a.number(0), a.number(1), a.numbers(2)) }),
		"fzn_value_precede_chain_int": defined("[I [i", precedeInChain),
		"fzn_seq_precede_chain_int":   defined("[i", precedeInTurn),
		"fzn_sliding_sum":             {"I I I [i", windowsFit, windowFault},

		"fzn_count_eq": counting(isEqual), "fzn_count_neq": counting(isUnequal),
		"fzn_count_leq": counting(isAtMost), "fzn_count_lt": counting(isBelow),
		"fzn_count_geq": counting(isAtLeast), "fzn_count_gt": counting(isAbove),
		"fzn_among": defined("i [i S", func(a args) bool {
			return a.number(0) == a.length(1)-len(slices.DeleteFunc(a.numbers(1), a.set(2).Contains))
		}),

		"fzn_global_cardinality":               {"[i [I [i", covering(2, false), sameLengths(1, 2)},
		"fzn_global_cardinality_closed":        {"[i [I [i", covering(2, true), sameLengths(1, 2)},
		"fzn_global_cardinality_low_up":        {"[i [I [I [I", covering(3, false), sameLengths(1, 2, 3)},
		"fzn_global_cardinality_low_up_closed": {"[i [I [I [I", covering(3, true), sameLengths(1, 2, 3)},

		"satomata_inverse":    {"[i I [i I", areInverse, firstIndexFault(1, 3)},
		"satomata_circuit":    {"[i I", func(a args) bool { return formOneCycle(a, false) }, firstIndexFault(1)},
		"satomata_subcircuit": {"[i I", func(a args) bool { return formOneCycle(a, true) }, firstIndexFault(1)},

		"fzn_if_then_else_int": branching("[b [I i"), "fzn_if_then_else_var_int": branching("[b [i i"),
		"fzn_if_then_else_bool": branching("[b [B b"), "fzn_if_then_else_var_bool": branching("[b [b b"),

		"fzn_nvalue":                defined("i [i", func(a args) bool { return float64(a.number(0)) == SetOf(a.numbers(1)...).Size() }),
		"fzn_diffn":                 {"[i [i [i [i", rectanglesAreApart, sameLengths(0, 1, 2, 3)},
		"satomata_bin_packing_load": {"[i I [i [I", binsHaveTheirLoads, packingFault},

		"fzn_cumulative":         {"[i [i [i i", keepWithinCapacity, sameLengths(0, 1, 2)},
		"fzn_disjunctive":        {"[i [i", func(a args) bool { return neverOverlap(a, false) }, sameLengths(0, 1)},
		"fzn_disjunctive_strict": {"[i [i", func(a args) bool { return neverOverlap(a, true) }, sameLengths(0, 1)},
	}
}

func differExcept(numbers []int, exceptions IntSet) bool {
	numbers = slices.DeleteFunc(numbers, exceptions.Contains)
	slices.Sort(numbers)
	before := len(numbers)
	return before == len(slices.Compact(numbers))
}

// branching says that the result is the branch of the first condition that holds, if any does.
func branching(signature string) predicate {
	return predicate{signature, func(a args) bool {
		first := slices.Index(a.numbers(0), 1)
		return first < 0 || a.entry(1, first).Number == a.number(2)
	}, sameLengths(0, 1)}
}

func tableFault(a args) string {
	if a.length(0) == 0 || a.length(1)%a.length(0) != 0 {
		return "needs a variable, and a table with a column for each"
	}
	return ""
}

func inTable(a args) bool {
	tuple := a.numbers(0)
	for row := range slices.Chunk(a.given[1].Operands, len(tuple)) {
		if slices.EqualFunc(row, tuple, func(o Operand, n int) bool { return o.Number == n }) {
			return true
		}
	}
	return false
}

// isWithin reports whether a number, or each member of a set, is from lo to hi.
func isWithin(o Operand, lo, hi int) bool {
	if o.Type == FlatSet {
		return o.Set.within(IntSet{{lo, hi}})
	}
	return lo <= o.Number && o.Number <= hi
}

func (a args) allWithin(i, lo, hi int) bool {
	return !slices.ContainsFunc(a.given[i].Operands, func(o Operand) bool { return !isWithin(o, lo, hi) })
}

func automatonFault(a args) string {
	states, symbols := a.number(1), a.number(2)
	switch {
	case states < 1 || symbols < 1 || a.length(3)%states != 0 || a.length(3)/states != symbols:
		return "needs a transition for each state and symbol"
	case !a.allWithin(3, 0, states) || !a.allWithin(4, 1, states):
		return "names a state that it does not have"
	}
	return ""
}

// runCost returns what the run of a deterministic automaton costs, by the argument with that index if there is one. It is nil if the run fails.
func runCost(a args, costs int) *big.Int {
	total := new(big.Int)
	state, symbols := a.number(4), a.number(2)
	for _, symbol := range a.numbers(0) {
		if state == 0 || symbol < 1 || symbol > symbols {
			return nil
		}
		move := (state-1)*symbols + symbol - 1
		if costs >= 0 {
			total.Add(total, big.NewInt(int64(a.entry(costs, move).Number)))
		}
		state = a.entry(3, move).Number
	}
	if state == 0 || !a.set(5).Contains(state) {
		return nil
	}
	return total
}

func costsItsTotal(a args) bool {
	total := runCost(a, 6)
	return total != nil && total.Cmp(a.big(7)) == 0
}

func someRunAccepts(a args) bool {
	states, symbols := []int{a.number(4)}, a.number(2)
	for _, symbol := range a.numbers(0) {
		if symbol < 1 || symbol > symbols {
			return false
		}
		var next []int
		for _, state := range states {
			next = append(next, a.entry(3, (state-1)*symbols+symbol-1).Set.Members()...)
		}
		states = slices.DeleteFunc(SetOf(next...).Members(), func(state int) bool { return state == 0 })
	}
	return slices.ContainsFunc(states, a.set(5).Contains)
}

func diagramFault(a args) string {
	nodes := a.length(2)
	switch {
	case nodes < 1 || nodes != a.number(1) || a.length(4) != a.number(3) || sameLengths(4, 5, 6)(a) != "":
		return "needs a level for each node, and two ends and a label for each edge"
	case !a.allWithin(4, 1, nodes) || !a.allWithin(6, 0, nodes):
		return "names a node that it does not have"
	}
	for edge := range a.length(4) {
		from, to := a.entry(2, a.entry(4, edge).Number-1).Number, a.length(0)+1
		if node := a.entry(6, edge).Number; node > 0 {
			to = a.entry(2, node-1).Number
		}
		if from < 1 || from > a.length(0) || to != from+1 {
			return "has an edge that does not lead from one level to the next"
		}
	}
	if a.entry(2, 0).Number != 1 {
		return "must have its first node on level 1"
	}
	return ""
}

func onSomePath(a args) bool {
	reached := map[int]bool{1: true}
	for _, value := range a.numbers(0) {
		next := map[int]bool{}
		for edge := range a.length(4) {
			if reached[a.entry(4, edge).Number] && a.entry(5, edge).Set.Contains(value) {
				next[a.entry(6, edge).Number] = true
			}
		}
		reached = next
	}
	return reached[0]
}

func inLexOrder(signature string, allowed ordering) predicate {
	return defined(signature, func(a args) bool { return allowed(slices.Compare(a.numbers(0), a.numbers(1))) })
}

func precedes(first, second int, numbers []int) bool {
	at := slices.Index(numbers, second)
	return at < 0 || slices.Contains(numbers[:at], first)
}

func precedeInChain(a args) bool {
	order, numbers := a.numbers(0), a.numbers(1)
	for i := 1; i < len(order); i++ {
		if !precedes(order[i-1], order[i], numbers) {
			return false
		}
	}
	return true
}

func precedeInTurn(a args) bool {
	numbers := a.numbers(0)
	return !slices.ContainsFunc(numbers, func(n int) bool { return n > 1 && !precedes(n-1, n, numbers) })
}

func windowFault(a args) string {
	if a.number(2) < 0 {
		return "has a window of negative width"
	}
	return ""
}

func windowsFit(a args) bool {
	numbers := a.numbers(3)
	for start := range len(numbers) - a.number(2) + 1 {
		sum := new(big.Int)
		for _, n := range numbers[start : start+a.number(2)] {
			sum.Add(sum, big.NewInt(int64(n)))
		}
		if sum.Cmp(a.big(0)) < 0 || sum.Cmp(a.big(1)) > 0 {
			return false
		}
	}
	return true
}

// counting compares the last argument with the count, in that order.
func counting(allowed ordering) predicate {
	return defined("[i i i", func(a args) bool { return allowed(cmp.Compare(a.number(2), timesIn(a.numbers(0), a.number(1)))) })
}

// covering takes the indices of the arguments that give each value's least and greatest count.
func covering(most int, closed bool) func(args) bool {
	const least = 2
	return func(a args) bool {
		numbers, cover := a.numbers(0), a.numbers(1)
		for i, value := range cover {
			if n := timesIn(numbers, value); n < a.entry(least, i).Number || n > a.entry(most, i).Number {
				return false
			}
		}
		return !closed || SetOf(numbers...).within(SetOf(cover...))
	}
}

func firstIndexFault(places ...int) func(args) string {
	const far = 1 << 60
	return func(a args) string {
		if slices.ContainsFunc(places, func(i int) bool { return !a.allWithin(i, -far, far) }) {
			return "has an index beyond 2^60"
		}
		return ""
	}
}

// fromZero returns indices counted from 0, or nil if one is not among the n from the first.
func fromZero(indices []int, first, n int) []int {
	for i, index := range indices {
		if index < first || index >= first+n {
			return nil
		}
		indices[i] -= first
	}
	return indices
}

func areInverse(a args) bool {
	f, g := fromZero(a.numbers(0), a.number(3), a.length(2)), fromZero(a.numbers(2), a.number(1), a.length(0))
	if f == nil || g == nil || len(f) != len(g) {
		return false
	}
	for i, j := range f {
		if g[j] != i {
			return false
		}
	}
	return true
}

func formOneCycle(a args, partial bool) bool {
	next := fromZero(a.numbers(0), a.number(1), a.length(0))
	if next == nil || !differExcept(slices.Clone(next), nil) {
		return false
	}
	var moved []int
	for node := range next {
		if next[node] != node {
			moved = append(moved, node)
		}
	}
	length := 0
	if len(moved) > 0 {
		for node := next[moved[0]]; length == 0 || node != next[moved[0]]; node = next[node] {
			length++
		}
	}
	return length == len(moved) && (partial || length == len(next))
}

// endsBy reports whether a task, whose duration is not negative, has ended at a moment.
func endsBy(start, duration, moment int) bool {
	return moment >= start && uint64(moment-start) >= uint64(duration)
}

func isNegative(n int) bool { return n < 0 }

func keepWithinCapacity(a args) bool {
	starts, durations, demands := a.numbers(0), a.numbers(1), a.numbers(2)
	if slices.ContainsFunc(slices.Concat(durations, demands), isNegative) {
		return false
	}
	// The load is greatest when some task starts.
	for _, moment := range starts {
		free := a.number(3)
		for i := 0; i < len(starts) && free >= 0; i++ {
			if starts[i] <= moment && !endsBy(starts[i], durations[i], moment) {
				free -= demands[i]
			}
		}
		if free < 0 {
			return false
		}
	}
	return true
}

func neverOverlap(a args, strict bool) bool {
	starts, durations := a.numbers(0), a.numbers(1)
	for j := range starts {
		for i := range j {
			excused := !strict && (durations[i] == 0 || durations[j] == 0)
			if !excused && !endsBy(starts[i], durations[i], starts[j]) && !endsBy(starts[j], durations[j], starts[i]) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(durations, isNegative)
}

package flatzinc

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/integer"
)

var globals = map[string]func(*call){
	"fzn_all_different_int":     func(c *call) { c.Distinct(c.array(0), nil) },
	"fzn_alldifferent_except_0": func(c *call) { c.Distinct(c.array(0), integer.Of(0)) },
	"fzn_alldifferent_except":   func(c *call) { c.Distinct(c.array(0), c.domain(1)) },

	"satomata_table_int": (*call).table, "satomata_table_bool": (*call).table,

	"satomata_regular": (*call).regular, "satomata_cost_regular": (*call).costRegular, "satomata_regular_nfa": (*call).regularNFA,
	"fzn_mdd": (*call).diagram, "fzn_mdd_nondet": (*call).diagram,

	"fzn_lex_less_int":    func(c *call) { c.Lex(c.array(0), c.array(1), true) },
	"fzn_lex_less_bool":   func(c *call) { c.Lex(c.array(0), c.array(1), true) },
	"fzn_lex_lesseq_int":  func(c *call) { c.Lex(c.array(0), c.array(1), false) },
	"fzn_lex_lesseq_bool": func(c *call) { c.Lex(c.array(0), c.array(1), false) },

	"fzn_value_precede_int":       func(c *call) { c.Precede([]int{c.constant(0), c.constant(1)}, c.array(2)) },
	"fzn_value_precede_chain_int": func(c *call) { c.Precede(c.constants(0), c.array(1)) },
	"fzn_seq_precede_chain_int":   func(c *call) { c.PrecedeInTurn(c.array(0)) },
	"fzn_sliding_sum":             func(c *call) { c.Windows(c.array(3), c.constant(2), c.constant(0), c.constant(1)) },

	"fzn_count_eq":  func(c *call) { c.Equate(c.number(2), c.count()) },
	"fzn_count_neq": func(c *call) { c.Differ(integer.False, c.number(2), c.count(), 0, 0) },
	"fzn_count_leq": func(c *call) { c.Differ(integer.True, c.number(2), c.count(), -top, 0) },
	"fzn_count_lt":  func(c *call) { c.Differ(integer.True, c.number(2), c.count(), -top, -1) },
	"fzn_count_geq": func(c *call) { c.Differ(integer.True, c.number(2), c.count(), 0, top) },
	"fzn_count_gt":  func(c *call) { c.Differ(integer.True, c.number(2), c.count(), 1, top) },
	"fzn_among":     func(c *call) { c.Equate(c.number(0), c.Count(c.array(1), c.domain(2))) },

	"fzn_global_cardinality":               func(c *call) { c.cardinality(false) },
	"fzn_global_cardinality_closed":        func(c *call) { c.cardinality(true) },
	"fzn_global_cardinality_low_up":        func(c *call) { c.cardinality(false) },
	"fzn_global_cardinality_low_up_closed": func(c *call) { c.cardinality(true) },

	"satomata_inverse":    func(c *call) { c.Inverse(c.array(0), c.constant(1), c.array(2), c.constant(3)) },
	"satomata_circuit":    func(c *call) { c.Circuit(c.array(0), c.constant(1), false) },
	"satomata_subcircuit": func(c *call) { c.Circuit(c.array(0), c.constant(1), true) },

	"fzn_if_then_else_int": (*call).branch, "fzn_if_then_else_var_int": (*call).branch,
	"fzn_if_then_else_bool": (*call).branchByGates, "fzn_if_then_else_var_bool": (*call).branchByGates,

	"fzn_nvalue":                func(c *call) { c.Variety(c.number(0), c.array(1)) },
	"fzn_diffn":                 func(c *call) { c.Rectangles(c.spans(0, 2), c.spans(1, 3)) },
	"satomata_bin_packing_load": func(c *call) { c.Loads(c.array(0), c.constant(1), c.array(2), c.constants(3)) },

	"fzn_cumulative":         func(c *call) { c.Cumulative(c.tasks(), c.number(3)) },
	"fzn_disjunctive":        func(c *call) { c.Disjunctive(c.spans(0, 1), false) },
	"fzn_disjunctive_strict": func(c *call) { c.Disjunctive(c.spans(0, 1), true) },
}

func (c *call) table() {
	xs := c.array(0)
	c.Table(xs, slices.Collect(slices.Chunk(c.constants(1), len(xs))))
}

func (c *call) regular() {
	xs, symbols, next := c.array(0), c.constant(2), c.constants(3)
	d, err := automata.Build(symbols, c.constant(4), func(state, symbol int) (int, bool) {
		to := next[(state-1)*symbols+symbol]
		return to, to != 0
	}, c.domain(5).Contains)
	if err != nil {
		c.Abandon(err)
	}
	c.Regular(d.Minimize(), xs, slices.Repeat([][]int{slices.Collect(integer.Span(1, symbols).Values())}, len(xs)), false)
}

// walk takes the moves that each entry of an automaton's table makes.
func (c *call) walk(targets func(entry int) []int, cost func(entry int) int) (costs []view) {
	var moves []integer.Move
	symbols := c.constant(2)
	for entry := range c.args[3].Operands {
		for _, to := range targets(entry) {
			if to != 0 {
				moves = append(moves, integer.Move{From: entry/symbols + 1, Value: entry%symbols + 1, To: to, Cost: cost(entry)})
			}
		}
	}
	return c.Walk(c.array(0), func(int) []integer.Move { return moves }, c.constant(4), c.domain(5))
}

func (c *call) costRegular() {
	next, cost := c.constants(3), c.constants(6)
	costs := c.walk(func(entry int) []int { return next[entry : entry+1] }, func(entry int) int { return cost[entry] })
	c.Equate(c.number(7), c.Sum(nil, costs))
}

func (c *call) regularNFA() {
	c.walk(func(entry int) []int { return c.args[3].Operands[entry].Set.Members() }, func(int) int { return 0 })
}

func (c *call) diagram() {
	xs, levels, to := c.array(0), c.constants(2), c.constants(6)
	moves := make([][]integer.Move, len(xs))
	for edge, from := range c.constants(4) {
		level := levels[from-1] - 1
		label := c.Among(xs[level], domainOf(*c.args[5].Operands[edge].Set))
		for _, value := range label {
			moves[level] = append(moves[level], integer.Move{From: from, Value: value, To: to[edge]})
		}
	}
	c.Walk(xs, func(level int) []integer.Move { return moves[level] }, 1, integer.Of(0))
}

func (c *call) count() view {
	value := c.number(1)
	return c.Sum(nil, mapped(c.array(0), func(x view) view { return c.Same(x, value) }))
}

// cardinality takes a count for each value of the cover, or else its least and its greatest.
func (c *call) cardinality(closed bool) {
	xs, cover := c.array(0), c.constants(1)
	covered := integer.Of(cover...)
	for i := 0; i < len(xs) && closed; i++ {
		c.Restrict(xs[i], covered)
	}
	c.Reserve(float64(len(cover)) * float64(len(xs)) / 4)
	counts := mapped(cover, func(value int) view { return c.Count(xs, integer.Of(value)) })
	for i, count := range counts {
		if least := c.args[2].Operands[i]; len(c.args) == 3 {
			c.Equate(c.Number(least), count)
		} else {
			c.Restrict(count, integer.Span(least.Number, c.args[3].Operands[i].Number))
		}
	}
	// That the counts add up is implied, but clause learning is slow to see it.
	if len(c.args) == 3 && covered.Size() == len(cover) {
		outside := c.Count(xs, covered.Complement())
		if n, fixed := c.Fixed(outside); fixed {
			c.Linear(integer.True, nil, counts, len(xs)-n, len(xs)-n)
		} else {
			c.Linear(integer.True, nil, counts, -top, len(xs))
		}
	}
}

func (c *call) branch() {
	conditions, branches, result := c.array(0), c.array(1), c.number(2)
	otherwise := result // where no condition holds, it may be anything
	for i := len(conditions) - 1; i > 0; i-- {
		otherwise = c.Choice(conditions[i], branches[i], otherwise)
	}
	if len(conditions) > 0 {
		c.Element(result, conditions[0], 0, []view{otherwise, branches[0]})
	}
}

// branchByGates lets bounds be inferred through the branches, which are Booleans.
func (c *call) branchByGates() {
	branches, chosen := c.array(1), c.number(2)
	for i, condition := range slices.Backward(c.array(0)) {
		chosen = c.Some(c.Every(condition, branches[i]), c.Every(condition.Not(), chosen))
	}
	c.Equate(c.number(2), chosen)
}

// spans takes the places of two arguments.
func (c *call) spans(starts, durations int) []integer.Task {
	tasks := make([]integer.Task, len(c.args[starts].Operands))
	for i := range tasks {
		tasks[i] = integer.Task{Start: c.Number(c.args[starts].Operands[i]), Duration: c.Number(c.args[durations].Operands[i])}
	}
	return tasks
}

func (c *call) tasks() []integer.Task {
	tasks := c.spans(0, 1)
	for i, demand := range c.array(2) {
		tasks[i].Demand = demand
	}
	return tasks
}

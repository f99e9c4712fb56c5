package integer

// These constraints are automata whose moves are comparisons, which need no list of the values.
// Each is unrolled with a variable for its state at each position.

import (
	"slices"
)

// Lex requires that xs be at most ys in lexicographic order or, if strict, below. A prefix is below the whole.
func (s *System) Lex(xs, ys []View, strict bool) {
	tied := True
	for i := range min(len(xs), len(ys)) {
		x, y, next := xs[i], ys[i], s.NewBool()
		if s.isBoolean(x) && s.isBoolean(y) {
			s.Clause(tied.Not(), x.Not(), y)
			s.Clause(tied.Not(), x.Not(), next)
			s.Clause(tied.Not(), y, next)
		} else {
			s.Clause(tied.Not(), s.AtMost(x, y))
			s.Clause(tied.Not(), s.AtMost(y, x).Not(), next)
		}
		tied = next
	}
	if len(xs) > len(ys) || len(xs) == len(ys) && strict {
		s.Clause(tied.Not())
	}
}

// Precede lets each of the values occur only after the one before it has.
func (s *System) Precede(order []int, xs []View) {
	s.Reserve(float64(len(order)) * float64(len(xs)))
	for j := 1; j < len(order); j++ {
		seen := False
		for _, x := range xs {
			s.Clause(seen, s.Is(x, order[j]).Not())
			seen = s.Some(seen, s.Is(x, order[j-1]))
		}
	}
}

// PrecedeInTurn lets each number above 1 occur only after the one below it has. The state is the highest so far.
func (s *System) PrecedeInTurn(xs []View) {
	highest := False
	for i, x := range xs {
		s.Differ(True, x, highest, -Top, 1)
		next := s.NewVar(Span(0, i+1))
		s.Max(next, highest, x)
		highest = next
	}
}

// Windows requires that each run of so many neighbours add up to between lo and hi.
//
// The sequence is cut into blocks of that width. A window is the end of one block and the start of
// the next, so two running sums for each block serve all the windows that overlap it.
func (s *System) Windows(xs []View, width, lo, hi int) {
	switch {
	case width > len(xs):
		return
	case width <= maxPlainWindow || width == len(xs) || s.mayOverflow(xs):
		for i := 0; i+width <= len(xs); i++ {
			s.addUpTo(xs[i:i+width], lo, hi)
		}
		return
	}
	floor, ceiling := 0, 0 // of a window, and of any part of one
	for _, x := range xs {
		floor, ceiling = min(floor, s.least(x)*width), max(ceiling, s.greatest(x)*width)
	}
	running := func(block []View) []View {
		sums := []View{False}
		for _, x := range block {
			sum := s.Sum(nil, []View{sums[len(sums)-1], x})
			if hi < ceiling {
				s.bound(sum, -Top, max(hi, floor)-floor)
			}
			sums = append(sums, sum)
		}
		return sums
	}
	for start := 0; start+width <= len(xs); start += width {
		block := slices.Clone(xs[start : start+width])
		slices.Reverse(block)
		ends := running(block)
		for i, beginning := range running(xs[start+width : min(start+2*width-1, len(xs))]) {
			s.Linear(True, nil, []View{ends[width-i], beginning}, lo, hi)
		}
	}
}

// addUpTo is for bounds that are limits even at Top or -Top.
func (s *System) addUpTo(xs []View, lo, hi int) {
	if !s.mayOverflow(xs) || max(abs(lo), abs(hi)) < Top {
		s.Linear(True, nil, xs, lo, hi)
		return
	}
	s.Linear(True, nil, append(slices.Clip(xs), Constant(-lo)), 0, Top)
	s.Linear(True, nil, append(slices.Clip(xs), Constant(-hi)), -Top, 0)
}

func (s *System) mayOverflow(xs []View) bool {
	return slices.ContainsFunc(xs, func(x View) bool { return s.magnitude(x) > small })
}

// A Move of an automaton leads from one state to another on a value, at a cost.
type Move struct{ From, Value, To, Cost int }

// Walk requires that xs spell a way from the start to an accepting state, by the moves that each
// position has, and returns what each move costs. There may be several moves on one value.
// A table for each position links the states, and a chain of tables propagates in full.
func (s *System) Walk(xs []View, moves func(position int) []Move, start int, accepting Domain) (costs []View) {
	state := Constant(start)
	for i, x := range xs {
		var rows [][]int
		for _, m := range moves(i) {
			if s.canBe(state, m.From) && s.canBe(x, m.Value) {
				rows = append(rows, []int{m.From, m.Value, m.To, m.Cost})
			}
		}
		column := func(i int) View { return s.NewVar(Of(mapped(rows, func(row []int) int { return row[i] })...)) }
		next, cost := column(2), column(3)
		s.Table([]View{state, x, next, cost}, rows)
		state, costs = next, append(costs, cost)
	}
	s.Restrict(state, accepting)
	return costs
}

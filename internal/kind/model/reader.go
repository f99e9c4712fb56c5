package model

import (
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/automata"
)

// A reader follows one constraint while its cells are filled. It numbers its states anew at each turn that it has a part in.
type reader struct {
	*constraint
	turns      []int // by position
	turn, last int
	// byTurn holds the positions that are yet to be filled, the earliest first, and now those of this turn.
	byTurn, now []int
	// A constraint that reads in order has read so many positions, and holds the codes of those that are waiting.
	read, readBefore       int
	waiting, waitingBefore []int
	// A sum can still gain from least to most.
	least, most int

	before, after []state
	numbers       map[string]uint64
	moves         map[[2]uint64]move
}

// A state is all that matters of the codes that have been read, and the codes of the waiting positions.
type state struct{ summary, held []int }

type move struct {
	to    uint64
	alive bool
}

func newReader(c *constraint, turns map[int]int) *reader {
	r := &reader{constraint: c, turn: -1}
	for position, cell := range c.Scope {
		r.turns = append(r.turns, turns[cell])
		r.byTurn = append(r.byTurn, position)
	}
	slices.SortStableFunc(r.byTurn, func(a, b int) int { return r.turns[a] - r.turns[b] })
	r.last = slices.Max(r.turns)
	var start []int
	switch {
	case c.Shape == sumShape:
		start = []int{0}
		r.least, r.most = c.extremes()
	case c.Shape == regularShape && c.Cyclic: // where each state has got to
		for q := range c.DFA.States() {
			start = append(start, q)
		}
	case c.Shape == regularShape:
		start = []int{automata.Start}
	}
	r.after = []state{{summary: start}}
	return r
}

func (r *reader) inAnyOrder() bool {
	return r.Shape == sumShape || r.Shape == distinctShape && r.Width == 1
}

// begin moves on to a turn, and reports whether that is the first.
func (r *reader) begin(turn int) (first bool) {
	first, r.turn = r.turn < 0, turn
	n := 0
	for n < len(r.byTurn) && r.turns[r.byTurn[n]] == turn {
		n++
	}
	r.now, r.byTurn = r.byTurn[:n], r.byTurn[n:]
	r.before, r.after, r.numbers, r.moves = r.after, nil, map[string]uint64{}, map[[2]uint64]move{}
	if r.Shape == sumShape {
		for _, position := range r.now {
			r.least -= slices.Min(r.Codes[position])
			r.most -= slices.Max(r.Codes[position])
		}
	} else if !r.inAnyOrder() {
		r.readBefore, r.waitingBefore = r.read, r.waiting
		for r.read < len(r.turns) && r.turns[r.read] <= turn {
			r.read++
		}
		r.waiting = slices.DeleteFunc(slices.Concat(r.waiting, r.now), func(position int) bool { return position < r.read })
	}
	return first
}

// step gives this turn's cell a value.
func (r *reader) step(from uint64, value int) (to uint64, alive bool) {
	m, known := r.moves[[2]uint64{from, uint64(value)}]
	if known {
		return m.to, m.alive
	}
	var next state
	if next, m.alive = r.follow(r.before[from], value); m.alive {
		var key []byte
		for _, n := range slices.Concat(next.summary, next.held) {
			key = binary.AppendVarint(key, int64(n))
		}
		if m.to, known = r.numbers[string(key)]; !known {
			m.to = uint64(len(r.after))
			r.numbers[string(key)] = m.to
			r.after = append(r.after, next)
		}
	}
	r.moves[[2]uint64{from, uint64(value)}] = m
	return m.to, m.alive
}

func (r *reader) follow(s state, value int) (next state, alive bool) {
	next.summary = slices.Clone(s.summary)
	if r.Shape == sumShape {
		for _, position := range r.now {
			next.summary[0] += r.Codes[position][value]
		}
		return next, r.settleSum(&next.summary[0])
	}
	if r.inAnyOrder() {
		for _, position := range r.now {
			at, taken := slices.BinarySearch(next.summary, r.Codes[position][value])
			if taken {
				return next, false
			}
			next.summary = slices.Insert(next.summary, at, r.Codes[position][value])
		}
		return next, true
	}
	code := func(position int) int {
		if r.turns[position] == r.turn {
			return r.Codes[position][value]
		}
		return s.held[slices.Index(r.waitingBefore, position)]
	}
	for _, position := range r.waiting {
		next.held = append(next.held, code(position))
	}
	for position := r.readBefore; position < r.read; position++ {
		if r.Shape != regularShape {
			next.summary = append(next.summary, code(position))
			continue
		}
		for i, q := range next.summary {
			next.summary[i] = r.DFA.Next(q, code(position))
		}
	}
	return next, r.admits(next.summary)
}

// settleSum reports whether a sum can still be right. If it is sure to be, it is replaced by the one sum that stands for all such.
func (r *reader) settleSum(sum *int) bool {
	lowest, highest := *sum+r.least, *sum+r.most
	misses := highest < r.Lo || lowest > r.Hi
	within := lowest >= r.Lo && highest <= r.Hi
	switch {
	case r.Negated && misses:
		*sum = r.Hi + 1 - r.least
	case !r.Negated && within:
		*sum = r.Lo - r.least
	}
	if r.Negated {
		return !within
	}
	return !misses
}

func (r *reader) admits(summary []int) bool {
	switch {
	case r.Shape != regularShape:
		return r.constraint.admits(summary)
	case r.turn < r.last:
		return slices.ContainsFunc(summary, func(q int) bool { return q != automata.Dead })
	case !r.Cyclic:
		return r.DFA.Accepting(summary[0])
	}
	// Round a cycle, some state must survive any number of laps.
	return slices.ContainsFunc(summary, func(q int) bool {
		for lap := 0; lap < len(summary) && q != automata.Dead; lap++ {
			q = summary[q]
		}
		return q != automata.Dead
	})
}

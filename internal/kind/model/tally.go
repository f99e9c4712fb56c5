package model

// Cells that no chain of constraints joins are independent, so their counts multiply. A group of cells
// is counted one cell at a time: assignments that leave every constraint in the same state have the
// same continuations, so only their number is kept. For automata and sums those states are few.

import (
	"cmp"
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/disjoint"
	"github.com/satomata/satomata/internal/effort"
)

// A tally counts a model's solutions without listing them, as far as it can.
type tally struct {
	// Product is the number of ways to fill the cells that are Counted.
	Product *big.Int
	Counted []bool

	model *Lowered
	left  []*group
}

// A group is cells, in the order in which they are filled, and all the constraints on them.
type group struct {
	cells       []int
	constraints []*constraint
	// hopeless is set once no number of steps would count it.
	hopeless bool
}

// newTally returns a tally of the solutions that reach a goal, unless that is nil.
func (n *Lowered) newTally(goal *int) *tally {
	constraints := slices.Clone(n.Constraints)
	if goal != nil {
		reached := *n.Objective
		if limit := max(-far, min(*goal, far)); n.model.Objective.Maximize {
			reached.Lo = limit
		} else {
			reached.Hi = limit
		}
		constraints = append(constraints, reached)
	}
	t := &tally{Product: big.NewInt(1), Counted: make([]bool, len(n.Cells)), model: n}
	joined := disjoint.Sets(nil).Reset(len(n.Cells))
	for _, c := range constraints {
		for _, cell := range c.Scope {
			joined.Join(int32(c.Scope[0]), int32(cell))
		}
	}
	groups := make([]group, len(n.Cells)) // by leader
	for cell := range n.Cells {
		g := &groups[joined.Find(int32(cell))]
		g.cells = append(g.cells, cell)
	}
	for i, c := range constraints {
		if len(c.Scope) > 0 {
			g := &groups[joined.Find(int32(c.Scope[0]))]
			g.constraints = append(g.constraints, &constraints[i])
		} else if !c.admits(nil) {
			t.Product.SetInt64(0)
		}
	}
	for _, g := range groups {
		if g.cells != nil {
			t.left = append(t.left, new(n.ordered(g)))
		}
	}
	return t
}

// ordered fills variables one after another or side by side, whichever keeps constraints open for less long.
func (n *Lowered) ordered(g group) group {
	abreast := slices.Clone(g.cells)
	slices.SortStableFunc(abreast, func(a, b int) int { return cmp.Compare(n.Cells[a].Index, n.Cells[b].Index) })
	openFor := func(order []int) (total int) {
		turns := turnsOf(order)
		for _, c := range g.constraints {
			first, last := len(order), 0
			for _, cell := range c.Scope {
				first, last = min(first, turns[cell]), max(last, turns[cell])
			}
			total += last - first
		}
		return total
	}
	if openFor(abreast) < openFor(g.cells) {
		g.cells = abreast
	}
	return g
}

func turnsOf(order []int) map[int]int {
	turns := make(map[int]int, len(order))
	for turn, cell := range order {
		turns[cell] = turn
	}
	return turns
}

// isDone reports whether Product is the number of all solutions.
func (t *tally) isDone() bool { return len(t.left) == 0 || t.Product.Sign() == 0 }

// advance counts each group that takes at most the effort and fits in memory. It reports whether more effort might count another.
func (t *tally) advance(ctx context.Context, allowed effort.Amount) (goesOn bool, err error) {
	t.left = slices.DeleteFunc(t.left, func(g *group) bool {
		count := t.count(ctx, g, allowed.Buys(tallyStepPrice))
		goesOn = goesOn || count == nil && !g.hopeless
		if count == nil {
			return false
		}
		t.Product.Mul(t.Product, count)
		for _, cell := range g.cells {
			t.Counted[cell] = true
		}
		return true
	})
	return goesOn, ctx.Err()
}

// count returns nil if it gives up.
func (t *tally) count(ctx context.Context, g *group, steps int) *big.Int {
	if g.hopeless = g.hopeless || slices.ContainsFunc(g.constraints, func(c *constraint) bool { return c.Shape == nestedShape }); g.hopeless {
		return nil
	}
	turns, room := turnsOf(g.cells), maxLayerBytes
	readers := make([][]*reader, len(g.cells))
	for _, c := range g.constraints {
		// The other shapes remember whole cells, so their states soon double at each.
		if c.Shape != sumShape && c.Shape != regularShape {
			room = maxDoublingBytes
		}
		r := newReader(c, turns)
		for _, turn := range slices.Compact(slices.Sorted(slices.Values(r.turns))) {
			readers[turn] = append(readers[turn], r)
		}
	}
	// A key holds the state of each open reader, in order.
	layer := map[string]*big.Int{"": big.NewInt(1)}
	var open []*reader
	taken := 0
	for turn, cell := range g.cells {
		before, values := len(open), len(t.model.Cells[cell].Values)
		for _, r := range readers[turn] {
			if r.begin(turn) {
				open = append(open, r)
			}
		}
		next, bytes := map[string]*big.Int{}, 0
		var key []byte
		for states, ways := range layer {
			for value := range values {
				var alive bool
				if key, alive = advance(key[:0], open, before, []byte(states), turn, value); !alive {
					continue
				}
				if sum := next[string(key)]; sum != nil {
					sum.Add(sum, ways)
				} else {
					next[string(key)] = new(big.Int).Set(ways)
					bytes += bytesPerState + len(key) + ways.BitLen()/8 + bytesPerReader*len(readers[turn])
				}
			}
			g.hopeless = bytes > room
			if taken += values * (1 + len(open)/readersPerStep); taken > steps || g.hopeless || ctx.Err() != nil {
				return nil
			}
		}
		layer = next
		open = slices.DeleteFunc(open, func(r *reader) bool { return r.last == turn })
	}
	return cmp.Or(layer[""], new(big.Int))
}

// advance appends the states of the readers that stay open. Those after the first so many have just opened.
func advance(key []byte, open []*reader, before int, states []byte, turn, value int) (next []byte, alive bool) {
	for i, r := range open {
		var state uint64
		if i < before {
			var size int
			state, size = binary.Uvarint(states)
			states = states[size:]
		}
		if r.turn == turn {
			if state, alive = r.step(state, value); !alive {
				return key, false
			}
		}
		if r.last > turn {
			key = binary.AppendUvarint(key, state)
		}
	}
	return key, true
}

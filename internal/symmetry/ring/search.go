package ring

// The search is that of Flener and Pearson, "Solving necklace constraint
// problems". It fills positions from left to right and keeps only sequences
// that can still be the least of their class. With renaming alone it is their
// Algorithm 1, with rotation alone Algorithm 2, and with both Algorithm 3, or
// 3′ if only some symbols may swap.

import (
	"context"
	"errors"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// ErrBudget reports a search that used up its nodes.
var ErrBudget = errors.New("the search ran out of nodes")

// A Search lists the least sequence of each class, in lexicographic order.
type Search struct {
	Ring    Ring
	Probing string // one of Probings; empty is the first
	// Rules, if not nil, must accept the sequence. If Cyclic, it must instead
	// accept every factor of the repeated sequence from its start state.
	Rules  *automata.DFA
	Cyclic bool
	// Quota[c][a] limits symbol a over the positions that are c modulo len(Quota).
	Quota    [][]problem.Range
	MaxNodes int64 // 0 for no limit
	// Unprobed leaves out the comparisons with turns, which cost the length at each node.
	// Where turns keep the rules, the first sequence is the same: the least of all is the least of its class.
	Unprobed bool

	// Leaves counts values tried at the last position, and Periodic those of
	// them whose period divides the length.
	Nodes, Leaves, Periodic int64

	ctx   context.Context
	yield func([]int) error
	x     []int
	quota *quota
	*prober
}

// Run yields each sequence, in a slice that is reused.
func (s *Search) Run(ctx context.Context, yield func([]int) error) error {
	s.ctx = ctx
	s.yield = yield
	s.x = make([]int, s.Ring.Length)
	s.prober = newProber(s.Ring, s.Probing, s.x)
	if s.Unprobed {
		s.mode, s.turns = "leaf", nil
	}
	s.quota = newQuota(s.Quota, s.Ring.Length)
	if !s.quota.feasible() {
		return nil
	}
	return s.extend(0, 1, automata.Start)
}

// Count returns the number of sequences, or with an error the number so far.
func (s *Search) Count(ctx context.Context) (count int64, err error) {
	if s.isOfPlainNecklaces() {
		err = s.countNecklaces(ctx)
		return s.Periodic, err
	}
	err = s.Run(ctx, func([]int) error {
		count++
		return nil
	})
	return count, err
}

// extend tries each value at position j. The prefix before it repeats with the
// given period, and has taken the rules to the given state.
func (s *Search) extend(j, period, state int) error {
	s.Nodes++
	if s.Nodes == s.MaxNodes {
		return ErrBudget
	} else if s.Nodes%nodesPerCheck == 0 && s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	// A smaller value than the one a period ago would make some rotation smaller.
	least := 0
	if s.Ring.Step == 1 && j > 0 {
		least = s.x[j-period]
	}
	for value := least; value < s.Ring.Symbols; value, period = value+1, j+1 {
		next := state
		if s.Rules != nil {
			next = s.Rules.Next(state, value)
		}
		if next == automata.Dead || !s.inOrder(value) || !s.quota.take(j, value) {
			continue
		}
		s.place(j, value)
		var err error
		if j == len(s.x)-1 {
			err = s.finish(period, next)
		} else if s.probe(j) {
			err = s.extend(j+1, period, next)
		}
		if err != nil {
			return err
		}
		s.lift(j)
		s.quota.release(j, value)
	}
	return nil
}

func (s *Search) finish(period, state int) error {
	s.Leaves++
	if s.Ring.Step == 1 && len(s.x)%period != 0 {
		return nil
	}
	s.Periodic++
	if !s.obeysRules(state) || !s.probeLeaf() {
		return nil
	}
	return s.yield(s.x)
}

func (s *Search) obeysRules(state int) bool {
	if s.Rules == nil || !s.Cyclic {
		return s.Rules == nil || s.Rules.Accepting(state)
	}
	// Each lap either dies, or comes to a state that it has come to before.
	for laps := s.Rules.States(); laps > 0 && state != automata.Dead; laps-- {
		before := state
		state = s.Rules.Run(state, s.x)
		if state == before {
			break
		}
	}
	return state != automata.Dead
}

package schedule

// A machine reads the cycle day by day, under all the rules that are automata at once. Its state
// holds the column, the state of the sequence rules, one week in progress for each weekday that
// the column can be, the last days of each window, and how much of each priced sequence they
// match. All of that depends only on the latest days, so a valid cycle leads back to the state in which it began.

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// graphDetail says which of the rules that multiply the states are kept.
type graphDetail struct {
	Gap bool
	// Windows is the days of the longest that is kept.
	Windows int
	// MaxStates, if positive, gives up sooner than usual.
	MaxStates int
}

// allWindows keeps every window.
const allWindows = math.MaxInt

// unseen is the state of a week rule before its first week begins.
const unseen = -2

// A move is what reading a symbol does.
type move struct {
	to int32 // a state's number, automata.Dead, or unseen if it has not been worked out
	// busy counts the weeks that end without a free weekend. The penalty is for all lanes together.
	busy    int32
	penalty int
}

type machine struct {
	*plan
	symbols, week, stride int
	// rules ends in that for a free weekend, if countsFree.
	rules      []weekRule
	countsFree bool
	// every and pricedEvery are as in the plan, or 0 if the gap is not tracked.
	every, pricedEvery int
	windows            []trackedWindow
	sequences          []sequence

	states  [][]int
	numbers map[string]int32
	moves   []move
	key     []byte
}

func newMachine(n *plan, detail graphDetail) *machine {
	m := &machine{plan: n, symbols: len(n.Shifts) + 1, week: n.WeekLength(), stride: strideOf(n.Schedule), numbers: map[string]int32{}}
	m.rules = slices.DeleteFunc(slices.Clone(n.WeekRules), func(r weekRule) bool { return !n.matters(r.Penalty) })
	if m.countsFree = n.asks(problem.MostFreeWeekends) || n.freeEvery() > 0 || n.pricedEvery() > 0; m.countsFree {
		m.rules = append(m.rules, weekRule{DFA: n.Free})
	}
	if detail.Gap {
		m.every, m.pricedEvery = max(n.freeEvery(), 0), n.pricedEvery()
	}
	if n.asks(problem.LeastPenalty) {
		m.sequences = n.Priced
	}
	for _, w := range n.Windows {
		if w.Days <= detail.Windows && n.matters(w.Penalty) {
			m.windows = append(m.windows, track(w))
		}
	}
	start := []int{0, automata.Start}
	for weekday := 0; weekday < m.week && len(m.rules) > 0; weekday += m.stride {
		for _, r := range m.rules {
			state := unseen
			if weekday == r.Start {
				state = r.begin(m.symbols - 1)
			}
			start = append(start, state)
		}
		start = append(start, 0)
	}
	m.number(slices.Concat(start, slices.Repeat([]int{noDaysYet}, len(m.windows)), make([]int, len(m.sequences))))
	return m
}

// begin returns the state on the first morning of a week.
func (r weekRule) begin(eve int) int {
	if r.Eve {
		return r.Next(automata.Start, eve)
	}
	return automata.Start
}

func (m *machine) number(state []int) int32 {
	m.key = m.key[:0]
	for _, value := range state {
		m.key = binary.AppendVarint(m.key, int64(value))
	}
	number, known := m.numbers[string(m.key)]
	if !known {
		number = int32(len(m.states))
		m.numbers[string(m.key)] = number
		m.states = append(m.states, state)
		for range m.symbols {
			m.moves = append(m.moves, move{to: unseen})
		}
	}
	return number
}

func (m *machine) column(state int32) int { return m.states[state][0] }

// mayEnd reports whether a roster that does not wrap can end in a state.
func (m *machine) mayEnd(state int32) bool {
	return m.column(state) == 0 && m.Rules.Accepting(m.states[state][1])
}

func (m *machine) read(state int32, symbol int) move {
	at := int(state)*m.symbols + symbol
	if m.moves[at].to == unseen {
		found := m.step(m.states[state], symbol)
		m.moves[at] = found
	}
	return m.moves[at]
}

func (m *machine) step(now []int, symbol int) (found move) {
	dead := move{to: automata.Dead}
	sequence := m.Rules.Next(now[1], symbol)
	if sequence == automata.Dead {
		return dead
	}
	next := make([]int, len(now))
	next[0], next[1] = (now[0]+1)%m.Stagger(), sequence
	width := len(m.rules) + 1
	for weekday := now[0] % m.stride; weekday < m.week && len(m.rules) > 0; weekday += m.stride {
		from, to := 2+weekday/m.stride*width, 2+(weekday+1)%m.week/m.stride*width
		if !m.stepWeek(now[from:from+width], next[to:to+width], weekday, symbol, &found) {
			return dead
		}
	}
	// The teams' weeks, all lanes together, hold each day of the cycle so many times.
	at, times := len(now)-len(m.windows)-len(m.sequences), m.week/m.stride
	for _, w := range m.windows {
		var broken bool
		if next[at], broken = w.read(now[at], symbol); broken && w.Penalty == 0 {
			return dead
		}
		if at++; broken {
			found.penalty += w.Penalty * times
		}
	}
	for i, s := range m.sequences {
		matched, occurs := s.read(uint64(now[at+i]), symbol)
		if next[at+i] = int(matched); occurs {
			found.penalty += s.Penalty * times
		}
	}
	found.to = m.number(next)
	return found
}

// stepWeek moves one week in progress, which is the states of the rules and then the weeks since a free weekend.
func (m *machine) stepWeek(now, next []int, weekday, symbol int, found *move) (alive bool) {
	gap := len(m.rules)
	next[gap] = now[gap]
	for i, r := range m.rules {
		state := now[i]
		if state >= 0 {
			state = r.Next(state, symbol)
		}
		isFree, broken := m.countsFree && i == gap-1, state == automata.Dead
		ends := (weekday+1)%m.week == r.Start
		// A roster that does not wrap may stop within a week, which then does not count.
		willEnd := ends || !m.NoWrap || r.Start == 0
		if broken && willEnd && r.Penalty == 0 && !isFree {
			return false
		}
		next[i] = state
		if !ends {
			continue
		}
		next[i] = r.begin(symbol)
		switch {
		case isFree && broken:
			found.busy++
			next[gap] = min(now[gap]+1, max(m.every, m.pricedEvery))
			if m.pricedEvery > 0 && next[gap] >= m.pricedEvery {
				found.penalty += m.Weekends.Penalty
			}
		case isFree:
			next[gap] = 0
		case broken:
			found.penalty += r.Penalty
		}
	}
	return m.every == 0 || next[gap] < m.every
}

package schedule

// A machine reads the cycle day by day, under all the rules that are automata at once. Its state
// holds the column, the state of the sequence rules, one week in progress for each weekday that
// the column can be, and the last days of each window. All of that depends only on the latest
// days, so a valid cycle leads back to the state in which it began.

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// graphDetail says which of the rules that multiply the states are kept.
type graphDetail struct {
	Gap, Windows bool
	// MaxStates, if positive, gives up sooner than usual.
	MaxStates int
}

const (
	// unseen is the state of a week rule before its first Monday.
	unseen = -2
	// maxTrackedWindow is the most days of a window that a state can hold.
	maxTrackedWindow = 62
)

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
	every      int // 0 if the gap is not tracked
	windows    []problem.Limit
	members    [][]int

	states  [][]int
	numbers map[string]int32
	moves   []move
	key     []byte
}

func newMachine(n *plan, detail graphDetail) *machine {
	m := &machine{plan: n, symbols: len(n.Shifts) + 1, week: n.WeekLength(), stride: strideOf(n.Schedule), numbers: map[string]int32{}}
	priced := n.asks(problem.LeastPenalty)
	m.rules = slices.DeleteFunc(slices.Clone(n.WeekRules), func(r weekRule) bool { return r.Penalty > 0 && !priced })
	if m.countsFree = n.asks(problem.MostFreeWeekends) || n.freeEvery() > 0; m.countsFree {
		m.rules = append(m.rules, weekRule{DFA: n.Free})
	}
	if detail.Gap {
		m.every = max(n.freeEvery(), 0)
	}
	for _, l := range n.Windows {
		if detail.Windows && (l.Penalty == 0 || priced) {
			m.windows, m.members = append(m.windows, l), append(m.members, membersOf(n.Schedule, l.Count))
		}
	}
	start := []int{0, automata.Start}
	for weekday := 0; weekday < m.week && len(m.rules) > 0; weekday += m.stride {
		for _, r := range m.rules {
			state := unseen
			if weekday == 0 {
				state = r.begin(m.symbols - 1)
			}
			start = append(start, state)
		}
		start = append(start, 0)
	}
	m.number(append(start, slices.Repeat([]int{1}, len(m.windows))...))
	return m
}

// begin returns the state on Monday morning.
func (r weekRule) begin(sunday int) int {
	if r.Eve {
		return r.Next(automata.Start, sunday)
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
		if !m.stepWeek(now[from:from+width], next[to:to+width], weekday == m.week-1, symbol, &found) {
			return dead
		}
	}
	for i, l := range m.windows {
		// The days so far are bits, after a leading one.
		at := len(now) - len(m.windows) + i
		days := uint(now[at]<<1 | m.members[i][symbol])
		count, full := bits.OnesCount(days)-1, bits.Len(days) > l.Window
		if full {
			days = days&(1<<(l.Window-1)-1) | 1<<(l.Window-1)
		}
		if full && (count < l.Range.Min || count > l.Range.Max) {
			if l.Penalty == 0 {
				return dead
			}
			found.penalty += l.Penalty * m.week / m.stride
		}
		next[at] = int(days)
	}
	found.to = m.number(next)
	return found
}

// stepWeek moves one week in progress, which is the states of the rules and then the weeks since a free weekend.
func (m *machine) stepWeek(now, next []int, isSunday bool, symbol int, found *move) (alive bool) {
	gap := len(m.rules)
	next[gap] = now[gap]
	for i, r := range m.rules {
		state := now[i]
		if state >= 0 {
			state = r.Next(state, symbol)
		}
		isFree, broken := m.countsFree && i == gap-1, state == automata.Dead
		if broken && r.Penalty == 0 && !isFree {
			return false
		}
		next[i] = state
		if !isSunday {
			continue
		}
		next[i] = r.begin(symbol)
		switch {
		case isFree && broken:
			found.busy++
			next[gap] = min(now[gap]+1, m.every)
		case isFree:
			next[gap] = 0
		case broken:
			found.penalty += r.Penalty
		}
	}
	return m.every == 0 || next[gap] < m.every
}

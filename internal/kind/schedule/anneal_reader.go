package schedule

// The rules' automaton dies at the first fault, which says nothing of how far a cycle is from being right.
// This one reads on from the longest run of the latest days that has no fault, as Aho and Corasick's does.
// It thus counts each shortest sequence that is forbidden, and a block that is too long once for each day too many.

import (
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/effort"
)

// A faultReader takes one more symbol than the rules do, which ends a roster that does not wrap.
type faultReader struct {
	symbols int
	next    []int32
	// faults is 1 for the states that a fault leads to.
	faults []int
}

func newFaultReader(rules *automata.DFA) (*faultReader, error) {
	type reading struct {
		// runs holds the rules' state after each run of the latest days, from the longest to that of none.
		runs     string
		hasFault bool
	}
	const width = 4
	end := rules.Symbols()
	step := func(r reading, symbol int) (next reading, _ bool) {
		var states []int
		for run := range slices.Chunk([]byte(r.runs), width) {
			states = append(states, int(binary.BigEndian.Uint32(run)))
		}
		states = append(states, automata.Start)
		if symbol == end {
			return reading{hasFault: !rules.Accepting(states[0])}, true
		}
		var runs []byte
		for i, state := range states {
			if states[i] = rules.Next(state, symbol); states[i] != automata.Dead && !slices.Contains(states[:i], states[i]) {
				runs = binary.BigEndian.AppendUint32(runs, uint32(states[i]))
			}
		}
		return reading{string(runs), states[0] == automata.Dead}, true
	}
	d, err := automata.Build(end+1, reading{}, step, func(r reading) bool { return r.hasFault })
	if err != nil {
		return nil, err
	}
	reader := &faultReader{symbols: end + 1, faults: make([]int, d.States())}
	for state := range d.States() {
		if d.Accepting(state) {
			reader.faults[state] = 1
		}
		for symbol := range reader.symbols {
			reader.next = append(reader.next, int32(d.Next(state, symbol)))
		}
	}
	return reader, nil
}

func (r *faultReader) read(state int32, symbol uint8) int32 {
	return r.next[int(state)*r.symbols+int(symbol)]
}

// unread is the state after a day that has not been read yet.
const unread = -1

func (s *score) readSequence() {
	s.states = slices.Repeat([]int32{unread}, len(s.days))
	s.rereadSequence(stretch{0, s.days})
}

func (s *score) stateBefore(day int) int32 {
	if state := s.states[s.wrap(day-1)]; state != unread && (day > 0 || !s.NoWrap) {
		return state
	}
	return automata.Start
}

// faultsOn counts those that end on a day, by the state after it.
func (s *score) faultsOn(day int, state int32) int {
	faults := s.reader.faults[state]
	if s.NoWrap && day == len(s.days)-1 {
		faults += s.reader.faults[s.reader.read(state, uint8(s.symbols))]
	}
	return faults
}

// rereadSequence goes on beyond a stretch until the reader is in the state that it was in before.
func (s *score) rereadSequence(c stretch) {
	read := 0
	for at := c.start; read < 2*len(s.days); at, read = s.wrap(at+1), read+1 {
		before, state := s.states[at], s.reader.read(s.stateBefore(at), s.days[at])
		if state == before && read >= len(c.days) {
			break
		}
		if s.states[at] = state; before != unread {
			s.counts[sequenceFault] -= s.faultsOn(at, before)
		}
		s.counts[sequenceFault] += s.faultsOn(at, state)
	}
	s.spent += effort.Of(read, rereadPrice)
}

// sequenceFaultsWith returns about how many more there would be with a stretch. It changes nothing.
func (s *score) sequenceFaultsWith(c stretch) (more int) {
	r, at, state := s.reader, c.start, s.stateBefore(c.start)
	for _, symbol := range c.days {
		state = r.read(state, symbol)
		more += r.faults[state] - r.faults[s.states[at]]
		at = s.wrap(at + 1)
	}
	for range s.week {
		if state = r.read(state, s.days[at]); state == s.states[at] {
			break
		}
		more += r.faults[state] - r.faults[s.states[at]]
		at = s.wrap(at + 1)
	}
	s.spent += effort.Of(len(c.days), rereadPrice)
	return more
}

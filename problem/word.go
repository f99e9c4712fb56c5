package problem

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Word is a string given by a grammar: a straight-line program with powers.
// Words share their parts and never change, so one of astronomical length can
// be small.
type Word struct {
	text   string
	parts  []*Word
	times  *big.Int // if not nil, the one part is repeated
	length *big.Int
}

// Text returns the word that s spells.
func Text(s string) *Word {
	return &Word{text: s, length: big.NewInt(int64(utf8.RuneCountInString(s)))}
}

// Concat returns the words written one after another.
func Concat(words ...*Word) *Word {
	w := &Word{length: new(big.Int)}
	for _, part := range words {
		if part.length.Sign() > 0 {
			w.parts = append(w.parts, part)
			w.length.Add(w.length, part.length)
		}
	}
	if len(w.parts) == 1 {
		return w.parts[0]
	}
	return w
}

// Repeat returns w written the given number of times.
func Repeat(w *Word, times *big.Int) *Word {
	if times.Sign() <= 0 || w.length.Sign() == 0 {
		return Text("")
	}
	if times.IsInt64() && times.Int64() == 1 {
		return w
	}
	return &Word{parts: []*Word{w}, times: new(big.Int).Set(times), length: new(big.Int).Mul(w.length, times)}
}

// Len returns the number of letters.
func (w *Word) Len() *big.Int { return new(big.Int).Set(w.length) }

// Rule returns the top of the grammar: the word is text if there are no parts,
// its one part repeated if times is not nil, and otherwise its parts in order.
// The caller must change none of them.
func (w *Word) Rule() (text string, parts []*Word, times *big.Int) { return w.text, w.parts, w.times }

// Expand spells the word out, if it has at most limit letters.
func (w *Word) Expand(limit int) (string, bool) {
	if !w.length.IsInt64() || w.length.Int64() > int64(limit) {
		return "", false
	}
	if w.parts == nil {
		return w.text, true
	}
	var s strings.Builder
	w.write(&s)
	return s.String(), true
}

func (w *Word) write(s *strings.Builder) {
	start := s.Len()
	s.WriteString(w.text)
	for _, part := range w.parts {
		part.write(s)
	}
	if w.times != nil {
		s.WriteString(strings.Repeat(s.String()[start:], int(w.times.Int64())-1))
	}
}

// Equal reports whether two grammars spell the same string. Long words are not expanded.
func (w *Word) Equal(other *Word) bool {
	if w.length.Cmp(other.length) != 0 {
		return false
	}
	if w.times == nil && other.times == nil && w.text == other.text && slices.Equal(w.parts, other.parts) || w == other {
		return true
	}
	if text, ok := w.Expand(shortWord); ok {
		otherText, _ := other.Expand(shortWord)
		return text == otherText
	}
	return equalByRecompression(w, other)
}

// cut returns the first n letters of w, which has at least so many, and the rest.
func (w *Word) cut(n *big.Int) (head, tail *Word) {
	switch {
	case n.Cmp(w.length) == 0:
		return w, Text("")
	case w.parts == nil:
		letters := []rune(w.text)
		return Text(string(letters[:n.Int64()])), Text(string(letters[n.Int64():]))
	case w.times != nil:
		whole, rest := new(big.Int).QuoRem(n, w.parts[0].length, new(big.Int))
		head, tail = w.parts[0].cut(rest)
		after := new(big.Int).Sub(w.times, whole)
		return Concat(Repeat(w.parts[0], whole), head), Concat(tail, Repeat(w.parts[0], after.Sub(after, big.NewInt(1))))
	}
	i := 0
	rest := new(big.Int).Set(n)
	for ; rest.Cmp(w.parts[i].length) >= 0; i++ {
		rest.Sub(rest, w.parts[i].length)
	}
	head, tail = w.parts[i].cut(rest)
	return Concat(Concat(w.parts[:i]...), head), Concat(tail, Concat(w.parts[i+1:]...))
}

// A reader is a deterministic machine that can read a word without expanding it.
type reader struct {
	step func(state int, letter rune) int
	memo map[readerKey]int
}

type readerKey struct {
	word  *Word
	state int
}

func read(w *Word, state int, step func(state int, letter rune) int) int {
	return (&reader{step, map[readerKey]int{}}).read(w, state)
}

func (r *reader) read(w *Word, state int) int {
	key := readerKey{w, state}
	if end, ok := r.memo[key]; ok {
		return end
	}
	for _, letter := range w.text {
		state = r.step(state, letter)
	}
	if w.times != nil {
		state = r.readRepeated(w.parts[0], w.times, state)
	} else {
		for _, part := range w.parts {
			state = r.read(part, state)
		}
	}
	r.memo[key] = state
	return state
}

// readRepeated skips ahead once a state comes round again.
func (r *reader) readRepeated(w *Word, times *big.Int, state int) int {
	var states []int
	seenAt := map[int]int{}
	for !times.IsInt64() || int64(len(states)) < times.Int64() {
		if first, ok := seenAt[state]; ok {
			left := new(big.Int).Sub(times, big.NewInt(int64(first)))
			return states[first+int(left.Mod(left, big.NewInt(int64(len(states)-first))).Int64())]
		}
		seenAt[state] = len(states)
		states = append(states, state)
		state = r.read(w, state)
	}
	return state
}

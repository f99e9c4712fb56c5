// Package regular explores regular languages over all of SMT-LIB's letters, without building their automata first.
//
// A language is an expression, and is also a state of an automaton: its arcs lead to its partial
// derivatives, in Antimirov's sense. Only what lies under a complement is determinised, and only
// as far as a search goes. Equal expressions are stored once, so the states are finitely many.
package regular

import (
	"encoding/binary"
	"slices"

	"github.com/satomata/satomata/problem"
)

// A Language is a number in a [Store].
type Language int32

// Every store has these.
const (
	None Language = iota
	Empty
	One // any one letter
	All
)

// Endless is a length or a count without a bound. Lengths that are greater are rounded to it.
const Endless = 1 << 60

type operator uint8

const (
	opLetters operator = iota
	opConcat
	opUnion
	opIntersect
	opComplement
	opLoop
	opBetween       // the words that lead from sub[0] to sub[1]
	opQuotient      // the words that sub[0] holds once the letter min is added
	opPreimage      // the words that are in sub[0] once each match of sub[1] is replaced by a word of sub[2]
	opLoosePreimage // the same, for any factors of sub[1]
	opBegun         // the words in which no match of sub[1] ends, and that start with no word of sub[0]
)

type node struct {
	op       operator
	sub      []Language
	letters  Letters
	min, max int

	nullable bool
	// No word is shorter or longer than these.
	shortest, longest int
	// distance guesses how many letters it takes to accept.
	distance int

	arcs     []Arc
	explored bool
}

// A Store holds languages, and what has been found out about them.
type Store struct {
	// Spend is told of work as it is done. It may panic to end that work, and the store stays sound.
	Spend func(steps int)

	nodes   []*node
	bytes   int
	numbers map[string]Language
	key     []byte
	loaded  map[*problem.Regex]Language
	samples map[Language]Sample
}

// NewStore returns a store whose work has no limit.
func NewStore() *Store {
	s := &Store{Spend: func(int) {}, numbers: map[string]Language{}, loaded: map[*problem.Regex]Language{}, samples: map[Language]Sample{}}
	s.intern(node{op: opUnion})
	s.intern(node{op: opConcat})
	s.Letters(AnyLetter)
	s.Loop(One, 0, Endless)
	return s
}

// Bytes returns about how much memory the store holds.
func (s *Store) Bytes() int { return s.bytes }

// Nullable reports whether l holds the empty word.
func (s *Store) Nullable(l Language) bool { return s.nodes[l].nullable }

// Lengths returns bounds on the lengths of l's words, which need not be tight.
func (s *Store) Lengths(l Language) (shortest, longest int) {
	return s.nodes[l].shortest, s.nodes[l].longest
}

// Starred reports whether l is all the words over some letters, and returns those.
func (s *Store) Starred(l Language) (Letters, bool) {
	n := s.nodes[l]
	if n.op != opLoop || n.min > 0 || n.max < Endless || s.nodes[n.sub[0]].op != opLetters {
		return nil, false
	}
	return s.nodes[n.sub[0]].letters, true
}

func (s *Store) intern(n node) Language {
	key := append(s.key[:0], byte(n.op))
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(n.min)), uint64(n.max))
	for _, sub := range n.sub {
		key = binary.AppendUvarint(key, uint64(sub))
	}
	for _, letter := range n.letters {
		key = binary.AppendUvarint(key, uint64(letter))
	}
	s.key = key
	s.Spend(stepsPerLookUp + len(n.sub))
	if l, ok := s.numbers[string(key)]; ok {
		return l
	}
	name, stored := string(key), new(n)
	s.measure(stored)
	l := None
	if stored.shortest <= stored.longest || len(s.nodes) == 0 {
		l = Language(len(s.nodes))
		s.nodes = append(s.nodes, stored)
	}
	s.numbers[name] = l
	s.bytes += bytesPerNode + len(name) + 4*(cap(n.sub)+cap(n.letters))
	return l
}

func times(a, b int) int {
	if a > 0 && b > Endless/a {
		return Endless
	}
	return a * b
}

func (s *Store) measure(n *node) {
	switch n.op {
	case opLetters:
		n.shortest, n.longest, n.distance = 1, 1, 1
	case opUnion:
		n.shortest, n.longest, n.distance = Endless, -1, Endless
	case opConcat:
		n.nullable = true
	case opIntersect, opBegun:
		n.nullable, n.longest = true, Endless
	case opPreimage, opLoosePreimage:
		target := s.nodes[n.sub[0]]
		n.nullable, n.longest, n.distance = target.nullable, Endless, target.distance
	}
	for _, l := range n.sub {
		switch sub := s.nodes[l]; n.op {
		case opUnion:
			n.nullable = n.nullable || sub.nullable
			n.shortest, n.longest, n.distance = min(n.shortest, sub.shortest), max(n.longest, sub.longest), min(n.distance, sub.distance)
		case opConcat:
			n.nullable = n.nullable && sub.nullable
			n.shortest, n.longest, n.distance = n.shortest+sub.shortest, n.longest+sub.longest, n.distance+sub.distance
		case opIntersect:
			n.nullable = n.nullable && sub.nullable
			n.shortest, n.longest, n.distance = max(n.shortest, sub.shortest), min(n.longest, sub.longest), n.distance+sub.distance
		case opComplement:
			n.nullable, n.longest = !sub.nullable, Endless
		case opLoop:
			n.nullable = n.min == 0
			n.shortest, n.longest, n.distance = times(n.min, sub.shortest), times(n.max, sub.longest), times(n.min, sub.distance)
		case opQuotient:
			n.nullable = s.Nullable(s.Derive(l, rune(n.min)))
			n.shortest, n.longest, n.distance = max(sub.shortest-1, 0), shorter(sub.longest, 1), sub.distance-1
		}
		n.shortest, n.longest, n.distance = min(n.shortest, Endless), min(n.longest, Endless), min(n.distance, Endless)
	}
	if n.op == opBetween {
		from, to := s.nodes[n.sub[0]], s.nodes[n.sub[1]]
		n.nullable, n.longest, n.distance = from == to, shorter(from.longest, to.shortest), from.distance-to.distance
		// The target's bounds say nothing if it holds no word, but then no such path is of use.
		if to.longest < Endless {
			n.shortest = max(from.shortest-to.longest, 0)
		}
	}
	if n.nullable {
		n.distance = 0
	} else {
		n.shortest, n.distance = max(n.shortest, 1), max(n.distance, 1)
	}
}

func shorter(length, by int) int {
	if length == Endless {
		return length
	}
	return length - by
}

// Letters returns the words of one letter from a set.
func (s *Store) Letters(set Letters) Language {
	if len(set) == 0 {
		return None
	}
	return s.intern(node{op: opLetters, letters: set})
}

// Text returns the language of one word.
func (s *Store) Text(letters []rune) Language {
	l := Empty
	for _, letter := range slices.Backward(letters) {
		l = s.Concat(s.Letters(Span(letter, letter)), l)
	}
	return l
}

// Concat returns a word of each part in turn.
func (s *Store) Concat(parts ...Language) Language {
	whole := Empty
	for _, part := range slices.Backward(parts) {
		switch rest := s.nodes[whole]; {
		case part == None || whole == Empty:
			whole = part
		case whole == None || part == Empty || part == All && (whole == All || rest.op == opConcat && rest.sub[0] == All):
		default:
			whole = s.intern(node{op: opConcat, sub: []Language{part, whole}})
		}
	}
	return whole
}

// Loop returns from least to most words of the body in a row.
func (s *Store) Loop(body Language, least, most int) Language {
	inner := s.nodes[body]
	if least > most {
		return None
	} else if inner.nullable {
		least = 0
	}
	switch {
	case most == 0 || body == Empty || body == None && least == 0:
		return Empty
	case body == None || least == 1 && most == 1 || inner.op == opLoop && inner.min == 0 && inner.max == Endless:
		return body
	}
	return s.intern(node{op: opLoop, sub: []Language{body}, min: least, max: most})
}

// flatten opens the parts that have the given operator.
func (s *Store) flatten(op operator, parts []Language) (flat []Language) {
	for _, part := range parts {
		if n := s.nodes[part]; n.op == op {
			flat = append(flat, n.sub...)
		} else {
			flat = append(flat, part)
		}
	}
	return flat
}

// mergeSets replaces the parts that stand for sets of letters by one.
func mergeSets(parts []Language, setOf func(Language) (Letters, bool), merge func(a, b Letters) Letters, wrap func(Letters) Language) []Language {
	var merged Letters
	var last Language
	sets := 0
	parts = slices.DeleteFunc(parts, func(part Language) bool {
		set, ok := setOf(part)
		if ok && sets > 0 {
			set = merge(merged, set)
		}
		if ok {
			merged, last = set, part
			sets++
		}
		return ok
	})
	switch sets {
	case 0:
		return parts
	case 1:
		return append(parts, last)
	}
	return append(parts, wrap(merged))
}

func (s *Store) setOf(l Language) (Letters, bool) {
	return s.nodes[l].letters, s.nodes[l].op == opLetters
}

// Star returns all the words over some letters.
func (s *Store) Star(set Letters) Language { return s.Loop(s.Letters(set), 0, Endless) }

// Union returns the words in any part.
func (s *Store) Union(parts ...Language) Language {
	parts = mergeSets(s.flatten(opUnion, parts), s.setOf, Letters.Or, s.Letters)
	slices.Sort(parts)
	parts = slices.Compact(parts)
	if slices.Contains(parts, All) {
		return All
	} else if len(parts) == 1 {
		return parts[0]
	}
	return s.intern(node{op: opUnion, sub: parts})
}

// Intersect returns the words in every part.
func (s *Store) Intersect(parts ...Language) Language {
	parts = mergeSets(s.flatten(opIntersect, parts), s.setOf, Letters.And, s.Letters)
	parts = mergeSets(parts, s.Starred, Letters.And, s.Star)
	slices.Sort(parts)
	parts = slices.DeleteFunc(slices.Compact(parts), func(l Language) bool { return l == All })
	switch {
	case len(parts) == 0:
		return All
	case len(parts) == 1 || parts[0] == None:
		return parts[0]
	case parts[0] == Empty && !slices.ContainsFunc(parts, func(l Language) bool { return !s.Nullable(l) }):
		return Empty
	}
	present := func(l Language) bool { return slices.Contains(parts, l) }
	for _, part := range parts {
		if n := s.nodes[part]; n.op == opComplement {
			if excluded := s.nodes[n.sub[0]]; present(n.sub[0]) || excluded.op == opUnion && slices.ContainsFunc(excluded.sub, present) {
				return None
			}
		}
	}
	return s.intern(node{op: opIntersect, sub: parts})
}

// Complement returns the words that l lacks.
func (s *Store) Complement(l Language) Language {
	n := s.nodes[l]
	switch {
	case l == None:
		return All
	case l == All:
		return None
	case n.op == opComplement:
		return n.sub[0]
	case n.op == opConcat && l != Empty && n.sub[0] == All:
		// Lacking a letter is common, and as a star it spreads over a concatenation.
		if rest := s.nodes[n.sub[1]]; rest.op == opConcat && rest.sub[1] == All && s.nodes[rest.sub[0]].op == opLetters {
			return s.Star(AnyLetter.Without(s.nodes[rest.sub[0]].letters))
		}
	}
	return s.intern(node{op: opComplement, sub: []Language{l}})
}

// Between returns the words that lead along arcs from one language to another. If the second holds no word, it may lack some.
func (s *Store) Between(from, to Language) Language {
	if from == None || from == to && (from == Empty || from == All) {
		return from
	}
	return s.intern(node{op: opBetween, sub: []Language{from, to}})
}

// Quotient returns the words that are in l once a letter is added at their end.
func (s *Store) Quotient(l Language, letter rune) Language {
	if l == None || l == All {
		return l
	}
	return s.intern(node{op: opQuotient, sub: []Language{l}, min: int(letter)})
}

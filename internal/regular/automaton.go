package regular

import (
	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/problem"
)

// DFA returns a minimal automaton for the words over some letters that a valid expression
// matches or, if negated, does not match. A letter's symbol is its place among them.
func DFA(r *problem.Regex, negated bool, letters []rune) (*automata.DFA, error) {
	s := NewStore()
	start := s.Load(r)
	if negated {
		start = s.Complement(start)
	}
	d, err := automata.Build(len(letters), start, func(l Language, symbol int) (Language, bool) {
		if s.bytes > MaxBytes {
			return None, false
		}
		next := s.deriveByParts(l, letters[symbol])
		return next, next != None
	}, s.Nullable)
	if err != nil || s.bytes > MaxBytes {
		return nil, automata.ErrTooLarge
	}
	return d.Minimize(), nil
}

// deriveByParts is [Store.Derive] for a state that is met once. It stores no arcs for a
// Boolean combination, and so does not multiply those of an intersection out.
func (s *Store) deriveByParts(l Language, letter rune) Language {
	n := s.nodes[l]
	if n.op != opUnion && n.op != opIntersect && n.op != opComplement {
		return s.Derive(l, letter)
	}
	parts := make([]Language, len(n.sub))
	for i, sub := range n.sub {
		parts[i] = s.deriveByParts(sub, letter)
	}
	switch n.op {
	case opUnion:
		return s.Union(parts...)
	case opIntersect:
		return s.Intersect(parts...)
	}
	return s.Complement(parts[0])
}

// HasAutomatonWithin reports whether determinising l takes fewer than so many states, none of them huge.
func (s *Store) HasAutomatonWithin(l Language, limit int) bool {
	queue, seen := []Language{l}, map[Language]bool{l: true}
	room := min(s.bytes+bytesPerState*limit, MaxBytes)
	for i := 0; i < len(queue); i++ {
		if len(queue) >= limit || s.bytes > room {
			return false
		}
		for _, arc := range s.determinise(queue[i]) {
			if !seen[arc.To] {
				seen[arc.To] = true
				queue = append(queue, arc.To)
			}
		}
	}
	return true
}

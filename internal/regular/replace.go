package regular

// A replacement reads a word from the left. Where a match starts it takes the shortest, and
// elsewhere it copies a letter. So it is a transducer, and the words that it turns into those of a
// regular language are regular too: see Chen, Hague, Lin, Rümmer and Wu, "Decision procedures for
// path feasibility of string-manipulating programs with complex operations".
//
// No pattern here holds the empty word.

import (
	"iter"
	"slices"
)

// Containing returns the words that have a factor in l.
func (s *Store) Containing(l Language) Language { return s.Concat(All, l, All) }

// NonEmpty returns l without the empty word.
func (s *Store) NonEmpty(l Language) Language {
	if !s.Nullable(l) {
		return l
	}
	return s.Intersect(l, s.Concat(One, All))
}

// Shortest returns the words of a pattern that start with no other.
func (s *Store) Shortest(pattern Language) Language {
	if shortest, longest := s.Lengths(pattern); shortest == longest && longest < Endless {
		return pattern
	} else if !slices.ContainsFunc(s.Arcs(pattern), func(arc Arc) bool { return !s.Nullable(arc.To) }) {
		return s.Letters(s.Singles(pattern))
	}
	return s.Intersect(pattern, s.Complement(s.Concat(pattern, One, All)))
}

// Matches yields where each match in a text starts and ends.
func (s *Store) Matches(pattern Language, text []rune) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start := 0; start < len(text); start++ {
			rest, end := pattern, start
			for ; end < len(text) && rest != None && !s.Nullable(rest); end++ {
				rest = s.Derive(rest, text[end])
			}
			if !s.Nullable(rest) {
				continue
			} else if !yield(start, end) {
				return
			}
			start = end - 1
		}
	}
}

// Preimage returns the words that are in a target once each match is replaced by some word of a language.
func (s *Store) Preimage(target, pattern, by Language) Language {
	return s.preimage(opPreimage, target, pattern, by)
}

// LoosePreimage is [Store.Preimage] where any factors that are in the pattern may be replaced, or none.
func (s *Store) LoosePreimage(target, pattern, by Language) Language {
	return s.preimage(opLoosePreimage, target, pattern, by)
}

func (s *Store) preimage(op operator, target, pattern, by Language) Language {
	if target == None || target == All || pattern == None {
		return target
	}
	return s.intern(node{op: op, sub: []Language{target, pattern, by}})
}

func (s *Store) explorePreimage(op operator, target, pattern, by Language) []Arc {
	match, unmatched := pattern, All
	if op == opPreimage {
		match, unmatched = s.Shortest(pattern), s.Complement(s.Concat(pattern, All))
	}
	var copied []Language
	for _, arc := range s.Arcs(target) {
		copied = append(copied, s.Concat(s.Letters(arc.Letters), s.preimage(op, arc.To, pattern, by)))
	}
	ways := []Language{s.Intersect(s.Union(copied...), unmatched)}
	for after := range s.Reachable(target, by) {
		ways = append(ways, s.Concat(match, s.preimage(op, after, pattern, by)))
	}
	return slices.Clone(s.Arcs(s.Union(ways...)))
}

// Unmatched yields the ways in which no match starts within a word of a language, given what follows it.
// Each is a language for that word, and one for what follows.
func (s *Store) Unmatched(pattern, reading Language) iter.Seq2[Language, Language] {
	return func(yield func(word, following Language) bool) {
		start := s.begun(None, pattern)
		for state := range s.Reachable(start, reading) {
			if !yield(s.Between(start, state), s.Complement(s.Concat(s.nodes[state].sub[0], All))) {
				return
			}
		}
	}
}

// begun returns the state of a search for a pattern, in which the words of endings would complete a match.
func (s *Store) begun(endings, pattern Language) Language {
	if s.Nullable(endings) {
		return None
	}
	return s.intern(node{op: opBegun, sub: []Language{endings, pattern}})
}

func (s *Store) exploreBegun(endings, pattern Language) []Arc {
	arcs := s.determinise(s.Union(endings, pattern))
	for i := range arcs {
		arcs[i].To = s.begun(arcs[i].To, pattern)
	}
	return arcs
}

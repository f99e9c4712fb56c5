package regular

import (
	"cmp"
	"iter"
	"slices"
)

// An Arc says that after any of some letters, a language holds at least the words of another.
type Arc struct {
	Letters Letters
	To      Language
}

// Arcs returns the arcs out of l, one for each target. Together they give all its words but the empty one.
func (s *Store) Arcs(l Language) []Arc {
	n := s.nodes[l]
	if !n.explored {
		n.arcs = tidy(s.explore(l, n))
		n.explored = true
		s.bytes += bytesPerArc * cap(n.arcs)
	}
	s.Spend(1 + len(n.arcs))
	return n.arcs
}

func (s *Store) explore(l Language, n *node) (arcs []Arc) {
	follow := func(from Language, to func(Language) Language) {
		for _, arc := range s.Arcs(from) {
			arcs = append(arcs, Arc{arc.Letters, to(arc.To)})
		}
	}
	switch n.op {
	case opLetters:
		return []Arc{{n.letters, Empty}}
	case opConcat:
		if l == Empty {
			return nil
		}
		follow(n.sub[0], func(rest Language) Language { return s.Concat(rest, n.sub[1]) })
		if s.Nullable(n.sub[0]) {
			arcs = append(arcs, s.Arcs(n.sub[1])...)
		}
	case opUnion:
		for _, sub := range n.sub {
			arcs = append(arcs, s.Arcs(sub)...)
		}
	case opIntersect:
		arcs = s.product(n.sub, AnyLetter, nil, nil)
	case opComplement:
		arcs = s.determinise(n.sub[0])
		for i := range arcs {
			arcs[i].To = s.Complement(arcs[i].To)
		}
	case opLoop:
		again := s.Loop(n.sub[0], max(n.min-1, 0), shorter(n.max, 1))
		follow(n.sub[0], func(rest Language) Language { return s.Concat(rest, again) })
	case opBetween:
		follow(n.sub[0], func(rest Language) Language { return s.Between(rest, n.sub[1]) })
	case opQuotient:
		follow(n.sub[0], func(rest Language) Language { return s.Quotient(rest, rune(n.min)) })
	case opPreimage, opLoosePreimage:
		return s.explorePreimage(n.op, n.sub[0], n.sub[1], n.sub[2])
	case opBegun:
		return s.exploreBegun(n.sub[0], n.sub[1])
	}
	return arcs
}

// product adds an arc for each choice of an arc from every part that some of the letters can take.
func (s *Store) product(parts []Language, letters Letters, chosen []Language, arcs []Arc) []Arc {
	if len(parts) == 0 {
		return append(arcs, Arc{letters, s.Intersect(chosen...)})
	}
	for _, arc := range s.Arcs(parts[0]) {
		if common := letters.And(arc.Letters); len(common) > 0 {
			arcs = s.product(parts[1:], common, append(chosen, arc.To), arcs)
		}
	}
	return arcs
}

// determinise returns arcs that every letter can take exactly one of.
func (s *Store) determinise(l Language) (arcs []Arc) {
	from := s.Arcs(l)
	cuts := slices.Clone(AnyLetter)
	for _, arc := range from {
		cuts = append(cuts, arc.Letters...)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i, first := range cuts[:len(cuts)-1] {
		arcs = append(arcs, Arc{Letters{first, cuts[i+1]}, s.Derive(l, first)})
	}
	return tidyKeeping(arcs)
}

func tidy(arcs []Arc) []Arc {
	return tidyKeeping(slices.DeleteFunc(arcs, func(arc Arc) bool { return arc.To == None }))
}

// tidyKeeping merges the arcs that have one target.
func tidyKeeping(arcs []Arc) []Arc {
	slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Compare(a.To, b.To) })
	merged := arcs[:0]
	for _, arc := range arcs {
		if last := len(merged) - 1; last >= 0 && merged[last].To == arc.To {
			merged[last].Letters = merged[last].Letters.Or(arc.Letters)
		} else {
			merged = append(merged, arc)
		}
	}
	return merged
}

// Derive returns the words that may follow a letter in l.
func (s *Store) Derive(l Language, letter rune) Language {
	var targets []Language
	for _, arc := range s.Arcs(l) {
		if arc.Letters.Has(letter) {
			targets = append(targets, arc.To)
		}
	}
	if len(targets) == 1 {
		return targets[0]
	}
	return s.Union(targets...)
}

// Singles returns the letters that are words of l.
func (s *Store) Singles(l Language) (letters Letters) {
	for _, arc := range s.Arcs(l) {
		if s.Nullable(arc.To) {
			letters = letters.Or(arc.Letters)
		}
	}
	return letters
}

// Reachable yields the languages that arcs lead to from l while reading a word of another, the nearest first.
func (s *Store) Reachable(l, reading Language) iter.Seq[Language] {
	return func(yield func(Language) bool) {
		queue := [][2]Language{{l, reading}}
		seen := map[[2]Language]bool{queue[0]: true}
		yielded := map[Language]bool{}
		for i := 0; i < len(queue); i++ {
			here, guide := queue[i][0], queue[i][1]
			if s.Nullable(guide) && !yielded[here] {
				yielded[here] = true
				if !yield(here) {
					return
				}
			}
			for _, arc := range s.Arcs(here) {
				for _, allowed := range s.Arcs(guide) {
					if next := [2]Language{arc.To, allowed.To}; !seen[next] && len(arc.Letters.And(allowed.Letters)) > 0 {
						seen[next] = true
						queue = append(queue, next)
					}
				}
			}
		}
	}
}

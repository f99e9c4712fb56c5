package regular

import (
	"slices"

	"github.com/satomata/satomata/problem"
)

// Load returns the language of a valid expression.
func (s *Store) Load(r *problem.Regex) Language {
	l, ok := s.loaded[r]
	if !ok {
		l = s.load(r)
		s.loaded[r] = l
	}
	return l
}

func (s *Store) load(r *problem.Regex) Language {
	switch r.Op {
	case problem.RegexText:
		return s.Text([]rune(r.Text))
	case problem.RegexRange:
		return s.Letters(Span(rune(r.Min), rune(min(r.Max, problem.MaxLetter))))
	case problem.RegexComplement:
		return s.Complement(s.Load(r.Sub[0]))
	case problem.RegexLoop:
		if r.Max == problem.Unbounded {
			return s.Loop(s.Load(r.Sub[0]), r.Min, Endless)
		}
		return s.Loop(s.Load(r.Sub[0]), r.Min, r.Max)
	}
	var parts []Language
	for _, part := range Operands(r) {
		parts = append(parts, s.Load(part))
	}
	switch r.Op {
	case problem.RegexUnion:
		return s.Union(parts...)
	case problem.RegexIntersect:
		return s.Intersect(parts...)
	}
	return s.Concat(parts...)
}

// Operands returns the parts of an expression, however a concatenation, a union or an intersection is bracketed.
func Operands(r *problem.Regex) (parts []*problem.Regex) {
	var add func(*problem.Regex)
	add = func(whole *problem.Regex) {
		for _, part := range whole.Sub {
			if part.Op == r.Op && r.Op < problem.RegexComplement {
				add(part)
			} else {
				parts = append(parts, part)
			}
		}
	}
	add(r)
	return parts
}

// Regex writes a language that was made by the operators of regular expressions alone.
func (s *Store) Regex(l Language) *problem.Regex {
	n, r := s.nodes[l], new(problem.Regex)
	for _, sub := range n.sub {
		r.Sub = append(r.Sub, s.Regex(sub))
	}
	switch n.op {
	case opLetters:
		r.Op = problem.RegexUnion
		for span := range slices.Chunk(n.letters, 2) {
			r.Sub = append(r.Sub, &problem.Regex{Op: problem.RegexRange, Min: int(span[0]), Max: int(span[1] - 1)})
		}
	case opConcat:
		r.Op = problem.RegexConcat
	case opUnion:
		r.Op = problem.RegexUnion
	case opIntersect:
		r.Op = problem.RegexIntersect
	case opComplement:
		r.Op = problem.RegexComplement
	default:
		r.Op, r.Min, r.Max = problem.RegexLoop, n.min, min(n.max, problem.Unbounded)
	}
	return r
}

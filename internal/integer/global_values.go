package integer

import (
	"slices"
)

// Distinct requires that no two of xs be equal, unless they are among the exceptions.
func (s *System) Distinct(xs []View, exceptions Domain) {
	s.add(&constraint{form: formDistinct, result: True, args: slices.Clone(xs), set: exceptions})
}

// Inverse requires that f[i] be j exactly when g[j] is i, where the two are numbered from fFirst and gFirst.
func (s *System) Inverse(f []View, fFirst int, g []View, gFirst int) {
	if len(f) != len(g) {
		s.fail()
		return
	}
	for i := range f {
		s.bound(f[i], gFirst, gFirst+len(g)-1)
		s.bound(g[i], fFirst, fFirst+len(f)-1)
	}
	s.Reserve(float64(len(f)) * float64(len(g)))
	s.postpone(func() {
		for i, x := range f {
			for j, y := range g {
				s.Member(s.Is(x, gFirst+j), y, Span(fFirst+i, fFirst+i))
			}
		}
	})
}

// Forbid requires that xs be none of the rows.
func (s *System) Forbid(xs []View, rows [][]int) {
	is := make([]map[int]View, len(xs))
	for i := range is {
		is[i] = map[int]View{}
	}
	var differs []View
	for _, row := range rows {
		differs = differs[:0]
		for i, value := range row {
			if value == Any {
				continue
			}
			if _, ok := is[i][value]; !ok {
				is[i][value] = s.Is(xs[i], value)
			}
			differs = append(differs, is[i][value].Not())
		}
		s.Clause(differs...)
	}
}

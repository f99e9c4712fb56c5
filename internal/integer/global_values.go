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

// Variety makes the result the number of values that xs have. It counts the values that are taken or, if those are many, the first of xs to take each.
func (s *System) Variety(result View, xs []View) {
	s.bound(result, min(len(xs), 1), len(xs))
	s.postpone(func() {
		var counted []View
		if values, areFew := s.valuesOfAll(xs); areFew {
			s.ReserveGates(len(xs), values.Size())
			for value := range values.Values() {
				counted = append(counted, s.Some(mapped(xs, func(x View) View { return s.Is(x, value) })...))
			}
		} else {
			s.ReserveGates(len(xs), len(xs))
			for j, y := range xs {
				counted = append(counted, s.Some(mapped(xs[:j], func(x View) View { return s.Same(x, y) })...).Not())
			}
		}
		s.Equate(result, s.Sum(nil, counted))
	})
}

func (s *System) valuesOfAll(xs []View) (values Domain, areFew bool) {
	var all []int
	for _, x := range xs {
		if s.size(x) > max(fewValues, valuesPerDistinct*len(xs)) {
			return nil, false
		}
		s.tick()
		all = slices.AppendSeq(all, s.values(x))
	}
	return Of(all...), true
}

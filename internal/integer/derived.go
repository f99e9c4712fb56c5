package integer

import (
	"slices"
)

// These return a new variable that is a function of others. One that nothing uses costs nothing.

// Clause requires that some of the Booleans be true.
func (s *System) Clause(xs ...View) { s.Or(True, xs...) }

// Some says that some of the Booleans is true.
func (s *System) Some(xs ...View) View {
	result := s.NewBool()
	s.Or(result, xs...)
	return result
}

// Every says that all of the Booleans are true.
func (s *System) Every(xs ...View) View { return s.Some(Opposites(xs)...).Not() }

// Opposites returns the opposite of each Boolean.
func Opposites(xs []View) []View { return mapped(xs, View.Not) }

func mapped[From, To any](xs []From, f func(From) To) []To {
	ys := make([]To, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

// In says that x is in the set.
func (s *System) In(x View, set Domain) View {
	if value, fixed := s.Fixed(x); fixed {
		return Truth(set.Contains(value))
	}
	result := s.NewBool()
	s.Member(result, x, set)
	return result
}

// Is says that x is the value.
func (s *System) Is(x View, value int) View {
	if !s.canBe(x, value) {
		return False
	}
	return s.In(x, Span(value, value))
}

var difference = []int{1, -1}

// Differ makes the result say that x - y is from lo to hi.
func (s *System) Differ(result, x, y View, lo, hi int) {
	value, fixed := s.Fixed(y)
	switch {
	case result == True && lo == 0 && hi == 0:
		s.Equate(x, y)
	case fixed && max(abs(value), s.magnitude(x)) <= small: // the commonest case needs no sum
		const far = 4 * small // beyond any difference, but safe to add to
		s.Member(result, x, Span(max(lo, -far)+value, min(hi, far)+value))
	default:
		s.Linear(result, difference, []View{x, y}, lo, hi)
	}
}

func (s *System) compared(x, y View, lo, hi int) View {
	result := s.NewBool()
	s.Differ(result, x, y, lo, hi)
	return result
}

// Same says that x equals y.
func (s *System) Same(x, y View) View {
	if value, fixed := s.Fixed(y); fixed {
		return s.Is(x, value)
	}
	return s.compared(x, y, 0, 0)
}

// AtMost says that x is at most y.
func (s *System) AtMost(x, y View) View { return s.compared(x, y, -Top, 0) }

// Sum returns a weighted sum. Nil factors are all 1.
func (s *System) Sum(factors []int, xs []View) View {
	result := s.NewUnbounded()
	s.Define(result, append(slices.Clip(orOnes(factors, len(xs))), -1), append(slices.Clip(xs), result), 0)
	return result
}

// Count returns how many of xs are in the set.
func (s *System) Count(xs []View, set Domain) View {
	return s.Sum(nil, mapped(xs, func(x View) View { return s.In(x, set) }))
}

// Choice returns x if the condition is true, and otherwise y.
func (s *System) Choice(condition, x, y View) View {
	result := s.NewUnbounded()
	s.Element(result, condition, 0, []View{y, x})
	return result
}

// Abs returns the absolute value.
func (s *System) Abs(x View) View {
	result := s.NewUnbounded()
	s.Restrict(result, Span(0, Top))
	s.Max(result, x, x.Negated())
	return result
}

// Min makes the result the least of xs, of which there must be one.
func (s *System) Min(result View, xs ...View) { s.Max(result.Negated(), mapped(xs, View.Negated)...) }

func (s *System) product(x, y View) View {
	result := s.NewUnbounded()
	s.Times(result, x, y)
	return result
}

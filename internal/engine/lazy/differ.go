package lazy

// A differ says that a sum is not some total, if its condition is true. It waits until one term
// is left, and strikes out the value that would make up the total. The reason is the others' values.
type differ struct {
	condition Lit
	terms     []term
	total     int
}

// Differ requires that the numbers not add up to the total, if the condition is true. It has the limits of [Solver.Sum].
func (s *Solver) Differ(condition Lit, xs []Int, total int) {
	terms, constant := s.collect(xs)
	id := s.schedule(&differ{condition, terms, total - constant}, cheap)
	s.react(condition, wakePropagator, id)
	for _, t := range terms {
		s.watchValue(Int{side: t.side}, id)
	}
}

func (c *differ) propagate(s *Solver) bool {
	if s.truth[c.condition] < 0 {
		return true
	}
	open, rest := -1, c.total
	for i, t := range c.terms {
		switch {
		case s.isFixed(t.side):
			rest -= t.factor * s.lower[t.side]
		case open >= 0 || s.truth[c.condition] == 0:
			return true
		default:
			open = i
		}
	}
	if open < 0 && rest != 0 {
		return true
	}
	mark := len(s.notes)
	for i, t := range c.terms {
		if i != open {
			s.noteValue(t.side)
		}
	}
	if open < 0 {
		return s.set(c.condition.Not(), s.noted(mark))
	}
	s.note(s.meaning[c.condition])
	return s.strike(Int{c.terms[open].side, c.terms[open].factor, 0}, rest, mark)
}

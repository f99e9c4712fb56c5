package integer

// Quotient makes the result x divided by y, rounded towards 0. y cannot be 0.
func (s *System) Quotient(result, x, y View) { s.divide(result, x, y, false) }

// Remainder makes the result what [System.Quotient] leaves over, which has the sign of x.
func (s *System) Remainder(result, x, y View) { s.divide(result, x, y, true) }

func (s *System) divide(result, x, y View, remainder bool) {
	s.Restrict(y, Of(0).Complement())
	s.bound(result, -s.magnitude(x), s.magnitude(x))
	s.postpone(func() {
		switch {
		case s.size(x)*s.size(y) <= s.mostDivisionCases():
			s.divideByTable(result, x, y, remainder)
		case remainder:
			s.divideByProduct(s.NewUnbounded(), result, x, y)
		default:
			s.divideByProduct(result, s.NewUnbounded(), x, y)
		}
	})
}

func (s *System) mostDivisionCases() int {
	if s.propagating {
		return maxPropagatedDivisionCases
	}
	return maxDivisionCases
}

func (s *System) divideByTable(result, x, y View, remainder bool) {
	var rows [][]int
	for a := range s.values(x) {
		for b := range s.values(y) {
			if remainder {
				rows = append(rows, []int{a, b, a % b})
			} else {
				rows = append(rows, []int{a, b, a / b})
			}
		}
	}
	s.Table([]View{x, y, result}, rows)
}

func (s *System) divideByProduct(quotient, remainder, x, y View) {
	lo, hi := s.Bounds(x)
	s.bound(quotient, -s.magnitude(x), s.magnitude(x))
	if most := s.magnitude(y); most < Top {
		s.bound(remainder, 1-most, most-1)
	}
	whole := s.product(y, quotient)
	for _, part := range []View{whole, remainder} {
		s.bound(part, min(lo, 0), max(hi, 0))
	}
	s.Linear(True, []int{1, 1, -1}, []View{whole, remainder, x}, 0, 0)
	s.Differ(True, s.Abs(remainder), s.Abs(y), -Top, -1)
	s.Clause(s.AtMost(x, False), s.AtMost(False, remainder))
	s.Clause(s.AtMost(False, x), s.AtMost(remainder, False))
}

// maxExponent is even, and so large that only the powers of -1, 0 and 1 fit.
const maxExponent = 64

// Power makes the result x to the power of y. For a negative y, that is 1 divided by the power of -y.
func (s *System) Power(result, x, y View) {
	s.postpone(func() {
		base, exponent := x, y
		if lo, hi := s.Bounds(y); lo < 0 || hi > maxExponent {
			// Outside that range only the parity matters.
			negative, odd := s.In(y, Span(-Top, -1)), s.NewVar(Span(-1, 1))
			s.Remainder(odd, y, Constant(2))
			s.Clause(negative.Not(), s.Is(x, 0).Not())
			base = s.Choice(s.Every(negative, s.In(x, Span(-1, 1)).Not()), False, x)
			exponent = s.Choice(s.In(y, Span(0, maxExponent)), y, s.Choice(negative, s.Scaled(odd, 1, 2), s.Scaled(odd, 1, maxExponent)))
			s.bound(exponent, 0, min(max(hi, 2), maxExponent+1))
		}
		power := True
		for i := range min(s.greatest(exponent), maxExponent+1) {
			factor := s.Choice(s.In(exponent, Span(i+1, Top)), base, True)
			next := s.newPower(result)
			s.Times(next, power, factor)
			power = next
		}
		s.Equate(result, power)
	})
}

// newPower makes a variable for a power on the way to the result. None is larger than that, or than 1.
func (s *System) newPower(result View) View {
	if s.isOpen(result) {
		return s.NewUnbounded()
	}
	most := max(s.magnitude(result), 1)
	return s.NewVar(Span(-most, most))
}

package align

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/problem"
)

// A fact is a constraint, and what it rests on.
type fact struct {
	Constraint
	why *reason
}

// An agenda holds the facts that have yet to be brought down to single unknowns.
type agenda struct {
	equations, members, denials, hints, products, unmatched []fact
	numerals                                                []numeral
	replacements                                            []replacement
}

func (a agenda) clone() agenda {
	return agenda{
		slices.Clone(a.equations), slices.Clone(a.members), slices.Clone(a.denials), slices.Clone(a.hints),
		slices.Clone(a.products), slices.Clone(a.unmatched), slices.Clone(a.numerals), slices.Clone(a.replacements),
	}
}

// load takes in a fact, and what it says of lengths.
func (s *Solver) load(f fact) {
	for _, x := range slices.Concat(f.Words()...) {
		if x.IsLetter() {
			continue
		}
		u := &s.unknowns[x.Number()]
		s.require(u.Length, f.why)
		if u.Code != nil {
			s.requireCode(*u.Code, f.why)
		}
		if !u.live {
			u.live = true
			s.live = append(s.live, x)
		}
	}
	s.add(f)
}

func (s *Solver) add(f fact) {
	switch f.Kind {
	case Bound:
		s.require(f.Form, f.why)
	case Equation:
		s.requireZero(s.length(f.Left).Minus(s.length(f.Right)), f.why)
		s.equations = append(s.equations, f)
	case Member:
		s.addMember(f)
	case First:
		s.hints = append(s.hints, f)
	case Decimal:
		s.require(f.Form, f.why)
		s.numerals = append(s.numerals, numeral{fact: f})
	case Product:
		s.products = append(s.products, f)
	case Replaced:
		s.addReplacement(f, 0)
	case Unmatched:
		s.unmatched = append(s.unmatched, f)
	case NotEqual:
		s.denials = append(s.denials, f)
	default:
		s.require(s.length(f.Left).Shift(-1), f.why)
		s.denials = append(s.denials, f)
	}
}

func (s *Solver) equate(a, b Word, why *reason) {
	s.add(fact{Constraint{Kind: Equation, Left: a, Right: b}, why})
}

// fail records a conflict, unless there is one already. It returns false.
func (s *Solver) fail(why *reason) bool {
	if !s.failed {
		s.failed, s.conflict = true, why
	}
	return false
}

// giveUp fails by one of the premises that spoil a refutation.
func (s *Solver) giveUp(premise int, why *reason) bool { return s.fail(join(why, s.cutOff[premise])) }

// require says that a form is at least zero.
func (s *Solver) require(f lia.Form, why *reason) {
	if conflict := s.simplex.Assert(f, why); conflict != nil {
		s.fail(joinAll(nil, conflict))
	}
}

func (s *Solver) requireZero(f lia.Form, why *reason) {
	s.require(f, why)
	s.require(lia.Form{}.Minus(f), why)
}

func (s *Solver) requireCode(code lia.Form, why *reason) {
	s.require(code, why)
	s.require(lia.Constant(problem.MaxLetter).Minus(code), why)
}

// settle reports whether nothing has failed, and the lengths can be rational.
func (s *Solver) settle() bool {
	s.spend(1)
	if s.failed {
		return false
	}
	if conflict := s.simplex.Check(); conflict != nil {
		return s.fail(joinAll(nil, conflict))
	}
	return true
}

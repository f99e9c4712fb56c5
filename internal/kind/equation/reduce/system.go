package reduce

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/align"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// A System is a case as a plain conjunction, for the methods that take one.
// It leaves out what is said of code points, digits, products and matches, so its solutions need not be the case's.
type System struct {
	*problem.Equation
	reduction *Reduction
	// names holds, by integer variable, the unknown whose length it is, or its own name.
	names    map[int]string
	unknowns map[align.Symbol]bool
	owners   map[int]align.Symbol
}

// System returns the conjunction of some atoms.
func (d *Reduction) System(atoms []cnf.Lit) System {
	s := System{new(problem.Equation), d, map[int]string{}, map[align.Symbol]bool{}, map[int]align.Symbol{}}
	for i, u := range slices.Backward(d.Unknowns) {
		if f := u.Length; len(f.Terms) == 1 && d.Natural[f.Terms[0].Var] && f.Minus(lia.Var(f.Terms[0].Var)).Is(0) {
			s.owners[f.Terms[0].Var] = ^align.Symbol(i) // the first that has the length was made with it
		}
	}
	for _, c := range d.Constraints(atoms) {
		switch c.Kind {
		case align.Bound:
			s.bound(c.Form, nil)
		case align.Member:
			s.Memberships = append(s.Memberships, problem.Membership{Term: s.term(c.Left), Regex: d.Languages.Regex(c.Language)})
		case align.First, align.Decimal, align.Product, align.Replaced, align.Unmatched:
		default:
			s.Relations = append(s.Relations, problem.Relation{Op: c.Op(), Negated: c.Kind != align.Equation, Left: s.term(c.Left), Right: s.term(c.Right)})
		}
	}
	return s
}

func nameOf(x align.Symbol) string { return fmt.Sprint("X", x.Number()) }

func (s *System) unknown(x align.Symbol) string {
	if !s.unknowns[x] {
		s.unknowns[x] = true
		s.Unknowns = append(s.Unknowns, nameOf(x))
		if length := s.reduction.Unknowns[x.Number()].Length; len(length.Terms) != 1 || s.owners[length.Terms[0].Var] != x {
			s.bound(length, &x)
		}
	}
	return nameOf(x)
}

// bound says that a form is at least zero or, if there is an unknown, is its length.
func (s *System) bound(f lia.Form, of *align.Symbol) {
	c := problem.LengthConstraint{Coefficients: map[string]*big.Int{}, Constant: f.Const.Big(), Equal: of != nil}
	if of != nil {
		c.Coefficients[nameOf(*of)] = big.NewInt(-1)
	}
	for _, t := range f.Terms {
		if owner, ok := s.owners[t.Var]; ok {
			s.names[t.Var] = s.unknown(owner)
		} else if s.names[t.Var] == "" {
			s.names[t.Var] = fmt.Sprint("n", t.Var)
			s.Integers = append(s.Integers, s.names[t.Var])
		}
		c.Coefficients[s.names[t.Var]] = t.Coef.Big()
	}
	s.Lengths = append(s.Lengths, c)
}

func (s *System) term(w align.Word) (t problem.Term) {
	for piece := range w.Pieces() {
		if piece[0].IsLetter() {
			t = append(t, problem.Piece{Word: problem.Text(string(piece.Letters()))})
		} else {
			t = append(t, problem.Piece{Unknown: s.unknown(piece[0])})
		}
	}
	return t
}

// Solution takes a solution of the system back to the problem's variables.
func (s System) Solution(model cnf.Assignment, found problem.Substitution) problem.Substitution {
	return s.reduction.Solution(model, func(w align.Word) *problem.Word {
		if word := found.Words[nameOf(w[0])]; word != nil {
			return word
		}
		return problem.Text("")
	}, func(f lia.Form) lia.Int {
		if n := found.Integers[s.names[f.Terms[0].Var]]; n != nil {
			return lia.OfBig(n)
		}
		return lia.Int{}
	})
}

// AutomataFit reports whether each part of a conjunction's memberships has a deterministic automaton of fewer than so many states.
// The parts count because [regular.DFA] follows each by itself, and so meets all their states even where the whole is empty.
func (d *Reduction) AutomataFit(p *problem.Equation, states int) bool {
	var tooLarge func(*problem.Regex) bool
	tooLarge = func(e *problem.Regex) bool {
		return !d.Languages.HasAutomatonWithin(d.Languages.Load(e), states) || slices.ContainsFunc(regular.Operands(e), tooLarge)
	}
	return !slices.ContainsFunc(p.Memberships, func(m problem.Membership) bool { return tooLarge(m.Regex) })
}

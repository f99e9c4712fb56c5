package conjunction

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/problem"
)

// A letter's symbol is its place in the alphabet.
type (
	symbol = symbolic.Symbol
	word   = symbolic.Word
	end    = symbolic.End
)

const left, right = symbolic.Left, symbolic.Right

func unknown(x int) symbol { return ^symbol(x) }

// beside returns x with s put at one end of it.
func beside(x, s symbol, at end) word {
	if at == right {
		return word{x, s}
	}
	return word{s, x}
}

func replaced(w word, x symbol, by word) word {
	first := slices.Index(w, x)
	if first < 0 {
		return w
	}
	out := append(make(word, 0, len(w)+2*len(by)), w[:first]...)
	for _, s := range w[first:] {
		if s == x {
			out = append(out, by...)
		} else {
			out = append(out, s)
		}
	}
	return out
}

// lengthOf returns a word's length as a form over the unknowns' numbers.
func lengthOf(w word) lia.Form {
	var terms []lia.Term
	for _, s := range w {
		if s.IsUnknown() {
			terms = append(terms, lia.Term{Var: s.Number(), Coef: lia.Of(1)})
		}
	}
	return lia.Sum(terms, lia.Of(len(w)-len(terms)))
}

type equation [2]word

func (e equation) replace(x symbol, by word) equation {
	return equation{replaced(e[0], x, by), replaced(e[1], x, by)}
}

// excess returns by how much the first side is longer.
func (e equation) excess() lia.Form { return lengthOf(e[0]).Minus(lengthOf(e[1])) }

// cancel removes what the sides share at one end, and reports whether two different letters then meet there.
func (e equation) cancel(from end) (rest equation, clash bool) {
	rest[0], rest[1], clash = symbolic.Cancel(e[0], e[1], from)
	return rest, clash
}

func (e equation) cancelBoth() (rest equation, clash bool) {
	if rest, clash = e.cancel(left); clash {
		return rest, true
	}
	return rest.cancel(right)
}

// A denial says that a relation does not hold between two words.
type denial struct {
	op problem.RelationOp
	equation
}

// A binding says what an unknown stood for, in terms of the unknowns as they are afterwards.
type binding struct {
	unknown  symbol
	value    word
	previous *binding
}

// A system is one case of a problem. Its solutions, taken back through the
// trail of bindings, are solutions of the problem.
type system struct {
	equations []equation
	denials   []denial
	lengths   []lia.Constraint // over unknowns' numbers, and negative numbers for integers
	unequal   []lia.Form       // are not zero
	members   []member
	nonEmpty  []bool // by unknown
	trail     *binding
	depth     int
}

func (s *system) child() *system {
	return &system{
		slices.Clone(s.equations), slices.Clone(s.denials), slices.Clone(s.lengths), slices.Clone(s.unequal),
		slices.Clone(s.members), slices.Clone(s.nonEmpty), s.trail, s.depth + 1,
	}
}

func (s *system) newUnknown() symbol {
	s.nonEmpty = append(s.nonEmpty, false)
	return unknown(len(s.nonEmpty) - 1)
}

func (s *system) surelyNonEmpty(w word) bool {
	return slices.ContainsFunc(w, func(x symbol) bool { return x.IsLetter() || s.nonEmpty[x.Number()] })
}

// bind replaces an unknown everywhere. If value holds it again, it stands for what is left of it.
func (s *system) bind(x symbol, value word) *system {
	s.trail = &binding{x, value, s.trail}
	for i := range s.equations {
		s.equations[i] = s.equations[i].replace(x, value)
	}
	for i := range s.denials {
		s.denials[i].equation = s.denials[i].replace(x, value)
	}
	for i := range s.members {
		s.members[i].word = replaced(s.members[i].word, x, value)
	}
	length := lengthOf(value)
	for i := range s.lengths {
		s.lengths[i].Form = s.lengths[i].Substitute(x.Number(), length)
	}
	for i := range s.unequal {
		s.unequal[i] = s.unequal[i].Substitute(x.Number(), length)
	}
	wasNonEmpty := s.nonEmpty[x.Number()]
	s.nonEmpty[x.Number()] = false
	if wasNonEmpty && !s.surelyNonEmpty(value) {
		s.lengths = append(s.lengths, lia.Natural(length.Shift(-1)))
	}
	return s
}

func (s *system) requireNonEmpty(x symbol) *system {
	s.nonEmpty[x.Number()] = true
	return s
}

func (s *system) size() int {
	n := 4 * (len(s.lengths) + len(s.members))
	for _, e := range s.equations {
		n += len(e[0]) + len(e[1])
	}
	for _, d := range s.denials {
		n += len(d.equation[0]) + len(d.equation[1])
	}
	return n
}

func lettersOf(equations []equation) word {
	var letters word
	for _, e := range equations {
		for _, w := range e {
			for _, s := range w {
				if s.IsLetter() && !slices.Contains(letters, s) {
					letters = append(letters, s)
				}
			}
		}
	}
	return letters
}

func unknownsOf(equations []equation) word {
	var unknowns word
	for _, e := range equations {
		for _, w := range e {
			for _, s := range w {
				if s.IsUnknown() {
					unknowns = append(unknowns, s)
				}
			}
		}
	}
	slices.SortFunc(unknowns, func(a, b symbol) int { return int(b - a) })
	return slices.Compact(unknowns)
}

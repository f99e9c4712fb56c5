package conjunction

import (
	"slices"

	"github.com/satomata/satomata/automata"
	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/internal/regular"
	"github.com/satomata/satomata/problem"
)

// A loader writes terms as words of one system.
type loader struct {
	*Solver
	system    *system
	numbers   map[string]int
	constants map[*problem.Word]word
}

func (v *Solver) newLoader(s *system) *loader {
	l := &loader{Solver: v, system: s, numbers: map[string]int{}, constants: map[*problem.Word]word{}}
	for x, name := range v.problem.Unknowns {
		l.numbers[name] = x
	}
	return l
}

func (l *loader) load() error {
	p, s := l.problem, l.system
	memberships := slices.Clone(p.Memberships)
	for _, r := range p.Relations {
		if m, ok := asMembership(r); ok {
			memberships = append(memberships, m)
			continue
		}
		e := equation{l.term(r.Left), l.term(r.Right)}
		if r.Negated {
			s.denials = append(s.denials, denial{r.Op, e})
			continue
		}
		if r.Op == problem.SuffixOf || r.Op == problem.FactorOf {
			e[0] = slices.Concat(word{s.newUnknown()}, e[0])
		}
		if r.Op == problem.PrefixOf || r.Op == problem.FactorOf {
			e[0] = slices.Concat(e[0], word{s.newUnknown()})
		}
		s.equations = append(s.equations, e)
	}
	for _, m := range memberships {
		d, err := regular.DFA(m.Regex, m.Negated, l.alphabet.Letters)
		if err != nil {
			return err
		}
		w := l.term(m.Term)
		s.members = append(s.members, member{w, path{l.register(d), automata.Start, accepting}})
	}
	for _, c := range p.Lengths {
		l.loadLength(c)
	}
	for x := range p.Unknowns {
		if p.MaxLength != nil {
			s.lengths = append(s.lengths, lia.Natural(lia.Form{}.Minus(lia.Var(x)).Shift(*p.MaxLength)))
		}
		if l.alphabet.Usable < len(l.alphabet.Letters) {
			s.members = append(s.members, member{word{unknown(x)}, l.usableLetters()})
		}
	}
	return nil
}

// asMembership turns "a constant is no factor of" into a regular constraint.
func asMembership(r problem.Relation) (problem.Membership, bool) {
	if r.Op != problem.FactorOf || !r.Negated || slices.ContainsFunc(r.Left, isUnknown) {
		return problem.Membership{}, false
	}
	text, ok := problem.Substitution{}.Apply(r.Left).Expand(symbolic.LongestBase)
	anything := &problem.Regex{Op: problem.RegexIntersect}
	return problem.Membership{Term: r.Right, Negated: true, Regex: &problem.Regex{Op: problem.RegexConcat, Sub: []*problem.Regex{anything, {Text: text}, anything}}}, ok
}

// integer is the form of the i-th integer: a difference of two natural numbers.
func integer(i int) lia.Form { return lia.Var(-2*i - 1).Minus(lia.Var(-2*i - 2)) }

func (l *loader) loadLength(c problem.LengthConstraint) {
	f := lia.Form{Const: lia.OfBig(c.Constant)}
	for name, coefficient := range c.Coefficients {
		variable := lia.Var(l.numbers[name])
		if i := slices.Index(l.problem.Integers, name); i >= 0 {
			variable = integer(i)
		}
		f = f.Plus(lia.OfBig(coefficient), variable)
	}
	switch s := l.system; {
	case c.Negated && c.Equal:
		s.unequal = append(s.unequal, f)
	case c.Negated:
		s.lengths = append(s.lengths, lia.Natural(f.Negated()))
	default:
		s.lengths = append(s.lengths, lia.Constraint{Form: f, Equal: c.Equal})
	}
}

func (l *loader) term(t problem.Term) word {
	var w word
	for _, piece := range t {
		if piece.Word == nil {
			w = append(w, unknown(l.numbers[piece.Unknown]))
		} else {
			w = append(w, l.constant(piece.Word)...)
		}
	}
	return w
}

func (l *loader) spell(text string) word {
	w := make(word, 0, len(text))
	for _, letter := range l.alphabet.Indices(text) {
		w = append(w, symbol(letter))
	}
	return w
}

// constant spells out a short word. A long one becomes an unknown that can take no other value.
func (l *loader) constant(c *problem.Word) word {
	if known, ok := l.constants[c]; ok {
		return known
	}
	text, base, parts := symbolic.Unfold(c, longestSpelt)
	if base == "" && parts == nil {
		return l.spell(text)
	}
	name := word{l.system.newUnknown()}
	l.constants[c] = name
	if parts == nil {
		l.system.members = append(l.system.members, member{name, l.conjugators(l.spell(base), l.spell(base))})
		l.system.lengths = append(l.system.lengths, lia.Zero(lengthOf(name).Minus(lia.Form{Const: lia.OfBig(c.Len())})))
		return name
	}
	var body word
	for _, part := range parts {
		body = append(body, l.constant(part)...)
	}
	l.system.equations = append(l.system.equations, equation{name, body})
	return name
}

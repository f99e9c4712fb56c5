package conjunction

import (
	"slices"

	"github.com/satomata/satomata/internal/engine/lia"
	"github.com/satomata/satomata/internal/kind/equation/symbolic"
	"github.com/satomata/satomata/problem"
)

// The arguments by which a case is closed.
const (
	byCancelling = "after cancelling and substituting, two different letters must be equal"
	byLengths    = "the lengths have no solution in natural numbers"
	byCounts     = "the letter counts have no solution in natural numbers"
	byFactors    = "one side needs a factor that the other lacks"
	byDenial     = "the two sides of a negated relation are the same"
	byLanguages  = "no word meets the regular constraints"
)

// simplify rewrites s without gaining or losing a solution. It returns the
// argument that shows there is none, or "".
func (v *Solver) simplify(s *system) (refutation string) {
	for changed := true; changed; {
		v.spend(s.size() + stepsPerPass)
		before := s.trail
		for _, step := range []func(*system) string{v.simplifyEquations, simplifyDenials, v.simplifyMembers, simplifyLengths} {
			if refutation := step(s); refutation != "" {
				return refutation
			}
		}
		changed = s.trail != before
	}
	if refutation := v.refuteByCounting(s); refutation != "" {
		return refutation
	}
	return v.refuteByMarkers(s)
}

func (v *Solver) simplifyEquations(s *system) string {
	for i := 0; i < len(s.equations); {
		e, clash := s.equations[i].cancelBoth()
		if clash {
			return byCancelling
		}
		if slices.Compare(e[0], e[1]) > 0 {
			e[0], e[1] = e[1], e[0]
		}
		s.equations[i] = e
		switch {
		case len(e[0]) == 0 && s.surelyNonEmpty(e[1]):
			return byLengths
		case len(e[1]) == 0 || v.absorb(s, e):
			s.equations = slices.Delete(s.equations, i, i+1)
		case len(e[0]) == 0:
			s.bind(e[1][0], nil)
		case lacksFactor(e[0], e[1]) || lacksFactor(e[1], e[0]):
			return byFactors
		default:
			parts, possible := splitByLength(e)
			if !possible {
				return byCounts
			} else if parts == nil {
				i++
			} else {
				s.equations = slices.Replace(s.equations, i, i+1, parts...)
			}
		}
	}
	slices.SortFunc(s.equations, func(a, b equation) int { return slices.CompareFunc(a[:], b[:], slices.Compare) })
	s.equations = slices.CompactFunc(s.equations, func(a, b equation) bool { return slices.EqualFunc(a[:], b[:], slices.Equal) })
	return ""
}

// absorb makes an equation redundant, if it is solved for an unknown or says something regular of one.
func (v *Solver) absorb(s *system, e equation) bool {
	for side, w := range e {
		other := e[1-side]
		if len(w) == 0 || len(other) == 0 || w[0].IsLetter() {
			continue
		}
		if len(w) == 1 && !slices.Contains(other, w[0]) && s.affordsSubstituting(w[0], other) {
			s.bind(w[0], other)
			return true
		}
		// As an automaton, a conjugacy meets a length constraint at once, instead of a letter at a time.
		if len(s.lengths) > 0 && isConjugacy(w, other) {
			s.members = append(s.members, member{w[:1], v.conjugators(other[:len(other)-1], w[1:])})
			return true
		}
	}
	return false
}

// isConjugacy reports whether two sides are Xv and uX, with short constants of one length.
func isConjugacy(a, b word) bool {
	u, v := b[:len(b)-1], a[1:]
	return a[0] == b[len(u)] && len(u) == len(v) && len(u) <= symbolic.LongestBase && u.Ground() && v.Ground()
}

// affordsSubstituting reports whether the system stays small, or grows by no more than the equation that goes.
func (s *system) affordsSubstituting(x symbol, value word) bool {
	growth := (s.occurrences(x) - 1) * (len(value) - 1)
	return growth <= max(0, maxGrowth-s.size())+len(value)
}

func (s *system) occurrences(x symbol) int {
	n := 0
	count := func(words ...word) {
		for _, w := range words {
			for _, y := range w {
				if y == x {
					n++
				}
			}
		}
	}
	for _, e := range s.equations {
		count(e[:]...)
	}
	for _, d := range s.denials {
		count(d.equation[:]...)
	}
	for _, m := range s.members {
		count(m.word)
	}
	return n
}

// lacksFactor reports whether text is constant and does not hold the constant runs of pattern in order.
func lacksFactor(pattern, text word) bool {
	if !text.Ground() {
		return false
	}
	for len(pattern) > 0 {
		n := slices.IndexFunc(pattern, symbol.IsUnknown)
		if n < 0 {
			n = len(pattern)
		}
		at := text.Index(pattern[:n])
		if at < 0 {
			return true
		}
		text, pattern = text[at+n:], pattern[min(n+1, len(pattern)):]
	}
	return false
}

func simplifyDenials(s *system) string {
	kept := s.denials[:0]
	for _, d := range s.denials {
		var clash bool
		switch d.op {
		case problem.Equals:
			d.equation, clash = d.cancelBoth()
		case problem.PrefixOf, problem.SuffixOf:
			d.equation, clash = d.cancel(d.op == problem.SuffixOf)
		default:
			clash = lacksFactor(d.equation[0], d.equation[1])
			if d.equation[1].Index(d.equation[0]) >= 0 {
				return byDenial
			}
		}
		part, whole := d.equation[0], d.equation[1]
		switch {
		case clash:
		case len(part) == 0 && d.op != problem.Equals:
			return byDenial
		case len(part) == 0 && len(whole) == 0:
			return byDenial
		case len(part) == 0 || len(whole) == 0:
			s.lengths = append(s.lengths, lia.Natural(lengthOf(slices.Concat(part, whole)).Shift(-1)))
		default:
			kept = append(kept, d)
		}
	}
	s.denials = kept
	return ""
}

// simplifyLengths drops the constraints that cannot fail, and acts on those that settle whether an unknown is empty.
func simplifyLengths(s *system) string {
	var kept []lia.Constraint
	var empty []symbol
	for _, c := range s.lengths {
		c, ok := c.Reduce()
		if !ok {
			return byLengths
		}
		least, rising, falling := c.Const, true, true
		for _, t := range c.Terms {
			rising = rising && t.Coef.Sign() > 0
			falling = falling && t.Coef.Sign() < 0
			if t.Var >= 0 && s.nonEmpty[t.Var] {
				least = least.Add(t.Coef)
			}
		}
		switch {
		case len(c.Terms) == 0 || rising && !c.Equal && least.Sign() >= 0:
			continue
		case len(c.Terms) == 1 && c.Terms[0].Var >= 0 && rising && !c.Equal && c.Const == lia.Of(-1):
			s.requireNonEmpty(unknown(c.Terms[0].Var))
			continue
		case c.Const.Sign() == 0 && (falling || rising && c.Equal) && c.Terms[len(c.Terms)-1].Var >= 0:
			empty = append(empty, unknown(c.Terms[len(c.Terms)-1].Var))
		}
		if !slices.ContainsFunc(kept, func(k lia.Constraint) bool {
			return k.Equal == c.Equal && k.Const == c.Const && slices.Equal(k.Terms, c.Terms)
		}) {
			kept = append(kept, c)
		}
	}
	s.lengths = kept
	for _, x := range empty {
		s.bind(x, nil)
	}
	return ""
}

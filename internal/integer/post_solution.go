package integer

import "github.com/satomata/satomata/internal/engine/lazy"

// Has reports whether the solver has a number for x. Without one, x is a constant or a mere literal, or nothing speaks of it.
func (p *Posting) Has(x View) bool {
	x = p.encoding.resolve(x)
	return isVariable(x) && p.posted[x.variable].hasNumber
}

// Bounds returns what keeps x from lo to hi, as far as the solver has x. It adds nothing to the solver.
func (p *Posting) Bounds(bounds []lazy.Bound, x View, lo, hi int) []lazy.Bound {
	x = p.encoding.resolve(x)
	switch {
	case p.Has(x):
		return append(bounds, lazy.From(p.Int(x), lo), lazy.To(p.Int(x), hi))
	case isVariable(x) && p.posted[x.variable].hasLit && lo == hi:
		return append(bounds, p.solver.Holding(p.equals(x, lo)))
	}
	return bounds
}

// AsItWas adds that a mere literal has its value from the solver's last solution.
func (p *Posting) AsItWas(bounds []lazy.Bound, x View) []lazy.Bound {
	if x = p.encoding.resolve(x); x.isConstant() || !p.posted[x.variable].hasLit {
		return bounds
	}
	l := p.posted[x.variable].lit
	if !p.solver.IsTrue(l) {
		l = l.Not()
	}
	return append(bounds, p.solver.Holding(l))
}

// Undecided returns the numbers that the solver has: first those that have no definition, and then each after its inputs.
// Each goes first the way that suits the objective, or else the constraints. It adds numbers for the former.
func (p *Posting) Undecided() (free, defined []lazy.Choice) {
	e := p.encoding
	for v, role := range e.roles {
		if own := p.posted[v]; role.definition == nil && (own.hasNumber || own.hasLit && own.pull != 0) {
			free = append(free, lazy.Choice{Int: p.Int(plain(int32(v))), High: own.pull == high || own.pull == 0 && role.want == high})
		}
	}
	for _, v := range e.defined {
		if own := p.posted[v]; own.hasNumber {
			defined = append(defined, lazy.Choice{Int: own.number, High: e.roles[v].want == high})
		}
	}
	return free, defined
}

// Values returns the value of each view in the solution that the solver has last found.
func (p *Posting) Values() func(View) int {
	return p.encoding.valuesFrom(func(v int32) (value int, ok bool) {
		switch own, d := p.posted[v], p.encoding.variables[v].domain; {
		case own.hasNumber:
			return p.solver.Value(own.number), true
		case own.hasLit && p.solver.IsTrue(own.lit):
			return d.greatest(), true
		}
		return 0, false
	})
}

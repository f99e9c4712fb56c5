package integer

import (
	"iter"
	"slices"

	"github.com/satomata/satomata/internal/arith"
)

// small bounds the variables and views that may be scaled or shifted, so that doing so cannot overflow.
const small = 1 << 30

// A View is a multiple of a variable plus a constant. The zero value is the constant 0.
// A Boolean is a view whose values are 0 and 1.
type View struct {
	variable      int32
	scale, offset int
}

// The Boolean constants.
var (
	False = Constant(0)
	True  = Constant(1)
)

// Constant returns the view that is always n.
func Constant(n int) View { return View{offset: n} }

// Truth returns True or False.
func Truth(holds bool) View {
	if holds {
		return True
	}
	return False
}

func plain(variable int32) View { return View{variable: variable, scale: 1} }

// Not returns the opposite of a Boolean.
func (x View) Not() View { return View{x.variable, -x.scale, 1 - x.offset} }

// Negated returns -x.
func (x View) Negated() View { return View{x.variable, -x.scale, -x.offset} }

func (x View) isConstant() bool { return x.scale == 0 }

func isVariable(x View) bool { return !x.isConstant() }

// isOf reports a view of the variable.
func (x View) isOf(v int32) bool { return isVariable(x) && x.variable == v }

func (x View) at(value int) int { return x.scale*value + x.offset }

// over returns x with its variable replaced by a view.
func (x View) over(inner View) View {
	if inner.isConstant() {
		return Constant(x.at(inner.offset))
	}
	return View{inner.variable, x.scale * inner.scale, x.at(inner.offset)}
}

// resolve follows aliases to a variable that has several values, or to a constant.
func (s *System) resolve(x View) View {
	if x.isConstant() {
		return x
	}
	v := &s.variables[x.variable]
	if v.aliased {
		v.alias = s.resolve(v.alias)
		return x.over(v.alias)
	}
	return x
}

func (s *System) resolveOperands(c *constraint) {
	c.result, c.other = s.resolve(c.result), s.resolve(c.other)
	s.resolveAll(c.args)
}

func (s *System) resolveAll(xs []View) {
	for i, x := range xs {
		if !x.isConstant() {
			xs[i] = s.resolve(x)
		}
	}
}

// Bounds returns the least and the greatest value that x still has.
func (s *System) Bounds(x View) (lo, hi int) {
	if x = s.resolve(x); x.isConstant() {
		return x.offset, x.offset
	}
	d := s.variables[x.variable].domain
	first, last := x.at(d.least()), x.at(d.greatest())
	return min(first, last), max(first, last)
}

func (s *System) least(x View) int {
	lo, _ := s.Bounds(x)
	return lo
}

func (s *System) greatest(x View) int {
	_, hi := s.Bounds(x)
	return hi
}

// magnitude is the greatest absolute value.
func (s *System) magnitude(x View) int {
	lo, hi := s.Bounds(x)
	return max(-lo, hi)
}

// Fixed returns the value of x, if it has only one.
func (s *System) Fixed(x View) (value int, ok bool) {
	x = s.resolve(x)
	return x.offset, x.isConstant()
}

// open reports on which sides x has no bound.
func (s *System) open(x View) (below, above bool) {
	if x = s.resolve(x); x.isConstant() || !s.variables[x.variable].unbounded {
		return false, false
	}
	lo, hi := s.Bounds(x)
	return lo == -Top, hi == Top
}

func (s *System) size(x View) int {
	if x = s.resolve(x); x.isConstant() {
		return 1
	}
	return s.variables[x.variable].domain.Size()
}

func (s *System) isBoolean(x View) bool {
	lo, hi := s.Bounds(x)
	return lo >= 0 && hi <= 1
}

// canBe reports whether x still has the value.
func (s *System) canBe(x View, value int) bool {
	x = s.resolve(x)
	if lo, hi := s.Bounds(x); value < lo || value > hi {
		return false
	}
	return x.isConstant() || (value-x.offset)%x.scale == 0 && s.variables[x.variable].domain.Contains((value-x.offset)/x.scale)
}

// values yields what x can be, in the order of its variable's values.
func (s *System) values(x View) iter.Seq[int] {
	x = s.resolve(x)
	d := Span(0, 0)
	if !x.isConstant() {
		d = s.variables[x.variable].domain
	}
	return func(yield func(int) bool) {
		for value := range d.Values() {
			if !yield(x.at(value)) {
				return
			}
		}
	}
}

// Among lists the values of x that are in a set.
func (s *System) Among(x View, set Domain) []int {
	if x = s.resolve(x); x.isConstant() {
		return slices.Collect(set.intersect(Of(x.offset)).Values())
	}
	from := s.preimage(x, set)
	s.Reserve(float64(from.Size()))
	return mapped(slices.Collect(from.Values()), x.at)
}

// preimage returns the values of x's variable that put x in a set. x must be resolved, and no constant.
func (s *System) preimage(x View, set Domain) Domain {
	d := s.variables[x.variable].domain
	if x.scale == 1 && x.offset == 0 {
		return d.intersect(set)
	}
	set = set.intersect(Span(s.Bounds(x)))
	if x.scale < 0 {
		slices.Reverse(set)
	}
	var from Domain
	for _, r := range set {
		lo, hi := r.Min-x.offset, r.Max-x.offset
		if x.scale < 0 {
			lo, hi = -hi, -lo
		}
		if lo, hi = arith.CeilDiv(lo, abs(x.scale)), arith.FloorDiv(hi, abs(x.scale)); lo <= hi {
			from = from.extended(lo, hi)
		}
	}
	return d.intersect(from)
}

// canScale reports whether factor*x + offset can be a view.
func (s *System) canScale(x View, factor, offset int) bool {
	x = s.resolve(x)
	if abs(factor) <= 1 && offset == 0 {
		return true
	}
	if !x.isConstant() && s.magnitude(plain(x.variable)) > small || max(s.magnitude(x), abs(factor), abs(offset)) > small {
		return false
	}
	return s.magnitude(x)*abs(factor)+abs(offset) <= small
}

// Scaled returns factor*x + offset.
func (s *System) Scaled(x View, factor, offset int) View {
	switch {
	case factor == 0:
		return Constant(offset)
	case s.canScale(x, factor, offset):
		return View{scale: factor, offset: offset}.over(s.resolve(x))
	}
	return s.Sum([]int{factor, 1}, []View{x, Constant(offset)})
}

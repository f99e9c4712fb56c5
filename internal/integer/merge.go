package integer

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// isWorthComparing leaves out plain clauses, which have no result to share.
func (c *constraint) isWorthComparing() bool {
	isClause := c.form == formOr && c.result.isConstant()
	return c.form.isFunction() && len(c.args) <= maxMergedArgs && !isClause
}

// merge keeps one of the constraints that work out the same result, and reports whether that joined any variables.
func (s *System) merge() (joined bool) {
	results := make(map[string]View, len(s.constraints)/2)
	var key []byte
	for _, c := range s.constraints {
		if c.dead || c.queued || !c.isWorthComparing() {
			continue
		}
		s.tick()
		var result View
		key, result = s.canonical(c, key[:0])
		if first, seen := results[string(key)]; !seen {
			results[string(key)] = result
		} else if c.form != formLinear || c.other.isConstant() {
			c.dead = true
			joined = joined || s.resolve(first) != s.resolve(result)
			s.Origin = int(c.origin)
			s.Equate(first, result)
		}
	}
	return joined
}

// canonical returns a key for a function of some variables, and the view that has its value.
func (s *System) canonical(c *constraint, key []byte) ([]byte, View) {
	type term struct {
		View
		factor int
	}
	terms := make([]term, 0, 8)
	for i, x := range c.args {
		terms = append(terms, term{View: s.resolve(x)})
		if c.form == formLinear {
			terms[i].factor = c.factors[i]
		}
	}
	if c.form != formElement {
		slices.SortFunc(terms, func(a, b term) int { return cmp.Or(cmp.Compare(a.variable, b.variable), cmp.Compare(a.scale, b.scale)) })
	}
	put := func(numbers ...int) {
		for _, n := range numbers {
			key = binary.AppendVarint(key, int64(n))
		}
	}
	put(int(c.form), len(terms))
	result, sign := c.result, 1
	switch c.form {
	case formLinear:
		lo, hi := c.lo, c.hi
		if terms[0].factor < 0 {
			sign, lo, hi = -1, -hi, -lo
		}
		if hi == Top && lo > 1-Top {
			result, lo, hi = result.Not(), -Top, lo-1
		}
		put(lo, hi)
	case formElement:
		index := s.resolve(c.other)
		put(int(index.variable), index.scale, index.offset)
	case formMember:
		put(len(c.set))
		for _, r := range c.set {
			put(r.Min, r.Max)
		}
	default:
	}
	for _, t := range terms {
		put(int(t.variable), t.scale, t.offset, sign*t.factor)
	}
	return key, result
}

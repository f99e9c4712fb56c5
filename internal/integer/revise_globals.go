package integer

import (
	"slices"
)

func (s *System) reviseDistinct(c *constraint) {
	var taken []int
	c.args = slices.DeleteFunc(c.args, func(x View) bool {
		if x.isConstant() && !c.set.Contains(x.offset) {
			taken = append(taken, x.offset)
		}
		return x.isConstant()
	})
	if len(taken) > 0 {
		used := Of(taken...)
		if used.Size() < len(taken) {
			s.fail()
		}
		free := used.Complement()
		for _, x := range c.args {
			s.Restrict(x, free)
		}
	}
	c.dead = len(c.args) < 2
}

// allows reports whether each of xs still has its value in a row.
func (s *System) allows(xs []View, row []int) bool {
	for i, value := range row {
		if value != Any && !s.canBe(xs[i], value) {
			return false
		}
	}
	return true
}

func (s *System) reviseTable(c *constraint) {
	impossible := func(row []int) bool { return !s.allows(c.args, row) }
	if slices.ContainsFunc(c.rows, impossible) {
		c.rows = slices.DeleteFunc(slices.Clone(c.rows), impossible)
	}
	if len(c.rows) == 0 {
		s.fail()
		return
	}
	open := 0
	for i, x := range c.args {
		if x.isConstant() {
			continue
		}
		open++
		if column := mapped(c.rows, func(row []int) int { return row[i] }); !slices.Contains(column, Any) {
			s.Restrict(x, Of(column...))
		}
	}
	c.dead = open < 2
}

// reviseRegular waits for all values, since unrolling the automaton prunes it anyway.
func (s *System) reviseRegular(c *constraint) {
	if slices.ContainsFunc(c.args, isVariable) {
		return
	}
	word := make([]int, len(c.args))
	for i, x := range c.args {
		word[i] = slices.Index(c.rows[i], x.offset)
	}
	if c.cyclic {
		s.settle(c, Truth(c.dfa.AcceptsCycle(word)))
	} else {
		s.settle(c, Truth(c.dfa.Accepts(word)))
	}
}

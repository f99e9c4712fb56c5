package integer

import (
	"slices"
)

func (s *System) reviseOr(c *constraint) {
	c.args = slices.DeleteFunc(c.args, func(x View) bool { return x == False })
	switch {
	case slices.Contains(c.args, True):
		s.settle(c, True)
	case len(c.args) == 0:
		s.settle(c, False)
	case len(c.args) == 1:
		s.settle(c, c.args[0])
	case c.result == False:
		c.dead = true
		for _, x := range c.args {
			s.Equate(x, False)
		}
	}
}

func (s *System) reviseParity(c *constraint) {
	c.args = slices.DeleteFunc(c.args, func(x View) bool {
		if x == True {
			c.result = c.result.Not()
		}
		return x.isConstant()
	})
	switch {
	case len(c.args) == 0:
		s.settle(c, False)
	case len(c.args) == 1:
		s.settle(c, c.args[0])
	case len(c.args) == 2 && c.result.isConstant():
		c.dead = true
		if c.result == True {
			c.args[0] = c.args[0].Not()
		}
		s.Equate(c.args[0], c.args[1])
	}
}

// reviseMember leaves a plain variable, and a set of its values without the least.
func (s *System) reviseMember(c *constraint) {
	x := c.args[0]
	if x.isConstant() {
		s.settle(c, Truth(c.set.Contains(x.offset)))
		return
	}
	d := s.variables[x.variable].domain
	c.set, c.args[0] = s.preimage(x, c.set), plain(x.variable)
	if c.set.Contains(d.least()) {
		c.set, c.result = d.intersect(c.set.Complement()), c.result.Not()
	}
	x = c.args[0]
	switch {
	case len(c.set) == 0:
		s.settle(c, False)
	case c.result == True:
		c.dead = true
		s.Restrict(x, c.set)
	case c.result == False:
		c.dead = true
		s.Restrict(x, c.set.Complement())
	case d.Size() == 2 && s.magnitude(x) < small && s.canScale(c.result, d.greatest()-d.least(), d.least()):
		c.dead = true
		s.Equate(x, s.Scaled(c.result, d.greatest()-d.least(), d.least()))
	}
}

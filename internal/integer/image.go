package integer

// A sum of sparse numbers, such as 1000*a + b, has far fewer values than its bounds allow. Its variable
// needs literals only for those. This comes after the wants are known, since such holes constrain nothing.

import (
	"slices"
)

func (e *Encoding) thinDomains() {
	for _, v := range e.defined {
		c, d := e.roles[v].definition, e.variables[v].domain
		if e.roles[v].want == 0 || e.isBypassed(v) || d.Size() <= fewValues {
			continue
		}
		if values, ok := e.image(c, v); ok {
			if thinner := d.intersect(Of(values...)); isWorthItsHoles(thinner, d) {
				e.variables[v].domain, e.roles[v].unthinned = thinner, d
			}
		}
	}
}

func isWorthItsHoles(thinner, d Domain) bool {
	return thinner.Size() > 1 && thinner.Size() < d.Size()*thinnedPercent/100
}

// image lists every value that a definition can give its variable. It is not ok if that is too much work.
func (e *Encoding) image(c *constraint, v int32) (values []int, ok bool) {
	if c.isEquation() {
		return e.imageOfSum(c, v)
	}
	ok = c.form == formMax || c.form == formElement
	room := min(maxImageSteps, maxImageExcess*e.size(plain(v)))
	e.eachInput(c, func(x View) {
		if c.isIndex(x) && !slices.Contains(c.args, x) {
			return
		}
		if room -= e.size(x); room < 0 || !ok {
			ok = false
			return
		}
		for value := range e.values(x) {
			values = append(values, (value-c.result.offset)*c.result.scale)
		}
	})
	return values, ok
}

// mayHaveHoles reports whether the finest terms that make up v leave a gap for another to step over.
func (e *Encoding) mayHaveHoles(c *constraint, v int32) bool {
	dense := 1
	for i, x := range c.args {
		if x != plain(v) && abs(c.factors[i]) == 1 && len(e.variables[x.variable].domain) == 1 {
			dense += e.size(x) - 1
		}
	}
	for i, x := range c.args {
		if lo, hi := e.termBounds(c, i); x != plain(v) && (hi-lo)/(e.size(x)-1) > dense {
			return true
		}
	}
	return false
}

func (e *Encoding) imageOfSum(c *constraint, v int32) (values []int, ok bool) {
	if !e.mayHaveHoles(c, v) {
		return nil, false
	}
	sign := c.factorOf(v)
	values = []int{sign * c.lo}
	room := maxImageSteps
	for i, x := range c.args {
		if x == plain(v) {
			continue
		}
		if room -= len(values) * e.size(x); room < 0 {
			return nil, false
		}
		var longer []int
		for value := range e.values(x) {
			for _, sum := range values {
				longer = append(longer, sum-sign*c.factors[i]*value)
			}
		}
		slices.Sort(longer)
		if values = slices.Compact(longer); len(values) > maxImageExcess*e.size(plain(v)) {
			return nil, false
		}
	}
	return values, true
}

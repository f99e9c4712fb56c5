package integer

// A sum of sparse numbers, such as 1000*a + b, has far fewer values than its bounds allow. Its variable
// needs literals only for those. This comes after the wants are known, since such holes constrain nothing.

import (
	"slices"
)

// maxImageSteps is the most pairs of values that are added up to find the values of one sum.
const maxImageSteps = 200_000

func (e *Encoding) thinDomains() {
	for _, v := range e.defined {
		c, d := e.roles[v].definition, e.variables[v].domain
		if e.roles[v].want == 0 || e.isBypassed(v) || d.Size() <= fewValues {
			continue
		}
		if values, ok := e.image(c, v); ok {
			if thinner := d.intersect(Of(values...)); thinner.Size() > 1 && thinner.Size() < d.Size()*3/4 {
				e.variables[v].domain, e.roles[v].unthinned = thinner, d
			}
		}
	}
}

// image lists every value that a definition can give its variable. It is not ok if that is too much work.
func (e *Encoding) image(c *constraint, v int32) (values []int, ok bool) {
	if c.isEquation() {
		return e.imageOfSum(c, v)
	}
	ok = c.form == formMax || c.form == formElement
	room := min(maxImageSteps, 4*e.variables[v].domain.Size())
	e.eachInput(c, func(x View) {
		if c.form == formElement && x == c.other && !slices.Contains(c.args, x) {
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

func (e *Encoding) imageOfSum(c *constraint, v int32) (values []int, ok bool) {
	sign := c.factors[slices.Index(c.args, plain(v))]
	// If the finest terms leave no gap for the others to step over, there are no holes to find.
	dense := 1
	for i, x := range c.args {
		if x != plain(v) && abs(c.factors[i]) == 1 && len(e.variables[x.variable].domain) == 1 {
			dense += e.size(x) - 1
		}
	}
	sparse := false
	for i, x := range c.args {
		lo, hi := e.termBounds(c, i)
		sparse = sparse || x != plain(v) && (hi-lo)/(e.size(x)-1) > dense
	}
	if !sparse {
		return nil, false
	}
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
		if values = slices.Compact(longer); len(values) > 4*e.variables[v].domain.Size() {
			return nil, false
		}
	}
	return values, true
}

package integer

import (
	"slices"

	"github.com/satomata/satomata/cnf"
)

// Exact returns a number that is the true value of x in every model, if the formula has one. It adds nothing to the formula.
func (e *Encoding) Exact(x View) (number cnf.Int, ok bool) {
	if x = e.resolve(x); x.isConstant() || e.failed {
		return e.Int(x), true
	}
	switch role := e.roles[x.variable]; {
	case role.made:
		return e.Int(x), role.definition == nil || role.want == both
	case role.definition == nil:
		return cnf.Constant(x.at(e.variables[x.variable].domain.least())), true
	}
	return number, false
}

// AppendSetting adds literals which say that x has a value, if the formula has them. It adds nothing to the formula.
func (e *Encoding) AppendSetting(lits []cnf.Lit, x View, value int) []cnf.Lit {
	if x = e.resolve(x); x.isConstant() || e.failed || !e.roles[x.variable].made || !e.canBe(x, value) {
		return lits
	}
	number := e.roles[x.variable].number
	value = (value - x.offset) / x.scale
	switch encoding := e.encodingOf(x.variable); {
	case encoding == "order" || e.size(x) == 2:
		return append(lits, number.AtLeast(value), number.AtMost(value))
	case encoding == "direct":
		return append(lits, number.Equals(value))
	}
	base, bits, _ := number.Digits()
	for place, bit := range slices.Backward(bits) {
		lits = append(lits, cnf.Bit(bit)[uint64(value-base)>>place&1])
	}
	return lits
}

// Values returns the value of each view in the solution that a model of the formula stands for.
func (e *Encoding) Values(model cnf.Assignment) func(View) int {
	return e.valuesFrom(func(v int32) (value int, ok bool) {
		if role := &e.roles[v]; role.made {
			return role.number.Under(model), true
		}
		return 0, false
	})
}

// valuesFrom asks for the variables that have no definition, and works out the rest. One that is not given has its least value.
func (e *Encoding) valuesFrom(given func(v int32) (value int, ok bool)) func(View) int {
	values := make([]int, len(e.variables))
	for v := range int32(len(values)) {
		if e.variables[v].aliased || e.roles[v].definition != nil {
			continue
		}
		var ok bool
		if values[v], ok = given(v); !ok {
			values[v] = e.variables[v].domain.least()
		}
	}
	value := func(x View) int {
		if x = e.resolve(x); x.isConstant() {
			return x.offset
		}
		return x.at(values[x.variable])
	}
	for _, v := range e.defined {
		values[v] = e.workOut(v, value)
	}
	return value
}

// workOut returns what a variable's definition makes it. The variable itself must count as 0.
func (e *Encoding) workOut(v int32, value func(View) int) int {
	c := e.roles[v].definition
	if c.isEquation() {
		return (c.lo - sumOf(c, value)) * c.factorOf(v)
	}
	return (e.evaluate(c, value) - c.result.offset) * c.result.scale
}

func sumOf(c *constraint, value func(View) int) (sum int) {
	for i, x := range c.args {
		sum += c.factors[i] * value(x)
	}
	return sum
}

// evaluate returns what the result of a definition is.
func (e *Encoding) evaluate(c *constraint, value func(View) int) (result int) {
	switch c.form {
	case formOr, formMax:
		result = -Top
		for _, x := range c.args {
			result = max(result, value(x))
		}
	case formParity:
		for _, x := range c.args {
			result ^= value(x)
		}
	case formLinear:
		sum := sumOf(c, value)
		result = Truth(c.lo <= sum && sum <= c.hi).offset
	case formMember:
		result = Truth(c.set.Contains(value(c.args[0]))).offset
	case formElement:
		result = value(c.args[value(c.other)])
	default:
		result = value(c.args[0]) * value(c.args[1])
	}
	return result
}

package fzn

// The builtins on floats that are linear, each as a rule.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A floatCall is one constraint on floats, without the result that it has if it is reified.
type floatCall struct {
	*parser
	at   item
	args []argument
}

type floatBuiltin struct {
	arguments int
	relation  string
	// terms returns a sum that stands in the relation to 0.
	terms func(floatCall) []floatTerm
}

var floatBuiltins = map[string]floatBuiltin{
	"int2float":    {2, "eq", floatCall.conversion},
	"float_eq":     {2, "eq", floatCall.difference},
	"float_ne":     {2, "ne", floatCall.difference},
	"float_le":     {2, "le", floatCall.difference},
	"float_lt":     {2, "lt", floatCall.difference},
	"float_lin_eq": {3, "eq", floatCall.linear},
	"float_lin_ne": {3, "ne", floatCall.linear},
	"float_lin_le": {3, "le", floatCall.linear},
	"float_lin_lt": {3, "lt", floatCall.linear},
	"float_plus":   {3, "eq", floatCall.plus},
	"float_times":  {3, "eq", floatCall.times},
	"float_div":    {3, "eq", floatCall.quotient},
}

// speaksOfFloats reports a constraint that is for floats by its name, or that has one.
func (p *parser) speaksOfFloats(c problem.FlatConstraint) bool {
	holdsFloat := func(arg argument) bool { return slices.ContainsFunc(arg.Operands, isFloat) }
	return strings.Contains(c.Name, "float") || len(p.floats.all) > 0 && slices.ContainsFunc(c.Args, holdsFloat)
}

func (p *parser) floatConstraint(c problem.FlatConstraint, at item) {
	name := strings.TrimSuffix(strings.TrimSuffix(c.Name, "_reif"), "_imp")
	suffix := c.Name[len(name):]
	builtin, known := floatBuiltins[name]
	if !known {
		at.refuseNonlinear()
	}
	wanted := builtin.arguments + min(len(suffix), 1)
	if len(c.Args) != wanted {
		reader.Fail(at.line, "%s takes %d arguments, not %d", c.Name, wanted, len(c.Args))
	}
	call := floatCall{p, at, c.Args}
	r := p.addRule(at, builtin.relation, new(big.Rat), builtin.terms(call)...)
	if suffix == "" {
		return
	}
	if result := call.scalar(wanted-1, problem.FlatBool); result != (operand{Type: problem.FlatBool, Number: 1}) {
		r.suffix, r.result = suffix, result
	}
}

func (c floatCall) misfit(i int, wanted string) {
	reader.Fail(c.at.line, "argument %d of %s must be %s", i+1, c.at.subject, wanted)
}

func (c floatCall) scalar(i int, t problem.FlatType) operand {
	if c.args[i].Array || c.args[i].Operands[0].Type != t {
		c.misfit(i, "of the type var "+t.String())
	}
	return c.args[i].Operands[0]
}

// entries takes a whole number that is constant for a float too.
func (c floatCall) entries(i int, isArray bool) (all []*float) {
	wanted := map[bool]string{false: "a float", true: "an array of floats"}[isArray]
	if c.args[i].Array != isArray {
		c.misfit(i, wanted)
	}
	for _, o := range c.args[i].Operands {
		switch {
		case isFloat(o):
			all = append(all, c.floats.all[o.Number])
		case o.Type == problem.FlatInt && o.Variable == 0:
			all = append(all, &float{value: whole(o.Number)})
		default:
			c.misfit(i, wanted)
		}
	}
	return all
}

func (c floatCall) float(i int) *float { return c.entries(i, false)[0] }

func (c floatCall) term(factor, i int) floatTerm { return floatTerm{whole(factor), c.float(i)} }

func (c floatCall) conversion() []floatTerm {
	n := c.scalar(0, problem.FlatInt)
	converted := &float{numerator: n, denominator: 1}
	if n.Variable == 0 {
		converted.value = whole(n.Number)
	}
	return []floatTerm{{whole(1), converted}, c.term(-1, 1)}
}

func (c floatCall) difference() []floatTerm { return []floatTerm{c.term(1, 0), c.term(-1, 1)} }

func (c floatCall) plus() []floatTerm { return []floatTerm{c.term(1, 0), c.term(1, 1), c.term(-1, 2)} }

func (c floatCall) linear() (terms []floatTerm) {
	factors, xs := c.entries(0, true), c.entries(1, true)
	if len(factors) != len(xs) {
		reader.Fail(c.at.line, "%s has arrays of different lengths", c.at.subject)
	}
	for i, factor := range factors {
		if factor.value == nil {
			c.misfit(0, "an array of constants")
		}
		terms = append(terms, floatTerm{factor.value, xs[i]})
	}
	return append(terms, c.term(-1, 2))
}

func (c floatCall) times() []floatTerm {
	factor, x := c.float(0), c.float(1)
	if factor.value == nil {
		factor, x = x, factor
	}
	if factor.value == nil {
		c.at.refuseNonlinear()
	}
	return []floatTerm{{factor.value, x}, c.term(-1, 2)}
}

func (c floatCall) quotient() []floatTerm {
	divisor := c.float(1).value
	if divisor == nil {
		c.at.refuseNonlinear()
	} else if divisor.Sign() == 0 {
		c.at.refuse("divides by zero")
	}
	return []floatTerm{{new(big.Rat).Inv(divisor), c.float(0)}, c.term(-1, 2)}
}

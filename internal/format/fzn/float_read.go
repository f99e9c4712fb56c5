package fzn

// Floats never reach the problem. While the file is read, each is an operand of a private type, and each
// constraint on them a linear rule. float_scale.go then turns the rules into constraints on whole numbers.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// floatType is that of an operand whose Number is a place among the parser's floats.
const floatType = problem.FlatSet + 1

func isFloat(o operand) bool { return o.Type == floatType }

// A float is a constant or a variable.
type float struct {
	value *big.Rat // nil for a variable
	// rounded is set if it was written with so many digits that it may not be just what was meant.
	rounded bool
	// written is how it was written, if it has been taken for a simpler number.
	written string

	item
	lo, hi *float // nil if it is declared without bounds
	// derived is set if MiniZinc has a definition for it, so that the fault lies elsewhere if it cannot be scaled.
	derived bool
	// Once it is scaled, it is the numerator over the denominator, which is positive.
	numerator   operand
	denominator int
}

type floatTerm struct {
	factor *big.Rat
	*float
}

// A floatRule compares the sum of its terms with its constant.
type floatRule struct {
	item
	terms    []floatTerm // of variables that differ, with factors that are not 0
	constant *big.Rat
	// relation is eq, ne, le or lt. The suffix is _reif or _imp if there is a result.
	relation, suffix string
	result           operand
	used             bool // as a definition
}

// floats is what has been read of them.
type floats struct {
	all      []*float
	literals map[string]operand
	rules    []*floatRule
	// reread lists the rounded constants that were taken for simpler ones.
	reread []string
	// hasOpaque is set if some rounded constant had to be taken as it stands.
	hasOpaque bool
}

func (p *parser) newFloat(f *float) operand {
	p.floats.all = append(p.floats.all, f)
	return operand{Type: floatType, Number: len(p.floats.all) - 1}
}

// floatLiteral reads a constant, and leaves a note if it takes it for another.
func (p *parser) floatLiteral() operand {
	written := p.token
	if o, known := p.floats.literals[written]; known {
		p.next()
		return o
	}
	f := p.floatConstant()
	p.floats.note(f)
	p.floats.hasOpaque = p.floats.hasOpaque || f.rounded && f.written == ""
	if p.floats.literals == nil {
		p.floats.literals = map[string]operand{}
	}
	p.floats.literals[written] = p.newFloat(f)
	return p.floats.literals[written]
}

func (p *parser) floatConstant() *float {
	value, ok := decimal.Parse(p.token)
	if !ok {
		p.unexpected("a decimal number within the range of a float")
	}
	written := p.next()
	f := &float{value: value, rounded: decimal.LooksRounded(written)}
	if !f.rounded {
		return f
	}
	if meant := decimal.Meant(value); meant != nil {
		f.value, f.written = meant, written
	}
	return f
}

// note is for a constant that takes part in the problem.
func (f *floats) note(constant *float) {
	if constant.written != "" {
		f.reread = append(f.reread, constant.written+" as "+spellFraction(constant.value))
	}
}

func spellFraction(x *big.Rat) string {
	if places, ends := x.FloatPrec(); ends {
		return x.FloatString(places)
	}
	return x.String()
}

// notes says which constants were not taken as they were written.
func (f *floats) notes() []string {
	if len(f.reread) == 0 {
		return nil
	}
	listed := strings.Join(f.reread[:min(len(f.reread), maxNotedFloats)], ", ")
	if more := len(f.reread) - maxNotedFloats; more > 0 {
		listed += fmt.Sprintf(", and %d more", more)
	}
	return []string{"floats that look rounded were read as simpler numbers: " + listed}
}

// floatDomain reads the type of a float.
func (p *parser) floatDomain(t *declaredType) {
	t.Type = floatType
	if p.accept("float") {
		return
	}
	t.lo = p.floatConstant()
	p.expect("..")
	t.hi = p.floatConstant()
}

// declareFloats returns the value of a declaration of floats, which stands here if it has one.
func (p *parser) declareFloats(t declaredType, h hints, line int) argument {
	at := item{subject: t.Name, line: line, path: h.path, isVariable: true}
	if !p.accept("=") {
		if !t.variable || t.array {
			reader.Fail(line, "%s has no value", t.Name)
		}
		f := &float{item: at, lo: t.lo, hi: t.hi, derived: h.introduced || h.defined}
		if t.lo != nil && t.lo.value.Cmp(t.hi.value) == 0 {
			f.value = t.lo.value
			p.floats.note(t.lo)
		}
		return one(p.newFloat(f))
	}
	value := p.argument()
	value.Operands = slices.Clone(value.Operands)
	for i, o := range value.Operands {
		if o.Type == problem.FlatInt && o.Variable == 0 {
			value.Operands[i] = p.newFloat(&float{value: whole(o.Number)})
		}
	}
	p.conformInShape(t, value, line)
	if t.lo != nil {
		p.floats.note(t.lo)
		p.floats.note(t.hi)
	}
	for i, o := range value.Operands {
		f := p.floats.all[o.Number]
		if f.value == nil && !t.variable {
			reader.Fail(line, "the parameter %s holds a variable", t.Name)
		}
		if t.array && isIntroduced(f.subject) && !isIntroduced(t.Name) {
			f.subject = entryName(t, h, i)
		}
		if t.lo != nil {
			p.addRule(at, "le", new(big.Rat), floatTerm{whole(1), t.lo}, floatTerm{whole(-1), f})
			p.addRule(at, "le", new(big.Rat), floatTerm{whole(1), f}, floatTerm{whole(-1), t.hi})
		}
	}
	return value
}

func entryName(t declaredType, h hints, place int) string {
	if len(h.indices) == 1 && h.indices[0].Max-h.indices[0].Min+1 == t.length {
		return fmt.Sprintf("%s[%d]", t.Name, h.indices[0].Min+place)
	}
	return "an entry of " + t.Name
}

func whole(n int) *big.Rat { return big.NewRat(int64(n), 1) }

// addRule moves constants to the right-hand side, and joins the terms of one variable.
func (p *parser) addRule(at item, relation string, constant *big.Rat, terms ...floatTerm) *floatRule {
	r := &floatRule{item: at, relation: relation, constant: new(big.Rat).Set(constant)}
	factors := map[*float]*big.Rat{}
	for _, t := range terms {
		if t.value != nil {
			r.constant.Sub(r.constant, new(big.Rat).Mul(t.factor, t.value))
			continue
		}
		if factors[t.float] == nil {
			factors[t.float] = new(big.Rat)
			r.terms = append(r.terms, floatTerm{factors[t.float], t.float})
		}
		factors[t.float].Add(factors[t.float], t.factor)
	}
	r.terms = slices.DeleteFunc(r.terms, func(t floatTerm) bool { return t.factor.Sign() == 0 })
	p.floats.rules = append(p.floats.rules, r)
	return r
}

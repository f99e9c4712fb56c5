package fzn

// An equation in which all floats but one are scaled makes that one a sum of whole variables with rational
// factors. Times their common denominator it is whole, so a whole variable stands for it and loses no value.
// Once all floats are scaled, each other rule is multiplied out in the same way. Nothing is rounded but
// the constant of an inequality, towards the whole sums that meet it.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/problem"
)

func (f *float) isScaled() bool { return f.value != nil || f.denominator > 0 }

func (r *floatRule) isEquation() bool { return r.relation == "eq" && r.suffix == "" }

// scaleFloats states all that has been read of floats in whole numbers.
func (p *parser) scaleFloats() {
	p.defineFloats()
	p.refuseUnscaled()
	for _, r := range p.floats.rules {
		if !r.used {
			p.stateRule(r)
		}
	}
	for i := range p.problem.Outputs {
		p.scaleOutput(&p.problem.Outputs[i])
	}
	if o := p.problem.Objective; o != nil && isFloat(o.Value) {
		numerators, denominator := p.overOneDenominator([]operand{o.Value}, item{subject: "the objective", line: p.line})
		o.Value, o.Denominator = numerators[0], denominator
	}
}

// defineFloats takes each equation as soon as only one of its floats is not scaled.
func (p *parser) defineFloats() {
	unscaled, waiting := map[*floatRule]int{}, map[*float][]*floatRule{}
	var ready []*floatRule
	for _, r := range p.floats.rules {
		for _, t := range r.terms {
			if r.isEquation() && !t.isScaled() {
				unscaled[r]++
				waiting[t.float] = append(waiting[t.float], r)
			}
		}
		if unscaled[r] == 1 {
			ready = append(ready, r)
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		r := ready[0]
		at := slices.IndexFunc(r.terms, func(t floatTerm) bool { return !t.isScaled() })
		if at < 0 {
			continue
		}
		p.defineBy(r, at)
		for _, next := range waiting[r.terms[at].float] {
			if unscaled[next]--; unscaled[next] == 1 {
				ready = append(ready, next)
			}
		}
	}
}

// refuseUnscaled blames one of the modeller's own variables if it can.
func (p *parser) refuseUnscaled() {
	const cause = "needs floats: no equation makes it a linear function of integers, and only such floats are supported"
	for _, derived := range []bool{false, true} {
		for _, f := range p.floats.all {
			if !f.isScaled() && f.derived == derived {
				f.refuse(cause)
			}
		}
	}
}

// A wholeSum is rational factors times whole variables, plus a constant.
type wholeSum struct {
	factors   []*big.Rat
	variables []operand
	constant  *big.Rat
}

// sumOf returns the terms less the constant, all times a factor. The terms must be scaled.
func sumOf(terms []floatTerm, constant, times *big.Rat) wholeSum {
	s := wholeSum{constant: new(big.Rat).Mul(constant, times)}
	s.constant.Neg(s.constant)
	for _, t := range terms {
		factor := new(big.Rat).Mul(t.factor, times)
		factor.Quo(factor, whole(t.denominator))
		if t.numerator.Variable == 0 {
			s.constant.Add(s.constant, factor.Mul(factor, whole(t.numerator.Number)))
			continue
		}
		s.factors, s.variables = append(s.factors, factor), append(s.variables, t.numerator)
	}
	return s
}

// fitted refuses an item for which a number does not fit a machine word.
func (at item) fitted(n *big.Int) int {
	fitted, fits := decimal.Int(n)
	if !fits {
		at.refuse("needs floats that do not fit 64 bits once they are scaled to whole numbers; round the constants to fewer digits")
	}
	return fitted
}

func (at item) commonDenominator(xs ...*big.Rat) int {
	common := big.NewInt(1)
	for _, x := range xs {
		shared := new(big.Int).GCD(nil, nil, common, x.Denom())
		common.Mul(common, shared.Quo(x.Denom(), shared))
		at.fitted(common)
	}
	return at.fitted(common)
}

func scaled(x *big.Rat, denominator int) *big.Rat { return new(big.Rat).Mul(x, whole(denominator)) }

func (at item) wholeFactors(s wholeSum, denominator int) (factors []operand) {
	for _, factor := range s.factors {
		factors = append(factors, operand{Number: at.fitted(scaled(factor, denominator).Num())})
	}
	return factors
}

// defineBy solves an equation for one of its terms.
func (p *parser) defineBy(r *floatRule, at int) {
	r.used = true
	f, others := r.terms[at].float, slices.Delete(slices.Clone(r.terms), at, at+1)
	s := sumOf(others, r.constant, new(big.Rat).Quo(whole(-1), r.terms[at].factor))
	f.denominator = f.commonDenominator(append(slices.Clip(s.factors), s.constant)...)
	lo, hi := p.boundsOf(f, s)
	f.numerator = p.wholeValue(s, f.denominator, f.item)
	if lo != nil {
		p.addRule(f.item, "le", new(big.Rat).Neg(lo), floatTerm{whole(-1), f})
	}
	if hi != nil {
		p.addRule(f.item, "le", hi, floatTerm{whole(1), f})
	}
}

// wholeValue returns an operand for a sum times a denominator that makes it whole.
func (p *parser) wholeValue(s wholeSum, denominator int, at item) operand {
	factors, constant := at.wholeFactors(s, denominator), at.fitted(scaled(s.constant, denominator).Num())
	switch {
	case len(factors) == 0:
		return operand{Number: constant}
	case len(factors) == 1 && factors[0].Number == 1 && constant == 0:
		return s.variables[0]
	}
	v := problem.FlatVariable{Name: p.nameForScaled(at.subject), Unbounded: true}
	if least, greatest := p.extreme(s, -1), p.extreme(s, 1); least.value != nil && greatest.value != nil {
		span := problem.Interval{Min: at.fitted(scaled(least.value, denominator).Num()), Max: at.fitted(scaled(greatest.value, denominator).Num())}
		v.Domain, v.Unbounded = problem.IntSet{span}, false
	}
	p.problem.Variables = append(p.problem.Variables, v)
	p.lines["variables"] = append(p.lines["variables"], at.line)
	result := operand{Variable: int32(len(p.problem.Variables))}
	args := []argument{
		{Operands: append(factors, operand{Number: -1}), Array: true},
		{Operands: append(slices.Clip(s.variables), result), Array: true},
		one(operand{Number: -constant}),
	}
	p.add(problem.FlatConstraint{Name: "int_lin_eq", Args: args, Defines: result.Variable}, at.line)
	return result
}

// nameForScaled returns a new name, which shows in the checker's messages that this is not the float itself.
func (p *parser) nameForScaled(subject string) string {
	if !p.isDeclared(subject) {
		subject = ""
	}
	name := fmt.Sprint("_", subject, "_scaled_", len(p.problem.Variables))
	for p.isDeclared(name) {
		name += "_"
	}
	return name
}

func (p *parser) stateRule(r *floatRule) {
	s := sumOf(r.terms, r.constant, whole(1))
	denominator := r.commonDenominator(s.factors...)
	factors, limit := r.wholeFactors(s, denominator), scaled(s.constant, -denominator)
	relation, total := r.relation, decimal.Floor(limit)
	switch {
	case relation == "lt":
		relation = "le"
		total.Sub(decimal.Ceil(limit), big.NewInt(1))
	case relation != "le" && !limit.IsInt(): // no whole sum equals it, as an empty one does not equal 1
		factors, s.variables, total = nil, nil, big.NewInt(1)
	}
	args := []argument{{Operands: factors, Array: true}, {Operands: s.variables, Array: true}, one(operand{Number: r.fitted(total)})}
	c := problem.FlatConstraint{Name: "int_lin_" + relation + r.suffix, Args: args}
	if r.suffix != "" {
		c.Args, c.Defines = append(args, one(r.result)), r.result.Variable
	}
	p.add(c, r.line)
}

func (p *parser) scaleOutput(o *problem.FlatOutput) {
	if slices.ContainsFunc(o.Operands, isFloat) {
		o.Operands, o.Denominator = p.overOneDenominator(o.Operands, item{subject: o.Name, line: p.floats.all[o.Operands[0].Number].line})
	}
}

// overOneDenominator takes floats that are scaled.
func (p *parser) overOneDenominator(floats []operand, at item) (numerators []operand, denominator int) {
	var sums []wholeSum
	var fractions []*big.Rat
	for _, o := range floats {
		f := p.floats.all[o.Number]
		s := wholeSum{constant: f.value}
		if f.value == nil {
			s = sumOf([]floatTerm{{whole(1), f}}, new(big.Rat), whole(1))
		}
		sums, fractions = append(sums, s), append(append(fractions, s.constant), s.factors...)
	}
	denominator = at.commonDenominator(fractions...)
	for _, s := range sums {
		numerators = append(numerators, p.wholeValue(s, denominator, at))
	}
	return numerators, denominator
}

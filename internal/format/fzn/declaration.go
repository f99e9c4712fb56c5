package fzn

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A declaredType is what stands before the colon. Its variable has no name yet.
type declaredType struct {
	problem.FlatVariable
	array, variable bool
	length          int
	lo, hi          *float // the bounds of a float, if it has any
}

func (p *parser) declaredType() (t declaredType) {
	if t.array = p.accept("array"); t.array {
		p.expect("[")
		indices := p.interval()
		if t.length = indices.Max; indices.Min != 1 || t.length < 0 {
			p.fail("an array must be numbered from 1")
		}
		p.expect("]")
		p.expect("of")
	}
	t.variable = p.accept("var")
	if p.accept("set") {
		p.expect("of")
		t.Type = problem.FlatSet
	}
	switch {
	case t.Type != problem.FlatSet && p.accept("bool"):
		t.Type = problem.FlatBool
	case p.accept("int"):
		t.Unbounded = true
	case p.atFloat() && t.Type != problem.FlatSet:
		p.floatDomain(&t)
	case p.atNumber() || p.token == "{":
		domain := p.literal()
		if domain.Type != problem.FlatSet {
			p.unexpected(`".."`)
		}
		t.Domain = *domain.Set
	default:
		p.unexpected("a declaration, a constraint or a solve item")
	}
	return t
}

// nameAhead looks for the name that the declaration here will have.
func (p *parser) nameAhead() string {
	_, after, _ := strings.Cut(p.rest[:min(len(p.rest), nameWithin)], ":")
	ahead := scanner{rest: after}
	if reader.Attempt(func() { ahead.next() }) != nil || !ahead.atName() {
		return "a declaration"
	}
	return ahead.token
}

func (p *parser) declaration() {
	line := p.line
	p.subject = p.nameAhead()
	t := p.declaredType()
	p.expect(":")
	t.Name = p.name()
	if p.subject = t.Name; p.isDeclared(t.Name) || t.Name == "true" || t.Name == "false" {
		reader.Fail(line, "%s is declared twice", t.Name)
	}
	h := p.annotations()
	var value argument
	if t.Type == floatType {
		value = p.declareFloats(t, h, line)
	} else if p.accept("=") {
		value = p.argument()
		p.conform(t, value, line)
	} else {
		value = p.newVariables(t, line)
	}
	p.names[t.Name] = value
	if !h.output {
		return
	}
	if t.array != (len(h.indices) > 0) {
		reader.Fail(line, "%s: output_array is for arrays, and output_var for the rest", t.Name)
	}
	p.problem.Outputs = append(p.problem.Outputs, problem.FlatOutput{Name: t.Name, Operands: value.Operands, Indices: h.indices, Denominator: h.denominator})
	p.lines["outputs"] = append(p.lines["outputs"], line)
}

func (p *parser) newVariables(t declaredType, line int) argument {
	declare := func(v problem.FlatVariable) operand {
		p.problem.Variables = append(p.problem.Variables, v)
		p.lines["variables"] = append(p.lines["variables"], line)
		return operand{Type: v.Type, Variable: int32(len(p.problem.Variables))}
	}
	switch {
	case !t.variable:
		reader.Fail(line, "the parameter %s has no value", t.Name)
	case !t.array:
		return p.single(declare(t.FlatVariable))
	case t.length > maxUnnamed-len(p.unnamed):
		reader.Fail(line, "%s: arrays without a list of entries may hold %d variables in all", t.Name, maxUnnamed)
	}
	array := argument{Array: true}
	for i := range t.length {
		v := t.FlatVariable
		v.Name = fmt.Sprint(t.Name, "_", i+1)
		p.unnamed = append(p.unnamed, len(p.problem.Variables))
		array.Operands = append(array.Operands, declare(v))
	}
	return array
}

func typeName(t problem.FlatType) string {
	if t == floatType {
		return "float"
	}
	return t.String()
}

func (p *parser) conformInShape(t declaredType, value argument, line int) {
	switch {
	case value.Array != t.array:
		reader.Fail(line, "%s and its value must both be arrays, or neither", t.Name)
	case t.array && len(value.Operands) != t.length:
		reader.Fail(line, "%s is declared with %d entries, and has %d", t.Name, t.length, len(value.Operands))
	case slices.ContainsFunc(value.Operands, func(o operand) bool { return o.Type != t.Type }):
		reader.Fail(line, "%s holds a value that is not of the type %s", t.Name, typeName(t.Type))
	}
}

// conform checks a value against its declaration, whose domain becomes a constraint on it.
func (p *parser) conform(t declaredType, value argument, line int) {
	p.conformInShape(t, value, line)
	switch {
	case !t.variable && slices.ContainsFunc(value.Operands, func(o operand) bool { return o.Variable != 0 }):
		reader.Fail(line, "the parameter %s holds a variable", t.Name)
	case t.Unbounded || t.Type == problem.FlatBool:
		return
	}
	predicate := map[problem.FlatType]string{problem.FlatInt: "set_in", problem.FlatSet: "set_subset"}[t.Type]
	domain := p.single(operand{Type: problem.FlatSet, Set: &t.Domain})
	for _, o := range value.Operands {
		if !t.Takes(o) {
			p.add(problem.FlatConstraint{Name: predicate, Args: []argument{p.single(o), domain}}, line)
		}
	}
}

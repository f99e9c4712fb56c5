// Package fzn reads and writes FlatZinc, by the specification in the MiniZinc Handbook.
package fzn

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

const (
	// maxUnnamed limits the variables of arrays without a list of entries, since a few bytes declare any number.
	maxUnnamed = reader.MaxValues / 10
	// nameWithin is how far ahead a declaration's name is looked for. It is only for a message.
	nameWithin = 1 << 10
	// largestArena is the most operands that are allocated at once: enough that allocating costs next to nothing.
	largestArena = 1 << 12
	// minSharedArray is the length from which an array that several constraints have is written once.
	minSharedArray = 8
	// maxNotedFloats keeps the note on rounded floats to a line.
	maxNotedFloats = 3
)

type (
	operand  = problem.Operand
	argument = problem.Argument
)

type parser struct {
	scanner
	problem *problem.FlatZinc
	names   map[string]argument
	// subject is what is being read, for the refusal of a float.
	subject string
	lines   map[string][]int // of the variables, constraints and outputs
	arena   []operand
	// entries is scratch space for the array that is being read.
	entries []operand
	// unnamed are the variables that an array declared, which the text gives no names.
	unnamed []int
	floats  *floats
	// denominator, if not 0, is that of the floats of a solution that are being read.
	denominator int
}

func newParser(content string) *parser {
	p := &parser{scanner: scanner{rest: content, line: 1}, problem: new(problem.FlatZinc), names: map[string]argument{}, lines: map[string][]int{}}
	p.floats = new(floats)
	p.next()
	return p
}

// Read reads a model, which has yet to be validated.
func Read(content string) (*problem.FlatZinc, reader.Locator) {
	return ReadNoting(content, func(string) {})
}

// ReadNoting is [Read] that says where it has taken a float for another.
func ReadNoting(content string, note func(string)) (*problem.FlatZinc, reader.Locator) {
	p := newParser(content)
	for p.token != "solve" {
		switch {
		case p.accept("predicate"):
			p.name()
			if p.token != "(" {
				p.unexpected(`"("`)
			}
			p.skipBrackets()
		case p.accept("constraint"):
			p.constraint()
		case p.token == "":
			p.unexpected("a solve item")
		default:
			p.declaration()
		}
		p.expect(";")
	}
	solveLine := p.line
	p.solve()
	for _, index := range p.unnamed {
		v := &p.problem.Variables[index]
		for p.isDeclared(v.Name) {
			v.Name += "_"
		}
		p.names[v.Name] = argument{}
	}
	p.scaleFloats()
	for _, said := range p.floats.notes() {
		note(said)
	}
	inferUniverses(p.problem)
	lines := p.lines
	return p.problem, func(field []string) int {
		if len(field) < 2 {
			return solveLine
		}
		index, _ := strconv.Atoi(field[1]) // it is one of our own
		return lines[field[0]][index]
	}
}

func (p *parser) isDeclared(name string) bool {
	_, declared := p.names[name]
	return declared
}

func (p *parser) solve() {
	p.expect("solve")
	p.subject = "the objective"
	ahead := p.scanner
	denominator := p.annotations().denominator
	p.searches(ahead)
	if maximize := p.accept("maximize"); maximize || p.accept("minimize") {
		p.problem.Objective = &problem.FlatObjective{Maximize: maximize, Value: p.operand(), Denominator: denominator}
	} else if !p.accept("satisfy") {
		p.unexpected("satisfy, minimize or maximize")
	}
	// The specification's own examples leave the last semicolon out.
	if p.accept(";"); p.token != "" {
		p.fail("the solve item must be the last, but %.40q follows", p.token)
	}
}

func (p *parser) refuseFloat(line int) {
	reader.Fail(line, "%s needs floats in a set or a range, which is not supported", p.subject)
}

func (p *parser) constraint() {
	line := p.line
	c := problem.FlatConstraint{Name: p.name(), Args: make([]argument, 0, 3)}
	p.subject = c.Name
	p.expect("(")
	p.list(")", func() { c.Args = append(c.Args, p.argument()) })
	h := p.annotations()
	if p.speaksOfFloats(c) {
		p.floatConstraint(c, item{subject: c.Name, line: line, path: h.path})
		return
	}
	c.Defines = h.defines
	p.add(c, line)
}

func (p *parser) add(c problem.FlatConstraint, line int) {
	p.problem.Constraints = append(p.problem.Constraints, c)
	p.lines["constraints"] = append(p.lines["constraints"], line)
}

// single makes an argument of one operand, without an allocation of its own.
func (p *parser) single(o operand) argument {
	if len(p.arena) == cap(p.arena) {
		p.arena = make([]operand, 0, min(2*cap(p.arena)+16, largestArena))
	}
	p.arena = append(p.arena, o)
	return argument{Operands: slices.Clip(p.arena[len(p.arena)-1:])}
}

func (p *parser) argument() argument {
	if p.accept("[") {
		p.entries = p.entries[:0] // arrays do not nest
		p.list("]", func() { p.entries = append(p.entries, p.operand()) })
		return argument{Array: true, Operands: append([]operand(nil), p.entries...)}
	}
	if !p.atName() || p.token == "true" || p.token == "false" {
		return p.single(p.literal())
	}
	named, declared := p.names[p.token]
	if !declared {
		p.fail("%.40s is not declared", p.token)
	}
	name := p.next()
	if !named.Array || !p.accept("[") {
		return named
	}
	index := p.number()
	if index < 1 || index > len(named.Operands) {
		p.fail("%s has no entry %d", name, index)
	}
	p.expect("]")
	return argument{Operands: named.Operands[index-1 : index : index]}
}

func (p *parser) operand() operand {
	if p.token == "[" {
		p.unexpected("one value")
	}
	if !p.atName() {
		return p.literal()
	}
	name := p.token
	arg := p.argument()
	if arg.Array {
		p.fail("expected one value, but %s is an array", name)
	}
	return arg.Operands[0]
}

func (p *parser) literal() operand {
	switch {
	case p.accept("true"):
		return operand{Type: problem.FlatBool, Number: 1}
	case p.accept("false"):
		return operand{Type: problem.FlatBool}
	case p.accept("{"):
		var members []int
		p.list("}", func() { members = append(members, p.whole()) })
		return operand{Type: problem.FlatSet, Set: new(problem.SetOf(members...))}
	case !p.atNumber():
		p.unexpected("a value")
	case p.denominator > 0:
		line := p.line
		return ShownFloat(p.subject, p.next(), p.denominator, line)
	case p.atFloat() && !strings.HasPrefix(p.rest, ".."):
		return p.floatLiteral()
	}
	n := p.whole()
	if !p.accept("..") {
		return operand{Number: n}
	}
	set := problem.IntSet{{Min: n, Max: p.whole()}}
	if set[0].Min > set[0].Max {
		set = nil
	}
	return operand{Type: problem.FlatSet, Set: &set}
}

func (p *parser) whole() int {
	if p.atFloat() {
		p.refuseFloat(p.line)
	}
	return p.number()
}

func (p *parser) interval() problem.Interval {
	lo := p.whole()
	p.expect("..")
	return problem.Interval{Min: lo, Max: p.whole()}
}

// hints are the annotations that we use.
type hints struct {
	output  bool
	indices []problem.Interval
	defines int32
	// The rest matter only to floats.
	introduced, defined bool
	path                string
	denominator         int
}

func (p *parser) annotations() (h hints) {
	for p.accept("::") {
		if strings.HasPrefix(p.token, `"`) { // the name of a constraint
			p.next()
			continue
		}
		switch name := p.name(); {
		case name == "output_var":
			h.output = true
		case name == "output_array":
			h.output = true
			p.expect("(")
			p.expect("[")
			p.list("]", func() { h.indices = append(h.indices, p.indexRange()) })
			p.expect(")")
		case name == "var_is_introduced":
			h.introduced = true
		case name == "is_defined_var":
			h.defined = true
		case name == denominatorAnnotation:
			p.expect("(")
			h.denominator = p.number()
			p.expect(")")
		case p.token == "(":
			if name == "mzn_path" {
				ahead := p.scanner
				ahead.next()
				h.path = ahead.token
			}
			if name == "defines_var" {
				defined, _, _ := strings.Cut(p.rest, ")")
				if arg := p.names[strings.TrimSpace(defined)]; len(arg.Operands) == 1 {
					h.defines = cmp.Or(h.defines, arg.Operands[0].Variable)
				}
			}
			p.skipBrackets()
		}
	}
	return h
}

func (p *parser) indexRange() problem.Interval {
	if !p.accept("{") {
		return p.interval()
	}
	p.expect("}")
	return problem.Interval{Min: 1}
}

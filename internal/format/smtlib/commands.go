// Package smtlib reads and writes word equations, and their models, in SMT-LIB 2.6.
package smtlib

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// A definition is what a name stands for: a value, or a body with parameters.
type definition struct {
	value      smtValue
	parameters []*sexpr
	sort, body *sexpr
}

// A scope binds the names of one let or call.
type scope struct {
	values map[string]smtValue
	outer  *scope
}

type smtReader struct {
	*terms.Builder
	defined      map[string]definition
	checked      bool
	steps, depth int
}

// Read reads the word-equation fragment of SMT-LIB 2.6. It refuses
// whatever it does not know, and never skips an assertion.
func Read(content string) (problem.Problem, reader.Locator) {
	r := &smtReader{Builder: terms.NewBuilder(new(problem.Equation)), defined: map[string]definition{}}
	exited := false
	for _, command := range parseSexprs(content) {
		if exited {
			reader.Fail(command.line, "there is a command after exit")
		}
		exited = command.head() == "exit"
		r.run(command)
	}
	return r.Problem, reader.LineTable{}.Locate
}

func (r *smtReader) run(command *sexpr) {
	switch name := command.head(); name {
	case "set-logic", "set-option", "get-model", "get-value", "get-info", "echo", "exit":
	case "set-info":
		r.readInfo(command)
	case "check-sat":
		r.checked = true
	case "declare-const":
		args := command.arguments(2, 2)
		r.declare(args[0], args[1])
	case "declare-fun":
		args := command.arguments(3, 3)
		if !args[1].isList || len(args[1].items) > 0 {
			reader.Fail(command.line, "declare-fun with parameters is not supported")
		}
		r.declare(args[0], args[2])
	case "define-const":
		args := command.arguments(3, 3)
		r.define(args[0], definition{value: ofSort(args[1], args[2], r.evaluate(args[2], nil))})
	case "define-fun":
		r.defineFunction(command.arguments(4, 4))
	case "assert":
		if r.checked {
			reader.Fail(command.line, "assert after check-sat is not supported; a file asks one question")
		}
		r.assert(as[conjunction](r, command.arguments(1, 1)[0], nil))
	case "":
		reader.Fail(command.line, "expected a command such as (assert ...)")
	default:
		reader.Fail(command.line, "the command %s is not supported", name)
	}
}

// infoVersion is the version of our attributes.
const infoVersion = 1

// readInfo takes the attributes in which a written problem keeps what SMT-LIB cannot say.
func (r *smtReader) readInfo(command *sexpr) {
	if args := command.items[1:]; len(args) == 2 {
		switch args[0].text {
		case ":satomata-version":
			if reader.WholeNumber(command.line, args[0].text, args[1].text) != infoVersion {
				reader.Fail(command.line, "this release reads version %d, not %s", infoVersion, args[1].text)
			}
		case ":satomata-max-length":
			r.Problem.MaxLength = new(reader.WholeNumber(command.line, args[0].text, args[1].text))
		case ":satomata-alphabet":
			r.Problem.Alphabet = args[1].text
		}
	}
}

// arguments returns what follows a list's head. A most of -1 is any number.
func (e *sexpr) arguments(least, most int) []*sexpr {
	args := e.items[1:]
	if len(args) < least || most >= 0 && len(args) > most {
		reader.Fail(e.line, "%s has the wrong number of arguments: %d", cmp.Or(e.head(), "an operator"), len(args))
	}
	return args
}

func (r *smtReader) define(name *sexpr, d definition) {
	if _, twice := r.defined[name.text]; twice {
		reader.Fail(name.line, "%s is declared twice", name.text)
	} else if !name.isSymbol() || name.isBare() && reader.IsNumber(name.text) {
		reader.Fail(name.line, "expected a name")
	}
	r.defined[name.text] = d
}

func (r *smtReader) defineFunction(args []*sexpr) {
	d := definition{parameters: args[1].bindings(), sort: args[2], body: args[3]}
	if len(d.parameters) == 0 {
		r.define(args[0], definition{value: ofSort(d.sort, d.body, r.evaluate(d.body, nil))})
		return
	}
	// A function that is never called may use what is not supported, but its sort is still checked.
	samples := map[string]smtValue{"String": smtString{}, "Int": smtInt{terms.ZeroSum()}, "Bool": conjunction{}, "RegLan": regexOf(problem.RegexUnion, 0, 0)}
	call := &scope{values: map[string]smtValue{}}
	for _, parameter := range d.parameters {
		if sample := samples[parameter.items[1].sortName()]; sample != nil {
			call.values[parameter.items[0].text] = sample
		}
	}
	var value smtValue
	if err := reader.Attempt(func() { value = r.evaluate(d.body, call) }); err == nil {
		ofSort(d.sort, d.body, value)
	} else if strings.Contains(err.Error(), wrongSort) {
		panic(err) // as reader.Fail did
	}
	r.define(args[0], d)
}

// sortName also takes (RegEx String), as Z3 prints it.
func (e *sexpr) sortName() string {
	if e.head() == "RegEx" {
		return "RegLan"
	}
	return cmp.Or(e.text, e.head())
}

const wrongSort = "expected a term of sort"

// ofSort returns the value of a term that was declared to have a sort.
func ofSort(sort, term *sexpr, value smtValue) smtValue {
	if sort.sortName() != value.sort() {
		reader.Fail(term.line, wrongSort+" %s, not %s", sort.sortName(), value.sort())
	}
	return value
}

func (r *smtReader) declare(name, sort *sexpr) {
	switch sort.text {
	case "String":
		r.define(name, definition{value: smtString(r.Unknown(name.text))})
	case "Int":
		r.define(name, definition{value: smtInt{terms.VariableSum(name.text)}})
		r.Problem.Integers = append(r.Problem.Integers, name.text)
	default:
		reader.Fail(sort.line, "the sort %s is not supported; variables are String or Int", cmp.Or(sort.text, sort.head()))
	}
}

func (r *smtReader) assert(atoms conjunction) {
	for _, a := range atoms {
		switch p := r.Problem; {
		case a.relation != nil:
			p.Relations = append(p.Relations, *a.relation)
			p.Relations[len(p.Relations)-1].Negated = a.negated
		case a.membership != nil:
			p.Memberships = append(p.Memberships, *a.membership)
			p.Memberships[len(p.Memberships)-1].Negated = a.negated
		default:
			p.Lengths = append(p.Lengths, *a.length)
			p.Lengths[len(p.Lengths)-1].Negated = a.length.Negated != a.negated
		}
	}
}

// spend stops definitions that multiply out of all proportion to the file.
func (r *smtReader) spend(line, steps int) {
	r.steps += steps
	if r.steps > 4*terms.MaxPieces {
		reader.Fail(line, "written out, the definitions are too large")
	}
}

func (r *smtReader) evaluate(e *sexpr, names *scope) smtValue {
	r.spend(e.line, 1)
	r.depth++
	if r.depth > maxSMTNesting {
		reader.Fail(e.line, "nested more than %d deep; is a definition recursive?", maxSMTNesting)
	}
	defer func() { r.depth-- }()
	switch {
	case e.literal:
		return smtString(terms.ConstantTerm(e.text))
	case !e.isList:
		return r.lookUp(e, names)
	case len(e.items) == 0:
		reader.Fail(e.line, "expected a term, not ()")
	case e.head() == "!":
		return r.evaluate(e.arguments(1, -1)[0], names)
	case e.head() == "let":
		args := e.arguments(2, 2)
		inner := &scope{map[string]smtValue{}, names}
		for _, pair := range args[0].bindings() {
			inner.values[pair.items[0].text] = r.evaluate(pair.items[1], names)
		}
		return r.evaluate(args[1], inner)
	}
	if d := r.defined[e.head()]; d.body != nil {
		call := &scope{values: map[string]smtValue{}}
		for i, argument := range e.arguments(len(d.parameters), len(d.parameters)) {
			name, sort := d.parameters[i].items[0], d.parameters[i].items[1]
			call.values[name.text] = ofSort(sort, argument, r.evaluate(argument, names))
		}
		return ofSort(d.sort, d.body, r.evaluate(d.body, call))
	}
	return application{r, e, names}.apply()
}

// bindings returns a list of pairs, each (name value) or (name Sort).
func (e *sexpr) bindings() []*sexpr {
	if !e.isList {
		reader.Fail(e.line, "expected a list of names, each with what it stands for")
	}
	bound := map[string]bool{}
	for _, pair := range e.items {
		if len(pair.items) != 2 || !pair.items[0].isSymbol() {
			reader.Fail(pair.line, "expected a name and what it stands for")
		}
		if bound[pair.items[0].text] {
			reader.Fail(pair.line, "%s is bound twice", pair.items[0].text)
		}
		bound[pair.items[0].text] = true
	}
	return e.items
}

func (r *smtReader) lookUp(e *sexpr, names *scope) smtValue {
	if e.isBare() && reader.IsNumber(e.text) {
		return smtInt{terms.ConstantSum(terms.BigNumber(e.line, e.text))}
	}
	for ; names != nil; names = names.outer {
		if value, ok := names.values[e.text]; ok {
			return value
		}
	}
	if value := r.defined[e.text].value; value != nil {
		return value
	} else if value := smtConstant(e); value != nil {
		return value
	}
	// By the standard -1 is a symbol. Undeclared, it is the number that its writer meant.
	if e.isBare() && reader.IsNumber(strings.TrimPrefix(e.text, "-")) {
		return smtInt{terms.ConstantSum(terms.BigNumber(e.line, e.text))}
	}
	reader.Fail(e.line, "%s is not declared%s", e.text, reader.DidYouMean(e.text, slices.Sorted(maps.Keys(r.defined))))
	return nil
}

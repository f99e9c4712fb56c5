package smtlib

import (
	"maps"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/problem"
)

// A scope binds the names of one let or call.
type scope struct {
	values map[string]*problem.Expr
	outer  *scope
}

const wrongSort = "expected a term of sort"

// ofSort returns the value of a term that must have a sort.
func ofSort(sort problem.Sort, term *Sexpr, value *problem.Expr) *problem.Expr {
	if value.Sort != sort {
		Reject(term.Line, wrongSort+" %s, not %s", sort, value.Sort)
	}
	return value
}

func (s *Script) as(sort problem.Sort, term *Sexpr, names *scope) *problem.Expr {
	return ofSort(sort, term, s.evaluate(term, names))
}

func (s *Script) evaluate(e *Sexpr, names *scope) *problem.Expr {
	s.spend(e.Line, 1)
	s.depth++
	defer func() { s.depth-- }()
	if s.depth > maxSMTNesting {
		reader.Fail(e.Line, "nested more than %d deep; is a definition recursive?", maxSMTNesting)
	}
	switch {
	case e.literal:
		s.age.meetLiteral(e)
		return textConstant(terms.InAlphabet(e.Line, e.Text))
	case !e.isList:
		return s.lookUp(e, names)
	case len(e.Items) == 0:
		Reject(e.Line, "expected a term, not ()")
	case e.Head() == "!":
		value := s.evaluate(e.Arguments(1, -1)[0], names)
		for _, name := range e.labels() {
			// A function's body is read at each call, so its names could not be new.
			if s.calls == 0 {
				s.define(name, definition{value: value, isLabel: true})
			}
		}
		return value
	case s.Z3 && e.isTally():
		return application{s, e, names}.tally()
	case e.Head() == "as":
		args := e.Arguments(2, 2)
		return s.as(s.sortOf(args[1], nil), args[0], names)
	case e.Head() == "let":
		args := e.Arguments(2, 2)
		inner := &scope{map[string]*problem.Expr{}, names}
		for _, pair := range args[0].bindings() {
			inner.values[pair.Items[0].Text] = s.evaluate(pair.Items[1], names)
		}
		return s.evaluate(args[1], inner)
	}
	if d := s.defined[e.Head()]; d.body != nil {
		return s.call(d, e, names)
	} else if d.sample != nil {
		return application{s, e, names}.ofDeclared(d.sample)
	}
	return application{s, e, names}.apply()
}

func (s *Script) call(d definition, e *Sexpr, names *scope) *problem.Expr {
	inner := &scope{values: map[string]*problem.Expr{}}
	for i, argument := range e.Arguments(len(d.parameters), len(d.parameters)) {
		name, sort := d.parameters[i].Items[0], d.parameters[i].Items[1]
		inner.values[name.Text] = s.as(s.sortOf(sort, nil), argument, names)
	}
	if s.onlySorts {
		return s.note(&problem.Expr{Op: problem.OpVariable, Sort: s.sortOf(d.sort, nil), Name: e.Head()}, e.Line)
	}
	s.calls++
	defer func() { s.calls-- }()
	return s.as(s.sortOf(d.sort, nil), d.body, inner)
}

// labels returns the names that an annotation gives its term.
func (e *Sexpr) labels() (names []*Sexpr) {
	for i := 2; e.Head() == "!" && i < len(e.Items); i++ {
		if !e.Items[i].isBare() || e.Items[i].Text != ":named" {
			continue
		} else if i+1 == len(e.Items) {
			Reject(e.Line, ":named needs a name")
		}
		names = append(names, e.Items[i+1])
	}
	return names
}

// bindings returns a list of pairs, each (name value) or (name Sort).
func (e *Sexpr) bindings() []*Sexpr {
	if !e.isList {
		Reject(e.Line, "expected a list of names, each with what it stands for")
	}
	bound := map[string]bool{}
	for _, pair := range e.Items {
		if len(pair.Items) != 2 || !pair.Items[0].isSymbol() {
			Reject(pair.Line, "expected a name and what it stands for")
		}
		if bound[pair.Items[0].Text] {
			Reject(pair.Line, "%s is bound twice", pair.Items[0].Text)
		}
		bound[pair.Items[0].Text] = true
	}
	return e.Items
}

func (s *Script) lookUp(e *Sexpr, names *scope) *problem.Expr {
	if e.isBare() && reader.IsNumber(e.Text) {
		return numberConstant(terms.BigNumber(e.Line, e.Text))
	}
	for ; names != nil; names = names.outer {
		if value, ok := names.values[e.Text]; ok {
			return value
		}
	}
	if value := s.defined[e.Text].value; value != nil {
		return value
	} else if _, isFunction := s.defined[e.Text]; isFunction {
		Reject(e.Line, "%s takes arguments", e.Text)
	}
	switch e.Text {
	case "true":
		return s.make(e.Line, problem.OpAnd)
	case "false":
		return s.make(e.Line, problem.OpOr)
	case "re.none", "re.nostr":
		return LanguageConstant(problem.Regex{Op: problem.RegexUnion})
	case "re.all":
		return LanguageConstant(problem.Regex{Op: problem.RegexIntersect})
	case "re.allchar":
		return LanguageConstant(problem.Regex{Op: problem.RegexRange, Max: problem.MaxLetter})
	}
	// By the standard -1 is a symbol. Undeclared, it is the number that its writer meant.
	if e.isBare() && reader.IsNumber(strings.TrimPrefix(e.Text, "-")) {
		return numberConstant(terms.BigNumber(e.Line, e.Text))
	} else if e.isBare() && strings.ContainsAny(e.Text[:1], "#0123456789") {
		reader.Fail(e.Line, "the constant %s is not supported; numbers are whole and decimal", e.Text)
	} else if isOfAnotherTheory(e.Text) {
		reader.Fail(e.Line, "%s is not supported", e.Text)
	}
	Reject(e.Line, "%s is not declared%s", e.Text, reader.DidYouMean(e.Text, slices.Sorted(maps.Keys(s.defined))))
	return nil
}

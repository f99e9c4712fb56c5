package smtlib

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

// A Script is the state that commands build up. Its methods abandon their work by [reader.Fail] or [Reject].
type Script struct {
	// Global is set if names outlive the level that made them.
	Global bool
	// Z3 is set if the terms that Z3 adds are read too.
	Z3 bool

	defined    map[string]definition
	sorts      map[string]sortDefinition
	names      []string // in the order of their making
	sortNames  []string
	variables  []*problem.Expr
	assertions []Assertion
	levels     []level
	losses     Losses

	maxLength *int
	alphabet  string
	// onlySorts is set while a definition is checked, for which calls need not be written out.
	onlySorts bool
	// hasApplied is set once a term has applied a declared function, or may have divided by zero.
	hasApplied bool
	age        age
	maker
}

// A definition is what a name stands for: a value, a body with parameters, or a declared function.
type definition struct {
	value      *problem.Expr
	parameters []*Sexpr
	sort, body *Sexpr
	isLabel    bool
	// sample applies a declared function to its parameters.
	sample *problem.Expr
}

type sortDefinition struct {
	parameters []*Sexpr
	body       *Sexpr
}

// An Assertion is a formula that must hold.
type Assertion struct {
	Formula *problem.Expr
	Source  *Sexpr
	Name    string // if it is a named term
	Assumed bool   // by check-sat-assuming
}

// A mark is how much a script held at some time.
type mark struct {
	names, sortNames, variables, assertions int
	losses                                  Losses
}

// A level stands for some pushes in a row.
type level struct {
	mark
	count int
}

// NewScript returns the state before the first command. The context ends the writing out of definitions.
func NewScript(ctx context.Context) *Script {
	s := &Script{defined: map[string]definition{}, sorts: map[string]sortDefinition{}}
	s.notes, s.shared = map[*problem.Expr]*note{}, map[shape]*problem.Expr{}
	s.Refresh(ctx, Command{})
	return s
}

func (s *Script) mark() mark {
	return mark{len(s.names), len(s.sortNames), len(s.variables), len(s.assertions), s.losses}
}

func (s *Script) forget(m mark) {
	for _, name := range s.names[m.names:] {
		delete(s.defined, name)
	}
	for _, name := range s.sortNames[m.sortNames:] {
		delete(s.sorts, name)
	}
	s.names, s.sortNames = s.names[:m.names], s.sortNames[:m.sortNames]
	// Questions share these, so what comes later must not overwrite them.
	s.variables, s.assertions = slices.Clip(s.variables[:m.variables]), slices.Clip(s.assertions[:m.assertions])
	s.losses = m.losses
}

func (s *Script) retract(m mark) {
	if s.Global {
		m.names, m.sortNames, m.variables = len(s.names), len(s.sortNames), len(s.variables)
		m.losses.names = s.losses.names
	}
	m.losses.levels = s.losses.levels
	s.forget(m)
}

// Levels returns the number of pushes that have not been popped.
func (s *Script) Levels() (levels int) {
	for _, l := range s.levels {
		levels += l.count
	}
	return levels
}

func (s *Script) push(count int) {
	if count > 0 {
		s.levels = append(s.levels, level{s.mark(), count})
	}
}

func (s *Script) pop(line, count int) {
	if pushed := s.Levels(); count > pushed {
		Reject(line, "pop: %d levels cannot be popped, since there are %d", count, pushed)
	}
	for count > 0 {
		top := &s.levels[len(s.levels)-1]
		s.retract(top.mark)
		popped := min(count, top.count)
		count -= popped
		if top.count -= popped; top.count == 0 {
			s.levels = s.levels[:len(s.levels)-1]
		}
	}
}

func (e *Sexpr) mustBeName() {
	if !e.isSymbol() || e.isBare() && reader.IsNumber(e.Text) {
		Reject(e.Line, "expected a name")
	}
}

func (s *Script) define(name *Sexpr, d definition) {
	name.mustBeName()
	if _, twice := s.defined[name.Text]; twice {
		Reject(name.Line, "%s is declared twice", name.Text)
	}
	s.defined[name.Text] = d
	s.names = append(s.names, name.Text)
}

func (s *Script) declare(name, parameters, sort *Sexpr) {
	if parameters != nil && !parameters.isList {
		Reject(parameters.Line, "expected a list of sorts, which may be empty")
	} else if parameters != nil && len(parameters.Items) > 0 {
		s.declareFunction(name, parameters.Items, s.sortOf(sort, nil))
		return
	}
	variable := &problem.Expr{Op: problem.OpVariable, Sort: s.sortOf(sort, nil), Name: name.Text}
	s.define(name, definition{value: s.note(variable, name.Line)})
	s.variables = append(s.variables, variable)
}

func (s *Script) defineFunction(name *Sexpr, parameters []*Sexpr, sort, body *Sexpr) {
	if len(parameters) == 0 {
		s.define(name, definition{value: ofSort(s.sortOf(sort, nil), body, s.evaluate(body, nil))})
		return
	}
	// A function that is never called may use what is not supported, but its sort is still checked.
	before := s.mark()
	s.onlySorts = true
	err := reader.Attempt(func() {
		call := &scope{values: map[string]*problem.Expr{}}
		for _, parameter := range parameters {
			name := parameter.Items[0].Text
			call.values[name] = s.note(&problem.Expr{Op: problem.OpVariable, Sort: s.sortOf(parameter.Items[1], nil), Name: name}, parameter.Line)
		}
		ofSort(s.sortOf(sort, nil), body, s.evaluate(body, call))
	})
	s.forget(before)
	s.onlySorts = false
	if err != nil && strings.Contains(err.Error(), wrongSort) {
		panic(err) // as Reject did
	}
	s.define(name, definition{parameters: parameters, sort: sort, body: body})
}

var builtInSorts = []problem.Sort{problem.StringSort, problem.IntSort, problem.BoolSort, problem.LanguageSort}

func (s *Script) defineSort(name, parameters, body *Sexpr) {
	name.mustBeName()
	if _, twice := s.sorts[name.Text]; twice || slices.Contains(builtInSorts, problem.Sort(name.Text)) {
		Reject(name.Line, "the sort %s is declared twice", name.Text)
	} else if !parameters.isList {
		Reject(parameters.Line, "expected a list of parameters, which may be empty")
	}
	samples := map[string]problem.Sort{}
	for _, parameter := range parameters.Items {
		parameter.mustBeName()
		samples[parameter.Text] = problem.StringSort
	}
	s.sortOf(body, samples)
	s.sorts[name.Text] = sortDefinition{parameters.Items, body}
	s.sortNames = append(s.sortNames, name.Text)
}

// sortOf also takes (RegEx String), as Z3 prints it.
func (s *Script) sortOf(e *Sexpr, parameters map[string]problem.Sort) problem.Sort {
	s.spend(e.Line, 1)
	name := cmp.Or(e.Head(), e.Text)
	d, defined := s.sorts[name]
	switch {
	case e.isSymbol() && parameters[name] != "":
		return parameters[name]
	case e.isSymbol() && slices.Contains(builtInSorts, problem.Sort(name)):
		return problem.Sort(name)
	case e.Head() == "RegEx":
		return problem.LanguageSort
	case !defined || e.literal:
		reader.Fail(e.Line, "the sort %s is not supported; choose from String, Int, Bool, RegLan", e)
	case max(len(e.Items)-1, 0) != len(d.parameters):
		Reject(e.Line, "the sort %s takes %d parameters", name, len(d.parameters))
	}
	given := map[string]problem.Sort{}
	for i, parameter := range d.parameters {
		given[parameter.Text] = s.sortOf(e.Items[i+1], parameters)
	}
	return s.sortOf(d.body, given)
}

func (s *Script) assert(term *Sexpr) {
	a := Assertion{Formula: s.as(problem.BoolSort, term, nil), Source: term}
	if names := term.labels(); len(names) > 0 {
		a.Name = names[0].Text
	}
	s.assertions = append(s.assertions, a)
}

// Assertions returns those that stand.
func (s *Script) Assertions() []Assertion { return s.assertions }

// Labels returns the named formulas, in order.
func (s *Script) Labels() (labels []Assertion) {
	for _, name := range s.names {
		if d := s.defined[name]; d.isLabel && d.value.Sort == problem.BoolSort {
			labels = append(labels, Assertion{Formula: d.value, Name: name})
		}
	}
	return labels
}

// Term reads a term outside any assertion.
func (s *Script) Term(e *Sexpr) *problem.Expr { return s.evaluate(e, nil) }
